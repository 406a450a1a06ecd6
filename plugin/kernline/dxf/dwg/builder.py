"""Records as entities of the document. Each either arrives, or leaves a stand-in that says what is missing."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ezdxf.document import Drawing
from ezdxf.entities import factory

from kernline.dxf.dwg import areas, curves, inserts, notes, texts
from kernline.dxf.dwg.archive import Archive
from kernline.dxf.dwg.record import BY_BLOCK, CONTINUOUS, DAMAGE, Record
from kernline.dxf.dwg.spaces import Spaces
from kernline.dxf.dwg.tables import WEIGHTS, Tables
from kernline.dxf.kinds import NO_MATERIAL
from kernline.dxf.stand_ins import add_stand_in, picture_of

_READERS = curves.READERS | areas.READERS | texts.READERS | notes.READERS | inserts.READERS


class Builder:
    def __init__(self, archive: Archive, document: Drawing, spaces: Spaces) -> None:
        self.archive, self.document = archive, document
        self.block_name: Callable[[int], str] = spaces.block_name
        self.tables, self.bodies = Tables(archive, document), archive.stored_bodies()
        self.made: dict[int, list[Any]] = {}
        """By the record's handle."""

    def convert(self, handle: int, record: Record | None, space: Any) -> None:
        """`record` is None where not even its start could be read."""
        kind, sound = self.archive.kinds.get(handle, ""), handle not in self.archive.damaged
        if handle in self.made or (sound and kind in NO_MATERIAL and kind not in _READERS):
            return
        self.made[handle] = []
        if record is None:
            add_stand_in(space, "record", [], damaged=True)
            return
        picture: list[Any] = []
        damaged = kind in _READERS or not sound
        try:
            if kind in _READERS:
                picture = _READERS[kind](record, self)
                entities = [self.dressed(entity, record) for entity in picture]
                if sound:
                    picture = []
                    self._add(entities, record, space)
                    return
        except areas.UnreadBodyError as error:
            picture, damaged = [factory.new("POINT", {"location": corner}) for corner in error.corners], not sound
        except DAMAGE:
            pass
        stand_in = add_stand_in(space, kind, picture or picture_of(record.picture, self.document), damaged=damaged)
        if sound:
            with suppress(*DAMAGE):
                self.dressed(stand_in, record)

    def members(self, owner: Record, count: int) -> list[tuple[str, Record]]:
        found: dict[int, Record] = {}
        if owner.release >= 2004:
            found = {handle: self.archive.entity(handle) for handle in (owner.reference() for _ in range(count))}
        else:
            handle, last = owner.reference(), owner.reference()
            while handle and last not in found:
                if handle in found:
                    raise ValueError("the chain is a circle")
                found[handle] = self.archive.entity(handle)
                handle = found[handle].following
        kinds = [self.archive.kinds[handle] for handle in found]
        if self.archive.damaged & found.keys() or not all(kind.startswith(("VERTEX", "ATTRIB")) for kind in kinds):
            raise ValueError("a member is damaged")
        return list(zip(kinds, found.values(), strict=True))

    def dressed(self, entity: Any, record: Record) -> Any:
        values, names = vars(entity.dxf), self.tables.names
        values["layer"] = names[record.layer] if record.layer else "0"
        if record.colour < 256:
            values["color"] = record.colour
        if record.line_kind:
            plain = {BY_BLOCK: "ByBlock", CONTINUOUS: "Continuous"}.get(record.line_kind)
            values["linetype"] = plain or names.get(record.linetype, "ByLayer")
        if record.rgb is not None:
            values["true_color"] = record.rgb
        if record.line_scale != 1:
            values["ltscale"] = record.line_scale
        if record.weight in WEIGHTS:
            values["lineweight"] = WEIGHTS[record.weight]
        if record.invisible:
            values["invisible"] = 1
        return entity

    def _add(self, entities: list[Any], record: Record, space: Any) -> None:
        if entities and (handle := f"{record.own:X}") not in self.document.entitydb:
            entities[0].dxf.handle = handle
        for entity in entities:
            if (kind := entity.DXFTYPE) == "VIEWPORT":
                entity.dxf.id = entity.dxf.status = len(space.query("VIEWPORT")) + 1
            elif kind == "MLINE":
                _give_style(entity, self.document)
            factory.bind(entity, self.document)
            if kind == "INSERT" and record.dictionary:
                inserts.copy_clip(entity, record, self.archive)
            space.block_record.add_entity(entity)
        self.made[record.own] = entities


def _give_style(multiline: Any, document: Any) -> None:
    """Its vertices hold the places of its lines; the style only has to have as many."""
    lines = multiline.dxf.style_element_count
    if (name := f"LINES_{lines}") not in document.mline_styles:
        elements = document.mline_styles.new(name).elements
        for index in range(lines):
            elements.append(0.5 - index / max(lines - 1, 1), 256)
    vars(multiline.dxf).update(style_name=name, style_handle=document.mline_styles.get(name).dxf.handle)

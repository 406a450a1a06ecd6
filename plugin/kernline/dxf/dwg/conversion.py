"""From the records to a document. Every entity either arrives, or leaves a stand-in that says what is missing."""

import re
from collections import defaultdict
from contextlib import suppress
from itertools import count as counter
from pathlib import Path
from typing import Any

from ezdxf.entities import factory
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import DXFError
from ezdxf.math import Vec3

from kernline.dxf.document import DxfFile
from kernline.dxf.dwg import areas, curves, inserts, notes, texts
from kernline.dxf.dwg.archive import Archive, unreadable
from kernline.dxf.dwg.record import BY_BLOCK, CONTINUOUS, DAMAGE, IN_MODEL, OWNED, Record
from kernline.dxf.dwg.spaces import BlockHead, block_head, group_members, layout_head
from kernline.dxf.dwg.tables import WEIGHTS, Tables
from kernline.dxf.kinds import NO_MATERIAL
from kernline.dxf.stand_ins import add_stand_in, picture_of

_READERS = curves.READERS | areas.READERS | texts.READERS | notes.READERS | inserts.READERS
_MEMBERS = ("VERTEX", "ATTRIB", "SEQEND", "BLOCK", "ENDBLK")
_FAULTS = (*DAMAGE, DXFError)


def open_dwg(path: Path, data: bytes) -> DxfFile:
    archive = Archive(path, data)
    return DxfFile(_Conversion(archive).run(), archive.insunits)


class _Conversion:
    def __init__(self, archive: Archive) -> None:
        self.archive, self.document = archive, new("R2010", units=0)
        # Entities keep their handles, so that a message names the one that CAD shows.
        self.document.entitydb.handles.reset(f"{max(0x1000, *archive.kinds, 0) % 2**60 + 1:X}")
        self.tables, self.bodies = Tables(archive, self.document), archive.stored_bodies()
        self.heads: dict[int, BlockHead] = {}
        for handle in archive.handles("BLOCK_HEADER"):
            with suppress(*DAMAGE):  # its inserts are reported
                if handle not in archive.damaged:
                    self.heads[handle] = block_head(archive.object(handle))
        self.spaces: dict[int, Any] = {}
        self.waiting: list[int] = []
        self.numbers = counter(1)
        self.made: dict[int, list[Any]] = {}
        self.records: dict[int, Record] = {}

    def run(self) -> Any:
        model, paper = self._special("*model_space"), self._special("*paper_space")
        if not model:
            raise unreadable("its model space is missing")
        self._open(model, self.document.modelspace())
        self._layouts(model, paper)
        owned: dict[int, list[int]] = defaultdict(list)
        for handle in self.archive.entities:
            if not self.archive.kinds[handle].startswith(_MEMBERS):
                owned[self._owner(handle, model, paper)].append(handle)
        known = {handle for head in self.heads.values() for handle in head.listed}
        strays = [each for owner, handles in owned.items() if owner not in self.heads for each in handles]
        for handle in {*self.archive.lost, *(each for each in strays if each in self.archive.damaged)} - known:
            add_stand_in(self.spaces[model], self.archive.kinds.get(handle, "record"), [], damaged=True)
        while self.waiting:  # blocks join as they are met, so that unused ones cost nothing
            block = self.waiting.pop()
            for handle in dict.fromkeys([*owned[block], *self.heads[block].listed]):
                self._convert(handle, self.spaces[block])
        self._groups()
        self._view()
        return self.document

    def _special(self, name: str) -> int:
        return next((handle for handle, head in self.heads.items() if head.name.lower() == name), 0)

    def _owner(self, handle: int, model: int, paper: int) -> int:
        try:
            record = self.archive.entity(handle)
        except DAMAGE:
            self.archive.damaged.add(handle)
            return 0
        self.records[handle] = record
        return record.owner if record.space == OWNED else model if record.space == IN_MODEL else paper

    def _open(self, handle: int, space: Any) -> None:
        self.spaces[handle] = space
        self.waiting.append(handle)

    def _layouts(self, model: int, paper: int) -> None:
        found = []
        for handle in self.archive.handles("LAYOUT"):
            with suppress(*DAMAGE):
                found.append(layout_head(self.archive.object(handle)))
        layouts = self.document.layouts
        named = {block: name for _, name, block in sorted(found) if block in self.heads and block != model}
        for index, (block, stated) in enumerate((named or ({paper: "Layout1"} if paper else {})).items()):
            name = re.sub(r'[<>/\\":;?*|=`]', "_", stated) or "Layout"
            if not index:
                if name.lower() not in ("layout1", "model"):
                    layouts.rename("Layout1", name)
                self._open(block, layouts.active_layout())
            else:
                self._open(block, layouts.new(f"{name} {block:X}" if name in layouts else name))

    def block_name(self, handle: int) -> str:
        if handle not in self.spaces:
            head = self.heads[handle]
            name = head.name
            if name.startswith("*"):  # the file gives these no number
                name = f"*{name[1:2].upper() if name[1:2].isalpha() else 'U'}{next(self.numbers)}"
            while name in self.document.blocks:
                name += f"_{next(self.numbers)}"
            own = {"flags": head.flags, "xref_path": head.path} if head.flags > 1 else {"flags": head.flags}
            self._open(handle, self.document.blocks.new(name, head.base, own))
        if not self.spaces[handle].is_block_layout:
            raise ValueError("a layout is no block")
        return str(self.spaces[handle].name)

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

    def _convert(self, handle: int, space: Any) -> None:
        kind, record = self.archive.kinds.get(handle, "record"), self.records.pop(handle, None)
        if handle in self.made or kind.startswith(_MEMBERS) or (kind in NO_MATERIAL and kind not in _READERS):
            return
        if record is None and handle not in self.archive.damaged and handle not in self.archive.lost:
            return  # erased, but still listed
        made = self.made[handle] = []
        drawn: list[Any] = []
        damaged = kind in _READERS or record is None
        try:
            if record is not None and kind in _READERS:
                drawn = _READERS[kind](record, self)
                drawn = [self.dressed(entity, record) for entity in drawn]
                if handle not in self.archive.damaged:
                    self._add(drawn, record, space)
                    made += drawn
                    return
        except areas.UnreadBodyError as error:
            drawn, damaged = [factory.new("POINT", {"location": corner}) for corner in error.corners], False
        except _FAULTS:
            drawn = []
        if not drawn and record is not None:
            drawn = picture_of(record.picture, self.document)
        stand_in = add_stand_in(space, kind, drawn, damaged=damaged)
        if record is not None and handle not in self.archive.damaged:
            with suppress(*DAMAGE):
                self.dressed(stand_in, record)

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

    def _groups(self) -> None:
        for handle in self.archive.handles("GROUP"):
            with suppress(*_FAULTS):
                record = self.archive.object(handle)
                members = [entity for member in group_members(record) for entity in self.made.get(member, ())]
                names = {value: key for key, value in inserts.dictionary(self.archive.object(record.owner)).items()}
                name = names.get(handle, "*")
                if members:
                    self.document.groups.new(None if name.startswith("*") else name).set_data(members)

    def _view(self) -> None:
        self.document.header["$LTSCALE"] = self.archive.line_scale
        low, high = (Vec3(corner or (0, 0)) for corner in self.archive.extents)
        if 0 < (high - low).y < 1e12 and 0 < (high - low).x < 1e12:
            self.document.set_modelspace_vport(max((high - low).y, (high - low).x / 1.5), low.lerp(high).vec2)


def _give_style(multiline: Any, document: Any) -> None:
    """Its vertices hold the places of its lines; the style only has to have as many."""
    lines = multiline.dxf.style_element_count
    if (name := f"LINES_{lines}") not in document.mline_styles:
        elements = document.mline_styles.new(name).elements
        for index in range(lines):
            elements.append(0.5 - index / max(lines - 1, 1), 256)
    vars(multiline.dxf).update(style_name=name, style_handle=document.mline_styles.get(name).dxf.handle)

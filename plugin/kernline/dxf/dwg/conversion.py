"""From a DWG's records to a document."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.math import Vec3

from kernline.dxf.document import DxfFile
from kernline.dxf.dwg.archive import Archive
from kernline.dxf.dwg.builder import Builder
from kernline.dxf.dwg.inserts import dictionary
from kernline.dxf.dwg.record import DAMAGE, IN_MODEL, ON_PAPER, Record
from kernline.dxf.dwg.spaces import Spaces

_MEMBERS = ("VERTEX", "ATTRIB", "SEQEND", "BLOCK", "ENDBLK")  # they come with their owners


def open_dwg(path: Path, data: bytes) -> DxfFile:
    archive, document = Archive(path, data), new("R2010", units=0)
    # Entities keep their handles, so that a message names the one that CAD shows.
    document.entitydb.handles.reset(f"{max([0x1000, *archive.kinds]) % 2**60 + 1:X}")
    spaces = Spaces(archive, document)
    builder, records = Builder(archive, document, spaces), dict(_entities(archive))
    owned: dict[int, list[int]] = defaultdict(list)
    for handle, record in records.items():
        owned[{IN_MODEL: spaces.model, ON_PAPER: spaces.paper}.get(record.space, record.owner)].append(handle)
    listed = {
        block: head.listed if archive.release >= 2004 else list(_chain(head.listed, records))
        for block, head in spaces.heads.items()
    }
    # What is damaged or lost, and belongs nowhere, may have stood in model space.
    placed = {handle for block in spaces.heads for handle in (*owned[block], *listed[block])}
    strays = ((archive.damaged & set(archive.entities)) | archive.lost) - placed
    owned[spaces.model] += sorted(each for each in strays if not archive.kinds.get(each, "").startswith(_MEMBERS))
    while spaces.waiting:
        block = spaces.waiting.pop()
        for handle in (*owned[block], *listed[block]):
            builder.convert(handle, records.pop(handle, None), spaces.spaces[block])
    _copy_groups(archive, document, builder.made)
    _copy_view(archive, document)
    return DxfFile(document, archive.insunits)


def _entities(archive: Archive) -> Iterator[tuple[int, Record]]:
    for handle in archive.entities:
        if not archive.kinds[handle].startswith(_MEMBERS):
            try:
                yield handle, archive.entity(handle)
            except DAMAGE:
                archive.damaged.add(handle)


def _chain(ends: list[int], records: dict[int, Record]) -> Iterator[int]:
    """From the first entity of a block to the last, or to the one that is missing."""
    seen, handle = set(), ends[0] if ends else 0
    while handle and handle not in seen:
        seen.add(handle)
        yield handle
        handle = records[handle].following if handle in records and handle != ends[-1] else 0


def _copy_groups(archive: Archive, document: Drawing, made: dict[int, list[Any]]) -> None:
    names: dict[int, str] = {}
    for handle in archive.handles("GROUP"):
        with suppress(*DAMAGE):
            record = archive.object(handle)
            count = record.fields("TV BS BS BL:count")["count"]
            members = [entity for _ in range(count) for entity in made.get(record.reference(), ())]
            if handle not in names:
                names |= {value: key for key, value in dictionary(archive.object(record.owner)).items()}
            if members:
                name = names.get(handle, "*")
                document.groups.new(None if name.startswith("*") else name).set_data(members)


def _copy_view(archive: Archive, document: Drawing) -> None:
    document.header["$LTSCALE"] = archive.line_scale
    low, high = (Vec3(corner or (0, 0)) for corner in archive.extents)
    if 0 < (size := high - low).y < 1e12 and 0 < size.x < 1e12:
        document.set_modelspace_vport(max(size.y, size.x / 1.5), low.lerp(high).vec2)

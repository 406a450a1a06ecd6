"""Records of blocks, layouts and groups: what holds entities."""

from dataclasses import dataclass, field

from ezdxf.math import Vec3

from kernline.dxf.dwg.record import Record
from kernline.dxf.dwg.tables import entry_name


@dataclass
class BlockHead:
    name: str
    base: Vec3
    flags: int
    """As in DXF."""
    path: str
    """Of the file that it refers to."""
    listed: list[int] = field(default_factory=list)
    """Its entities; before 2004 only the first and the last."""


def block_head(record: Record) -> BlockHead:
    name = entry_name(record)
    anonymous, _, external, overlaid = (record.bit() for _ in range(4))
    if record.release >= 2000:
        record.bit()
    count = 0 if external or overlaid else record.long() if record.release >= 2004 else 2
    head = BlockHead(name, record.point(), anonymous | external << 2 | overlaid << 3, record.text())
    record.finish(whole=False)
    record.reference()  # its BLOCK entity
    head.listed = [handle for _ in range(count) if (handle := record.reference())]
    return head


def layout_head(record: Record) -> tuple[int, str, int]:
    """The place of its tab, its name and its block."""
    release = record.release
    view, shading = ("TV", "") if release < 2004 else ("", "BS BS BS H" + " H" * (release >= 2007))
    record.fields(f"TV TV BS BD BD BD BD BD BD TV BD BD BS BS BS BD BD BD BD {view} BD BD TV BS BD BD BD {shading}")
    name, order = record.text(), record.long()
    return order, name, record.reference()


def group_members(record: Record) -> list[int]:
    return [record.reference() for _ in range(record.fields("TV BS BS BL:count")["count"])]

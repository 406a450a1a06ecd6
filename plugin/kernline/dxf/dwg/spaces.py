"""Model space, layouts and blocks: what holds entities."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count as counter
from typing import Any

from ezdxf.document import Drawing
from ezdxf.math import Vec3

from kernline.dxf.dwg.archive import Archive, unreadable
from kernline.dxf.dwg.record import DAMAGE, Record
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


class Spaces:
    """Makes them in the document. Blocks join as they are met, so that unused ones cost nothing."""

    def __init__(self, archive: Archive, document: Drawing) -> None:
        self.document = document
        self.heads: dict[int, BlockHead] = {}
        for handle in archive.handles("BLOCK_HEADER"):
            with suppress(*DAMAGE):  # its inserts are reported
                if handle not in archive.damaged:
                    self.heads[handle] = _block_head(archive.object(handle))
        self.spaces: dict[int, Any] = {}
        self.waiting: list[int] = []
        """Those that are still to be filled."""
        self.numbers = counter(1)
        self.model, self.paper = self._special("*model_space"), self._special("*paper_space")
        if not self.model:
            raise unreadable("its model space is missing")
        self._layouts(archive, self.model, self.paper)
        self._open(self.model, document.modelspace())

    def _special(self, name: str) -> int:
        return next((handle for handle, head in self.heads.items() if head.name.lower() == name), 0)

    def _open(self, handle: int, space: Any) -> None:
        self.spaces[handle] = space
        self.waiting.append(handle)

    def _layouts(self, archive: Archive, model: int, paper: int) -> None:
        found = []
        for handle in archive.handles("LAYOUT"):
            with suppress(*DAMAGE):
                found.append(_layout_head(archive.object(handle)))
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


def _block_head(record: Record) -> BlockHead:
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


def _layout_head(record: Record) -> tuple[int, str, int]:
    """The place of its tab, its name and its block."""
    release = record.release
    view, shading = ("TV", "") if release < 2004 else ("", "BS BS BS H" + " H" * (release >= 2007))
    record.fields(f"TV TV BS BD BD BD BD BD BD TV BD BD BS BS BS BD BD BD BD {view} BD BD TV BS BD BD BD {shading}")
    name, order = record.text(), record.long()
    return order, name, record.reference()

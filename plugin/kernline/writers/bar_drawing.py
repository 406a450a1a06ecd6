"""A bar's diagrams as a DXF or an SVG."""

from collections.abc import Sequence
from pathlib import Path

from kernline.figure.bar_sheet import bar_panels, bar_sheet
from kernline.model.records.bar import BarRecord
from kernline.units.measures import MM, insunits_of
from kernline.writers.annotate import annotated_bytes, new_file
from kernline.writers.svg import to_svg
from kernline_core.bars.internal_forces import MemberForces
from kernline_core.bars.model import Bar


class BarDrawing:
    """In millimetres of paper, not to scale."""

    def __init__(self, bar: Bar, members: Sequence[MemberForces], record: BarRecord) -> None:
        self.title = Path(record["file"]).name
        self._panels, missing = bar_panels(bar, members, record)
        self.items = bar_sheet(self._panels, missing, record, self.title)

    def dxf(self) -> bytes:
        file = new_file(insunits_of(MM))
        return annotated_bytes(file, self.items, 1.0)

    def svg(self) -> str:
        return to_svg([], self.items, self.title)

    def pictures(self) -> list[str]:
        """An SVG of each panel by itself."""
        return [to_svg([], panel, self.title) for panel in self._panels]

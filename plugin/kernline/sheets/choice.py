"""The outlines made from some of a drawing's lines, and the doubts that they raise."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain

import numpy as np

from kernline.dxf.content import Doubt, Label, Pen, Role, Style, Trace
from kernline.sheets.left_out import adding_nothing, compare, retrace_all
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline
from kernline_core.topology.assemble import assemble
from kernline_core.topology.flaws import Flaw, FlawError
from kernline_core.topology.proximity import loop_boxes, overlapping

_NO_PEN = Pen("0", Style.VISIBLE)
_BOLD = 0.02  # of its size: a closed polyline no wider than this may be just a bold line


@dataclass
class Choice:
    labels: list[Label]
    gap: float | None
    resolution: float
    outlines: list[Outline] = field(default_factory=list)
    traces: list[Trace] = field(default_factory=list)
    """Those that the outlines were made from."""
    flaws: list[Flaw] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def is_hatched(self) -> bool:
        return all(trace.role is Role.HATCH for trace in self.traces)

    def doubt(self, code: str, message: str, at: complex) -> None:
        self.doubts.append(Doubt(code, message, at, _NO_PEN))

    def left_out(self, code: str, places: Sequence[complex], advice: str) -> None:
        for at in places:
            self.doubt(code, f"a closed outline was left out: {advice}", at)

    def take(self, traces: list[Trace]) -> None:
        """Replace the outlines by those of these traces."""
        parts = {role: [trace.parts for trace in traces if trace.role is role] for role in Role}
        loops, loose, bands = (list(chain(*parts[role])) for role in (Role.LOOP, Role.LOOSE, Role.STROKE))
        fills = [*parts[Role.HATCH], *parts[Role.SOLID], *([band] for band in bands)]
        assembly = assemble(loops, loose, fills, gap=self.gap, resolution=self.resolution)
        self.outlines, self.flaws, self.traces = assembly.outlines, assembly.flaws, traces
        if bands:
            self._doubt_bold_lines()

    def take_hatched(self, traces: list[Trace]) -> list[complex]:
        """Take the hatched areas, if there are any. Returns a point on each closed outline that is not hatched."""
        hatches = [trace for trace in traces if trace.role is Role.HATCH]
        if not hatches:
            return []
        self.take(hatches)
        lines = compare([trace for trace in traces if trace.role is not Role.HATCH], self.outlines)
        if retrace_all(lines.twins, self.outlines):
            self._prefer(lines.twins)
        elif not lines.twins or len(lines.twins) < sum(len(outline.loops) for outline in self.outlines):
            self._doubt_room_for_text()
        return lines.strangers

    def _prefer(self, twins: list[Edges]) -> None:
        """The hatch says what is material, and the outline says exactly where."""
        try:
            exact = assemble(twins, resolution=self.resolution).outlines
        except FlawError:
            exact = []
        hatched, drawn = _area(self.outlines), _area(exact)
        if abs(drawn / hatched - 1) > 2e-3:
            message = f"a hatch and its outline differ in area by {abs(drawn / hatched - 1):.1%}. Hatch it again."
            self.doubt("hatch-differs", message, complex(twins[0].start[0]))
        if len(exact) == len(self.outlines) and abs(drawn / hatched - 1) < 0.25:
            self.outlines = exact

    def _doubt_room_for_text(self) -> None:
        holes = [hole for each in self.outlines for region in each.regions for hole in region.holes if len(hole) == 4]
        if not (holes and self.labels):
            return
        middles = np.array([label.middle for label in self.labels])
        for index, near in zip(*overlapping(loop_boxes(holes), (middles, middles)), strict=True):
            size = self.labels[near].box[1] - self.labels[near].box[0]
            if abs(holes[index].area()) < 8 * size.real * size.imag:
                message = "a hatch leaves room around a text, which was taken as a hole. Move the text off the hatch."
                self.doubt("ambiguous-hole", message, complex(holes[index].start[0]))

    def _doubt_bold_lines(self) -> None:
        for trace in adding_nothing([trace for trace in self.traces if trace.role is Role.STROKE], self.outlines):
            message = "a wide polyline lies inside other material and changes nothing. For a hole, give it no width."
            self.doubt("wide-polyline", message, trace.point)
        for outline in (outline for outline in self.outlines if outline.regions[0].holes):
            low, high = outline.edges.bounds()
            if 2 * _area([outline]) / outline.edges.length.sum() < _BOLD * abs(high - low):
                message = "a closed wide polyline was read as a thin wall. For a solid section, give it no width."
                self.doubt("wide-polyline", message, complex(outline.edges.start[0]))


def _area(outlines: Sequence[Outline]) -> float:
    return sum(loop.area() for outline in outlines for loop in outline.loops)

"""Rectangles of level and upright lines, with whatever lines subdivide them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from kernline.dxf.content import Role
from kernline.sheets.lines import Lines
from kernline_core.arrays import Floats, Indices, Mask, distinct, to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.topology.graph import components, grouped
from kernline_core.topology.proximity import Boxes, group_boxes, grown, overlapping

_ISO = [(210, 297), (297, 420), (420, 594), (594, 841), (841, 1189)]
_PAPERS = (
    np.array([*_ISO, (8.5, 11), (11, 17), (17, 22), (22, 34)]) * np.array([1, 2, 5, 10, 20, 25, 50, 100])[:, None, None]
)


@dataclass(frozen=True, eq=False)
class Grid:
    low: complex
    high: complex
    edges: Indices
    ragged: bool = False
    """Its lines do not run all round it."""

    @property
    def sides(self) -> tuple[float, float]:
        """The shorter first."""
        size = self.high - self.low
        return min(size.real, size.imag), max(size.real, size.imag)

    @property
    def area(self) -> float:
        return self.sides[0] * self.sides[1]

    @property
    def aspect(self) -> float:
        return self.sides[1] / self.sides[0]

    @property
    def is_paper_size(self) -> bool:
        """At a usual scale."""
        return bool((np.abs(np.array(self.sides) / _PAPERS - 1) < 2e-3).all(axis=-1).any())

    def holds(self, boxes: Boxes) -> Mask:
        slack = 1e-4 * (self.high - self.low)
        above, below = boxes[0] - self.low + slack, self.high + slack - boxes[1]
        return (above.real >= 0) & (above.imag >= 0) & (below.real >= 0) & (below.imag >= 0)

    def gaps_to(self, inner: "Grid") -> list[float]:
        """Left, bottom, right and top, as shares of the shorter side."""
        before, after = (inner.low - self.low) / self.sides[0], (self.high - inner.high) / self.sides[0]
        return [before.real, before.imag, after.real, after.imag]

    def faces(self, edges: Edges) -> list[shapely.Polygon]:
        """The largest first."""
        if len(self.edges) == 4:
            return [shapely.box(self.low.real, self.low.imag, self.high.real, self.high.imag)]
        lines = edges[self.edges]
        strings = shapely.linestrings(to_xy(np.stack((lines.start, lines.end), axis=1)))
        noded = shapely.union_all(strings, grid_size=10.0 ** np.floor(np.log10(self.sides[0] * 1e-3)))
        return sorted(shapely.get_parts(shapely.polygonize([noded])), key=lambda face: -face.area) or [
            shapely.Polygon()
        ]


def find_grids(lines: Lines, wanted: Callable[[Boxes], Mask]) -> list[Grid]:
    """The smallest first. `wanted` tells from their boxes which are worth a look."""
    edges = lines.edges
    chord = edges.end - edges.start
    length = np.abs(chord)
    is_square = (edges.bulge == 0) & (np.abs(to_xy(chord)).min(axis=1) <= 2e-3 * length)
    square = np.flatnonzero(is_square & ~lines.are(Role.HATCH)[lines.owner])
    if len(square) < 4:
        return []
    low, high = boxes = edges[square].boxes()
    reach = grown(boxes, 1e-4 * length[square])
    label = np.unique(components(len(square), *overlapping(reach, reach)), return_inverse=True)[1]
    worth = (np.bincount(label) >= 4) & wanted(group_boxes(boxes, label, int(label.max()) + 1))
    members = np.flatnonzero(worth[label])
    rectangles = lines.are(Role.LOOP) & (lines.counts == 4) & (np.bincount(lines.owner, is_square, len(lines)) == 4)
    grids = []
    for group in (members[each] for each in grouped(label[members])):
        grid = _rectangle_in(to_xy(low[group]), to_xy(high[group]), square[group])
        grids += [grid] if grid else []
        if not grid or grid.ragged:  # other lines run across a frame, or sheets lie edge to edge
            own = distinct(lines.owner[square[group]])
            own = own[rectangles[own]]
            for trace in own[wanted((lines.low[own], lines.high[own]))].tolist() if len(own) else ():
                grids.append(
                    Grid(complex(lines.low[trace]), complex(lines.high[trace]), lines.first[trace] + np.arange(4))
                )
    return sorted(grids, key=lambda grid: grid.area)


def _rectangle_in(starts: Floats, ends: Floats, edges: Indices) -> Grid | None:
    """Between the outermost of the longest lines each way; failing that, a table with ragged sides."""
    least, most = starts.min(axis=0), ends.max(axis=0)
    near = 1e-3 * (most - least).min()
    if not near:
        return None
    if len(edges) == 4 and np.abs((ends - starts).sum(axis=0) / (2 * (most - least)) - 1).max() <= 1e-3:
        return Grid(complex(*least), complex(*most), edges)
    upright = (ends - starts)[:, 1] > (ends - starts)[:, 0]
    if upright.all() or not upright.any():
        return None
    lines = [_coverage(starts[along], ends[along], axis, near) for axis, along in enumerate((upright, ~upright))]
    for share in (0.98, 0.9, 0.7):
        outermost = [np.flatnonzero(covered >= share * covered.max())[[0, -1]] for _, covered in lines]
        (low, high), drawn = (
            np.array([line[part][at] for line, at in zip(lines, outermost, strict=True)]).T for part in (0, 1)
        )
        if (drawn >= 0.98 * (high - low)[::-1]).all() and (high - low > 0.8 * (most - least)).all():
            return Grid(complex(*low), complex(*high), edges)
    rules = [
        np.count_nonzero(covered > 0.6 * side) for (_, covered), side in zip(lines, (most - least)[::-1], strict=True)
    ]
    return Grid(complex(*least), complex(*most), edges, ragged=True) if min(rules) > 2 else None


def _coverage(starts: Floats, ends: Floats, axis: int, near: float) -> tuple[Floats, Floats]:
    """Where along `axis` lines stand, and the length that they cover there; overlaps count once."""
    order = np.argsort(starts[:, axis], kind="stable")
    places = starts[order, axis]
    line = np.concatenate(([0], (places[1:] - places[:-1] > near).cumsum()))
    shift = line * 2 * (ends.max(initial=0) - starts.min(initial=0))
    first, last = starts[order, 1 - axis] + shift, ends[order, 1 - axis] + shift
    rising = np.argsort(first, kind="stable")
    reached = np.maximum.accumulate(np.concatenate(([-np.inf], last[rising])))[:-1]
    added = np.maximum(last[rising] - np.maximum(first[rising], reached), 0)
    return np.bincount(line, places) / np.bincount(line), np.bincount(line[rising], added).astype(np.float64)

"""Rectangles of level and upright lines, with whatever lines subdivide them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from kernline_core.arrays import Floats, Indices, Mask, to_xy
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


def find_grids(edges: Edges, usable: Mask, wanted: Callable[[Boxes], Mask]) -> list[Grid]:
    """The smallest first. `wanted` tells from their boxes which are worth a look."""
    chord = edges.end - edges.start
    length = np.abs(chord)
    square = np.flatnonzero(usable & (edges.bulge == 0) & (np.abs(to_xy(chord)).min(axis=1) <= 1e-4 * length))
    if len(square) < 4:
        return []
    low, high = boxes = edges[square].boxes()
    reach = grown(boxes, 1e-4 * length[square])
    grids = []
    label = np.unique(components(len(square), *overlapping(reach, reach)), return_inverse=True)[1]
    worth = (np.bincount(label) >= 4) & wanted(group_boxes(boxes, label, int(label.max()) + 1))
    members = np.flatnonzero(worth[label])
    for group in (members[each] for each in grouped(label[members])):
        starts, ends = to_xy(low[group]), to_xy(high[group])
        least, most = starts.min(axis=0), ends.max(axis=0)
        near = 1e-3 * (most - least).min()
        covered = length[square[group]] @ np.hstack((ends <= least + near, starts >= most - near))
        if near and (covered >= 0.98 * np.tile((most - least)[::-1], 2)).all():
            grids.append(Grid(complex(*least), complex(*most), square[group]))
        elif len(group) > 8 and (grid := _ruled(starts, ends, square[group])):
            grids.append(grid)
    return sorted(grids, key=lambda grid: grid.area)


def _ruled(starts: Floats, ends: Floats, edges: Indices) -> Grid | None:
    """A table with ragged sides: several long rules each way."""
    least, most = starts.min(axis=0), ends.max(axis=0)
    long = (ends - starts > 0.6 * (most - least)) & (most > least)
    return Grid(complex(*least), complex(*most), edges, ragged=True) if (long.sum(axis=0) > 2).all() else None

"""The closed line around a point, among lines that make no plain outline."""

from collections.abc import Sequence

import numpy as np
import shapely

from kernline.sheets.candidate import Basis, Candidate, Remark, Tolerances
from kernline.sheets.contours import Closure, Contour, find_contours
from kernline.sheets.lines import Lines, within
from kernline_core.arrays import to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.topology.assemble import assemble
from kernline_core.topology.flaws import FlawError

_TRACED = (
    "the lines here make no plain outline, so the closed line around the point was taken, with {holes}. Compare it "
    "with the drawing; --at {{pick}} --solid fills all holes, and a --window keeps other lines out."
)


def contours_around(contours: Sequence[Contour], point: complex) -> list[Contour]:
    return [
        each for each in contours if shapely.intersects_xy(each.shape, point.real, point.imag) and each.shape.is_valid
    ]


def traced(lines: Lines, point: complex, tolerances: Tolerances) -> Candidate | None:
    """The surest closed line around the point, less the closed lines within it."""
    if not len(lines):
        return None
    contours = find_contours(lines, np.array([point]), gap=tolerances.gap or 0.0)
    around = contours_around(contours, point)
    if not around:
        return None
    # A face that shares most of its edge with a larger line is only cut off from it.
    outer = around[0]
    for other in around[1:]:
        shared = outer.shares_with(other)
        if outer.closure is Closure.BETWEEN and (
            (other.closure <= Closure.HATCHED and shared > 0.2) or (shared > 0.45 and other.area < 6 * outer.area)
        ):
            outer = other
    holes = _holes_in(outer, [each for each in contours if each not in around], lines)
    try:
        outlines = assemble(
            fills=[[outer.loop, *(hole.loop for hole in holes)]], resolution=tolerances.resolution
        ).outlines
    except FlawError:
        return None
    if not outlines:
        return None
    found = Candidate(outlines[0], Basis.OUTLINE, [], flaws=list(outer.gaps))
    found.traces = lines.only(within(lines.boxes, found.box, 1e-3 * found.size)).traces
    count = {0: "no hole", 1: "one hole"}.get(len(holes), f"{len(holes)} holes")
    found.remarks.append(Remark("outline-traced", _TRACED.format(holes=count), complex(outer.loop.start[0])))
    return found


def _holes_in(outer: Contour, contours: Sequence[Contour], lines: Lines) -> list[Contour]:
    """Of contours that meet, the largest."""
    closed = [each for each in reversed(contours) if each.closure is not Closure.BETWEEN and each.shape.is_valid]
    shapes = shapely.STRtree([each.shape for each in closed])
    straight = lines.edges[lines.edges.bulge == 0]
    middles = shapely.STRtree(np.asarray(shapely.points(to_xy(straight.middle))))
    holes, met = [], set[int]()
    for index in sorted(shapes.query(outer.shape, "contains_properly").tolist()):
        if index not in met and not _is_ruled(hole := closed[index], straight[middles.query(hole.shape)]):
            holes.append(hole)
            met.update(shapes.query(hole.shape, "intersects").tolist())
    return holes


def _is_ruled(contour: Contour, straight: Edges) -> bool:
    """More lines span it than the cross that marks an opening, so it is a cage or a mesh."""
    edges = straight[straight.length > 0.3 * contour.width]
    if len(edges) < 3:
        return False
    reach = 0.02 * contour.width
    inside = shapely.contains_xy(contour.shape.buffer(-reach), to_xy(edges.middle))
    ends = shapely.points(to_xy(np.array([edges.start[inside], edges.end[inside]])))
    return bool(np.count_nonzero(shapely.dwithin(ends, contour.rim, reach).all(axis=0)) > 2)

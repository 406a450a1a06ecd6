"""Among the lines that were not used, those that might have been meant as material."""

from collections.abc import Sequence

import numpy as np
import shapely

from kernline.dxf.content import Role, Trace, boxes_of, edges_of
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline, Region
from kernline_core.topology.flaws import FlawError
from kernline_core.topology.loose import close_loops
from kernline_core.topology.proximity import loop_boxes, lying_on, near_edges, overlapping

_SAME_LINE = 1e-3  # of a loop's size; a hatch's boundary is often a coarser copy of its outline


def outlines_off_the_boundary(traces: Sequence[Trace], outlines: Sequence[Outline], *, touching: bool) -> list[complex]:
    """A point on each closed figure that is not just the sections' edge; if asked, only on those that touch them."""
    if not traces or not outlines:
        return []
    regions = [region for outline in outlines for region in outline.regions]
    if touching:
        near = set(overlapping(boxes_of(traces), loop_boxes([region.outer for region in regions]))[0].tolist())
        traces = [trace for index, trace in enumerate(traces) if index in near]
    loops = [part for trace in traces if trace.role is not Role.LOOSE for part in trace.parts]
    loose = Edges.joined(part for trace in traces if trace.role is Role.LOOSE for part in trace.parts)
    places = []
    try:
        loops += close_loops([], loose, None, 0.0).loops
    except FlawError as error:
        places.append(error.flaw.at)
    if not loops:
        return places
    low, high = loop_boxes(loops)
    sizes = np.abs(high - low)
    owner = np.repeat(np.arange(len(loops)), [len(loop) for loop in loops])
    boundary = Edges.joined(outline.edges for outline in outlines)
    edges = Edges.joined(loops)
    off = np.flatnonzero(~lying_on(edges, boundary, _SAME_LINE * sizes[owner]))
    found, first = np.unique(owner[off], return_index=True)
    points = edges[off[first]].at(0.0)
    if touching and len(found):
        low, high = loop_boxes([region.outer for region in regions])
        material = [region.polygon(_SAME_LINE * size) for region, size in zip(regions, np.abs(high - low), strict=True)]
        figures = [Region(loops[index]).polygon(_SAME_LINE * sizes[index]) for index in found.tolist()]
        points = points[np.unique(shapely.STRtree(material).query(figures, "intersects")[0])]
    return [*places, *points.tolist()]


def adding_nothing(traces: Sequence[Trace], outlines: Sequence[Outline]) -> list[Trace]:
    """The traces that have no part in the sections' boundary."""
    if not traces or not outlines:
        return []
    edges, owner = edges_of(traces)
    boundary = Edges.joined(outline.edges for outline in outlines)
    bounding = set(owner[near_edges(boundary.at(0.0), 1e-4 * boundary.length, edges)[1]].tolist())
    return [trace for index, trace in enumerate(traces) if index not in bounding]

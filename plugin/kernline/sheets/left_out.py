"""The lines that were not used, held against the sections that were found."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from kernline.dxf.content import Role, Trace, boxes_of, edges_of
from kernline_core.arrays import distinct, owners, without
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline, Region
from kernline_core.topology.flaws import FlawError
from kernline_core.topology.loose import close_loops
from kernline_core.topology.proximity import loop_boxes, lying_on, near_edges, overlapping

_SAME_LINE = 2e-3  # of a loop's size; a hatch's boundary is often a coarser copy of its outline


@dataclass
class Comparison:
    twins: list[Edges] = field(default_factory=list)
    """Closed figures that run along the sections' edges."""
    strangers: list[complex] = field(default_factory=list)
    """A point on each of the others."""


def compare(traces: Sequence[Trace], outlines: Sequence[Outline], *, touching: bool = False) -> Comparison:
    """With `touching`, only figures in or at the sections count."""
    found = Comparison()
    if not traces or not outlines:
        return found
    regions = [region for outline in outlines for region in outline.regions]
    if touching:
        low, high = loop_boxes([region.outer for region in regions])
        near = set(overlapping(boxes_of(traces), (low, high))[0].tolist())
        traces = [trace for index, trace in enumerate(traces) if index in near]
        material = zip(regions, np.abs(high - low), strict=True)
    loops = [part for trace in traces if trace.role is not Role.LOOSE for part in trace.parts]
    loose = Edges.joined(part for trace in traces if trace.role is Role.LOOSE for part in trace.parts)
    try:
        loops += close_loops([], loose, None, 0.0).loops
    except FlawError as error:
        found.strangers.append(error.flaw.at)
    if not loops:
        return found
    sizes = np.abs(np.subtract(*loop_boxes(loops)))
    owner = owners(loops)
    edges, boundary = Edges.joined(loops), Edges.joined(outline.edges for outline in outlines)
    off = np.flatnonzero(~lying_on(edges, boundary, _SAME_LINE * sizes[owner]))
    strange, first = np.unique(owner[off], return_index=True)
    points = edges[off[first]].at(0.0)
    if touching and len(strange):
        tree = shapely.STRtree([region.polygon(_SAME_LINE * size) for region, size in material])
        figures = [Region(loops[index]).polygon(_SAME_LINE * sizes[index]) for index in strange.tolist()]
        points = points[distinct(tree.query(figures, "intersects")[0])]
    found.strangers += points.tolist()
    found.twins = [loops[index] for index in without(np.arange(len(loops)), strange).tolist()]
    return found


def retrace_all(twins: Sequence[Edges], outlines: Sequence[Outline]) -> bool:
    """Whether the twins follow every edge of the sections, yet are not simply the same lines."""
    loops = [loop for outline in outlines for loop in outline.loops]
    ours, theirs = (sum(abs(loop.area()) for loop in each) for each in (loops, twins))
    if not twins or abs(ours - theirs) <= 1e-9 * ours:
        return False
    reach = np.repeat(np.abs(np.subtract(*loop_boxes(loops))), [len(loop) for loop in loops]) * _SAME_LINE
    return bool(lying_on(Edges.joined(loops), Edges.joined(twins), reach).all())


def adding_nothing(traces: Sequence[Trace], outlines: Sequence[Outline]) -> list[Trace]:
    """The traces that have no part in the sections' boundary."""
    if not traces or not outlines:
        return []
    edges, owner = edges_of(traces)
    boundary = Edges.joined(outline.edges for outline in outlines)
    bounding = set(owner[near_edges(boundary.at(0.0), 1e-4 * boundary.length, edges)[1]].tolist())
    return [trace for index, trace in enumerate(traces) if index not in bounding]

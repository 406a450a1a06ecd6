"""Free ends: bridging them on request, and telling an outline with a gap from a stray line."""

from collections.abc import Sequence

import numpy as np
import shapely

from kernline_core.arrays import Floats, Points, to_xy, without
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline
from kernline_core.topology.chains import free_ends
from kernline_core.topology.flaws import Flaw, FlawError, Kind
from kernline_core.topology.graph import components, dangling, grouped
from kernline_core.topology.network import Network
from kernline_core.topology.proximity import near_edges

# The largest share of gaps in the drawn length at which lines still count as an open outline:
_BROKEN_LINES = 0.02  # of straight lines only, which might as well be hatching
_NEARLY_CLOSED = 0.25  # anywhere; the three-quarter circle of a thread has 0.30
_SIDE_MISSING = 0.8  # of three or more edges in or around material
_SYMBOL = 0.05  # an open figure smaller than this share of every section is a symbol, unless it lies in one
_SPECK = 1e-4  # and a line smaller than this share is a slip of the mouse


def bridges(network: Network, gap: float) -> Edges:
    """Lines no longer than `gap` from free ends to one another, or else to an edge ahead."""
    tips, lengths = free_ends(network)
    leaving = network.halves[tips]
    pairs = [pair for pair in _pair_up(leaving.start, lengths) if abs(np.subtract(*leaving.start[list(pair)])) <= gap]
    found = {tip: complex(leaving.start[other]) for tip, other in pairs}
    single = without(np.arange(len(tips)), np.array(pairs, dtype=np.intp).ravel())
    tip, link, place, distance = near_edges(leaving.start[single], np.full(len(single), gap), network.links)
    tip, target = single[tip], network.links[link].at(place)
    ahead = ((target - leaving.start[tip]) * leaving.half_chord[tip].conj()).real < 0
    ahead &= link != tips[tip] >> 1
    for index in np.flatnonzero(ahead)[np.argsort(distance[ahead])].tolist():
        found.setdefault(int(tip[index]), complex(target[index]))
    return Edges(leaving.start[list(found)], np.array(list(found.values()), dtype=np.complex128), np.zeros(len(found)))


def _pair_up(tips: Points, lengths: Floats) -> list[tuple[int, int]]:
    """Free ends in pairs, nearest first. The ends of one line, or of an untrimmed corner, are no pair."""
    pairs = []
    free = np.arange(len(tips))
    for _ in range(8):
        if len(free) < 2:
            break
        points = np.asarray(shapely.points(to_xy(tips[free])))
        (ours, theirs), distance = shapely.STRtree(points).query_nearest(points, exclusive=True, return_distance=True)
        taken: set[int] = set()
        for index in np.argsort(distance, kind="stable").tolist():
            pair = int(free[ours[index]]), int(free[theirs[index]])
            if taken.isdisjoint(pair):
                taken.update(pair)
                if max(lengths[pair[0]], lengths[pair[1]]) > 1.01 * distance[index]:
                    pairs.append(pair)
        free = without(free, np.array(list(taken), dtype=np.intp))
    return pairs


def judge_leftovers(network: Network, outlines: Sequence[Outline]) -> list[Flaw]:
    """Refuse lines that nearly close; report the others as stray where they might have been meant as material."""
    if not len(network):
        return []
    regions = [region for outline in outlines for region in outline.regions]
    sizes = [abs(np.subtract(*region.outer.bounds())) for region in regions]
    material = shapely.STRtree([region.polygon(1e-3 * size) for region, size in zip(regions, sizes, strict=True)])
    tips, lengths = free_ends(network)
    tip_nodes = network.tails[tips]
    pairs = np.array(_pair_up(network.nodes[tip_nodes], lengths), dtype=np.intp).reshape(-1, 2)
    gap_start, gap_end = network.nodes[tip_nodes[pairs.T]]
    gaps = Edges(gap_start, gap_end, np.zeros(len(pairs)))
    first = np.concatenate((network.first, tip_nodes[pairs[:, 0]]))
    second = np.concatenate((network.second, tip_nodes[pairs[:, 1]]))
    lines, looping = Edges.joined((network.links, gaps)), ~dangling(len(network.nodes), first, second)
    is_gap = np.arange(len(lines)) >= len(network)
    weight = np.concatenate((np.zeros(len(network)), lengths[pairs].min(axis=1)))
    flaws = []
    for figure in grouped(components(len(network.nodes), first, second)[first]):
        drawn, missing = figure[~is_gap[figure]], figure[is_gap[figure] & looping[figure]]
        probes = lines[drawn].at(np.linspace(-1, 1, 9)[:, None]).ravel()
        hull = shapely.LineString(to_xy(probes)).convex_hull
        size = float(np.abs(probes - probes[0]).max())
        has_area = hull.area > 1e-4 * size**2
        at_material = len(material.query(hull, "intersects")) > 0
        if len(missing) and has_area:
            closing = drawn[looping[drawn]]
            limit = _NEARLY_CLOSED if len(closing) > len(missing) or lines.bulge[closing].any() else _BROKEN_LINES
            if len(closing) >= 3 * len(missing) and (not regions or _in_or_around(hull, material)):
                limit = _SIDE_MISSING
            matters = at_material or size > _SYMBOL * min(sizes, default=0.0)
            if matters and lines[missing].length.sum() <= limit * lines[closing].length.sum():
                widest = lines[missing[[np.argmax(lines[missing].length * (weight[missing] > 0.01 * size))]]]
                raise FlawError(Kind.OPEN_OUTLINE, widest.middle[0], widest.length[0])
        if (has_area or at_material) and size > _SPECK * min(sizes, default=0.0):
            flaws.append(Flaw(Kind.STRAY_LINE, complex(lines[drawn[:1]].at(0.0)[0])))
    return flaws


def _in_or_around(hull: shapely.Geometry, material: shapely.STRtree) -> bool:
    return bool(len(material.query(hull, "within")) or len(material.query(hull, "contains")))

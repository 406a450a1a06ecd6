"""Finding the faces along which materials are bonded, and what hangs together through them."""

import numpy as np
import shapely

from kernline_core.arrays import Indices, to_xy
from kernline_core.geometry.outline import Region
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.touching import boxes_of


def bonded_chain(regions: list[Region], material: Indices, tolerance: float) -> tuple[Chain, Indices]:
    """The loops of all regions, with twins wherever two materials meet; and the region of each loop."""
    chain = Chain.of([loop for region in regions for loop in region.loops])
    region = np.repeat(np.arange(len(regions)), [len(region.loops) for region in regions])
    if len(regions) == 1:
        return chain, region
    while True:
        edges = chain.edges
        point, edge = _on_other_materials(chain, edges.start, material[region], tolerance)
        at = edges.start[point]
        within = np.minimum(np.abs(edges.start[edge] - at), np.abs(edges.end[edge] - at)) > 2 * tolerance
        if not within.any():
            break
        places = np.full(len(chain), np.nan)
        places[edge[within]] = edges[edge[within]].nearest(at[within])[0]
        chain = chain.cut(np.isfinite(places), places)[0]
    ours, theirs = _on_other_materials(chain, edges.at(0.0), material[region], tolerance)
    apart = np.abs(edges.start[ours] - edges.end[theirs]) + np.abs(edges.end[ours] - edges.start[theirs])
    same = apart <= np.minimum(4 * tolerance, edges.length[ours])
    twin = np.full(len(chain), -1)
    twin[ours[same]] = theirs[same]
    return Chain(edges, chain.loop, np.where(twin[twin] == np.arange(len(chain)), twin, -1)), region


def bodies(regions: list[Region], material: Indices, tolerance: float) -> list[Indices]:
    """The regions that make each connected piece."""
    label = np.arange(len(regions))
    if material.any():
        chain, region = bonded_chain(regions, material, tolerance)
        ours, theirs = (region[chain.loop[edge]] for edge in (chain.bonded, chain.twin[chain.bonded]))
        while (label[ours] != label[theirs]).any():
            np.minimum.at(label, ours, label[theirs])
    return [np.flatnonzero(label == each) for each in np.unique(label)]


def started_in_the_open(chain: Chain) -> Chain:
    """Each loop starts within its longest free edge, since v jumps there and no other may pass through that point."""
    order = np.lexsort((chain.edges.length, ~chain.bonded, chain.loop))
    chosen = np.zeros(len(chain), dtype=bool)
    chosen[order[chain.lasts]] = True
    cut, owner = chain.cut(chosen, np.full(len(chain), 0.0137))
    first = np.searchsorted(owner, np.flatnonzero(chosen)) + 1
    order = np.lexsort((np.arange(len(cut)) < first[cut.loop], cut.loop))
    return Chain(cut.edges[order], cut.loop, np.where(cut.bonded, np.argsort(order)[cut.twin], -1)[order])


def _on_other_materials(
    chain: Chain, points: np.ndarray, material: Indices, tolerance: float
) -> tuple[Indices, Indices]:
    """Pairs of an edge, whose point is given, and an edge of another material that passes through that point."""
    point, edge = shapely.STRtree(boxes_of(chain.edges, tolerance)).query(shapely.points(to_xy(points)))
    meet = material[chain.loop[point]] != material[chain.loop[edge]]
    meet &= chain.edges[edge].nearest(points[point])[1] <= tolerance
    return point[meet], edge[meet]

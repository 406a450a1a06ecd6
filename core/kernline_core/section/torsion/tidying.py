"""Dropping detail that is too fine to matter, since every edge costs unknowns."""

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points, ramps
from kernline_core.geometry.edges import Edges
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.turning import KINK, junctions, turns


def without_specks(chain: Chain, shortest: float) -> Chain:
    """Edges shorter than `shortest` shrink to a point. The end of a hairline slit becomes one corner."""
    kept = chain.edges.length >= shortest
    kept |= (np.bincount(chain.loop, kept) < 2)[chain.loop]
    kept |= chain.bonded & kept[chain.twin]
    if kept.all():
        return chain
    left = Chain(chain.edges[kept], chain.loop[kept], np.where(chain.bonded, kept.cumsum()[chain.twin] - 1, -1)[kept])
    return Chain(Edges(left.edges.start, left.edges.start[left.after], left.edges.bulge), left.loop, left.twin)


def with_longer_arcs(chain: Chain, tolerance: float) -> Chain:
    """Smooth runs of short edges replaced by arcs that enclose the same area and stray by `tolerance` at most."""
    fixed = np.abs(turns(chain)) > KINK
    fixed[chain.firsts] = True
    if not chain.bonded.any():
        return with_arcs(chain, knots(chain, fixed, np.full(len(chain), tolerance)), chain.edges.start)
    bonded, facing = np.flatnonzero(chain.bonded), chain.after[chain.twin[chain.bonded]]
    fixed |= junctions(chain)
    fixed[bonded] |= fixed[facing]
    kept = knots(chain, fixed, np.full(len(chain), tolerance))
    kept[bonded] = fixed[bonded] | kept[np.minimum(bonded, facing)]  # both faces of a bond are cut alike
    return with_arcs(chain, kept, chain.edges.start)


def knots(chain: Chain, fixed: Mask, tolerance: Floats) -> Mask:
    """The edges at which arcs must start, by halving the runs between the `fixed` ones until each fits."""
    edges, kept = chain.edges, fixed.copy()
    along = np.concatenate(([0], edges.length.cumsum()))
    first = np.flatnonzero(fixed)
    stop = np.append(first[1:], len(chain))
    while (several := stop - first > 1).any():
        first, stop = first[several], stop[several]
        run, step = ramps(stop - first)
        members, starts = edges[first[run] + step], np.flatnonzero(step == 0)
        with np.errstate(all="ignore"):
            arcs = _arcs(members, starts, edges.start[first], edges.end[stop - 1])
            stray = np.maximum(arcs[run].nearest(members.start)[1], arcs[run].nearest(members.at(0.0))[1])
        fits = np.maximum.reduceat(stray, starts) <= tolerance[first]
        fits &= along[stop] - along[first] <= 1.1 * arcs.length + 10 * tolerance[first]
        fits &= np.abs(arcs.bulge) < 0.4
        first, stop = first[~fits], stop[~fits]
        middle = np.searchsorted(along, (along[first] + along[stop]) / 2).clip(first + 1, stop - 1)
        kept[middle] = True
        first, stop = np.concatenate((first, middle)), np.concatenate((middle, stop))
    return kept


def with_arcs(chain: Chain, kept: Mask, points: Points) -> Chain:
    """One arc from each kept edge's point to the next one's, enclosing what the edges between them did."""
    first = np.flatnonzero(kept)
    twin = np.where(chain.bonded, kept.cumsum()[chain.twin] - 1, -1)[first]
    after = Chain(chain.edges[first], chain.loop[first], twin).after
    arcs = _arcs(chain.edges, first, points[first], points[first[after]])
    alone = np.diff(first, append=len(chain)) == 1
    return Chain(
        Edges(arcs.start, arcs.end, np.where(alone, chain.edges.bulge[first], arcs.bulge)), chain.loop[first], twin
    )


def _arcs(edges: Edges, starts: Indices, start: Points, end: Points) -> Edges:
    """For each run of edges, the arc between two points near its ends that has the same area."""
    counts = np.diff(starts, append=len(edges))
    area = np.add.reduceat(edges.area_terms(start.repeat(counts)), starts)
    area += ((edges.end[starts + counts - 1] - start).conj() * (end - start)).imag / 2
    arcs, square = Edges(start, end, np.zeros(len(start))), np.abs(end - start) ** 2
    for _ in range(5):
        arcs = Edges(start, end, (arcs.bulge + 3 * (area - arcs.area_terms(start)) / square).clip(-1, 1))
    return arcs

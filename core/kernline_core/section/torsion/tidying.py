"""Dropping detail that is too fine to matter, since every edge costs unknowns."""

from itertools import pairwise

import numpy as np

from kernline_core.arrays import following
from kernline_core.geometry.edges import Edges
from kernline_core.section.torsion.corners import KINK, turns
from kernline_core.section.torsion.panels import Chain


def without_specks(loop: Edges, shortest: float) -> Edges:
    """Edges shorter than `shortest` shrink to a point. The end of a hairline slit becomes one corner."""
    kept = loop[loop.length >= shortest]
    return Edges(kept.start, following(kept.start), kept.bulge) if 1 < len(kept) < len(loop) else loop


def with_longer_arcs(loop: Edges, tolerance: float) -> Edges:
    """Smooth runs of short edges replaced by arcs that enclose the same area and stray by `tolerance` at most."""
    breaks = np.union1d(np.flatnonzero(np.abs(turns(Chain.of([loop]))) > KINK), [0, len(loop)]).tolist()
    along = np.concatenate(([0], loop.length.cumsum()))
    pending = list(pairwise(breaks))[::-1]
    arcs = []
    while pending:
        first, last = pending.pop()
        arc = _one_arc(loop[first:last], tolerance)
        if arc is None:
            middle = int(np.searchsorted(along, (along[first] + along[last]) / 2).clip(first + 1, last - 1))
            pending += [(middle, last), (first, middle)]
        else:
            arcs.append(arc)
    return Edges.joined(arcs)


def _one_arc(run: Edges, tolerance: float) -> Edges | None:
    if len(run) == 1:
        return run
    start, end = run.start[:1], run.end[-1:]
    chord = float(abs(end[0] - start[0]))
    if run.length.sum() > 1.1 * chord:
        return None
    area = run.area()
    arc = Edges(start, end, np.array([3 * area / chord**2]))
    for _ in range(3):
        arc = Edges(start, end, arc.bulge + 3 * (area - arc.area()) / chord**2)
    probes = np.concatenate((run.start, run.at(0.0)))
    return arc if arc.nearest(probes)[1].max() <= tolerance else None

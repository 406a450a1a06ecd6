"""Curves drawn as many points that scatter about them, as rounded or traced coordinates do."""

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points, ramps
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.tidying import knots, with_arcs
from kernline_core.section.torsion.turning import KINK, turns

_LARGEST = 0.015  # of the mean wall thickness; a point further off its neighbours' chord is meant
_ROUGHEST = 1e-3  # the mean of that times the turn, about what smoothing does to J; a knurl has more
_AROUND = 16  # points on either side that are looked at together
_ZIGZAGS = 5  # changes of the turn's sign among them


def without_scatter(chain: Chain, thickness: Floats) -> tuple[Chain, float]:
    """Such runs replaced by arcs through the middle of their points; and how far a point may lie from those."""
    edges, turn = chain.edges, turns(chain)
    length, wall = edges.length, thickness[chain.loop]
    offset = np.abs(turn) / (1 / length + 1 / length[chain.before])
    short = (edges.bulge == 0) & ~chain.bonded & (length < wall)
    small = short & short[chain.before] & (offset < _LARGEST * wall)
    bent = np.flatnonzero(small & (np.abs(turn) > KINK / 20))
    zigzags = bent[1:][(turn[bent[1:]] * turn[bent[:-1]] < 0) & (np.diff(bent) < _AROUND)]
    count = np.concatenate(([0], np.isin(np.arange(len(chain)), zigzags).cumsum()))
    starts = ~small
    starts[chain.firsts] = True
    run, first = starts.cumsum() - 1, np.flatnonzero(starts)
    stop, index = np.append(first[1:], len(chain)), np.arange(len(chain))
    around = count[np.minimum(index + _AROUND, stop[run])] - count[np.maximum(index - _AROUND, first[run])]
    noisy = (np.maximum.reduceat(around, first) >= _ZIGZAGS) & (stop - first > _AROUND)
    noisy &= np.add.reduceat(offset * np.abs(turn) * small / wall, first) < _ROUGHEST * (stop - first)
    if not noisy.any():
        return chain, 0.0

    tolerance = np.zeros(len(chain))
    for low, high in zip(first[noisy], stop[noisy], strict=True):
        own = zigzags[np.searchsorted(zigzags, low) : np.searchsorted(zigzags, high)]
        tolerance[low:high] = min(3 * np.quantile(offset[own], 0.95), _LARGEST * wall[low])
    fixed = starts | ~(offset < tolerance)
    kept = knots(chain, fixed, tolerance)
    # Halving once more takes the arcs from within the scatter of the curve to well within it.
    at = np.flatnonzero(kept)
    counts = np.diff(at, append=len(chain))
    kept[(at + counts // 2)[counts >= _AROUND]] = True
    return with_arcs(chain, kept, _centred(edges.start, kept, fixed, tolerance)), 2 * float(tolerance.max())


def _centred(points: Points, kept: Mask, fixed: Mask, tolerance: Floats) -> Points:
    """Each knot moved square onto the parabola that best fits the points around it."""
    at = np.flatnonzero(kept)
    reach = np.minimum(np.diff(at, append=len(points) - 1), np.diff(at, prepend=0))
    free = ~fixed[at] & (reach > 2)
    moved, at = points.copy(), at[free]
    if len(at):
        shift = _shifts(points, at, reach[free])
        moved[at] += np.where(np.abs(shift) < tolerance[at], shift, 0)
    return moved


def _shifts(points: Points, at: Indices, reach: Indices) -> Points:
    knot, step = ramps(2 * reach + 1)
    half = (points[at + reach] - points[at - reach]) / 2
    local = (points[(at - reach)[knot] + step] - points[at[knot]]) / half[knot]
    terms, starts = np.vander(local.real, 3, increasing=True), np.flatnonzero(step == 0)
    normal = np.add.reduceat(terms[:, :, None] * terms[:, None], starts)
    fitted = np.linalg.pinv(normal) @ np.add.reduceat(terms * local.imag[:, None], starts)[..., None]
    return np.asarray(1j * half * fitted[:, 0, 0])

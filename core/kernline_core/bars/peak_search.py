"""The true peak of a measure along a member.

The forces are cubic in the distance, so over any stretch they stay within the convex hull of their four Bézier control
points. An equivalent stress is convex in the forces: it cannot exceed its largest value at those points. Halving every
stretch whose bound beats the best value so far finds the peak, however narrow it is.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.bars.internal_forces import MemberForces
from kernline_core.bars.wrench import cleared
from kernline_core.strength.load import Forces

_PRECISION = 1e-8
_HALVINGS = 16  # the bound closes in by 4 each time
_STRETCHES = 16  # more than this survive only on a plateau, where any of them holds the peak


def peak_distance(forces: MemberForces, measure: Callable[[Sequence[Forces]], Iterable[float]]) -> float:
    """Where `measure`, which takes many sets of forces at once, is largest."""
    known: dict[Forces, float] = {}

    def values(wanted: list[Forces]) -> list[float]:
        new = [item for item in dict.fromkeys(wanted) if item not in known]
        known.update(zip(new, measure(new), strict=True))
        return [known[item] for item in wanted]

    cuts = [0.0, *_axial_zeros(forces), forces.length]
    stretches = list(pairwise(cuts))
    found = dict(zip(cuts, values([forces.at(cut) for cut in cuts]), strict=True))
    # Without a distributed load the forces are linear, and a convex measure peaks at an end.
    for _ in range(_HALVINGS if forces.coefficients[2:].any() or forces.polynomial("n").degree() else 0):
        controls = values([point for stretch in stretches for point in _inner_controls(forces, *stretch)])
        bounds = dict(zip(stretches, map(max, controls[::2], controls[1::2]), strict=True))
        to_beat = max(found.values()) * (1 + _PRECISION)
        promising = [stretch for stretch in stretches if bounds[stretch] > to_beat]
        promising.sort(key=lambda stretch: (bounds[stretch], max(found[end] for end in stretch)), reverse=True)
        halved = [(low, (low + high) / 2, high) for low, high in promising[:_STRETCHES]]
        if not halved:
            break
        middles = [middle for _, middle, _ in halved]
        found.update(zip(middles, values([forces.at(middle) for middle in middles]), strict=True))
        stretches = [half for places in halved for half in pairwise(places)]
    return max(found, key=found.__getitem__)


def _axial_zeros(forces: MemberForces) -> list[float]:
    """The kern ratio has a pole where N changes sign, and is bounded by the control points only on either side."""
    roots = np.asarray(forces.polynomial("n").roots(), dtype=np.complex128)
    return sorted({float(root.real) for root in roots if not root.imag and 0 < root.real < forces.length})


def _inner_controls(forces: MemberForces, low: float, high: float) -> list[Forces]:
    def control(distance: float, step: float) -> Floats:
        slope = np.arange(1, 4) * (distance / forces.length) ** np.arange(3) @ forces.coefficients[1:]
        return cleared(np.array(forces.at(distance)) + slope * step / forces.length, forces.noise)

    third = (high - low) / 3
    return [Forces(*control(low, third).tolist()), Forces(*control(high, -third).tolist())]

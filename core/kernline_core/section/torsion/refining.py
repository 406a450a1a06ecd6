"""Cutting panels until J and the stresses have settled."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats, Mask, Points
from kernline_core.errors import KernlineError
from kernline_core.section.torsion.energy import Energy
from kernline_core.section.torsion.equation import Solution, solve
from kernline_core.section.torsion.layout import first_panels
from kernline_core.section.torsion.panels import Chain, Panels
from kernline_core.section.torsion.shape import Shape
from kernline_core.section.torsion.stress_error import stress_errors
from kernline_core.section.torsion.turning import KINK, abruptness, junctions, turns

J_TOLERANCE = 1e-4
MOST_UNKNOWNS = 100_000
MOST_EDGES = MOST_UNKNOWNS // 5
_STRESS_TOLERANCE = 2e-4
_EASY_WORK = 500  # unknowns over all passes; beyond it a further digit of stress is worth less and less
_EASY_WORK_AT_FILLETS = 250  # where an arc begins, the estimate is some ten times what any peak is off by
_MOST_EASING = 60
_PASSES = 12
_PATIENCE = 3  # passes that may leave the stresses worse than they were
_FEW_EDGES = 18
_LAYOUTS = ((0.25, 7, 650), (1, 7, 85_000), (2, 4, 75_000), (8, 3, MOST_UNKNOWNS))
"""In order of preference: the coarseness of the first panels, their degree, and the most unknowns to allow that.

The first is for few edges only.
"""


@dataclass(frozen=True, eq=False)
class Refined:
    solution: Solution
    energy: Energy
    stress_error: float
    """An estimate, relative to the peak stress."""


def too_large() -> KernlineError:
    message = (
        f"The outline is too detailed for torsion and shear: a piece may have {MOST_EDGES:,} edges, not counting those "
        "along smooth curves, and fewer if it has many corners or holes. Draw curves as arcs, or leave out fine detail."
    )
    return KernlineError("too-large", message)


def refined_for_j(shape: Shape) -> Refined:
    """The first panels are laid out for the stresses, so J has mostly settled on them."""
    solution = solve(_affordable_panels(shape), shape.moduli)
    # On a plain shape one more digit costs next to nothing.
    tolerance = J_TOLERANCE / 10 if len(solution.panels) < 60 else J_TOLERANCE
    return _refined(solution, Energy.of(solution), shape, tolerance, lambda solution: np.zeros(len(solution.panels)))


def refined_for_stress(shape: Shape, rough: Refined) -> Refined:
    tolerance = J_TOLERANCE if rough.energy.error <= J_TOLERANCE else math.inf  # J has had its chance
    return _refined(rough.solution, rough.energy, shape, tolerance, lambda solution: stress_errors(solution, shape))


def _refined(
    solution: Solution, energy: Energy, shape: Shape, tolerance: float, errors: Callable[[Solution], Floats]
) -> Refined:
    work, earlier = 0, [math.inf, math.inf]
    found: list[Refined] = []
    for remaining in reversed(range(_PASSES)):
        panels, stress = solution.panels, errors(solution)
        found.append(Refined(solution, energy, float(stress.max())))
        # Where rounding sets a floor, shorter panels only turn it into stress.
        if len(found) > _PATIENCE:
            best, *later = found[-1 - _PATIENCE :]
            if best.energy.error <= tolerance and all(each.stress_error > best.stress_error for each in later):
                return best
            del found[0]
        unknowns = len(panels) * panels.degree
        work += unknowns
        easing = (work / np.where(_at_fillets(panels, shape), _EASY_WORK_AT_FILLETS, _EASY_WORK)) ** 3
        urgency = stress / (_STRESS_TOLERANCE * np.clip(easing, 1, _MOST_EASING))
        if urgency.max() > 1:
            urgency *= 2  # with a margin, or panels that were nearly good enough would need a pass of their own
        earlier.append(energy.error)
        # In a very thin wall rounding sets a floor, and more panels only add to it.
        if tolerance < energy.error <= 0.7 * earlier[-3]:
            urgency = _cover_j(urgency, energy, tolerance)
        room = max(MOST_UNKNOWNS - unknowns, 0) // panels.degree
        worst = np.argsort(-urgency)[:room]
        chosen = np.zeros(len(panels), dtype=bool)
        chosen[worst] = urgency[worst] > 1
        chosen &= panels.edges.length > 1e-6 * shape.thickness[panels.loop]
        if not (chosen.any() and remaining) or work > 2 * MOST_UNKNOWNS:
            break
        again = (urgency > 6) & (3 * chosen.sum() < room)
        solution = solve(_cut(panels, chosen, again, shape.chain.edges.start), shape.moduli)
        energy = Energy.of(solution)
    return found[-1]


def _affordable_panels(shape: Shape) -> Panels:
    for coarseness, degree, most in _LAYOUTS[len(shape.chain) > _FEW_EDGES :] if len(shape.chain) <= MOST_EDGES else ():
        if len(first := first_panels(shape, coarseness, most // degree)) * degree <= most:
            return Panels(first.edges, first.loop, first.twin, degree)
    raise too_large()


def _at_fillets(panels: Panels, shape: Shape) -> Mask:
    """The panels at a jump in curvature, and their neighbours."""
    chain = shape.chain
    smooth = (np.abs(turns(chain)) <= KINK) & ~junctions(chain)
    chosen = np.isin(panels.edges.start, chain.edges.start[smooth & (abruptness(chain) > KINK)])
    chosen |= chosen[panels.after]
    return np.asarray(chosen | chosen[panels.before] | chosen[panels.after])


def _cover_j(urgency: Floats, energy: Energy, tolerance: float) -> Floats:
    """Puts first the fewest panels that hold all of J's error but a third of the tolerance."""
    order = np.argsort(energy.doubt)
    needed = order[energy.doubt[order].cumsum() > tolerance * abs(energy.j) / 3]
    urgency = urgency.copy()
    urgency[needed] = (2 + urgency.max()) * energy.doubt[needed] / energy.doubt[needed].min(initial=np.inf)
    return urgency


def _cut(panels: Panels, chosen: Mask, again: Mask, joints: Points) -> Panels:
    """Near the joint where a panel has one, as the error sits there; twice where once would not do."""
    chain: Chain = panels
    for _ in range(2):
        lean = np.isin(chain.edges.end, joints).astype(float) - np.isin(chain.edges.start, joints)
        chain, owner = chain.cut(chosen, lean / 2)
        chosen = (chosen & again)[owner] & (np.isin(chain.edges.end, joints) | np.isin(chain.edges.start, joints))
        again = again[owner]
    return Panels(chain.edges, chain.loop, chain.twin, panels.degree)

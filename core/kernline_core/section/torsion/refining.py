"""Choosing the degree, and cutting panels until J and the stresses have settled."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats, Mask, Points
from kernline_core.errors import KernlineError
from kernline_core.section.torsion.corners import Corners
from kernline_core.section.torsion.energy import Energy
from kernline_core.section.torsion.equation import Solution, solve
from kernline_core.section.torsion.layout import first_panels
from kernline_core.section.torsion.panels import Chain, Panels
from kernline_core.section.torsion.stress_error import stress_errors

J_TOLERANCE = 1e-4
MOST_UNKNOWNS = 6000  # the matrix and the copy that is factorised take 580 MB
MOST_EDGES = MOST_UNKNOWNS // 2
_STRESS_TOLERANCE = 2e-4
_STRESS_UNKNOWNS = 4500  # the stresses alone do not drive the system beyond this size
_MOST_WORK = 3 * MOST_UNKNOWNS**2  # the sum of unknowns² over all passes
_EASY_WORK = 2000**2
_PASSES = 12

Layouts = dict[float, dict[int, int]]
"""In order of preference: the coarseness of the first panels, their degree, and the most unknowns to allow that."""
_LAYOUTS_FOR_J: Layouts = {5: {6: 1800, 5: 2500, 4: 4500}, 20: {4: 4500, 3: 4500, 2: MOST_UNKNOWNS}}
_LAYOUTS_FOR_STRESS: Layouts = {1: {6: 1800, 5: 2500, 4: 3600}, 3: {4: 4000}}


@dataclass(frozen=True, eq=False)
class Refined:
    solution: Solution
    energy: Energy
    stress_error: float
    """An estimate, relative to the peak stress."""


def too_large() -> KernlineError:
    message = (
        f"The outline is too detailed for torsion and shear: a piece may have {MOST_EDGES} edges, not counting those "
        "along smooth curves, and fewer if it has many corners or holes. Draw curves as arcs, or leave out fine detail."
    )
    return KernlineError("too-large", message)


def refined_for_j(chain: Chain, corners: Corners, thickness: float) -> Refined:
    """J settles on far fewer panels than the stresses do."""
    panels = _affordable_panels(chain, corners, thickness, _LAYOUTS_FOR_J)
    # On a plain shape one more digit costs next to nothing.
    tolerance = J_TOLERANCE / 10 if len(panels) < 30 else J_TOLERANCE
    return _refined(solve(panels), chain, thickness, tolerance, lambda solution: np.zeros(len(solution.panels)))


def refined_for_stress(chain: Chain, corners: Corners, thickness: float, rough: Solution) -> Refined:
    panels = _affordable_panels(chain, corners, thickness, _LAYOUTS_FOR_STRESS, rough.panels)
    first = rough if panels is rough.panels else solve(panels)
    return _refined(first, chain, thickness, J_TOLERANCE, lambda solution: stress_errors(solution, corners, thickness))


def _refined(
    solution: Solution, chain: Chain, thickness: float, tolerance: float, errors: Callable[[Solution], Floats]
) -> Refined:
    work, earlier = 0, [math.inf, math.inf]
    for remaining in reversed(range(_PASSES)):
        panels, energy, stress = solution.panels, Energy.of(solution), errors(solution)
        unknowns = len(panels) * panels.degree
        work += unknowns**2
        # The larger the system, the less a further digit of stress is worth.
        urgency = stress / (_STRESS_TOLERANCE * max(1, work / _EASY_WORK) ** 1.5)
        room = _STRESS_UNKNOWNS
        earlier.append(energy.error)
        # In a very thin wall rounding sets a floor, and more panels only add to it.
        if tolerance < energy.error <= 0.7 * earlier[-3]:
            urgency, room = _cover_j(urgency, energy, tolerance), MOST_UNKNOWNS
        worst = np.argsort(-urgency)[: max(room - unknowns, 0) // panels.degree]
        chosen = np.zeros(len(panels), dtype=bool)
        chosen[worst] = urgency[worst] > 1
        chosen &= panels.edges.length > 1e-6 * thickness
        if not (chosen.any() and remaining) or work > _MOST_WORK:
            break
        solution = solve(_cut(panels, chosen, urgency, chain.edges.start))
    return Refined(solution, energy, float(stress.max()))


def _affordable_panels(
    chain: Chain, corners: Corners, thickness: float, layouts: Layouts, fallback: Panels | None = None
) -> Panels:
    if len(chain) <= MOST_EDGES:
        for coarseness, choices in layouts.items():
            first = first_panels(chain, corners, thickness, coarseness, MOST_EDGES)
            for degree, most in choices.items():
                if len(first) * degree <= most:
                    return Panels(first.edges, first.loop, degree)
    if fallback is None:
        raise too_large()
    return fallback


def _cover_j(urgency: Floats, energy: Energy, tolerance: float) -> Floats:
    """Puts first the fewest panels that hold all of J's error but a third of the tolerance."""
    order = np.argsort(energy.doubt)
    needed = order[energy.doubt[order].cumsum() > tolerance * abs(energy.j) / 3]
    urgency = urgency.copy()
    urgency[needed] = (2 + urgency.max()) * energy.doubt[needed] / energy.doubt[needed].min(initial=np.inf)
    return urgency


def _cut(panels: Panels, chosen: Mask, urgency: Floats, joints: Points) -> Panels:
    """Near the joint where a panel has one, as the error sits there; twice where once would not do."""
    chain: Chain = panels
    for again in (urgency > 6, None):
        lean = np.isin(chain.edges.end, joints).astype(float) - np.isin(chain.edges.start, joints)
        chain, owner = chain.cut(chosen, lean / 2)
        if again is None or len(chain) * panels.degree > MOST_UNKNOWNS // 4:
            break
        chosen = (chosen & again)[owner] & (np.isin(chain.edges.end, joints) | np.isin(chain.edges.start, joints))
    return Panels(chain.edges, chain.loop, panels.degree)

"""Choosing the degree, and cutting panels until J and the stresses have settled."""

from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.errors import KernlineError
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.corners import KINK, Corners, turns
from kernline_core.section.torsion.energy import Energy
from kernline_core.section.torsion.equation import Solution, solve
from kernline_core.section.torsion.layout import first_panels
from kernline_core.section.torsion.panels import Chain, Panels

J_TOLERANCE = 1e-4
MOST_UNKNOWNS = 6000  # the matrix and the copy that is factorised take 580 MB
MOST_EDGES = MOST_UNKNOWNS // 2
_STRESS_TOLERANCE = 2e-4
_STRESS_UNKNOWNS = 3600  # the stresses alone do not drive the system beyond this size
_MOST_WORK = 3 * MOST_UNKNOWNS**2  # the sum of unknowns² over all passes
_PASSES = 12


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


def refined(chain: Chain, corners: Corners, thickness: float) -> Refined:
    panels = _affordable_panels(chain, corners, thickness)
    work = 0
    for _ in range(_PASSES):
        solution = solve(panels)
        energy = Energy.of(solution)
        stress = _stress_errors(solution, corners, thickness)
        unknowns = len(panels) * panels.degree
        work += unknowns**2
        small = unknowns < _STRESS_UNKNOWNS and work < 2 * _STRESS_UNKNOWNS**2
        urgency = stress / _STRESS_TOLERANCE if small else np.zeros(len(panels))
        room = _STRESS_UNKNOWNS
        if energy.error > J_TOLERANCE:
            urgency, room = _cover_j(urgency, energy), MOST_UNKNOWNS
        worst = np.argsort(-urgency)[: max(room - unknowns, 0) // panels.degree]
        chosen = np.zeros(len(panels), dtype=bool)
        chosen[worst] = urgency[worst] > 1
        chosen &= panels.edges.length > 1e-6 * thickness
        if not chosen.any() or work > _MOST_WORK:
            break
        panels = _cut(panels, chosen, urgency, chain.edges.start)
    return Refined(solution, energy, float(stress.max()))


def _affordable_panels(chain: Chain, corners: Corners, thickness: float) -> Panels:
    if len(chain) <= MOST_EDGES:
        for coarseness, choices in (
            (1, ((6, 1800), (4, 3600))),
            (3, ((4, 3600), (3, 4500))),
            (20, ((3, 4500), (2, MOST_UNKNOWNS))),
        ):
            first = first_panels(chain, corners, thickness, coarseness, MOST_EDGES)
            for degree, most in choices:
                if len(first) * degree <= most:
                    return Panels(first.edges, first.loop, degree)
    raise too_large()


def _cover_j(urgency: Floats, energy: Energy) -> Floats:
    """Puts first the fewest panels that hold all of J's error but a third of the tolerance."""
    order = np.argsort(energy.doubt)
    needed = order[energy.doubt[order].cumsum() > J_TOLERANCE * abs(energy.j) / 3]
    urgency = urgency.copy()
    urgency[needed] = (2 + urgency.max()) * energy.doubt[needed] / energy.doubt[needed].min(initial=np.inf)
    return urgency


def _cut(panels: Panels, chosen: np.ndarray, urgency: Floats, joints: Points) -> Panels:
    """Near the joint where a panel has one, as the error sits there; twice where once would not do."""
    chain: Chain = panels
    for again in (urgency > 6, None):
        lean = np.isin(chain.edges.end, joints).astype(float) - np.isin(chain.edges.start, joints)
        chain, owner = chain.cut(chosen, lean / 2)
        if again is None or len(chain) * panels.degree > _STRESS_UNKNOWNS // 2:
            break
        chosen = (chosen & again)[owner] & (np.isin(chain.edges.end, joints) | np.isin(chain.edges.start, joints))
    return Panels(chain.edges, chain.loop, panels.degree)


def _stress_errors(solution: Solution, corners: Corners, thickness: float) -> Floats:
    """For each panel, the error that it may put into an equivalent stress, relative to the peak."""
    panels = solution.panels
    edges, length = panels.edges, panels.edges.length
    stress = np.abs(fields.polynomial_part(panels.nodes) + panels.derivative(solution.values).conj()).max(axis=1)
    averaged = np.zeros(len(panels), dtype=bool)
    for at, reach in zip(corners.at, corners.reach, strict=True):
        averaged |= np.maximum(np.abs(edges.start - at), np.abs(edges.end - at)) <= 1.001 * reach
    turn = turns(panels)
    at_corner = np.minimum(turn, turn[panels.after]) < -KINK
    averaged |= at_corner
    peak = (stress if averaged.all() else stress[~averaged]).max(axis=0)
    peak[3:] = np.maximum(4 * peak[1:3], peak[3:])  # these count with a factor of 1/3 at most
    ripple = solution.residual - solution.residual.mean(axis=1, keepdims=True)  # a constant causes no stress
    error = np.abs(ripple).max(axis=1) * (2 * panels.degree**2 / length[:, None])
    # No cutting removes the ripple next to a kink; and a small τ adds to an equivalent stress by its square.
    kink = np.maximum(np.abs(turn), np.abs(turn[panels.after]))
    error = (error - 2 * np.minimum(kink, 0.03)[:, None] * stress).clip(0) * np.minimum(stress / peak, 1) / peak
    own = np.where(averaged | ((length < 0.01 * thickness) & (kink > KINK)), 0, error.max(axis=1))
    # A long panel's error at its end shows only in the short one beside it, and cutting that one would not help.
    highest = np.abs(ripple[np.arange(len(panels)), :, error.argmax(axis=1)]).argmax(axis=1)
    beside = np.where(highest == 0, panels.before, panels.after)
    longer = length[beside] > np.where(at_corner[beside], 0.6, 1.9) * length
    passed_on = (highest % panels.degree == 0) & longer
    blamed = np.where(passed_on, 0, own)
    np.maximum.at(blamed, beside[passed_on], (own * np.sqrt(length / length[beside]))[passed_on])
    return blamed

"""The point of a section that governs each load case."""

from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.criteria import Criteria, Theory
from kernline_core.strength.theories import equivalent_of, in_a_bar, utilisation_of


class CriticalPoints(NamedTuple):
    """One entry for each case. `at` is measured from the centroid, and `shear` is τx + iτy."""

    at: Points
    sigma: Floats
    shear: Points
    equivalent: Floats
    utilisation: Floats


def critical_points(
    section: CrossSection,
    mean: Floats,
    gradient: Points,
    shear_loads: Floats,
    criteria: Criteria,
    material: int | None = None,
) -> CriticalPoints:
    """For the normal stress mean + gradient · point, and a row (T, Vx, Vy) of `shear_loads` each.

    With `material`, within that one of the section's materials alone.
    """
    hull = section.hull if material is None else section.materials[material].hull
    # Without shear only the two extreme fibres can govern. Tension wins a tie.
    fibres = np.array([hull.farthest(gradient), hull.farthest(-gradient)])
    highest = 0.0 if criteria.no_tension and material is not None else np.inf
    sigmas = np.minimum(mean + (fibres * gradient.conj()).real, highest)
    principal = in_a_bar(sigmas, np.zeros(()))
    used, demand = utilisation_of(*principal, criteria), _demand(*principal, criteria)
    pressed = (used[1] > used[0]) | ((used[1] == used[0]) & (demand[1] > demand[0]))
    pressed |= (demand[1] == demand[0]) & (used[1] == used[0]) & (sigmas[0] < -sigmas[1])
    at, shear = np.where(pressed, fibres[1], fibres[0]), np.zeros(len(mean), dtype=np.complex128)

    sheared = np.flatnonzero(shear_loads.any(axis=1))
    if len(sheared):
        level, slope = mean[sheared], gradient[sheared]

        def measure(case: np.ndarray, points: Points, tau: Floats) -> Floats:
            sigma = level[case] + points.real * slope.real[case] + points.imag * slope.imag[case]
            if criteria.theory_used is Theory.MISES and criteria.ratio <= 1:  # the usual case, at a third of the cost
                return np.asarray(np.sqrt(sigma * sigma + 3 * tau * tau))
            return _demand(*in_a_bar(sigma, tau), criteria)

        peak = section.torsion_with(criteria.poisson).peaks(shear_loads[sheared], measure, material)
        at[sheared], shear[sheared] = peak.at, peak.stress

    sigma = np.minimum(mean + (at * gradient.conj()).real, highest)
    principal = in_a_bar(sigma, np.abs(shear))
    equivalent = equivalent_of(*principal, criteria.theory_used, criteria.ratio, criteria.poisson)
    # The extreme fibres are known exactly, so no search may come out below them.
    return CriticalPoints(
        at, sigma, shear, equivalent, np.maximum(utilisation_of(*principal, criteria), used.max(axis=0))
    )


def _demand(first: Floats, second: Floats, third: Floats, criteria: Criteria) -> Floats:
    """The utilisation times the allowable tension, which has a meaning also where that is 0 or missing."""
    equivalent = equivalent_of(first, second, third, criteria.theory_used, criteria.ratio, criteria.poisson)
    # In a bar σ1 ≥ 0 ≥ σ3, so no theory falls below σ1, nor below −kσ3 unless k > 1.
    return np.maximum(equivalent, -criteria.ratio * third) if criteria.ratio > 1 else equivalent

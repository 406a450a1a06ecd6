"""Bounds on the severity of load cases, from quick and loose to exact."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats, Mask, Points
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.stress import Peaks, gradient_of, peaks_of
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.critical import critical_points
from kernline_core.strength.load import Forces, Load
from kernline_core.strength.theories import equivalent_of, in_a_bar, utilisation_of

_SEARCH_ERROR = 2e-3  # the search for the peak may fall this short of a point that a bound has seen


class Bounds(NamedTuple):
    """The three parts of `Case.severity`, with an entry for each case."""

    low: Floats
    high: Floats


Stage = tuple[Callable[[Floats], Bounds], int]
"""From rows of forces, and how many it should be given at once. The last stage is exact."""


def stages_for(section: CrossSection, criteria: Criteria) -> list[Stage]:
    if section.materials or criteria.ultimate:
        from kernline_core.strength.several import applies, severities

        if applies(section, criteria):
            return [(lambda forces: _exact(np.array(severities(section, forces, criteria))), 2048)]
    if criteria.no_tension:
        return [(partial(_uncracked, section, criteria), 2**20), (partial(_one_by_one, section, criteria), 256)]
    sizes = {_at_fibres: 2**20, _on_patches: 256, _searched: 2048}
    return [(partial(stage, section, criteria), size) for stage, size in sizes.items()]


def normal_stress(section: CrossSection, forces: Floats) -> tuple[Floats, Points, Peaks]:
    """Its mean, its gradient and its peaks."""
    mean, gradient = forces[:, 0] / section.area, gradient_of(section.moments, 1j * forces[:, 1] - forces[:, 2])
    return mean, gradient, peaks_of(section.hull, section.origin, mean, gradient)


def _at_fibres(section: CrossSection, criteria: Criteria, forces: Floats) -> Bounds:
    """No less than without shear, and no more than with the largest shear stress at an extreme fibre."""
    _, _, peaks = normal_stress(section, forces)
    sigma = np.array([peaks.sigma_max, peaks.sigma_min])
    low = _severity(criteria, peaks, *_largest(criteria, sigma, np.zeros(())))
    if not forces[:, 3:].any():
        return _exact(low)
    tau = section.torsion_with(criteria.poisson).shear_bound(forces[:, 3:])
    return Bounds(low, _severity(criteria, peaks, *_largest(criteria, sigma, tau)))


def _on_patches(section: CrossSection, criteria: Criteria, forces: Floats) -> Bounds:
    """No less than at one point of each patch, and no more than with the most that both stresses gain on it."""
    mean, gradient, peaks = normal_stress(section, forces)
    patches, shear = section.torsion_with(criteria.poisson).patches, forces[:, 3:].T
    sigma, tau = mean + (patches.points[:, None] * gradient.conj()).real, np.abs(patches.tau @ shear)
    seen = np.array(_largest(criteria, sigma, tau)) * (1 - _SEARCH_ERROR)
    fibres = np.array(_largest(criteria, np.array([peaks.sigma_max, peaks.sigma_min]), np.zeros(())))
    gain = patches.radius[:, None] * np.abs(gradient)
    sigmas = np.minimum(sigma + gain, peaks.sigma_max), np.maximum(sigma - gain, peaks.sigma_min)
    tau += patches.slack @ np.abs(shear)
    if criteria.ratio == 1:  # tension and compression count alike
        most = np.array(_largest(criteria, np.maximum(sigmas[0], -sigmas[1]), tau))
    else:
        most = np.maximum(*(_largest(criteria, each, tau) for each in sigmas))
    low, high = np.maximum(seen, fibres), np.maximum(most, fibres) * (1 + 1e-6)
    return Bounds(_severity(criteria, peaks, *low), _severity(criteria, peaks, *high))


def _searched(section: CrossSection, criteria: Criteria, forces: Floats) -> Bounds:
    mean, gradient, peaks = normal_stress(section, forces)
    critical = critical_points(section, mean, gradient, forces[:, 3:], criteria)
    return _exact(_severity(criteria, peaks, critical.utilisation, critical.equivalent))


def _uncracked(section: CrossSection, criteria: Criteria, forces: Floats) -> Bounds:
    """Without tension: exact where the whole section is pressed, and open elsewhere."""
    mean, _, peaks = normal_stress(section, forces)
    principal = in_a_bar(peaks.sigma_min, np.zeros(()))
    equivalent = equivalent_of(*principal, criteria.theory_used, criteria.ratio, criteria.poisson)
    severity = _severity(criteria, peaks, -peaks.sigma_min / (criteria.compression or np.inf), equivalent)
    pressed: Mask = peaks.inside_kern & (mean < 0)
    return Bounds(np.where(pressed, severity, 0.0), np.where(pressed, severity, np.inf))


def _one_by_one(section: CrossSection, criteria: Criteria, forces: Floats) -> Bounds:
    loads = [Load(**Forces(*row)._asdict()) for row in forces.tolist()]
    return _exact(np.array([case.severity for case in check(section, loads, criteria)]).T)


def _largest(criteria: Criteria, sigma: Floats, tau: Floats) -> tuple[Floats, Floats]:
    """The utilisation and the equivalent stress, of points in rows. Both are convex in σ and rise with τ."""
    principal = in_a_bar(sigma, tau)
    equivalent = equivalent_of(*principal, criteria.theory_used, criteria.ratio, criteria.poisson).max(axis=0)
    if criteria.tension and criteria.ratio <= 1:  # then no principal stress governs by itself
        return equivalent / criteria.tension, equivalent
    return utilisation_of(*principal, criteria).max(axis=0), equivalent


def _severity(criteria: Criteria, peaks: Peaks, utilisation: Floats, equivalent: Floats) -> Floats:
    failed = ~peaks.inside_kern & criteria.require_kern
    if criteria.has_allowable:
        return np.array([failed | (utilisation > criteria.highest_utilisation), utilisation, equivalent])
    ratio = np.where(peaks.kern_ratio > 0, peaks.kern_ratio, np.where(peaks.inside_kern, 0.0, np.inf))
    return np.array([failed, ratio if criteria.require_kern else np.zeros(len(ratio)), equivalent])


def _exact(severity: Floats) -> Bounds:
    return Bounds(severity, severity)

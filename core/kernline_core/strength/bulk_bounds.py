"""Bounds on the severity of load cases, from quick and loose to exact."""

from collections.abc import Callable
from functools import partial, reduce
from typing import NamedTuple, cast

import numpy as np

from kernline_core.arrays import Floats, Mask, Points, to_xy
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.stress import Peaks, gradient_of, peaks_of
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria, Theory
from kernline_core.strength.critical import critical_points
from kernline_core.strength.load import Forces, Load
from kernline_core.strength.theories import equivalent_of, in_a_bar, utilisation_of

_SEARCH_ERROR = 2e-3  # the search for the peak may fall this short of a point that a bound has seen
_BETWEEN_PROBES = 0.03  # what a peak inside the material may have above the probes around it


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
    sizes = {_at_fibres: 2**20, _at_samples: 128, _searched: 2048}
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


def _at_samples(section: CrossSection, criteria: Criteria, forces: Floats) -> Bounds:
    """No less than at any sample, and no more than that and what the stresses may gain between two."""
    mean, gradient, peaks = normal_stress(section, forces)
    samples = section.torsion_with(criteria.poisson).samples
    # Single precision is twice as quick, and its rounding is far within the margins.
    plane, shear = np.array([mean, gradient.real, gradient.imag], np.float32), forces[:, 3:].T.astype(np.float32)

    def seen(points: Points, *parts: Floats) -> Floats:
        sigma = cast(Floats, np.column_stack((np.ones(len(points)), to_xy(points))).astype(np.float32) @ plane)
        squares = reduce(np.add, (np.square(part.astype(np.float32) @ shear) for part in parts))
        if criteria.theory_used is Theory.MISES and criteria.tension and criteria.ratio <= 1:
            equivalent = np.sqrt((sigma * sigma + 3 * squares).max(axis=0, initial=0))
            return np.array([equivalent / criteria.tension, equivalent], np.float64)
        return np.array(_largest(criteria, sigma, np.sqrt(squares)), np.float64)

    rim, inside = seen(samples.rim, samples.on_rim), seen(samples.inside, samples.within.real, samples.within.imag)
    fibres = _largest(criteria, np.array([peaks.sigma_max, peaks.sigma_min]), np.zeros(()))
    # The stress of a sum is at most the sum of the stresses, by every theory.
    sag = samples.sag * np.abs(gradient)
    gain = _largest(criteria, np.array([sag, -sag]), samples.slack @ np.abs(forces[:, 3:].T))
    low = np.maximum(np.maximum(rim, inside) * (1 - _SEARCH_ERROR), fibres)
    high = np.maximum(np.maximum(rim + gain, inside * (1 + _BETWEEN_PROBES)), fibres) * (1 + 1e-5)
    if criteria.tension == 0:  # any tension fails, so it must be more than rounding
        low[0] = np.where(low[1] > 1e-4 * (peaks.sigma_max - peaks.sigma_min + np.abs(mean)), low[0], fibres[0])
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
    equivalent = equivalent_of(*principal, criteria.theory_used, criteria.ratio, criteria.poisson)
    equivalent = equivalent.max(axis=0, initial=0)
    if criteria.tension and criteria.ratio <= 1:  # then no principal stress governs by itself
        return equivalent / criteria.tension, equivalent
    return utilisation_of(*principal, criteria).max(axis=0, initial=0), equivalent


def _severity(criteria: Criteria, peaks: Peaks, utilisation: Floats, equivalent: Floats) -> Floats:
    failed = ~peaks.inside_kern & criteria.require_kern
    if criteria.has_allowable:
        return np.array([failed | (utilisation > criteria.highest_utilisation), utilisation, equivalent])
    ratio = np.where(peaks.kern_ratio > 0, peaks.kern_ratio, np.where(peaks.inside_kern, 0.0, np.inf))
    return np.array([failed, ratio if criteria.require_kern else np.zeros(len(ratio)), equivalent])


def _exact(severity: Floats) -> Bounds:
    return Bounds(severity, severity)

"""Checking load cases on a section."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kernline_core.arrays import Point
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.no_tension import why_no_equilibrium, without_tension
from kernline_core.section.stress import NeutralAxis, StressAt, gradient_of, peaks_of
from kernline_core.strength.case import Case, Critical, Verdict
from kernline_core.strength.cautions import SHEAR_NOT_JUDGED, about_allowables, about_theory
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.critical import critical_points
from kernline_core.strength.load import Forces, Load
from kernline_core.strength.theories import equivalent_of, in_a_bar


def check(section: CrossSection, loads: Sequence[Load], criteria: Criteria) -> list[Case]:
    """One case per load. Loads without a name are called LC1, LC2… by their position."""
    if not loads:
        return []
    forces = [load.on(section) for load in loads]
    mean = np.array([force.n for force in forces]) / section.area
    gradient = gradient_of(section.moments, np.array([force.bending for force in forces]))
    shear_loads = np.array([(0.0, 0.0, 0.0) if criteria.no_tension else (f.t, f.vx, f.vy) for f in forces])
    peaks = peaks_of(section.hull, section.origin, mean, gradient)
    critical = critical_points(section, mean, gradient, shear_loads, criteria)
    of_theory = about_theory(criteria)
    of_shear = section.torsion_with(criteria.poisson).warnings if shear_loads.any() else ()
    cases = []
    for index, (load, force) in enumerate(zip(loads, forces, strict=True)):
        top = StressAt(float(peaks.sigma_max[index]), Point(*peaks.sigma_max_at[index].tolist()))
        bottom = StressAt(float(peaks.sigma_min[index]), Point(*peaks.sigma_min_at[index].tolist()))
        utilisation = float(critical.utilisation[index]) if criteria.has_allowable else None
        inside, ratio = bool(peaks.inside_kern[index]), float(peaks.kern_ratio[index])
        verdict, reason = _judge(criteria, utilisation, inside)
        if utilisation == math.inf and force.has_shear and inside and force.n <= 0:
            reason = "shear causes principal tension and none is allowed (--require-kern judges normal stress alone)"
        slope, shear = complex(gradient[index]), complex(critical.shear[index])
        at, sigma = Point.of(section.origin + complex(critical.at[index])), float(critical.sigma[index])
        case = Case(
            name=load.name or f"LC{index + 1}",
            **force._asdict(),
            sigma_max=top,
            sigma_min=bottom,
            neutral_axis=NeutralAxis.of_plane(section.origin, float(mean[index]), slope) if slope else None,
            kern_ratio=None if math.isnan(ratio) else ratio,
            inside_kern=inside,
            critical=Critical(at, sigma, abs(shear), float(critical.equivalent[index]), shear.real, shear.imag),
            utilisation=utilisation,
            verdict=verdict,
            reason=reason,
            criteria=criteria,
            warnings=of_theory + about_allowables(criteria, top, bottom) + (of_shear if force.has_shear else ()),
        )
        cases.append(_cracked(section, case, force) if criteria.no_tension else case)
    return cases


def _cracked(section: CrossSection, elastic: Case, force: Forces) -> Case:
    """The case judged without tension. Its peak stresses, neutral axis and kern ratio stay the elastic ones."""
    criteria = elastic.criteria
    warnings = (SHEAR_NOT_JUDGED,) if force.has_shear else ()
    reason = why_no_equilibrium(section, force.n, force.bending)
    if reason is None and force.has_shear and force.n == 0:
        reason = "shear without compression cannot be carried without tension"
    if reason is not None:
        unbounded = math.inf if criteria.has_allowable else None
        return replace(elastic, utilisation=unbounded, verdict="fail", reason=reason, warnings=warnings)
    state = without_tension(section, force.n, force.bending)
    peak = state.sigma_min
    principal = in_a_bar(np.array(peak.value), np.zeros(()))
    equivalent = float(equivalent_of(*principal, criteria.theory_used, criteria.ratio, criteria.poisson))
    utilisation = abs(peak.value) / (criteria.compression or math.inf) if criteria.has_allowable else None
    verdict, reason = _judge(criteria, utilisation, elastic.inside_kern)
    return replace(
        elastic,
        critical=Critical(peak.at, peak.value, 0.0, equivalent),
        no_tension=state,
        utilisation=utilisation,
        verdict=verdict,
        reason=reason,
        warnings=warnings + about_allowables(criteria, peak, peak),
    )


def _judge(criteria: Criteria, utilisation: float | None, inside_kern: bool) -> tuple[Verdict | None, str | None]:
    if utilisation == math.inf:
        return "fail", "there is tension and none is allowed"
    if utilisation is not None and utilisation > (1 + criteria.overstress) * (1 + 1e-9):
        return "fail", "the stress exceeds the allowable"
    if criteria.require_kern and not inside_kern:
        return "fail", "the force is outside the kern"
    return ("pass" if utilisation is not None or criteria.require_kern else None), None

"""Checking a section of one material, elastic or without tension."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kernline_core.arrays import Point
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.no_tension import why_no_equilibrium, without_tension
from kernline_core.section.stress import NeutralAxis, StressAt, gradient_of, peaks_of
from kernline_core.strength.case import Case, Critical
from kernline_core.strength.cautions import SHEAR_NOT_JUDGED, about_allowables, about_theory
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.critical import critical_points
from kernline_core.strength.load import Forces, Load
from kernline_core.strength.theories import equivalent_of, in_a_bar
from kernline_core.strength.verdict import judge


def of_one_material(
    section: CrossSection, loads: Sequence[Load], criteria: Criteria, *, with_shear: bool = True
) -> list[Case]:
    forces = [load.on(section) for load in loads]
    table = np.array(forces)
    mean, gradient = table[:, 0] / section.area, gradient_of(section.moments, 1j * table[:, 1] - table[:, 2])
    with_shear = with_shear and not criteria.no_tension
    shear_loads = table[:, 3:] * with_shear
    peaks = peaks_of(section.hull, section.origin, mean, gradient)
    critical = critical_points(section, mean, gradient, shear_loads, criteria)
    of_theory = about_theory(criteria)
    of_shear = section.torsion_with(criteria.poisson).warnings if shear_loads.any() else ()
    tops = map(StressAt, peaks.sigma_max.tolist(), map(Point._make, peaks.sigma_max_at.tolist()))
    bottoms = map(StressAt, peaks.sigma_min.tolist(), map(Point._make, peaks.sigma_min_at.tolist()))
    columns = (mean, gradient, peaks.inside_kern, peaks.kern_ratio, *critical)
    rows = zip(loads, forces, tops, bottoms, zip(*(column.tolist() for column in columns), strict=True), strict=True)
    cases = []
    for number, (load, force, top, bottom, row) in enumerate(rows, 1):
        level, slope, inside, ratio, at, sigma, shear, equivalent, used = row
        utilisation = used if criteria.has_allowable else None
        verdict, reason = judge(criteria, utilisation, inside)
        sheared = with_shear and force.has_shear
        if utilisation == math.inf and sheared and inside and force.n <= 0:
            reason = "shear causes principal tension and none is allowed (--require-kern judges normal stress alone)"
        case = Case(
            name=load.name or f"LC{number}",
            n=force.n,
            mx=force.mx,
            my=force.my,
            t=force.t,
            vx=force.vx,
            vy=force.vy,
            sigma_max=top,
            sigma_min=bottom,
            neutral_axis=NeutralAxis.of_plane(section.origin, level, slope) if slope else None,
            kern_ratio=None if math.isnan(ratio) else ratio,
            inside_kern=inside,
            critical=Critical(Point.of(section.origin + at), sigma, abs(shear), equivalent, shear.real, shear.imag),
            utilisation=utilisation,
            verdict=verdict,
            reason=reason,
            criteria=criteria,
            shear_judged=sheared,
            warnings=of_theory + about_allowables(criteria, top, bottom) + (of_shear if sheared else ()),
            provenance=load.provenance,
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
    verdict, reason = judge(criteria, utilisation, elastic.inside_kern)
    return replace(
        elastic,
        critical=Critical(peak.at, peak.value, 0.0, equivalent),
        no_tension=state,
        utilisation=utilisation,
        verdict=verdict,
        reason=reason,
        warnings=warnings + about_allowables(criteria, peak, peak),
    )

"""Checking load cases on a section."""

import math
from collections.abc import Sequence

import numpy as np

from kernline_core.arrays import Point
from kernline_core.errors import KernlineError, Notice
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.stress import NeutralAxis, StressAt, gradient_of, peaks_of
from kernline_core.strength.case import Case, Critical, Verdict
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.load import Load


def check(section: CrossSection, loads: Sequence[Load], criteria: Criteria) -> list[Case]:
    """One case per load. Loads without a name are called LC1, LC2… by their position."""
    if not loads:
        return []
    forces = [load.on(section) for load in loads]
    if criteria.no_tension or any(force.has_shear for force in forces):
        raise KernlineError("bad-load", "Only N, Mx and My on an elastic section can be checked. Remove the rest.")
    mean = np.array([force.n for force in forces]) / section.area
    gradient = gradient_of(section.moments, np.array([force.bending for force in forces]))
    peaks = peaks_of(section.hull, section.origin, mean, gradient)
    pulled, pressed = criteria.normal_utilisation(peaks.sigma_max, peaks.sigma_min)
    cases = []
    for index, (load, force) in enumerate(zip(loads, forces, strict=True)):
        name = load.name or f"LC{index + 1}"
        top = StressAt(float(peaks.sigma_max[index]), Point(*peaks.sigma_max_at[index].tolist()))
        bottom = StressAt(float(peaks.sigma_min[index]), Point(*peaks.sigma_min_at[index].tolist()))
        worst = top if (pulled[index], top.value) >= (pressed[index], -bottom.value) else bottom
        equivalent = max(worst.value, -criteria.ratio * worst.value)
        utilisation = float(max(pulled[index], pressed[index])) if criteria.has_allowable else None
        inside, ratio = bool(peaks.inside_kern[index]), float(peaks.kern_ratio[index])
        verdict, reason = _judge(criteria, utilisation, inside)
        slope = complex(gradient[index])
        cases.append(
            Case(
                name=name,
                **force._asdict(),
                sigma_max=top,
                sigma_min=bottom,
                neutral_axis=NeutralAxis.of_plane(section.origin, float(mean[index]), slope) if slope else None,
                kern_ratio=None if math.isnan(ratio) else ratio,
                inside_kern=inside,
                critical=Critical(worst.at, worst.value, 0.0, equivalent),
                utilisation=utilisation,
                verdict=verdict,
                reason=reason,
                criteria=criteria,
                warnings=_unjudged(criteria, top, bottom),
            )
        )
    return cases


def _judge(criteria: Criteria, utilisation: float | None, inside_kern: bool) -> tuple[Verdict | None, str | None]:
    if utilisation == math.inf:
        return "fail", "there is tension and none is allowed"
    if utilisation is not None and utilisation > (1 + criteria.overstress) * (1 + 1e-9):
        return "fail", "the stress exceeds the allowable"
    if criteria.require_kern and not inside_kern:
        return "fail", "the force is outside the kern"
    return ("pass" if utilisation is not None or criteria.require_kern else None), None


def _unjudged(criteria: Criteria, top: StressAt, bottom: StressAt) -> tuple[Notice, ...]:
    """A pass must not hide a stress that had no allowable to fail against."""
    noise = 1e-9 * max(top.value, -bottom.value)
    for kind, allowable, stress, at in (
        ("tension", criteria.tension, top.value, top.at),
        ("compression", criteria.compression, -bottom.value, bottom.at),
    ):
        if criteria.has_allowable and allowable is None and stress > noise:
            message = f"there is {kind}, but no allowable for it, so it was not judged. Pass --allow-{kind}."
            return (Notice("not-judged", message, at),)
    return ()

"""Judging cases by their ultimate state."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.errors import KernlineError, Notice
from kernline_core.materials.ultimate import Capacity
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.material import Material, Part
from kernline_core.section.stress import NeutralAxis
from kernline_core.strength.case import Case, Ultimate, axial_and_bending
from kernline_core.strength.composite import no_equilibrium
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.verdict import judge

_SHEAR_LEFT_OUT = Notice(
    "shear-not-judged",
    "T, Vx and Vy were not judged: the ultimate state is that of N, Mx and My. Check them separately.",
)


def parts_of(section: CrossSection, criteria: Criteria) -> tuple[Part, ...]:
    """Its materials, or the one that the criteria describe. That one's modulus changes no result."""
    strength = criteria.strength
    only = Material(name="", e=1000 * (strength or 1), strength=strength, no_tension=criteria.no_tension)
    return section.materials or (Part(only, section.drawn_outline("ultimate state or shear flow")),)


def capacity_of(section: CrossSection, criteria: Criteria) -> Capacity:
    key = criteria.strength, criteria.no_tension
    if not isinstance(capacity := section.solved.get(key), Capacity):
        parts = parts_of(section, criteria)
        if len(parts) == 1 and parts[0].material.strength is None and criteria.strength:
            parts = (Part(replace(parts[0].material, strength=criteria.strength), parts[0].outline),)
        for part in parts:
            if part.material.strength is None:
                remedy = f"Give {part.name} its strength." if part.name else "Pass --strength, such as 355MPa."
                raise KernlineError("bad-option", f"The ultimate state needs a design strength. {remedy}")
        capacity = section.solved[key] = Capacity(section, parts)
    return capacity


def at_limit(section: CrossSection, cases: Sequence[Case], forces: Floats, criteria: Criteria) -> list[Case]:
    """The cases keep their stresses under the load as given, but the allowables no longer judge them."""
    capacity = capacity_of(section, criteria)
    factors, planes = capacity.factors(axial_and_bending(forces))
    gradients = planes[:, 1] + 1j * planes[:, 2]
    strains = np.stack((planes[:, 0] - section.hull.reach(-gradients), planes[:, 0] + section.hull.reach(gradients)), 1)
    judged = []
    columns = (factors, planes[:, 0], gradients, strains, capacity.limits.are_real(planes) & planes.any(axis=1))
    for case, factor, mean, gradient, (low, high), is_real in zip(
        cases, *(each.tolist() for each in columns), strict=True
    ):
        is_even = high - low <= 1e-9 * abs(mean)
        axis = None if is_even else NeutralAxis.of_plane(section.origin, mean, gradient)
        state = Ultimate(factor, axis, low if is_real else None, high if is_real else None, (mean, gradient))
        used = 1 / factor if factor else math.inf
        verdict, reason = judge(criteria, used, case.inside_kern, "the load exceeds the ultimate capacity")
        judged.append(
            replace(
                case,
                ultimate=state,
                utilisation=used,
                verdict=verdict,
                reason=reason if factor else no_equilibrium(section, case),
                criteria=replace(criteria, no_tension=False) if section.materials and criteria.no_tension else criteria,
                warnings=(_SHEAR_LEFT_OUT,) if case.forces.has_shear else (),
            )
        )
    return judged

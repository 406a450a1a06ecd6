"""Checking load cases on a section."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.case import Case
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.elastic import of_one_material
from kernline_core.strength.load import Load


def check(
    section: CrossSection,
    loads: Sequence[Load],
    criteria: Criteria,
    cuts: Sequence[tuple[complex, complex]] | None = None,
) -> list[Case]:
    """One case per load. Loads without a name are called LC1, LC2… by their position. `cuts` replace the section's."""
    if not loads:
        return []
    cuts = section.cuts if cuts is None else cuts
    if not (section.materials or criteria.ultimate or cuts):
        return of_one_material(section, loads, criteria)
    # A dozen modules that most checks never need.
    from kernline_core.strength.at_limit import at_limit
    from kernline_core.strength.composite import of_materials
    from kernline_core.strength.cut_flows import with_flows

    if section.materials:
        plain = Criteria(poisson=criteria.poisson)
        cases = of_one_material(section, loads, plain, with_shear=False)
    elif criteria.ultimate:
        cases = of_one_material(section, loads, replace(criteria, tension=None, compression=None), with_shear=False)
    else:
        cases = of_one_material(section, loads, criteria)
    forces = np.array([case.forces for case in cases])
    if section.materials:
        cases = of_materials(section, cases, forces, criteria)
    if criteria.ultimate:
        cases = at_limit(section, cases, forces, criteria)
    return with_flows(section, cases, forces, criteria, cuts) if cuts else cases

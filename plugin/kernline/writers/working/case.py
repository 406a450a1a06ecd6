"""One load case from its forces to its verdict."""

import math
from collections.abc import Iterator

from kernline.model.records.section import has_shear
from kernline.model.records.types import CaseRecord, CriteriaRecord, SectionRecord
from kernline.units.display import Display
from kernline.writers.listing import has_no_equilibrium, is_unbounded
from kernline.writers.working.contact import contact_steps
from kernline.writers.working.materials import cut_steps, material_steps
from kernline.writers.working.normal import StressPlane
from kernline.writers.working.shear import critical_steps, critical_stresses
from kernline.writers.working.steps import Equation, Heading, Quantities, Step

_Terms = dict[str, float]


def is_one_elastic_material(section: SectionRecord) -> bool:
    """Whether N/A + M·y/I, and the allowables at the top level, are what its cases were judged by."""
    return not (section["materials"] or section["criteria"]["ultimate"])


def working(section: SectionRecord, case: CaseRecord, show: Display) -> Iterator[Step]:
    criteria = section["criteria"]
    if is_one_elastic_material(section):
        yield from _elastic(StressPlane(section, case, show), criteria)
    else:
        yield from material_steps(section, case, show)
    yield _verdict(case, criteria, Quantities(show))
    yield from cut_steps(section, case, show)


def _elastic(plane: StressPlane, criteria: CriteriaRecord) -> Iterator[Step]:
    case = plane.case
    yield Heading("Normal stress of the uncracked section" if criteria["no_tension"] else "Normal stress")
    yield from plane.steps()
    yield from plane.kern_steps()
    stresses = {"σ_max": case["sigma_max"]["value"], "σ_min": case["sigma_min"]["value"]}
    allowables = {"f_t": criteria["allow_tension"], "f_c": criteria["allow_compression"]}
    stresses |= {name: stress for name, stress in allowables.items() if stress is not None}
    terms = _shares(stresses, ("σ_max", "f_t"), ("σ_min", "f_c"))
    if criteria["no_tension"]:
        yield from contact_steps(plane)
        if state := case["no_tension"]:
            peak = "σ_min" if case["inside_kern"] else "σ_c"
            stresses[peak] = state["sigma_min"]["value"]
            terms = _shares(stresses, (peak, "f_c"))
    elif has_shear(case) or not _explains(terms, case):
        # Without shear too, where a theory holds compression against the allowable tension.
        yield from critical_steps(plane, criteria)
        stresses |= critical_stresses(case)
        terms = _shares(stresses, ("σ_eq", "f_t" if "f_t" in stresses else "f_c"), ("σ_1", "f_t"), ("σ_3", "f_c"))
    yield Heading("Verdict")
    if not has_no_equilibrium(case, criteria):
        yield from _utilisation(plane, criteria, terms, stresses)


def _shares(stresses: dict[str, float], *pairs: tuple[str, str]) -> _Terms:
    """Stress over allowable, for those that have an allowable above 0."""
    terms = {}
    for stress, allowable in pairs:
        if stresses.get(allowable):
            sign = -1 if stress in ("σ_min", "σ_3", "σ_c") else 1
            terms[f"{'−' * (sign < 0)}{{{stress}}}/{{{allowable}}}"] = sign * stresses[stress] / stresses[allowable]
    return terms


def _explains(terms: _Terms, case: CaseRecord) -> bool:
    used = case["utilisation"]
    return used is None or math.isclose(max([0.0, *terms.values()]), used, rel_tol=1e-6, abs_tol=1e-8)


def _utilisation(
    plane: StressPlane, criteria: CriteriaRecord, terms: _Terms, stresses: dict[str, float]
) -> Iterator[Step]:
    case, values = plane.case, {name: plane.stress(value) for name, value in stresses.items()}
    used = plane.write.ratio(case["utilisation"], 1 + criteria["overstress"])
    kinds = {"f_t": "tension ft", "f_c": "compression fc"}
    if given := [f"{kind} = {values[name]}" for name, kind in kinds.items() if name in values]:
        yield f"Allowable {' and '.join(given)}."
    if is_unbounded(case, criteria):
        yield "No load of this kind can be carried, so the utilisation is infinite."
    elif case["utilisation"] is None:
        yield "No allowable stress was given, so the stresses were not judged."
    elif terms and _explains(terms, case):
        parts = [*terms, *["0"] * (max(terms.values()) < 0)]
        yield Equation("utilisation", f"max({', '.join(parts)})" if len(parts) > 1 else parts[0], values, used)
    else:  # never a formula that does not give the result
        yield f"The utilisation is {used}."


def _verdict(case: CaseRecord, criteria: CriteriaRecord, write: Quantities) -> str:
    if case["verdict"] == "fail":
        return f"FAIL: {case['reason']}."
    limit = write.plain(1 + criteria["overstress"])
    reasons = [f"the utilisation is at most {limit}"] * (case["utilisation"] is not None)
    reasons += ["the force acts inside the kern"] * criteria["require_kern"]
    return f"PASS: {' and '.join(reasons)}." if case["verdict"] else "Not judged."

"""One load case from its forces to its verdict."""

import math
from collections.abc import Iterator

from kernline.model.records.section import Record, has_shear
from kernline.writers.listing import has_no_equilibrium, is_unbounded
from kernline.writers.working.contact import contact_steps
from kernline.writers.working.normal import StressPlane
from kernline.writers.working.shear import critical_steps, critical_values
from kernline.writers.working.steps import Heading, Step, WorkingUnits, equation, written

_Terms = dict[str, float]


def working(section: Record, case: Record, criteria: Record, units: WorkingUnits) -> Iterator[Step]:
    plane = StressPlane(section, case, units)
    yield Heading("Normal stress of the uncracked section" if criteria["no_tension"] else "Normal stress")
    yield from plane.steps()
    yield from plane.kern_steps()
    values = {name: plane.stress(case[key]["value"]) for name, key in (("σmax", "sigma_max"), ("σmin", "sigma_min"))}
    allowables = {"ft": criteria["allow_tension"], "fc": criteria["allow_compression"]}
    values |= {name: stress / units.stress for name, stress in allowables.items() if stress is not None}
    terms = _shares(values, ("σmax", "ft"), ("σmin", "fc"))
    if criteria["no_tension"]:
        yield from contact_steps(plane)
        if state := case["no_tension"]:
            peak = "σmin" if case["inside_kern"] else "σc"
            values[peak] = plane.stress(state["sigma_min"]["value"])
            terms = _shares(values, (peak, "fc"))
    elif has_shear(case) or not _explains(terms, case):
        # Without shear too, where a theory holds compression against the allowable tension.
        yield from critical_steps(plane, criteria)
        values |= critical_values(plane, criteria)
        terms = _shares(values, ("σeq", "ft" if "ft" in values else "fc"), ("σ1", "ft"), ("σ3", "fc"))
    yield Heading("Verdict")
    if not has_no_equilibrium(case, criteria):
        yield from _utilisation(case, criteria, terms, values, units)
    yield _verdict(case, criteria)


def _shares(values: dict[str, float], *pairs: tuple[str, str]) -> _Terms:
    """Stress over allowable, for those that have an allowable above 0."""
    terms = {}
    for stress, allowable in pairs:
        if values.get(allowable):
            sign = -1 if stress in ("σmin", "σ3", "σc") else 1
            terms[f"{'−' * (sign < 0)}{{{stress}}}/{{{allowable}}}"] = sign * values[stress] / values[allowable]
    return terms


def _explains(terms: _Terms, case: Record) -> bool:
    used = case["utilisation"]
    return used is None or math.isclose(max([0.0, *terms.values()]), used, rel_tol=1e-6, abs_tol=1e-8)


def _utilisation(
    case: Record, criteria: Record, terms: _Terms, values: dict[str, float], units: WorkingUnits
) -> Iterator[Step]:
    kinds = {"ft": "tension", "fc": "compression"}
    given = [f"{kind} {name} = {written(values[name])}" for name, kind in kinds.items() if name in values]
    if given:
        yield f"Allowable {' and '.join(f'{each} {units.stress_name}' for each in given)}."
    if is_unbounded(case, criteria):
        yield "No load of this kind can be carried, so the utilisation is infinite."
    elif case["utilisation"] is None:
        yield "No allowable stress was given, so the stresses were not judged."
    elif terms and _explains(terms, case):
        parts = [*terms, *["0"] * (max(terms.values()) < 0)]
        template = f"max({', '.join(parts)})" if len(parts) > 1 else parts[0]
        yield equation("utilisation", template, values, case["utilisation"])
    else:  # never a formula that does not give the result
        yield f"The utilisation is {written(case['utilisation'])}."


def _verdict(case: Record, criteria: Record) -> str:
    if case["verdict"] == "fail":
        return f"FAIL: {case['reason']}."
    reasons = [f"the utilisation is at most {written(1 + criteria['overstress'])}"] * (case["utilisation"] is not None)
    reasons += ["the force acts inside the kern"] * criteria["require_kern"]
    return f"PASS: {' and '.join(reasons)}." if case["verdict"] else "Not judged."

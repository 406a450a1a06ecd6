"""Shear stress, and the equivalent stress at the critical point."""

import math
from collections.abc import Iterator

from kernline.model.records.section import has_shear
from kernline.model.records.types import CaseRecord, CriteriaRecord
from kernline.writers.working.normal import StressPlane
from kernline.writers.working.steps import Equation, Heading, Step

# With σ2 = 0, as in a bar.
_THEORIES = {
    "rankine": ("Rankine", "max({σ_1}, −{k}·{σ_3})"),
    "saint-venant": ("Saint-Venant", "max({σ_1} − {ν}·{σ_3}, −{k}·({σ_3} − {ν}·{σ_1}))"),
    "tresca": ("Tresca", "{σ_1} − {σ_3}"),
    "mises": ("von Mises", "√({σ}² + 3·{τ}²)"),
    "mohr": ("Mohr", "{σ_1} − {k}·{σ_3}"),
}


def critical_stresses(case: CaseRecord) -> dict[str, float]:
    critical = case["critical"]
    sigma, tau = critical["sigma"], critical["tau"]
    radius = math.hypot(sigma / 2, tau)
    return {"σ": sigma, "τ": tau, "σ_1": sigma / 2 + radius, "σ_3": sigma / 2 - radius, "σ_eq": critical["equivalent"]}


def critical_steps(plane: StressPlane, criteria: CriteriaRecord) -> Iterator[Step]:
    case, write = plane.case, plane.write
    tension, compression = criteria["allow_tension"], criteria["allow_compression"]
    values = {name: plane.stress(value) for name, value in critical_stresses(case).items()}
    values["k"] = write.plain(0.0 if tension == 0 else tension / compression if tension and compression else 1.0)
    values["ν"] = write.plain(criteria["poisson"])
    yield Heading("The critical point")
    yield from plane.at("σ", case["critical"]["at"], case["critical"]["sigma"])
    if case["t"] and (torsion := plane.section["torsion"]):
        twist = {"T": write.moment(case["t"]), "W_t": write.length(torsion["wt"], 3)}
        yield "For comparison, the largest shear stress anywhere from T alone:"
        yield Equation("τ_T", "|{T}|/{W_t}", twist, write.stress(abs(case["t"]) / torsion["wt"]))
    if has_shear(case):
        causes = [name for name, force in (("T", case["t"]), ("Vx", case["vx"]), ("Vy", case["vy"])) if force]
        named = "T, Vx and Vy" if len(causes) == 3 else " and ".join(causes)
        yield (
            f"At the critical point, the shear stress from {named} is τ = {values['τ']}. "
            "This comes from the numerical solution for the section's warping, not from a formula."
        )
    else:
        yield "There is no shear stress: τ = 0."
    for name, sign in (("σ_1", "+"), ("σ_3", "−")):
        yield Equation(name, f"{{σ}}/2 {sign} √({{σ}}²/4 + {{τ}}²)", values, values[name])
    theory, template = _THEORIES[criteria["theory"]]
    yield f"By {theory}{', with k the allowable tension over the allowable compression' * ('{k}' in template)}:"
    yield Equation("σ_eq", template, values, values["σ_eq"])

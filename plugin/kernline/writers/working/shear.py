"""Shear stress, and the equivalent stress at the critical point."""

import math
from collections.abc import Iterator

from kernline.model.records.section import Record, has_shear
from kernline.writers.working.normal import StressPlane
from kernline.writers.working.steps import Heading, Step, equation, written

# With σ2 = 0, as in a bar.
_THEORIES = {
    "rankine": ("Rankine", "max({σ1}, −{k}·{σ3})"),
    "saint-venant": ("Saint-Venant", "max({σ1} − {ν}·{σ3}, −{k}·({σ3} − {ν}·{σ1}))"),
    "tresca": ("Tresca", "{σ1} − {σ3}"),
    "mises": ("von Mises", "√({σ}² + 3·{τ}²)"),
    "mohr": ("Mohr", "{σ1} − {k}·{σ3}"),
}


def critical_values(plane: StressPlane, criteria: Record) -> dict[str, float]:
    critical, tension, compression = plane.case["critical"], criteria["allow_tension"], criteria["allow_compression"]
    sigma, tau = plane.stress(critical["sigma"]), critical["tau"] / plane.units.stress
    radius = math.hypot(sigma / 2, tau)
    return {
        "σ": sigma,
        "τ": tau,
        "σ1": sigma / 2 + radius,
        "σ3": sigma / 2 - radius,
        "σeq": critical["equivalent"] / plane.units.stress,
        "k": 0.0 if tension == 0 else tension / compression if tension and compression else 1.0,
        "ν": criteria["poisson"],
    }


def critical_steps(plane: StressPlane, criteria: Record) -> Iterator[Step]:
    case, units, values = plane.case, plane.units, critical_values(plane, criteria)
    yield Heading("The critical point")
    yield from plane.at("σ", case["critical"]["at"], case["critical"]["sigma"])
    if case["t"] and (torsion := plane.section["torsion"]):
        twist = {"T": case["t"] / units.moment, "Wt": torsion["wt"] / units.length**3}
        yield "For comparison, the largest shear stress anywhere from T alone:"
        yield equation("τT", "|{T}|/{Wt}", twist, abs(twist["T"]) / twist["Wt"], units.stress_name)
    if has_shear(case):
        yield (
            f"At the critical point, T, Vx and Vy together cause τ = {written(values['τ'])} {units.stress_name}. "
            "This comes from the numerical solution for the section's warping, not from a formula."
        )
    else:
        yield "There is no shear stress: τ = 0."
    for name, sign in (("σ1", "+"), ("σ3", "−")):
        yield equation(name, f"{{σ}}/2 {sign} √({{σ}}²/4 + {{τ}}²)", values, values[name], units.stress_name)
    theory, template = _THEORIES[criteria["theory"]]
    yield f"By {theory}{', with k the allowable tension over the allowable compression' * ('{k}' in template)}:"
    yield equation("σeq", template, values, values["σeq"], units.stress_name)

"""Normal stress in an elastic section, and the kern ratio."""

import math
from collections.abc import Iterator

from kernline.model.records.section import Record
from kernline.writers.working.steps import DIGITS, Equation, Heading, Step, WorkingUnits, equation, written

_NOISE = 1e-9


class StressPlane:
    """σ over one section under one case, in working units."""

    def __init__(self, section: Record, case: Record, units: WorkingUnits) -> None:
        self.section, self.case, self.units = section, case, units
        self.is_skew = abs(section["ixy"]) > _NOISE * section["i2"]
        self.scale = max(abs(case[key]["value"]) for key in ("sigma_max", "sigma_min"))
        # Ixx·Iyy − Ixy² of a thin, inclined section cancels that many digits.
        kept = section["i1"] * section["i2"] / (section["ixx"] * section["iyy"])
        self.digits = DIGITS + min(round(-math.log10(kept)), 8)
        self.values = values = {
            "N": case["n"] / units.force,
            "Mx": case["mx"] / units.moment,
            "My": case["my"] / units.moment,
            "A": section["area"] / units.length**2,
            **{key.capitalize(): section[key] / units.length**4 for key in ("ixx", "iyy", "ixy")},
        }
        values["D"] = values["Ixx"] * values["Iyy"] - values["Ixy"] ** 2
        values["a"] = -(values["My"] * values["Ixx"] + values["Mx"] * values["Ixy"]) / values["D"]
        values["b"] = (values["Mx"] * values["Iyy"] + values["My"] * values["Ixy"]) / values["D"]

    def steps(self) -> Iterator[Step]:
        units, values, digits = self.units, self.values, self.digits
        if self.is_skew:
            slope = f"{units.stress_name}/{units.length_name}"
            yield "Ixy is not 0, so each moment bends about both axes. The stress rises by a along x, b along y."
            yield equation("D", "{Ixx}·{Iyy} − {Ixy}²", values, values["D"], f"{units.length_name}⁸", digits)
            yield equation("a", "−({My}·{Ixx} + {Mx}·{Ixy}) / {D}", values, values["a"], slope, digits)
            yield equation("b", "({Mx}·{Iyy} + {My}·{Ixy}) / {D}", values, values["b"], slope, digits)
        for name, key in (("σmax", "sigma_max"), ("σmin", "sigma_min")):
            yield from self.at(name, self.case[key]["at"], self.case[key]["value"])

    def offset(self, point: list[float]) -> tuple[float, float]:
        x, y = (at - centre for at, centre in zip(point, self.section["centroid"], strict=True))
        x, y = (value / self.units.length if abs(value) > _NOISE * self.section["r2"] else 0.0 for value in (x, y))
        return x, y

    def place(self, point: list[float]) -> str:
        x, y = map(written, self.offset(point))
        return f"x = {x} {self.units.length_name}, y = {y} {self.units.length_name}"

    def stress(self, value: float) -> float:
        """From MPa; what is only rounding is 0."""
        return value / self.units.stress if abs(value) > _NOISE * self.scale else 0.0

    def at(self, name: str, point: list[float], value: float) -> tuple[str, Equation]:
        x, y = self.offset(point)
        template = "{N}/{A} + {a}·{x} + {b}·{y}" if self.is_skew else "{N}/{A} + {Mx}·{y}/{Ixx} − {My}·{x}/{Iyy}"
        values = self.values | {"x": x, "y": y}
        worked = equation(name, template, values, self.stress(value), self.units.stress_name, self.digits)
        return f"At {self.place(point)}:", worked

    def kern_steps(self) -> Iterator[Step]:
        case = self.case
        if case["kern_ratio"] is None:
            return
        yield Heading("Kern")
        name, key = ("σmax", "sigma_max") if case["n"] < 0 else ("σmin", "sigma_min")
        values = self.values | {name: self.stress(case[key]["value"])}
        yield equation("kern ratio", f"1 − {{{name}}}/({{N}}/{{A}})", values, case["kern_ratio"])
        yield f"The force acts {'inside' if case['inside_kern'] else 'outside'} the kern, whose edge is at 1."

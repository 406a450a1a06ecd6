"""Normal stress in an elastic section of one material, and the kern ratio."""

import cmath
import math
from collections.abc import Iterator, Sequence

from kernline.model.records.types import CaseRecord, SectionRecord
from kernline.units.display import Display
from kernline.writers.working.steps import Equation, Heading, Quantities, Quantity, Step

_NOISE = 1e-9


class StressPlane:
    """σ over one section under one case."""

    def __init__(self, section: SectionRecord, case: CaseRecord, show: Display) -> None:
        self.section, self.case = section, case
        self.write = write = Quantities(show)
        self.is_skew = abs(section["ixy"]) > _NOISE * section["i2"]
        self.scale = max(abs(case["sigma_max"]["value"]), abs(case["sigma_min"]["value"]))
        self._to_principal = cmath.rect(1, -math.radians(section["angle"]))
        self.values = {
            "N": write.force(case["n"]),
            "M_x": write.moment(case["mx"]),
            "M_y": write.moment(case["my"]),
            "A": write.length(section["area"], 2),
        }
        if self.is_skew:
            moment = complex(case["mx"], case["my"]) * self._to_principal
            first, second = map(write.moment, _parts(moment, abs(moment)))
            self.values |= {"M_1": first, "M_2": second, "α": write.angle(section["angle"])}
            self.values |= {"I_1": write.length(section["i1"], 4), "I_2": write.length(section["i2"], 4)}
        else:
            self.values |= {"I_xx": write.length(section["ixx"], 4), "I_yy": write.length(section["iyy"], 4)}

    def steps(self) -> Iterator[Step]:
        case, values = self.case, self.values
        if self.is_skew:
            yield (
                f"Ixy is not 0, so the section bends about its principal axes. Axis 1 lies at α = {values['α']} "
                "from x; u runs along it, and v along axis 2."
            )
            yield Equation("M_1", "{M_x}·cos({α}) + {M_y}·sin({α})", values, values["M_1"])
            yield Equation("M_2", "{M_y}·cos({α}) − {M_x}·sin({α})", values, values["M_2"])
        yield from self.at("σ_max", case["sigma_max"]["at"], case["sigma_max"]["value"])
        yield from self.at("σ_min", case["sigma_min"]["at"], case["sigma_min"]["value"])

    def offset(self, point: Sequence[float]) -> complex:
        return complex(*point) - complex(*self.section["centroid"])

    def place(self, point: Sequence[float]) -> str:
        x, y = self._lengths(self.offset(point))
        return f"x = {x}, y = {y}"

    def stress(self, value: float) -> Quantity:
        return self.write.stress(value, self.scale)

    def at(self, name: str, point: Sequence[float], value: float) -> tuple[str, Equation]:
        where, (x, y) = self.place(point), self._lengths(self.offset(point))
        template, values = "{N}/{A} + {M_x}·{y}/{I_xx} − {M_y}·{x}/{I_yy}", self.values | {"x": x, "y": y}
        if self.is_skew:
            u, v = self._lengths(self.offset(point) * self._to_principal)
            template, values = "{N}/{A} + {M_1}·{v}/{I_1} − {M_2}·{u}/{I_2}", self.values | {"u": u, "v": v}
            where += f", which is u = {u}, v = {v}"
        return f"At {where}:", Equation(name, template, values, self.stress(value))

    def kern_steps(self) -> Iterator[Step]:
        case = self.case
        if case["kern_ratio"] is None:
            return
        yield Heading("Kern")
        name, peak = ("σ_max", case["sigma_max"]) if case["n"] < 0 else ("σ_min", case["sigma_min"])
        values = self.values | {name: self.stress(peak["value"])}
        yield Equation("kern ratio", f"1 − {{{name}}}·{{A}}/{{N}}", values, self.write.ratio(case["kern_ratio"]))
        yield f"The force acts {'inside' if case['inside_kern'] else 'outside'} the kern, whose edge is at 1."

    def _lengths(self, offset: complex) -> list[Quantity]:
        return [self.write.length(part) for part in _parts(offset, self.section["r2"])]


def _parts(vector: complex, scale: float) -> list[float]:
    """What is only rounding beside `scale` is 0."""
    return [part if abs(part) > _NOISE * scale else 0.0 for part in (vector.real, vector.imag)]

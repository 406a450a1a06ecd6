"""Numbers for people: the drawing's length unit with kN, kN·m and MPa, or with kip, kip·in and ksi."""

import math
from dataclasses import dataclass
from functools import cached_property

from kernline.units.measures import Kind, LengthUnit, unit_factor

SOURCES = {"header": "from the drawing", "option": "as given", "assumed": "assumed"}
_RAISED = str.maketrans("2346", "²³⁴⁶")


def number(value: float, digits: int = 4) -> str:
    """At least `digits` significant digits; an exponent only where the digits would run on."""
    if not math.isfinite(value):
        return "infinite"
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -4 <= magnitude < 6:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{mantissa}e{int(exponent)}"
    return _trimmed(f"{value:.{max(digits - 1 - magnitude, 0)}f}")


def ratio(value: float | None, limit: float = 1.0) -> str:
    """With as many decimals as it takes to see on which side of `limit` it lies."""
    if value is None:
        return "-"
    if value >= 1000:
        return number(value)
    decimals = next((count for count in range(3, 9) if round(value, count) > limit), 3) if value > limit else 3
    return f"{value:.{decimals}f}"


def _trimmed(text: str) -> str:
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


@dataclass(frozen=True)
class Display:
    """Values come in mm, N, N·mm and MPa. `plain` keeps to ASCII, which every CAD font and console has."""

    unit: LengthUnit
    plain: bool = False

    @cached_property
    def force_unit(self) -> str:
        return "kip" if self.unit.imperial else "kN"

    @cached_property
    def moment_unit(self) -> str:
        if self.plain:
            return "kip-in" if self.unit.imperial else "kNm"
        return "kip·in" if self.unit.imperial else "kN·m"

    @cached_property
    def stress_unit(self) -> str:
        return "ksi" if self.unit.imperial else "MPa"

    def length_unit(self, power: int = 1) -> str:
        raised = "" if power == 1 else str(power)
        return self.unit.name + (raised if self.plain else raised.translate(_RAISED))

    def length(self, value: float, power: int = 1) -> str:
        return number(value / self.unit.mm**power)

    def measure(self, value: float, power: int = 1) -> str:
        return f"{self.length(value, power)} {self.length_unit(power)}"

    def coordinate(self, value: float, size: float) -> str:
        """To a ten-thousandth of `size`, however far from the origin."""
        decimals = max(4 - math.floor(math.log10(size / self.unit.mm)), 0)
        return _trimmed(f"{value / self.unit.mm:.{decimals}f}")

    def point(self, point: tuple[float, float], size: float) -> str:
        return f"({self.coordinate(point[0], size)}, {self.coordinate(point[1], size)})"

    def force(self, value: float) -> str:
        return number(value / unit_factor(self.force_unit, Kind.FORCE))

    def moment(self, value: float) -> str:
        return number(value / unit_factor(self.moment_unit, Kind.MOMENT))

    def stress(self, value: float, scale: float = 0.0) -> str:
        """What is only rounding beside `scale` shows as 0."""
        return "0" if abs(value) < 1e-9 * scale else number(value / unit_factor(self.stress_unit, Kind.STRESS))

    def signed_stress(self, value: float, scale: float = 0.0) -> str:
        text = self.stress(value, scale)
        return text if text == "0" or value < 0 else f"+{text}"

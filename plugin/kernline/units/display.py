"""Numbers for people: four digits, with powers of ten in steps of three."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from kernline.units.display_units import DisplayUnits, display_units
from kernline.units.measures import Kind, LengthUnit, length_unit, unit_factor

SOURCES = {"header": "from the drawing", "option": "as given", "assumed": "assumed"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float, digits: int = 4, *, plain: bool = True) -> str:
    """At least `digits` significant digits; a power of ten only where the digits would run on."""
    if not math.isfinite(value):
        return "infinite"
    if value == 0:
        return "0"
    value = _settled(value)
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    magnitude = int(exponent)
    if -3 <= magnitude < 6 or abs(value) < 999_999.5 < 1e6 * abs(value):
        return _trimmed(f"{value:.{max(digits - 1 - magnitude, 0)}f}")
    ahead = magnitude % 3
    shifted = _trimmed(f"{float(mantissa) * 10**ahead:.{max(digits - 1 - ahead, 0)}f}")
    power = str(magnitude - ahead)
    return f"{shifted}e{power}" if plain else f"{shifted}×10{power.translate(_RAISED)}"


def ratio(value: float | None, limit: float = 1.0) -> str:
    """With as many decimals as it takes to see that it is above `limit`, by more than rounding."""
    if value is None:
        return "-"
    if value >= 1000:
        return number(value)
    value = _settled(value)
    decimals = next((count for count in range(3, 9) if round(value, count) > limit + 1e-9), 3) if value > limit else 3
    return f"{value:.{decimals}f}"


def cleaned(value: float, scale: float) -> float:
    """0 for what is only rounding beside `scale`."""
    return 0.0 if abs(value) < 1e-9 * scale else value


def scale_text(scale: float) -> str:
    """True size over drawn size, as a drawing states it."""
    return f"1:{number(scale)}" if scale >= 1 else f"{number(1 / scale)}:1"


def _settled(value: float) -> float:
    """Two ways to one number differ in the last bits, and a tie must still round the same way: away from zero."""
    return float(f"{value:.11e}") * (1 + 1e-14)


def _trimmed(text: str) -> str:
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


@dataclass(frozen=True)
class Display:
    """Values come in mm, N, N·mm and MPa. `plain` keeps to ASCII, which every CAD font and console has."""

    unit: LengthUnit
    plain: bool = False
    given: DisplayUnits | None = None

    @classmethod
    def of(cls, units: DisplayUnits, *, plain: bool = False) -> Self:
        return cls(length_unit(units.length), plain, units)

    @cached_property
    def units(self) -> DisplayUnits:
        return self.given or display_units(self.unit)

    @property
    def force_unit(self) -> str:
        return self.units.force

    @cached_property
    def moment_unit(self) -> str:
        joint = "·" if not self.plain else "" if "N*" in self.units.moment else "-"
        return self.units.moment.replace("*", joint)

    @cached_property
    def stress_unit(self) -> str:
        return self.units.stress if self.plain else self.units.stress.translate(_RAISED)

    @cached_property
    def force_factor(self) -> float:
        return unit_factor(self.units.force, Kind.FORCE)

    @cached_property
    def moment_factor(self) -> float:
        return unit_factor(self.units.moment, Kind.MOMENT)

    @cached_property
    def stress_factor(self) -> float:
        return unit_factor(self.units.stress, Kind.STRESS)

    def number(self, value: float) -> str:
        return number(value, plain=self.plain)

    def length_unit(self, power: int = 1) -> str:
        raised = "" if power == 1 else str(power)
        return self.unit.name + (raised if self.plain else raised.translate(_RAISED))

    def length(self, value: float, power: int = 1) -> str:
        return self.number(value / self.unit.mm**power)

    def measure(self, value: float, power: int = 1) -> str:
        return f"{self.length(value, power)} {self.length_unit(power)}"

    def degrees(self, angle: float) -> str:
        return _trimmed(f"{_settled(angle):.2f}")

    def angle(self, angle: float) -> str:
        return self.degrees(angle) + (" deg" if self.plain else "°")

    def coordinate(self, value: float, size: float) -> str:
        """To a ten-thousandth of `size`, however far from the origin."""
        decimals = max(4 - math.floor(math.log10(_settled(size / self.unit.mm))), 0)
        return _trimmed(f"{round(value / self.unit.mm, decimals + 5) * (1 + 1e-15):.{decimals}f}")

    def point(self, point: Sequence[float], size: float) -> str:
        return f"({self.coordinate(point[0], size)}, {self.coordinate(point[1], size)})"

    def force(self, value: float) -> str:
        return self.number(value / self.force_factor)

    def moment(self, value: float) -> str:
        return self.number(value / self.moment_factor)

    def stress(self, value: float, scale: float = 0.0) -> str:
        return self.number(cleaned(value, scale) / self.stress_factor)

    def signed_stress(self, value: float, scale: float = 0.0) -> str:
        text = self.stress(value, scale)
        return text if text == "0" or value < 0 else f"+{text}"

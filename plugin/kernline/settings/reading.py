"""How a drawing or a solid is read."""

import re
from dataclasses import dataclass

from kernline.settings.converters import Converters, as_number, as_switch, as_text, refusal, several
from kernline.units.measures import Kind, LengthUnit, converted, length_unit, quantity
from kernline.units.numerals import split_number

_AXES = {"x": "1,0,0", "y": "0,1,0", "z": "0,0,1"}


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class ReadingSettings:
    units: LengthUnit | None = None
    layer: tuple[str, ...] | None = None
    gap: str | None = None
    one_section: bool | None = None
    at: tuple[complex, ...] | None = None
    section: tuple[str, ...] | None = None
    window: tuple[complex, complex] | None = None
    solid: bool | None = None
    scale: float | None = None
    """True size over drawn size."""
    axis: tuple[float, float, float] | None = None
    station: tuple[str, ...] | None = None

    @property
    def picks(self) -> bool:
        """Whether the user has said which sections are meant."""
        return bool(self.at or self.section or self.window)

    def gap_mm(self, unit: LengthUnit) -> float | None:
        """The gap in a drawing whose unit is `unit`."""
        return None if self.gap is None else quantity(self.gap, Kind.LENGTH, bare=unit.mm)

    def stations_mm(self, unit: LengthUnit) -> list[tuple[float, float]]:
        """From and to, in a model whose unit is `unit`; both are the same for a single cut."""
        return [station_range(text, unit.mm) for text in self.station or ()]


def _units(value: object) -> LengthUnit:
    return value if isinstance(value, LengthUnit) else length_unit(as_text(value, "mm, cm, m, in or ft"))


def _layers(value: object) -> tuple[str, ...]:
    # No layer's name may hold a comma, so one can only part two names.
    names = (name for item in several(value) for name in as_text(item, "a layer's name in quotes").split(","))
    return tuple(as_text(name, "a layer's name") for name in names)


def _gap(value: object) -> str:
    expected = "a length of 0 or more, such as 0.1mm"
    text = value.strip() if isinstance(value, str) else f"{as_number(value, expected)!r}mm"
    if quantity(text, Kind.LENGTH, bare=1.0) < 0:
        raise refusal(value, expected)
    return text


def as_coordinates(value: object, count: int, expected: str) -> list[complex]:
    """Parted by commas or, so that decimal commas can be used, by semicolons."""
    if isinstance(value, str):
        text = value.strip().strip("()[]").replace("−", "-")
        parts = text.replace(",", ".").split(";") if ";" in text else re.split(r"\s*,\s*|\s+", text)
        try:
            numbers: list[object] = [float(part) for part in parts]
        except ValueError:
            raise refusal(value, expected) from None
    else:
        numbers = [number for item in several(value) for number in several(item)]
    if len(numbers) != 2 * count:
        raise refusal(value, expected)
    plain = [as_number(number, expected) for number in numbers]
    return [complex(x, y) for x, y in zip(plain[::2], plain[1::2], strict=True)]


def _points(value: object) -> tuple[complex, ...]:
    items = several(value)
    points = items if all(isinstance(item, str | list | tuple) for item in items) else [items]
    return tuple(as_coordinates(point, 1, "a point in drawing units, such as 1920,200")[0] for point in points)


def _window(value: object) -> tuple[complex, complex]:
    expected = "two opposite corners in drawing units, such as 0,0,500,800"
    first, second = as_coordinates(value, 2, expected)
    (left, right), (bottom, top) = sorted((first.real, second.real)), sorted((first.imag, second.imag))
    if left == right or bottom == top:
        raise refusal(value, expected)
    return complex(left, bottom), complex(right, top)


def _scale(value: object) -> float:
    """A bare number in a text could mean 1:20 as well as 20:1."""
    expected = "drawn size to true size, such as 1:20"
    if isinstance(value, str):
        ratio = re.fullmatch(r"(\d+(?:\.\d+)?)[:/](\d+(?:\.\d+)?)", "".join(value.split()).replace(",", "."))
        scale = float(ratio[2]) / float(ratio[1]) if ratio and float(ratio[1]) else 0.0
    else:
        scale = as_number(value, expected)
    if not 1e-6 <= scale <= 1e6:
        raise refusal(value, expected)
    return scale


def _axis(value: object) -> tuple[float, float, float]:
    expected = "x, y, z or a direction such as 1,1,0"
    if isinstance(value, str):
        text = value.strip().lower()
        try:
            parts: tuple[object, ...] = tuple(map(float, _AXES.get(text, text).strip("()[]").split(",")))
        except ValueError:
            raise refusal(value, expected) from None
    else:
        parts = several(value)
    if len(parts) != 3 or not any(parts):
        raise refusal(value, expected)
    x, y, z = (as_number(part, expected) for part in parts)
    return x, y, z


def station_range(text: str, bare: float) -> tuple[float, float]:
    """The ends of "20..180mm" in mm; of "120", that station twice. A unit at one end holds for both."""
    ends = [split_number(end.strip()) for end in text.split("..", 1)]
    stated = next((unit for _, unit in ends if unit), "")
    lengths = [converted(number, unit or stated, Kind.LENGTH, bare) for number, unit in ends]
    return min(lengths), max(lengths)


def _stations(value: object) -> tuple[str, ...]:
    expected = "a length such as 120mm, or a range such as 20..180mm"
    texts = tuple(item if isinstance(item, str) else f"{as_number(item, expected)!r}mm" for item in several(value))
    for text in texts:
        if "..." in text:
            raise refusal(text, expected)
        station_range(as_text(text, expected), 1.0)
    return texts


CONVERTERS: Converters = {
    "units": _units,
    "layer": _layers,
    "gap": _gap,
    "one_section": as_switch,
    "at": _points,
    "section": lambda value: tuple(as_text(name, "a caption or a name in quotes") for name in several(value)),
    "window": _window,
    "solid": as_switch,
    "scale": _scale,
    "axis": _axis,
    "station": _stations,
}

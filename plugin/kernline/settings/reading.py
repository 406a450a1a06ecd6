"""How a drawing or a solid is read."""

from dataclasses import dataclass

from kernline.settings.converters import Converters, as_number, as_switch, as_text, refusal, several
from kernline.units.measures import Kind, LengthUnit, converted, length_unit, quantity
from kernline.units.numerals import split_number

_AXES = {"x": "1,0,0", "y": "0,1,0", "z": "0,0,1"}


@dataclass(frozen=True, kw_only=True)
class ReadingSettings:
    units: LengthUnit | None = None
    layer: tuple[str, ...] | None = None
    gap: str | None = None
    one_section: bool | None = None
    axis: tuple[float, float, float] | None = None
    station: tuple[str, ...] | None = None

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
    "axis": _axis,
    "station": _stations,
}

"""The lines of a calculation. Its numbers carry their units, and are written as in every other report."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from kernline.units.display import Display, ratio

_NUMBER = re.compile(r"[-+−]?\d+((?:\.\d+)?(?:×10\S+)?)")


class Quantity(NamedTuple):
    number: str
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.number}{' ' * (self.unit not in ('', '°'))}{self.unit}"


class Cell(NamedTuple):
    text: str
    pad: str | None
    """In a column of numbers: unseen text after it that puts the decimal points under each other."""


class Heading(NamedTuple):
    text: str


class Table(NamedTuple):
    rows: Sequence[Sequence[str]]
    """The first holds the columns' names, the second their units."""
    failed: Collection[int] = ()
    """Counted from the third row."""

    def cells(self) -> list[tuple[Cell, ...]]:
        """The first column holds names, whatever they look like."""
        names, *others = zip(*self.rows, strict=True)
        return list(zip([Cell(name, None) for name in names], *map(_lined_up, others), strict=True))


class Equation(NamedTuple):
    name: str
    template: str
    """With its symbols in braces, so that the formula and its numbers cannot differ. `_` starts a subscript."""
    values: Mapping[str, Quantity]
    result: Quantity


Step = Heading | Table | Equation | str
equation = Equation


class Quantities(NamedTuple):
    """From mm, N, N·mm and MPa."""

    show: Display

    def force(self, value: float) -> Quantity:
        return _signed(self.show.force(value), self.show.force_unit)

    def moment(self, value: float) -> Quantity:
        return _signed(self.show.moment(value), self.show.moment_unit)

    def stress(self, value: float, scale: float = 0.0) -> Quantity:
        """What is only rounding beside `scale` is 0."""
        return _signed(self.show.stress(value, scale), self.show.stress_unit)

    def length(self, value: float, power: int = 1) -> Quantity:
        return _signed(self.show.length(value, power), self.show.length_unit(power))

    def plain(self, value: float, unit: str = "") -> Quantity:
        return _signed(self.show.number(value), unit)

    def angle(self, degrees: float) -> Quantity:
        return _signed(self.show.degrees(degrees), "°")

    def ratio(self, value: float | None, limit: float = 1.0) -> Quantity:
        return Quantity(ratio(value, limit))


def with_minus(text: str) -> str:
    """A true minus before each number that stands by itself."""
    return re.sub(r"(?<=[ (])-(?=[\d.]+(?:[ ,)°×]|$))", "−", text)


def _signed(number: str, unit: str) -> Quantity:
    return Quantity(number.replace("-", "−"), unit)


def _lined_up(column: Sequence[str]) -> list[Cell]:
    tails = [found and found[1] for found in map(_NUMBER.fullmatch, column)]
    if all(tail is None for tail in tails) and set(column[2:]) != {"-"}:
        return [Cell(with_minus(text), None) for text in column]
    longest = max((tail for tail in tails if tail is not None), key=len, default="")
    return [
        Cell(text, "") if tail is None else Cell(text.replace("-", "−"), longest[len(tail) :])
        for text, tail in zip(column, tails, strict=True)
    ]

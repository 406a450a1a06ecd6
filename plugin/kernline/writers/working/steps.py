"""The lines of a calculation, and how its numbers are written."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from kernline.units.display import number
from kernline.units.measures import Kind, LengthUnit, unit_factor

DIGITS = 6


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Equation:
    name: str
    formula: str
    numbers: str
    result: str


Step = Heading | Equation | str


@dataclass(frozen=True)
class WorkingUnits:
    """Consistent ones, so that no formula needs a factor. The sizes are in mm and N."""

    length_name: str
    force_name: str
    stress_name: str
    length: float
    force: float

    @classmethod
    def of(cls, unit: LengthUnit) -> "WorkingUnits":
        if unit.imperial:
            return cls("in", "kip", "ksi", 25.4, unit_factor("kip", Kind.FORCE))
        return cls("mm", "N", "MPa", 1.0, 1.0)

    @property
    def names(self) -> str:
        return f"{self.force_name}, {self.length_name} and {self.stress_name}"

    @property
    def moment(self) -> float:
        return self.force * self.length

    @property
    def stress(self) -> float:
        return self.force / self.length**2


def written(value: float, digits: int = DIGITS) -> str:
    return re.sub("^-", "−", re.sub(r"\.?0+e", "e", number(value, digits)))


def equation(
    name: str, template: str, values: Mapping[str, float], result: float, unit: str = "", digits: int = DIGITS
) -> Equation:
    """`template` has its symbols in braces, so that the formula and its numbers cannot differ."""

    def put_in(symbol: re.Match[str]) -> str:
        figure = written(values[symbol[1]], digits)
        stands_alone = re.search(r"(^|[(|]|, )$", template[: symbol.start()]) is not None
        squared = template[symbol.end() :].startswith("²")
        needs_brackets = (figure.startswith("−") and (squared or not stands_alone)) or (squared and "e" in figure)
        return f"({figure})" if needs_brackets else figure

    numbers = re.sub(r"\{(.+?)\}", put_in, template)
    return Equation(name, re.sub("[{}]", "", template), numbers, f"{written(result, digits)} {unit}".rstrip())

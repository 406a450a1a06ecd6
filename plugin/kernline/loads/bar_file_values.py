"""The tables, names and numbers of a bar file, each refused with its place."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from numbers import Integral, Real
from typing import cast

from kernline.units.measures import Kind, LengthUnit, converted
from kernline.units.numerals import LARGEST, quoted, split_number
from kernline_core.bars.model import Vector
from kernline_core.errors import KernlineError

UNITS_EXAMPLE = 'units = { length = "m", force = "kN" }'


def refusal(message: str) -> KernlineError:
    return KernlineError("bad-bar", message)


@contextmanager
def place(name: str) -> Iterator[None]:
    try:
        yield
    except KernlineError as error:
        raise refusal(f"{name}: {error}") from None


def table_of(value: object, keys: Collection[str], of_the_file: Collection[str] = ()) -> dict[str, object]:
    """With its keys in lower case and with _ for -. Keys `of_the_file` have slipped under a heading."""
    if not isinstance(value, Mapping):
        raise refusal(f"{quoted(value)} is not a table. Write one with the keys {', '.join(keys)}.")
    table = {}
    for spelled, item in value.items():
        key = key_of(spelled)
        if key in table:
            raise refusal(f"{quoted(spelled)} is given twice. Remove one.")
        if key not in keys:
            close = get_close_matches(key, keys, n=1)
            remedy = f"Did you mean {close[0]}?" if close else f"Use {', '.join(keys)}."
            remedy = "Move it above the first heading in [ ]." if key in of_the_file else remedy
            raise refusal(f"{quoted(spelled)} is not a key here. {remedy}")
        table[key] = item
    return table


def key_of(spelled: object) -> str:
    return str(spelled).strip().lower().replace("-", "_")


def needed(table: Mapping[str, object], key: str) -> object:
    if key not in table:
        raise refusal(f"{key} is missing. Add it.")
    return table[key]


def items_of(value: object) -> list[object]:
    """A single value counts as a list of one."""
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str | Mapping) else [value]


def name_of(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | Integral) or not str(value).strip():
        raise refusal(f'{quoted(value)} is not a name. Write one in quotes, such as "A".')
    return " ".join(str(value).split())


def amount(value: object, kind: Kind, bare: float | None, advice: str = "") -> float:
    """A number, or text with a unit. `bare` is the factor of a number without one; None refuses any but 0."""
    if isinstance(value, str):
        number, unit = split_number(value)
    elif isinstance(value, Real) and not isinstance(value, bool) and abs(cast(float, value)) < LARGEST:
        number, unit = float(value), ""
    else:
        raise refusal(f'{quoted(value)} is not a number. Write one such as 2.5 or "2.5 {kind.usual_units[0]}".')
    if number and not unit and bare is None:
        raise refusal(f'The {kind.value} {number:g} has no unit. Write "{number:g} {kind.usual_units[0]}"{advice}.')
    return converted(number, unit, kind, bare)


@dataclass(frozen=True)
class BarUnits:
    """Of numbers without their own. `force` is in N."""

    length: LengthUnit | None = None
    force: float | None = None

    def vector(self, value: object, kind: Kind) -> Vector:
        parts = items_of(value)
        if len(parts) != 3:
            raise refusal(f"{quoted(value)} is not three numbers. Write [X, Y, Z], with decimal points.")
        x, y, z = (
            amount(part, kind, self._factor(kind), f", or start the file with {UNITS_EXAMPLE}") for part in parts
        )
        return x, y, z

    def _factor(self, kind: Kind) -> float | None:
        if kind is Kind.FORCE:
            return self.force
        if kind is Kind.LENGTH:
            return self.length.mm if self.length else None
        if self.length is None or self.force is None:
            return None
        return self.force * self.length.mm if kind is Kind.MOMENT else self.force / self.length.mm

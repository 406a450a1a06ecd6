"""Which units people are shown: those that they chose, else those that they typed, else the usual ones."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple, Self

from kernline.units.measures import Kind, LengthUnit, converted, is_unit, length_unit, unit_factor
from kernline.units.numerals import quoted, split_number
from kernline_core.errors import KernlineError

_POUNDS = ("lbf", "kip")
_FORCES = ("N", "daN", "kN", "MN", "kgf", "tf", *_POUNDS)
_LEVERS = ("mm", "cm", "m", "in", "ft")
# Each unit has one name, whatever spelling was typed. Of two with the same size, the earlier is used.
_NAMES = {
    Kind.FORCE: _FORCES,
    Kind.MOMENT: (
        *(f"{force}*m" for force in _FORCES),
        *(f"{force}*{lever}" for force in _FORCES for lever in _LEVERS),
    ),
    Kind.STRESS: (
        *("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "psf", "ksf", "bar"),
        *(f"{force}/{side}2" for force in _FORCES for side in _LEVERS),
    ),
}


class Stated(float):
    """A number in mm, N or MPa that remembers the unit in which it was typed."""

    unit = ""

    @classmethod
    def of(cls, text: str, kind: Kind) -> Self:
        number, unit = split_number(text)
        stated = cls(converted(number, unit, kind, None))
        stated.unit = unit
        return stated

    def __repr__(self) -> str:
        """With the unit, since settings that differ in it give different reports."""
        return f"Stated({float(self)!r}, {self.unit!r})"

    def __str__(self) -> str:
        return str(float(self))


class DisplayUnits(NamedTuple):
    length: str
    force: str
    moment: str
    stress: str


def stated_units(*values: object) -> list[str]:
    return [value.unit for value in values if isinstance(value, Stated) and value.unit]


def unit_names(texts: Iterable[str]) -> tuple[str, ...]:
    """What `--display` was given, with at most one unit of each kind."""
    found: dict[Kind, str] = {}
    for text in texts:
        if (kind := _kind_of(text)) is None:
            message = f"{quoted(text)} is no unit of length, force, moment or stress. Give some such as cm,kN,kNm,kPa."
            raise KernlineError("bad-option", message)
        if kind in found:
            raise KernlineError("bad-option", f"There are two units of {kind.value}. Remove {quoted(text)}.")
        found[kind] = _name(text, kind)
    return tuple(found.values())


def display_units(drawn: LengthUnit, chosen: Iterable[str] = (), typed: Iterable[str] = ()) -> DisplayUnits:
    """The first of each kind wins. A force that is chosen also decides the moment."""
    mine, theirs = _by_kind(chosen), _by_kind(typed)
    if Kind.FORCE in mine and _force_in(theirs.get(Kind.MOMENT, "")) != mine[Kind.FORCE]:
        theirs.pop(Kind.MOMENT, None)
    given = theirs | mine
    length = length_unit(mine[Kind.LENGTH]) if Kind.LENGTH in mine else drawn
    force = given.get(Kind.FORCE) or _force_in(given.get(Kind.MOMENT, "")) or ("kip" if length.imperial else "kN")
    lever = "in" if force in _POUNDS else "m"
    stress = {"kip": "ksi", "lbf": "psi"}.get(force, "MPa")
    return DisplayUnits(length.name, force, given.get(Kind.MOMENT, f"{force}*{lever}"), given.get(Kind.STRESS, stress))


def _force_in(moment: str) -> str:
    return moment.partition("*")[0]


def _by_kind(texts: Iterable[str]) -> dict[Kind, str]:
    found: dict[Kind, str] = {}
    for text in texts:
        if (kind := _kind_of(text)) and kind not in found:
            found[kind] = _name(text, kind)
    return found


@lru_cache(maxsize=256)
def _kind_of(text: str) -> Kind | None:
    return next((kind for kind in (Kind.LENGTH, *_NAMES) if is_unit(text, kind)), None)


@lru_cache(maxsize=256)
def _name(text: str, kind: Kind) -> str:
    if kind is Kind.LENGTH:
        return length_unit(text).name
    letters, factor = "".join(filter(str.isalnum, text.lower().replace("²", "2"))), unit_factor(text, kind)
    same = [name for name in _NAMES[kind] if math.isclose(unit_factor(name, kind), factor)]
    spelt = (name for name in same if "".join(filter(str.isalnum, name.lower())) == letters)
    return next(spelt, same[0] if same else text)

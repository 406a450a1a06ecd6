"""One converter per setting, from a typed string or a Python value."""

import os
import re
from collections.abc import Callable
from difflib import get_close_matches
from numbers import Integral, Real
from pathlib import Path
from typing import cast

from kernline.inputs.grammar import parse_load
from kernline.inputs.numerals import quoted, split_number
from kernline.inputs.units import Kind, LengthUnit, converted, length_unit, quantity
from kernline_core.errors import KernlineError
from kernline_core.strength.criteria import Criteria, Theory

_SWITCHES = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}
_AXES = {"x": "1,0,0", "y": "0,1,0", "z": "0,0,1"}
_THEORIES = {theory.value: theory for theory in Theory} | {"von-mises": Theory.MISES, "st-venant": Theory.SAINT_VENANT}


def field_of(key: str) -> str:
    """The field of `Settings` for a key spelled with - or _, in any letter case."""
    field = key.strip().lstrip("-").lower().replace("-", "_")
    if field in CONVERTERS:
        return field
    close = get_close_matches(field, CONVERTERS, n=1)
    remedy = f"Did you mean {close[0]}?" if close else f"Use {', '.join(CONVERTERS)}."
    raise KernlineError("bad-option", f"There is no setting {quoted(key)}. {remedy.replace('_', '-')}")


def _refusal(value: object, expected: str) -> KernlineError:
    return KernlineError("bad-option", f"{quoted(value)} is not understood. Give {expected}.")


def _text(value: object, expected: str) -> str:
    if not isinstance(value, str) or not value.strip():
        raise _refusal(value, expected)
    return value.strip()


def _number(value: object, expected: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not abs(cast(float, value)) < 1e30:
        raise _refusal(value, expected)
    return float(value)


def _several(value: object) -> tuple[object, ...]:
    return tuple(value) if isinstance(value, list | tuple) else (value,)


def _units(value: object) -> LengthUnit:
    return value if isinstance(value, LengthUnit) else length_unit(_text(value, "mm, cm, m, in or ft"))


def _layers(value: object) -> tuple[str, ...]:
    # No layer's name may hold a comma, so one can only part two names.
    names = (name for item in _several(value) for name in _text(item, "a layer's name in quotes").split(","))
    return tuple(_text(name, "a layer's name") for name in names)


def _gap(value: object) -> str:
    expected = "a length of 0 or more, such as 0.1mm"
    text = value.strip() if isinstance(value, str) else f"{_number(value, expected)!r}mm"
    if quantity(text, Kind.LENGTH, bare=1.0) < 0:
        raise _refusal(value, expected)
    return text


def _axis(value: object) -> tuple[float, float, float]:
    expected = "x, y, z or a direction such as 1,1,0"
    if isinstance(value, str):
        text = value.strip().lower()
        try:
            parts: tuple[object, ...] = tuple(map(float, _AXES.get(text, text).strip("()[]").split(",")))
        except ValueError:
            raise _refusal(value, expected) from None
    else:
        parts = _several(value)
    if len(parts) != 3 or not any(parts):
        raise _refusal(value, expected)
    x, y, z = (_number(part, expected) for part in parts)
    return x, y, z


def station_range(text: str, bare: float) -> tuple[float, float]:
    """The ends of "20..180mm" in mm; of "120", that station twice. A unit at one end holds for both."""
    ends = [split_number(end.strip()) for end in text.split("..", 1)]
    stated = next((unit for _, unit in ends if unit), "")
    lengths = [converted(number, unit or stated, Kind.LENGTH, bare) for number, unit in ends]
    return min(lengths), max(lengths)


def _stations(value: object) -> tuple[str, ...]:
    expected = "a length such as 120mm, or a range such as 20..180mm"
    texts = tuple(item if isinstance(item, str) else f"{_number(item, expected)!r}mm" for item in _several(value))
    for text in texts:
        if "..." in text:
            raise _refusal(text, expected)
        station_range(_text(text, expected), 1.0)
    return texts


def _switch(value: object) -> bool:
    switch = _SWITCHES.get(str(value).strip().lower())
    if switch is None:
        raise _refusal(value, "true or false")
    return switch


def _loads_as_text(value: object) -> tuple[str, ...]:
    texts = tuple(_text(item, 'a load such as "N=-100kN ey=40mm"') for item in _several(value))
    for text in texts:
        parse_load(text)
    return texts


def _path(value: object) -> Path:
    path = Path(value) if isinstance(value, os.PathLike) else Path(_text(value, "a path"))
    return Path(os.path.expanduser(path))  # noqa: PTH111 (Path.expanduser raises for a name such as ~old.csv)


def _stress(value: object) -> float:
    return quantity(value, Kind.STRESS) if isinstance(value, str) else _number(value, "a stress such as 160MPa")


def _tension(value: object) -> float:
    stress = _stress(value)
    Criteria(tension=stress)
    return stress


def _compression(value: object) -> float:
    stress = _stress(value)
    if stress <= 0:
        raise _refusal(value, "the size of the stress, above 0")
    return stress


def _overstress(value: object) -> float:
    if not isinstance(value, str):
        return Criteria(overstress=_number(value, "a percentage such as 5%")).overstress
    number, rest = split_number(value)
    if number and not rest:
        message = f"{number:g} could be a fraction or a percentage. Write it with a percent sign, as in 5%."
        raise KernlineError("bad-option", message)
    if rest not in ("", "%"):
        raise _refusal(value, "a percentage such as 5%")
    return Criteria(overstress=number / 100).overstress


def _theory(value: object) -> Theory:
    theory = _THEORIES.get(re.sub(r"[-_. ]+", "-", str(value).strip().lower()))
    if theory is None:
        raise _refusal(value, f"one of {', '.join(Theory)}")
    return theory


def _poisson(value: object) -> float:
    expected = "a number from 0 to 0.5"
    number, rest = split_number(value) if isinstance(value, str) else (_number(value, expected), "")
    if rest:
        raise _refusal(value, expected)
    return Criteria(poisson=number).poisson


def _jobs(value: object) -> int:
    digits = str(value).strip()
    if not isinstance(value, str | Integral) or not re.fullmatch(r"[1-9][0-9]{0,3}", digits):
        raise _refusal(value, "a whole number of processes, from 1 to 9999")
    return int(digits)


CONVERTERS: dict[str, Callable[[object], object]] = {
    "units": _units,
    "layer": _layers,
    "gap": _gap,
    "one_section": _switch,
    "axis": _axis,
    "station": _stations,
    "load": _loads_as_text,
    "loads": lambda value: tuple(map(_path, _several(value))),
    "allow": _compression,
    "allow_tension": _tension,
    "allow_compression": _compression,
    "overstress": _overstress,
    "require_kern": _switch,
    "theory": _theory,
    "poisson": _poisson,
    "torsion": _switch,
    "no_tension": _switch,
    "jobs": _jobs,
    "scheduler": lambda value: _text(value, "an address such as tcp://host:8786"),
    "strict": _switch,
    "out": _path,
}

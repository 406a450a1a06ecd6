"""Plain values of settings, from a typed string or a Python value."""

import os
from collections.abc import Callable
from numbers import Real
from pathlib import Path
from typing import cast

from kernline.units.display_units import Stated
from kernline.units.measures import Kind
from kernline.units.numerals import quoted
from kernline_core.errors import KernlineError

_SWITCHES = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}


def refusal(value: object, expected: str) -> KernlineError:
    return KernlineError("bad-option", f"{quoted(value)} is not understood. Give {expected}.")


def as_text(value: object, expected: str) -> str:
    if not isinstance(value, str) or not value.strip():
        raise refusal(value, expected)
    return value.strip()


def as_number(value: object, expected: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not abs(cast(float, value)) < 1e30:
        raise refusal(value, expected)
    return float(value)


def several(value: object) -> tuple[object, ...]:
    return tuple(value) if isinstance(value, list | tuple) else (value,)


def as_switch(value: object) -> bool:
    switch = _SWITCHES.get(str(value).strip().lower())
    if switch is None:
        raise refusal(value, "true or false")
    return switch


def as_path(value: object) -> Path:
    path = Path(value) if isinstance(value, os.PathLike) else Path(as_text(value, "a path"))
    return Path(os.path.expanduser(path))  # noqa: PTH111 (Path.expanduser raises for a name such as ~old.csv)


def as_stress(value: object) -> float:
    return Stated.of(value, Kind.STRESS) if isinstance(value, str) else as_number(value, "a stress such as 160MPa")


Converters = dict[str, Callable[[object], object]]

"""What a check takes at a prompt: loads as text or arrays, and options. And how it warns there."""

import warnings
from collections.abc import Iterable, Sequence
from typing import Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from kernline.settings.values import Settings
from kernline.units.grammar import parse_load
from kernline.units.measures import LengthUnit
from kernline_core.arrays import Floats
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.load import Load


class KernlineWarning(UserWarning):
    """Something was assumed, repaired or left out that could change the answer."""


class CheckOptions(TypedDict, total=False):
    """Stresses are numbers in MPa or text with a unit; `overstress` is a fraction or text such as "5%"."""

    allow: float | str | None
    allow_tension: float | str | None
    allow_compression: float | str | None
    overstress: float | str | None
    require_kern: bool
    theory: Literal["rankine", "saint-venant", "tresca", "mises", "mohr"] | None
    poisson: float | None
    no_tension: bool
    ultimate: bool
    strength: float | str | None
    cut: Sequence[float] | Sequence[Sequence[float]] | None
    """(x1, y1, x2, y2) in mm, or several of them."""


def as_load(load: Load | str, unit: LengthUnit) -> Load:
    if isinstance(load, str):
        return parse_load(load, unit)
    if not isinstance(load, Load):
        raise KernlineError("bad-load", f"{load!r} is no load. Give text such as 'N=-100kN', or a kernline.Load.")
    return load


def check_settings(options: CheckOptions) -> Settings:
    if unknown := options.keys() - CheckOptions.__annotations__.keys():
        known = ", ".join(CheckOptions.__annotations__)
        raise KernlineError("bad-option", f"{min(unknown)} is not an option of a check. Use one of {known}.")
    return Settings.parse(**options)


def warn(notices: Iterable[Notice], about: str, stacklevel: int = 3) -> None:
    """At a prompt nobody reads a list of warnings, so they are also raised as Python's own."""
    for message in dict.fromkeys(notice.message for notice in notices):
        warnings.warn(f"{about}: {message}", KernlineWarning, stacklevel=stacklevel)


def as_arrays(*forces: ArrayLike) -> Sequence[Floats]:
    arrays = np.broadcast_arrays(*(np.atleast_1d(np.asarray(values, dtype=np.float64)) for values in forces))
    if not all(np.isfinite(values).all() for values in arrays):
        raise KernlineError("bad-load", "A load case is NaN or infinite. Give finite numbers in N and N·mm.")
    return arrays

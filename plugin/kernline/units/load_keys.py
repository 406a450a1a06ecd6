"""The keys of a load and the rules among them, shared by the grammar and by tables."""

import re
from collections.abc import Mapping

from kernline.units.measures import Kind
from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load

KINDS = {
    "n": Kind.FORCE,
    "mx": Kind.MOMENT,
    "my": Kind.MOMENT,
    "t": Kind.MOMENT,
    "vx": Kind.FORCE,
    "vy": Kind.FORCE,
    "m": Kind.MOMENT,
    "angle": Kind.ANGLE,
    "ex": Kind.LENGTH,
    "ey": Kind.LENGTH,
    "x": Kind.LENGTH,
    "y": Kind.LENGTH,
}
ACTIONS = frozenset(key for key, kind in KINDS.items() if kind in (Kind.FORCE, Kind.MOMENT))
PLACES = frozenset(key for key, kind in KINDS.items() if kind is Kind.LENGTH)
KEY_LIST = "N, Mx, My, T, Vx, Vy, M, angle, ex, ey, x, y"

# Cyrillic letters that look the same on screen as the Latin ones.
_LOOKALIKES = str.maketrans("мтхуе", "mtxye", "_ ")
_SYMBOL = re.compile(r"(?:[nmtvfpq]|[hre](?=[xyz123])|e$|z$)(?:[xyz]{1,2}|[123]{1,2}|[tuvbk])?,?(?:[esr]?d|max|min)?")


def key_of(text: str) -> str | None:
    """The field of `Load` that `text` names: mx for Mx, MX or M_x."""
    key = _folded(text)
    return key if key in KINDS else None


def is_load_symbol(text: str) -> bool:
    """Whether some convention names a load so: Fz, Mz, P, M3, N_Ed."""
    return bool(key_of(text) or _SYMBOL.fullmatch(_folded(text)))


def load_of(values: Mapping[str, float], name: str) -> Load:
    """The load with these values, unless one of them would have no effect."""
    if "n" not in values and any(values.get(key) for key in PLACES):
        raise KernlineError("bad-load", "There is a place for the force but no N. Add N, or remove the place.")
    if "angle" in values and "m" not in values:
        raise KernlineError("bad-load", "An angle belongs to a moment M. Add M, or remove the angle.")
    if ACTIONS.isdisjoint(values):
        raise KernlineError("bad-load", "There is no force or moment. Give one, as in N=-100kN.")
    return Load(name=name, **values)


def _folded(text: str) -> str:
    return text.strip().lower().translate(_LOOKALIKES)

"""The keys of a load and the rules among them, shared by the grammar and by tables."""

import re
from collections.abc import Mapping

from kernline.units.measures import Kind
from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load, Provenance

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
    "xv": Kind.LENGTH,
    "yv": Kind.LENGTH,
}
ACTIONS = frozenset(key for key, kind in KINDS.items() if kind in (Kind.FORCE, Kind.MOMENT))
PLACES = frozenset(key for key, kind in KINDS.items() if kind is Kind.LENGTH)
KEY_LIST = "N, Mx, My, T, Vx, Vy, M, angle, ex, ey, x, y, xv, yv"
SPELLED = {key.lower(): key for key in KEY_LIST.split(", ")}
LABELS = ("case", "step", "member", "story", "station", "section", "drawing")
SHEAR_PLACES = ("xv", "yv")
DRAWING_COORDINATES = ("x", "y", *SHEAR_PLACES)

_DESIGN_VALUE = re.compile(r"([ntm]),?[es]d")
# With z along the member, as here, or with x along it, as in Eurocodes and most programs.
_TWO_MEANINGS = {
    "mx,ed": "Mx for bending about the drawing's x, or T for the torque",
    "my,ed": "Mx for bending about the drawing's horizontal axis, or My about its vertical one",
    "mz": "My for bending about the drawing's vertical axis, Mx about its horizontal one, or T for the torque",
    "mz,ed": "My for bending about the drawing's vertical axis, or Mx about its horizontal one",
    "vz": "Vy for shear along the drawing's y, or Vx along its x",
    "vz,ed": "Vy for shear along the drawing's y, or Vx along its x",
    "vy,ed": "Vx for shear along the drawing's x, or Vy along its y",
    "v": "Vy for shear along the drawing's y, or Vx along its x",
    "v,ed": "Vy for shear along the drawing's y, or Vx along its x",
    **dict.fromkeys(("p", "pu", "nu", "nd"), "N, with a minus for compression"),
    "e": "ex or ey",
}

# Cyrillic letters that look the same on screen as the Latin ones.
_LOOKALIKES = str.maketrans("мтхуе", "mtxye", "_ ")
_SYMBOL = re.compile(r"(?:[nmtvfpq]|[hre](?=[xyz123])|e$|z$)(?:[xyz]{1,2}|[123]{1,2}|[tuvbk])?,?(?:[esr]?d|max|min)?")


def key_of(text: str) -> str | None:
    """The field of `Load` that `text` names: mx for Mx, MX or M_x."""
    key = _folded(text)
    if design := _DESIGN_VALUE.fullmatch(key):
        return design[1]
    return key if key in KINDS else None


def spellings_for(text: str) -> str | None:
    """What to write for a key of another convention that has two meanings here."""
    return _TWO_MEANINGS.get(re.sub(r",?[es]d$", ",ed", _folded(text)))


def is_load_symbol(text: str) -> bool:
    """Whether some convention names a load so: Fz, Mz, P, M3, N_Ed."""
    return bool(key_of(text) or _SYMBOL.fullmatch(_folded(text)))


def load_of(values: Mapping[str, float], name: str, units: tuple[str, ...] = ()) -> Load:
    """The load with these values, unless one of them would have no effect."""
    if "n" not in values and any(values.get(key) for key in PLACES.difference(SHEAR_PLACES)):
        raise KernlineError("bad-load", "There is a place for the force but no N. Add N, or remove the place.")
    if "vx" not in values and "vy" not in values and any(key in values for key in SHEAR_PLACES):
        raise KernlineError("bad-load", "There is a place for a shear force but no Vx or Vy. Add one, or remove it.")
    if "angle" in values and "m" not in values:
        raise KernlineError("bad-load", "An angle belongs to a moment M. Add M, or remove the angle.")
    if ACTIONS.isdisjoint(values):
        raise KernlineError("bad-load", "There is no force or moment. Give one, as in N=-100kN.")
    return Load(name=name, provenance=Provenance(units=units), **values)


def _folded(text: str) -> str:
    return text.strip().lower().translate(_LOOKALIKES)

"""Units as engineers type them, converted to mm, N, N·mm, MPa and degrees."""

import math
import re
import unicodedata
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

from kernline.units.numerals import plain, quoted, split_number
from kernline_core.errors import KernlineError


@dataclass(frozen=True)
class LengthUnit:
    """A drawing's unit; `mm` is its length in millimetres."""

    name: str
    mm: float
    imperial: bool = False


class Kind(Enum):
    LENGTH = "length"
    FORCE = "force"
    MOMENT = "moment"
    STRESS = "stress"
    ANGLE = "angle"
    LINE_LOAD = "line load"

    @property
    def usual_units(self) -> tuple[str, ...]:
        return _USUAL[self]


_USUAL = {
    Kind.LENGTH: ("mm", "cm", "m", "in", "ft"),
    Kind.FORCE: ("kN", "N", "MN", "kip", "lbf", "kgf", "tf"),
    Kind.MOMENT: ("kNm", "Nm", "Nmm", "MNm", "kip*ft", "kip*in"),
    Kind.STRESS: ("MPa", "N/mm2", "kPa", "kN/m2", "ksi", "psi"),
    Kind.ANGLE: ("deg", "rad"),
    Kind.LINE_LOAD: ("kN/m", "N/mm", "kip/ft"),
}

MM = LengthUnit("mm", 1.0)
_SURVEY_FOOT = 1200e3 / 3937
_INSUNITS = {
    1: LengthUnit("in", 25.4, True),
    2: LengthUnit("ft", 304.8, True),
    3: LengthUnit("mi", 1609344.0, True),
    4: MM,
    5: LengthUnit("cm", 10.0),
    6: LengthUnit("m", 1e3),
    7: LengthUnit("km", 1e6),
    8: LengthUnit("microinch", 25.4e-6, True),
    9: LengthUnit("mil", 25.4e-3, True),
    10: LengthUnit("yd", 914.4, True),
    11: LengthUnit("angstrom", 1e-7),
    12: LengthUnit("nanometre", 1e-6),
    13: LengthUnit("um", 1e-3),
    14: LengthUnit("dm", 1e2),
    15: LengthUnit("dam", 1e4),
    16: LengthUnit("hm", 1e5),
    17: LengthUnit("gigametre", 1e12),
    18: LengthUnit("au", 1.495978707e14),
    19: LengthUnit("ly", 9.4607304725808e18),
    20: LengthUnit("pc", 3.0856775814913673e19),
    21: LengthUnit("us-ft", _SURVEY_FOOT, True),
    22: LengthUnit("us-in", _SURVEY_FOOT / 12, True),
    23: LengthUnit("us-yd", _SURVEY_FOOT * 3, True),
    24: LengthUnit("us-mi", _SURVEY_FOOT * 5280, True),
}


def _spelled(factors: dict[str, float]) -> dict[str, float]:
    return {spelling: factor for spellings, factor in factors.items() for spelling in spellings.split()}


_NAMED = {unit.name: unit for unit in _INSUNITS.values()}
_ALIASES = {
    "mm": "millimetre millimetres millimeter millimeters мм",
    "cm": "centimetre centimetres centimeter centimeters см",
    "dm": "decimetre decimetres decimeter decimeters дм",
    "m": "metre metres meter meters м",
    "km": "kilometre kilometres kilometer kilometers км",
    "um": "μm micron microns micrometre micrometres micrometer micrometers мкм",
    "in": 'inch inches " ′′ ”',
    "ft": "foot feet ' ′",
    "yd": "yard yards",
    "mil": "mils thou",
    "mi": "mile miles",
}
_LENGTH_UNITS = _NAMED | {alias: _NAMED[name] for name, aliases in _ALIASES.items() for alias in aliases.split()}

_LBF, _KGF = 4.4482216152605, 9.80665
_PSI, _PSF = _LBF / 25.4**2, _LBF / 304.8**2
# Astronomical units stay out of loads, where "pc" or "mi" can only be a slip.
_LENGTHS = {name: unit.mm for name, unit in _LENGTH_UNITS.items() if 1e-3 <= unit.mm <= 1e3}
_LEVERS = _spelled({"mm мм": 1.0, "cm см": 10.0, "m м": 1e3, "in inch": 25.4, "ft foot feet": 304.8})
_POUNDS = _spelled({"lbf lb lbs": _LBF, "k kip kips kipf klb klbf": 1e3 * _LBF})
_FORCES = _POUNDS | _spelled(
    {"n н newton newtons": 1.0, "dan": 10.0, "kn кн": 1e3, "mn мн": 1e6, "kgf kg kp кгс кг": _KGF}
    | {"tf tonf tonnef tonne tonnes mton тс т": 1e3 * _KGF}
)
_NO_MOMENTS = ("km", "kmm", "kcm")
_TON = re.compile(r"(?:t|tons?)(?P<rest>\*?(?:[cm]?m|ft|in)|/(?:[cm]?m|ft|in)2?)?")
_JOINTS = ("", "*")
_FACTORS = {
    Kind.LENGTH: _LENGTHS,
    Kind.FORCE: _FORCES,
    Kind.MOMENT: {
        f + joint + arm: _FORCES[f] * _LEVERS[arm]
        for f in _FORCES
        for arm in _LEVERS
        for joint in _JOINTS
        if f + arm not in _NO_MOMENTS
    }
    # Only US units put the lever first: metre-newton would read as MN.
    | {arm + joint + f: _POUNDS[f] * _LEVERS[arm] for f in _POUNDS for arm in ("in", "ft") for joint in _JOINTS}
    | _spelled({"k' 'k k*'": 304.8e3 * _LBF}),
    Kind.STRESS: {f"{f}/{side}2": _FORCES[f] / _LEVERS[side] ** 2 for f in _FORCES for side in _LEVERS}
    | _spelled({"pa па": 1e-6, "kpa кпа": 1e-3, "mpa мпа": 1.0, "gpa гпа": 1e3, "bar": 0.1, "ksc": _KGF / 100})
    | {"psi": _PSI, "ksi": 1e3 * _PSI, "psf": _PSF, "ksf": 1e3 * _PSF},
    Kind.ANGLE: _spelled({"° o deg degree degrees град": 1.0, "rad radian radians рад": 180 / math.pi}),
    Kind.LINE_LOAD: {f"{f}/{run}": _FORCES[f] / _LEVERS[run] for f in _FORCES for run in _LEVERS}
    | {"plf": _LBF / 304.8, "klf": 1e3 * _LBF / 304.8},
}
_TIMES = re.compile(r"[-*·⋅∙•×. ]+")
_MILLI = re.compile(r"m(?i:n|pa)|м(?i:н|па)")


def length_unit(text: str) -> LengthUnit:
    """The drawing unit that `text` names, in any letter case."""
    unit = _LENGTH_UNITS.get(_tidy(text).lower())
    if unit is None:
        raise KernlineError("bad-option", f"{quoted(text)} is not a unit of length. Use mm, cm, m, in or ft.")
    return unit


def unit_of_insunits(code: int) -> LengthUnit | None:
    """The unit of a DXF header's $INSUNITS; None for 0 (unitless) and unknown codes."""
    return _INSUNITS.get(code)


def insunits_of(unit: LengthUnit) -> int:
    return next(code for code, known in _INSUNITS.items() if known == unit)


def is_unit(text: str, kind: Kind) -> bool:
    """Whether `text` is meant as a unit of `kind`, even if `unit_factor` finds its prefix in doubt."""
    return _spelling(text, kind) in _FACTORS[kind]


def is_ton(text: str) -> bool:
    """Whether `text` is a force or a moment in tons, which `unit_factor` refuses."""
    return bool(_TON.fullmatch(_spelling(text, Kind.MOMENT)))


@lru_cache(maxsize=1024)
def unit_factor(text: str, kind: Kind) -> float:
    """What one `text` is in mm, N, N·mm, MPa, degrees or N/mm."""
    factor = _FACTORS[kind].get(_spelling(text, kind))
    if factor is None and (ton := _TON.fullmatch(_spelling(text, kind))):
        rest = ton["rest"] or ""
        remedy = f"Write tf{rest} for the metric one; for the US one, write twice the number in kip{rest}."
        raise KernlineError("bad-load", f"{quoted(text)} has two meanings, as a ton has. {remedy}")
    if factor is None:
        other = next((f" but of {other.value}" for other in Kind if is_unit(text, other)), "")
        usual = ", ".join(kind.usual_units)
        raise KernlineError("bad-load", f"{quoted(text)} is not a unit of {kind.value}{other}. Use one of {usual}.")
    if _MILLI.match(_tidy(text)):
        mega = "MPa" if "pa" in text.lower() or "па" in text.lower() else "MN"
        raise KernlineError("bad-load", f"{quoted(text)} has a small m, which means milli. For mega write {mega}.")
    return factor


def quantity(text: str, kind: Kind, *, bare: float | None = None) -> float:
    """A number with its unit. `bare` is the factor for a number without one; None refuses any but 0."""
    return converted(*split_number(text), kind, bare)


def converted(number: float, unit: str, kind: Kind, bare: float | None) -> float:
    """`quantity` for a number that is already parted from its unit."""
    if unit:
        return number * unit_factor(unit, kind)
    if bare is None and number:
        example = f"{number:.12g}{kind.usual_units[0]}"
        raise KernlineError("bad-load", f"The {kind.value} {number:.12g} has no unit. Add one, as in {example}.")
    return number * (bare or 0.0)


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", plain(text)).split())


@lru_cache(maxsize=4096)
def _spelling(text: str, kind: Kind) -> str:
    spelling = _tidy(text).lower().removesuffix(".")
    if kind is Kind.MOMENT:
        return _TIMES.sub("*", spelling)
    return spelling.replace(" /", "/").replace("/ ", "/").replace("^2", "2").replace("**2", "2")

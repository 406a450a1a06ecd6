"""What a section is made of, and when it passes. Stresses are in MPa and `overstress` is a fraction."""

import re
from dataclasses import dataclass

from kernline.settings.converters import Converters, as_number, as_stress, as_switch, refusal
from kernline.units.numerals import split_number
from kernline_core.errors import KernlineError
from kernline_core.strength.criteria import Criteria, Theory

_THEORIES = {theory.value: theory for theory in Theory} | {"von-mises": Theory.MISES, "st-venant": Theory.SAINT_VENANT}


@dataclass(frozen=True, kw_only=True)
class StrengthSettings:
    allow: float | None = None
    allow_tension: float | None = None
    allow_compression: float | None = None
    overstress: float | None = None
    require_kern: bool | None = None
    theory: Theory | None = None
    poisson: float | None = None
    torsion: bool | None = None
    no_tension: bool | None = None

    def criteria(self) -> Criteria:
        return Criteria(
            tension=self.allow if self.allow_tension is None else self.allow_tension,
            compression=self.allow if self.allow_compression is None else self.allow_compression,
            overstress=self.overstress or 0.0,
            require_kern=bool(self.require_kern),
            theory=self.theory,
            poisson=Criteria.poisson if self.poisson is None else self.poisson,
            no_tension=bool(self.no_tension),
        )


def _tension(value: object) -> float:
    stress = as_stress(value)
    Criteria(tension=stress)
    return stress


def _compression(value: object) -> float:
    stress = as_stress(value)
    if stress <= 0:
        raise refusal(value, "the size of the stress, above 0")
    return stress


def _overstress(value: object) -> float:
    if not isinstance(value, str):
        return Criteria(overstress=as_number(value, "a percentage such as 5%")).overstress
    number, rest = split_number(value)
    if number and not rest:
        message = f"{number:g} could be a fraction or a percentage. Write it with a percent sign, as in 5%."
        raise KernlineError("bad-option", message)
    if rest not in ("", "%"):
        raise refusal(value, "a percentage such as 5%")
    return Criteria(overstress=number / 100).overstress


def _theory(value: object) -> Theory:
    theory = _THEORIES.get(re.sub(r"[-_. ]+", "-", str(value).strip().lower()))
    if theory is None:
        raise refusal(value, f"one of {', '.join(Theory)}")
    return theory


def _poisson(value: object) -> float:
    expected = "a number from 0 to 0.5"
    number, rest = split_number(value) if isinstance(value, str) else (as_number(value, expected), "")
    if rest:
        raise refusal(value, expected)
    return Criteria(poisson=number).poisson


CONVERTERS: Converters = {
    "allow": _compression,
    "allow_tension": _tension,
    "allow_compression": _compression,
    "overstress": _overstress,
    "require_kern": as_switch,
    "theory": _theory,
    "poisson": _poisson,
    "torsion": as_switch,
    "no_tension": as_switch,
}

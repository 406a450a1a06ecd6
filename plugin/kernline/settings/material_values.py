"""Values that a check and a material both take."""

import re

from kernline.settings.converters import as_number, as_stress, refusal
from kernline.units.numerals import split_number
from kernline_core.errors import KernlineError
from kernline_core.strength.criteria import Criteria, Theory

_THEORIES = {theory.value: theory for theory in Theory} | {"von-mises": Theory.MISES, "st-venant": Theory.SAINT_VENANT}


def as_tension(value: object) -> float:
    stress = as_stress(value)
    Criteria(tension=stress)
    return stress


def as_compression(value: object) -> float:
    stress = as_stress(value)
    if stress <= 0:
        raise refusal(value, "the size of the stress, above 0")
    return stress


def as_overstress(value: object) -> float:
    if not isinstance(value, str):
        return Criteria(overstress=as_number(value, "a percentage such as 5%")).overstress
    number, rest = split_number(value)
    if number and not rest:
        message = f"{number:g} could be a fraction or a percentage. Write it with a percent sign, as in 5%."
        raise KernlineError("bad-option", message)
    if rest not in ("", "%"):
        raise refusal(value, "a percentage such as 5%")
    return Criteria(overstress=number / 100).overstress


def as_theory(value: object) -> Theory:
    theory = _THEORIES.get(re.sub(r"[-_. ]+", "-", str(value).strip().lower()))
    if theory is None:
        raise refusal(value, f"one of {', '.join(Theory)}")
    return theory


def as_poisson(value: object) -> float:
    expected = "a number from 0 to 0.5"
    number, rest = split_number(value) if isinstance(value, str) else (as_number(value, expected), "")
    if rest:
        raise refusal(value, expected)
    return Criteria(poisson=number).poisson

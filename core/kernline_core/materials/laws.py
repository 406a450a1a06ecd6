"""Stress as a piecewise polynomial of strain. Tension is positive."""

import math
from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.section.material import Law, Material


class Term(NamedTuple):
    """Adds `constant` + `linear`·ε + `square`·ε² wherever the strain ε is below `end`. A law is a sum of terms."""

    end: float
    constant: float
    linear: float
    square: float = 0.0


def elastic_law(material: Material, reference: float) -> list[Term]:
    """Of the strain times the modulus `reference`."""
    return [Term(0.0 if material.no_tension else math.inf, 0.0, material.e / reference)]


def ultimate_law(material: Material) -> list[Term]:
    strength, e = material.strength, material.e
    assert strength is not None
    if material.law is Law.PARABOLA_RECTANGLE:
        linear, square = 2 * strength / material.strain_peak, strength / material.strain_peak**2
        return [Term(0.0, 0.0, linear, square), Term(-material.strain_peak, -strength, -linear, -square)]
    crushed = Term(-strength / e, -strength, -e)
    if material.no_tension:
        return [Term(0.0, 0.0, e), crushed]
    return [Term(math.inf, strength, 0.0), Term(strength / e, -strength, e), crushed]


def stress_of(law: list[Term], strain: Floats) -> Floats:
    terms = (
        np.where(strain < end, constant + (linear + square * strain) * strain, 0)
        for end, constant, linear, square in law
    )
    return np.asarray(sum(terms))

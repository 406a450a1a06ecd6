"""The monosymmetry constants of lateral-torsional buckling."""

import cmath
import math
from typing import NamedTuple

from kernline_core.arrays import Point
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.torsion.quadrature import gauss_terms


class Monosymmetry(NamedTuple):
    """βx = 2·ys − ∫y·(x² + y²) dA / Ixx, and so on, in mm. Positive where the larger flange is toward +y, or +x."""

    beta_x: float
    beta_y: float
    beta_1: float
    beta_2: float


def monosymmetry(section: CrossSection, shear_centre: Point) -> Monosymmetry:
    parts = section.materials
    bodies = [(part.outline, part.e / parts[0].e) for part in parts] or [(section.outline, 1.0)]
    third = 0j
    for outline, weight in bodies:
        points, steps = gauss_terms(outline.edges, 32 if outline.edges.has_arcs else 2)
        third += weight * complex((points * abs(points) ** 2 * (points.conj() * steps).imag).sum()) / 5
    centre, back = complex(*shear_centre) - section.origin, cmath.rect(1, -math.radians(section.angle))
    values = (
        2 * centre.imag - third.imag / section.ixx,
        2 * centre.real - third.real / section.iyy,
        2 * (centre * back).imag - (third * back).imag / section.i1,
        2 * (centre * back).real - (third * back).real / section.i2,
    )
    return Monosymmetry(*(value if abs(value) > 1e-7 * section.size else 0.0 for value in values))

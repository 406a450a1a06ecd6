"""The five stress fields from which every shear load is made, in a piece's principal axes.

Each is τx + iτy = a polynomial + conj(F′), with F = u + iv analytic. The polynomial gives the field its divergence
and curl; v is known on the boundary, since no stress crosses it. With x along the piece, the polynomials are of the
size of the stress itself even in a thin strip, so little cancels.

    field       divergence  curl
    0 twist     0           2       for Gθ = 1
    1, 2 bend   −x, −y      0       for dσ/dz = x, y
    3, 4 bulge  0           −y, x   added to 1, 2 with the factor ν / (1 + ν)
"""

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.geometry.edges import Edges
from kernline_core.section.torsion.quadrature import gauss, points_on, velocities

COUNT = 5
BENDS = slice(1, 3)
DEGREES = np.array([1, 2, 2, 2, 2])


def polynomial_part(points: Points) -> Points:
    """With a new last axis over the fields."""
    x, y = points.real, points.imag
    result, half_square = np.zeros((*points.shape, COUNT), dtype=np.complex128), y * y / 2
    real, imag = result.real, result.imag
    real[..., 0], real[..., 1], real[..., 3], real[..., 4] = -y, x * x / -2, half_square, -x * y
    imag[..., 0], imag[..., 2], imag[..., 4] = x, -half_square, half_square
    return result


def moduli(e: Floats, g: Floats) -> Floats:
    """The factors on the polynomials in materials of these moduli, each over the reference's."""
    return np.stack((g, e, e, g, g), axis=-1)


def potential(points: Points) -> Floats:
    """What the polynomial of a bend field is the gradient of; 0 for the others."""
    result = np.zeros((*points.shape, COUNT))
    x, y = points.real, points.imag
    result[..., 1], result[..., 2] = x * x * x / -6, y * y * y / -6
    return result


def flow(points: Points, steps: Points) -> Points:
    """Of the polynomial parts: the real part runs along each step, the imaginary part crosses it outward."""
    return np.asarray(polynomial_part(points).conj() * steps[..., None])


def rise_of_v(edges: Edges, places: Floats) -> Floats:
    """v from each edge's start up to rising `places`, by edge, place and field."""
    nodes, weights = gauss(5)
    halves = np.diff(places, prepend=-1.0)[:, None] / 2
    inner = (places[:, None] + halves * (nodes - 1)).ravel()
    terms = flow(points_on(edges, inner), velocities(edges, inner) * (halves * weights).ravel()).imag
    return np.asarray(-terms.reshape(len(edges), len(places), len(nodes), COUNT).sum(axis=2).cumsum(axis=1))

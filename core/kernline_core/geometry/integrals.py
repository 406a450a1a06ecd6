"""Area integrals by Green's theorem.

For a homogeneous polynomial f of degree k, ∫f dA = ∮f·(x dy − y dx) / (k + 2). Lines have closed forms. On an arc of up
to a half circle 16 Gauss points are exact to rounding and, unlike the closed form, do not cancel when it is flat.
"""

from dataclasses import dataclass

import numpy as np

from kernline_core.geometry.edges import Edges

_NODES, _WEIGHTS = (column[:, None] for column in np.polynomial.legendre.leggauss(16))
_FEW = 40  # lines that cost less to treat as arcs than to sort out


@dataclass(frozen=True, slots=True)
class Integrals:
    """∫dA, ∫z dA, ∫|z|² dA and ∫z² dA about the origin, with z = x + iy."""

    area: float
    first: complex
    polar: float
    square: complex

    @classmethod
    def from_inertia(cls, area: float, ixx: float, iyy: float, ixy: float) -> "Integrals":
        """Of an area whose centroid is the origin."""
        return cls(area, 0j, ixx + iyy, complex(iyy - ixx, 2 * ixy))

    def __add__(self, other: "Integrals") -> "Integrals":
        return Integrals(
            self.area + other.area, self.first + other.first, self.polar + other.polar, self.square + other.square
        )

    def __mul__(self, weight: float) -> "Integrals":
        return Integrals(self.area * weight, self.first * weight, self.polar * weight, self.square * weight)

    @property
    def centroid(self) -> complex:
        return self.first / self.area

    @property
    def ixx(self) -> float:
        return (self.polar - self.square.real) / 2

    @property
    def iyy(self) -> float:
        return (self.polar + self.square.real) / 2

    @property
    def ixy(self) -> float:
        return self.square.imag / 2

    def mapped(self, factor: complex = 1, shift: complex = 0, *, mirror: bool = False) -> "Integrals":
        """Those of the same area after `Edges.mapped`."""
        scale = abs(factor) ** 2
        area = self.area * scale
        first = (self.first.conjugate() if mirror else self.first) * factor * scale
        square = (self.square.conjugate() if mirror else self.square) * factor**2 * scale
        return Integrals(
            area,
            first + shift * area,
            self.polar * scale**2 + 2 * (first * shift.conjugate()).real + abs(shift) ** 2 * area,
            square + 2 * first * shift + shift**2 * area,
        )


def integrate(edges: Edges) -> Integrals:
    """Over the area left of `edges`. Keep the origin near them; lines through it add nothing and may be absent."""
    arcs = np.count_nonzero(edges.bulge)
    if not arcs:
        return _over_lines(edges)
    if len(edges) - arcs < _FEW:
        return _over_arcs(edges)
    curved = edges.bulge != 0
    return _over_lines(edges[~curved]) + _over_arcs(edges[curved])


def _over_lines(edges: Edges) -> Integrals:
    start, end = edges.start, edges.end
    product, both = start.conj() * end, start + end
    cross = product.imag
    return Integrals(
        float(cross.sum()) / 2,
        complex(both @ cross) / 6,
        float(((both * both.conj()).real - product.real) @ cross) / 12,
        complex((both * both - start * end) @ cross) / 12,
    )


def _over_arcs(edges: Edges) -> Integrals:
    """Gauss points at even angles along each arc; a line is an arc that is flat beyond rounding."""
    bulge, chord = edges.bulge + 1e-100, edges.end - edges.start
    quarter = np.arctan(bulge)
    slope = np.tan(_NODES * quarter)
    along = slope / (1 - 1j * slope)
    diameter = chord * (0.5 / bulge + 0.5 * bulge)
    points = (edges.start + (0.5 - 0.5j * bulge) * chord) + diameter * along
    cross = ((points.conj() * (1 + 2j * along) * (diameter * quarter)).imag * _WEIGHTS).ravel()
    points = points.ravel()
    weighted = points * cross
    return Integrals(
        float(np.add.reduce(cross)) / 2,
        complex(np.add.reduce(weighted)) / 3,
        float(np.vdot(points, weighted).real) / 4,
        complex(points.dot(weighted)) / 4,
    )

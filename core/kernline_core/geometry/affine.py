"""Affine maps of the plane, which turn arcs into ellipses where they stretch."""

from typing import NamedTuple, TypeVar

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.fitting import fit_arcs

_Vector = TypeVar("_Vector", complex, Points)


class Affine(NamedTuple):
    """Where the unit vectors and the origin land."""

    x_axis: complex = 1
    y_axis: complex = 1j
    origin: complex = 0

    def vector(self, vectors: _Vector) -> _Vector:
        return vectors.real * self.x_axis + vectors.imag * self.y_axis

    def point(self, points: _Vector) -> _Vector:
        return self.vector(points) + self.origin

    def edges(self, chain: Edges) -> Edges:
        noise = 1e-12 * abs(self.x_axis)
        if abs(self.y_axis - 1j * self.x_axis) <= noise:
            return chain.mapped(self.x_axis, self.origin)
        if abs(self.y_axis + 1j * self.x_axis) <= noise:
            return chain.mapped(self.x_axis, self.origin, mirror=True)
        if not chain.has_arcs:
            return Edges(self.point(chain.start), self.point(chain.end), chain.bulge)

        def along(places: Floats) -> Points:
            index = np.minimum(places.astype(np.intp), len(chain) - 1)
            return self.point(chain[index].at(2 * (places - index) - 1))

        return fit_arcs(along, np.arange(len(chain) + 1))

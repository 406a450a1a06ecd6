"""The boundary cut into panels, on each of which a function is a polynomial in z.

A polynomial in z, rather than in the length along the panel, holds the large smooth part of a thin wall's warping
exactly, on arcs too, and has a Cauchy integral in closed form.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points, ramps
from kernline_core.geometry.edges import Edges
from kernline_core.section.torsion.quadrature import lobatto, points_on


@dataclass(frozen=True, eq=False)
class Chain:
    """Closed loops, one after another. `loop` numbers each edge's loop; 0 is the outer one."""

    edges: Edges
    loop: Indices

    @classmethod
    def of(cls, loops: list[Edges]) -> "Chain":
        return cls(Edges.joined(loops), np.repeat(np.arange(len(loops)), [len(loop) for loop in loops]))

    def __len__(self) -> int:
        return len(self.loop)

    @cached_property
    def firsts(self) -> Indices:
        return np.flatnonzero(np.diff(self.loop, prepend=-1))

    @cached_property
    def lasts(self) -> Indices:
        return np.asarray(np.append(self.firsts[1:], len(self)) - 1)

    @cached_property
    def before(self) -> Indices:
        index = np.arange(len(self)) - 1
        index[self.firsts] = self.lasts
        return index

    @cached_property
    def after(self) -> Indices:
        return np.argsort(self.before)

    def running(self, steps: Points | Floats) -> Points:
        """The sum of the steps of all earlier edges of the same loop."""
        total = np.cumsum(steps, axis=0) - steps
        return np.asarray(total - total[self.firsts][self.loop])

    def cut(self, chosen: Mask, places: Floats) -> tuple["Chain", Indices]:
        """The chosen edges cut in two at their places, and for each new edge the one it came from."""
        owner, step = ramps(chosen.astype(np.intp) + 1)
        low = np.where(step == 1, places[owner], -1.0)
        high = np.where(chosen[owner] & (step == 0), places[owner], 1.0)
        return Chain(self.edges[owner].between(low, high), self.loop[owner]), owner


@dataclass(frozen=True, eq=False)
class Panels(Chain):
    """A function is given by its values at `nodes`: an array by panel, node and field."""

    degree: int

    @cached_property
    def nodes(self) -> Points:
        return points_on(self.edges, lobatto(self.degree))

    @cached_property
    def to_powers(self) -> Points:
        """From values at the nodes to coefficients in the chord's frame, where the ends are −1 and 1."""
        return np.asarray(np.linalg.inv(self.powers(self.local(lobatto(self.degree)))), dtype=np.complex128)

    @cached_property
    def weights(self) -> Points:
        """For ∫f dz from the values at the nodes."""
        order = np.arange(self.degree + 1)
        return np.asarray((2 * (order % 2 == 0) / (order + 1)) @ self.to_powers * self.edges.half_chord[:, None])

    def local(self, places: Floats) -> Points:
        lean = 1j * self.edges.bulge[:, None]
        return np.asarray((places - lean) / (1 - lean * places))

    def powers(self, local: Points) -> Points:
        return np.asarray(np.vander(local.ravel(), self.degree + 1, increasing=True).reshape(*local.shape, -1))

    def basis(self, points: Points, panel: Indices) -> Points:
        """The weight of each node's value, for a row of points on or near each named panel."""
        local = (points - self.edges.middle[panel, None]) / self.edges.half_chord[panel, None]
        return np.asarray(self.powers(local) @ self.to_powers[panel])

    def interpolated(self, values: Points, places: Floats) -> Points:
        return np.asarray(self.powers(self.local(places)) @ (self.to_powers @ values))

    def derivative(self, values: Points) -> Points:
        """d/dz, at the nodes."""
        slopes = (self.to_powers @ (values - values[:, :1]))[:, 1:] * np.arange(1, self.degree + 1)[:, None]
        powers = self.powers(self.local(lobatto(self.degree)))[..., :-1]
        return np.asarray(powers @ slopes / self.edges.half_chord[:, None, None])

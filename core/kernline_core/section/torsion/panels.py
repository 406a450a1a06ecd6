"""The boundary cut into panels, on each of which a function is a polynomial in z.

A polynomial in z, rather than in the length along the panel, holds the large smooth part of a thin wall's warping
exactly, on arcs too, and has a Cauchy integral in closed form.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points, firsts, owners, ramps
from kernline_core.geometry.edges import Edges
from kernline_core.section.torsion.quadrature import lobatto, points_on, powers


@dataclass(frozen=True, eq=False)
class Chain:
    """Closed loops, one after another. `loop` numbers each edge's loop."""

    edges: Edges
    loop: Indices
    twin: Indices
    """The same edge, reversed, in the material that is bonded to it; −1 for a free edge."""

    @staticmethod
    def of(loops: list[Edges]) -> "Chain":
        return Chain.free(Edges.joined(loops), owners(loops))

    @staticmethod
    def free(edges: Edges, loop: Indices) -> "Chain":
        return Chain(edges, loop, np.full(len(loop), -1))

    def __len__(self) -> int:
        return len(self.loop)

    @cached_property
    def firsts(self) -> Indices:
        return np.flatnonzero(firsts(self.loop))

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

    @cached_property
    def bonded(self) -> Mask:
        return self.twin >= 0

    @cached_property
    def shore(self) -> tuple[Indices, "Chain"]:
        """The free edges in the order in which they bound all materials together, and as such loops."""
        if not self.bonded.any():
            return np.arange(len(self)), self
        free = np.flatnonzero(~self.bonded)
        after = self.after[free]
        while (inward := self.bonded[after]).any():
            after[inward] = self.after[self.twin[after[inward]]]
        loops = [free[cycle] for cycle in cycles(np.searchsorted(free, after))]
        return np.concatenate(loops), Chain.of([self.edges[loop] for loop in loops])

    def running(self, steps: Points | Floats) -> Points:
        """The sum of the steps of all earlier edges of the same loop."""
        total = np.cumsum(steps, axis=0) - steps
        return np.asarray(total - total[self.firsts][self.loop])

    def cut(self, chosen: Mask, places: Floats) -> tuple["Chain", Indices]:
        """The chosen edges cut in two at their places, and for each new edge the one it came from."""
        if self.bonded.any():
            index = np.arange(len(self))
            follows = self.bonded & chosen[self.twin] & (~chosen | (self.twin < index))
            chosen, places = chosen | follows, np.where(follows, -places[self.twin], places)
        owner, step = ramps(chosen.astype(np.intp) + 1)
        low = np.where(step == 1, places[owner], -1.0)
        high = np.where(chosen[owner] & (step == 0), places[owner], 1.0)
        twin = np.where(self.bonded[owner], (chosen + 1).cumsum()[self.twin[owner]] - 1 - step, -1)
        return Chain(self.edges[owner].between(low, high), self.loop[owner], twin), owner


def cycles(after: Indices) -> list[Indices]:
    seen = np.zeros(len(after), dtype=bool)
    found = []
    for edge in range(len(after)):
        cycle = []
        while not seen[edge]:
            seen[edge] = True
            cycle.append(edge)
            edge = int(after[edge])
        if cycle:
            found.append(np.array(cycle))
    return found


@dataclass(frozen=True, eq=False)
class Panels(Chain):
    """A function is given by its values at `nodes`: an array by panel, node and field."""

    degree: int

    @cached_property
    def nodes(self) -> Points:
        nodes = points_on(self.edges, lobatto(self.degree))
        nodes[:, 0], nodes[:, -1] = self.edges.start, self.edges.end
        return np.ascontiguousarray(nodes)

    @cached_property
    def slenderness(self) -> float:
        """The distance of the furthest point from the origin, over the mean wall thickness."""
        edges = self.edges
        return float(np.abs(edges.start).max() * edges.length.sum() / (2 * edges.area_terms(0j).sum()))

    @cached_property
    def sweep(self) -> Floats:
        return self.edges.sweep

    @cached_property
    def unswept(self) -> Points:
        return np.asarray(np.exp(-0.5j * self.sweep))

    @cached_property
    def by_node(self) -> Points:
        """The nodes, their weights in Cauchy's integral, and the barycentric ones over those: by node and panel."""
        weights = self.weights / (2j * np.pi)
        return np.array([self.nodes.T, weights.T, (self.to_powers[:, -1] / weights).T], order="C")

    @cached_property
    def to_powers(self) -> Points:
        """From values at the nodes to coefficients in the chord's frame, where the ends are −1 and 1."""
        first, kind = self._kinds
        return np.asarray(
            np.linalg.inv(self.powers(self.local(lobatto(self.degree))[first]))[kind], dtype=np.complex128
        )

    @cached_property
    def _kinds(self) -> tuple[Indices, Indices]:
        """One panel for each bulge, and each panel's among those."""
        _, first, kind = np.unique(self.edges.bulge, return_index=True, return_inverse=True)
        return first, kind

    @cached_property
    def weights(self) -> Points:
        """For ∫f dz from the values at the nodes."""
        order = np.arange(self.degree + 1)
        return np.asarray((2 * (order % 2 == 0) / (order + 1)) @ self.to_powers * self.edges.half_chord[:, None])

    def local(self, places: Floats) -> Points:
        lean = 1j * self.edges.bulge[:, None]
        return np.asarray((places - lean) / (1 - lean * places))

    def powers(self, local: Points) -> Points:
        return np.ascontiguousarray(np.moveaxis(powers(local, self.degree + 1), 0, -1))

    def basis(self, points: Points, panel: Indices) -> Points:
        """The weight of each node's value, for a row of points on or near each named panel."""
        local = (points - self.edges.middle[panel, None]) / self.edges.half_chord[panel, None]
        return np.asarray(self.powers(local) @ self.to_powers[panel])

    def basis_at(self, places: Floats) -> Points:
        """The same for the same places on every panel."""
        return np.asarray(
            (self.powers(self.local(places)[self._kinds[0]]) @ self.to_powers[self._kinds[0]])[self._kinds[1]]
        )

    def derivative(self, values: Points) -> Points:
        """d/dz, at the nodes."""
        slopes = (self.to_powers @ (values - values[:, :1]))[:, 1:] * np.arange(1, self.degree + 1)[:, None]
        powers = self.powers(self.local(lobatto(self.degree)))[..., :-1]
        return np.asarray(powers @ slopes / self.edges.half_chord[:, None, None])

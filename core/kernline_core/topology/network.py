"""Edges that meet only at nodes, and the faces between them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points, firsts, owners
from kernline_core.geometry.edges import Edges
from kernline_core.topology.graph import components, cycles


@dataclass(frozen=True, eq=False)
class Network:
    """Link k runs from node `first[k]` to `second[k]`. Half 2k runs along it, half 2k + 1 against it."""

    nodes: Points
    first: Indices
    second: Indices
    bulge: Floats

    @classmethod
    def of(
        cls, nodes: Points, first: Indices, second: Indices, bulge: Floats, tolerance: Floats
    ) -> tuple["Network", Indices]:
        """With coinciding edges as one link. Also each edge's half, or −1 where both its ends are one node."""
        backward = first > second
        low, high = np.minimum(first, second), np.maximum(first, second)
        bulge = np.where(backward, -bulge, bulge)
        order = np.lexsort((bulge, high, low))
        order = order[low[order] != high[order]]
        low, high, bulge = low[order], high[order], bulge[order]
        new = firsts(low * len(nodes) + high)
        if np.count_nonzero(new) < len(new):
            new[1:] |= np.diff(bulge) * np.abs(nodes[high] - nodes[low])[1:] / 2 > 2 * tolerance[order][1:]
        halves = np.full(len(first), -1)
        halves[order] = 2 * (new.cumsum() - 1) + backward[order]
        return cls(nodes, low[new], high[new], bulge[new]), halves

    def __len__(self) -> int:
        return len(self.first)

    def only(self, links: Mask | Indices) -> "Network":
        return Network(self.nodes, self.first[links], self.second[links], self.bulge[links])

    @cached_property
    def tails(self) -> Indices:
        """The node that each half leaves."""
        return np.array((self.first, self.second)).T.ravel()

    @cached_property
    def halves(self) -> Edges:
        start = self.nodes[self.tails]
        return Edges(start, start[np.arange(len(start)) ^ 1], np.array((self.bulge, -self.bulge)).T.ravel())

    @property
    def links(self) -> Edges:
        return self.halves[::2]

    @cached_property
    def degrees(self) -> Indices:
        return np.bincount(self.tails, minlength=len(self.nodes))

    @cached_property
    def islands(self) -> Indices:
        """For each node, a label that it shares with all the nodes it is connected to."""
        return components(len(self.nodes), self.first, self.second)

    @cached_property
    def successor(self) -> Indices:
        """The half that follows each half around the face on its left."""
        tails, halves = self.tails, self.halves
        heading = halves.end - halves.start
        if halves.has_arcs:
            # Tangent arcs leave a node in one direction, so sort by where each crosses a small circle around it.
            length, half_sweep = np.abs(heading), halves.sweep / 2
            radius = np.full(len(self.nodes), np.inf)
            np.minimum.at(radius, tails, 0.9 * length)
            heading *= np.exp(1j * (np.arcsin(radius[tails] / length * np.sin(half_sweep)) - half_sweep))
        order = np.lexsort((np.arctan2(heading.imag, heading.real), tails))
        before = np.arange(len(order)) - 1
        opens = firsts(tails[order])
        before[opens] += self.degrees[tails[order[opens]]]
        successor = np.empty_like(order)
        successor[order ^ 1] = order[before]
        return successor

    @cached_property
    def faces(self) -> "Faces":
        walks = cycles(self.successor, np.arange(2 * len(self)))
        left = np.empty(2 * len(self), dtype=np.intp)
        left[[half for walk in walks for half in walk]] = owners(walks)
        leading = self.tails[[walk[0] for walk in walks]]
        area = np.bincount(left, self.halves.area_terms(self.nodes[leading][left]), len(walks)).astype(np.float64)
        island = self.islands[leading]
        order = np.lexsort((area, island))
        outside = np.zeros(len(walks), dtype=bool)
        outside[order[firsts(island[order])]] = True
        return Faces(walks, left, area, island, outside)

    @property
    def is_planar(self) -> bool:
        """Euler's formula, which fails where snapping has left two links crossing."""
        faces = self.faces
        return bool(
            np.count_nonzero(self.degrees) - len(self) + len(faces.walks) == 2 * np.count_nonzero(faces.outside)
        )

    def simple_walks(self, walk: list[int]) -> list[list[int]]:
        """A closed walk, cut into loops wherever it passes a node twice."""
        nodes = self.tails[walk].tolist()
        if len(set(nodes)) == len(nodes):
            return [walk]
        loops, path = [], list[tuple[int, int]]()
        seen: dict[int, int] = {}
        for node, half in zip(nodes, walk, strict=True):
            if node in seen:
                path, loop = path[: seen[node]], path[seen[node] :]
                loops.append([step for _, step in loop])
                for passed, _ in loop:
                    del seen[passed]
            seen[node] = len(path)
            path.append((node, half))
        return [*loops, [step for _, step in path]]

    def loop(self, walk: list[int]) -> Edges:
        return self.halves[np.array(walk)]


class Faces(NamedTuple):
    """Each island has its own `outside` face; islands know nothing of one another."""

    walks: list[list[int]]
    left: Indices
    """The face on the left of each half."""
    area: Floats
    island: Indices
    outside: Mask

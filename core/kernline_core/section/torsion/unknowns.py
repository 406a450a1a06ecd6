"""Which nodes share an unknown: those where panels meet, and those that face each other across a bond."""

from typing import TypeVar

import numpy as np

from kernline_core.arrays import Floats, Indices, Points
from kernline_core.section.torsion.panels import Panels

_Values = TypeVar("_Values", Floats, Points)


class Unknowns:
    def __init__(self, panels: Panels, stiffness: Floats) -> None:
        """`stiffness` is the shear modulus at each panel."""
        label = np.arange(panels.nodes.size).reshape(panels.nodes.shape)
        label[:, -1] = label[panels.after, 0]
        bonded = np.flatnonzero(panels.bonded)
        while len(bonded) and (label[bonded] != label[panels.twin[bonded], ::-1]).any():
            label[bonded] = np.minimum(label[bonded], label[panels.twin[bonded], ::-1])
            label[:, -1] = label[panels.after, 0] = np.minimum(label[:, -1], label[panels.after, 0])
        self.nodes = np.argsort(label.ravel(), kind="stable")
        """All nodes, unknown by unknown."""
        self.starts = np.flatnonzero(np.diff(label.ravel()[self.nodes], prepend=-1, append=label.size))
        self.first = self.nodes[self.starts[:-1]]
        self.of_node: Indices = np.searchsorted(label.ravel()[self.first], label)
        counts = np.diff(self.starts)
        shared = [np.flatnonzero(counts > rank) for rank in range(1, counts.max())]
        self._further = [(some, self.nodes[self.starts[some] + rank]) for rank, some in enumerate(shared, 1)]
        self.uniform = np.maximum.reduceat(stiffness[self.nodes // (panels.degree + 1)], self.starts[:-1])
        """The unknowns of a warping of 1 everywhere."""
        self.share: Floats = stiffness[:, None] / self.uniform[self.of_node]
        """Of its unknown in Re F at each node. The warping is the same on both sides of a bond, and F is G times it."""

    def __len__(self) -> int:
        return len(self.first)

    def spread(self, unknowns: Floats) -> Points:
        """Their part of F at the nodes."""
        return np.asarray(unknowns[self.of_node] * self.share[..., None], dtype=np.complex128)

    def gathered(self, by_node: _Values) -> _Values:
        """The sum over each unknown's nodes, from an array by panel and node."""
        flat = by_node.reshape(self.of_node.size, *by_node.shape[2:])
        total = flat[self.first]
        for some, nodes in self._further:
            total[some] += flat[nodes]
        return total

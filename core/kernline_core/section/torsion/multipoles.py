"""Cauchy's integral over far panels, by the fast multipole method. Series are in (z − centre) / radius."""

import math
from functools import cache, cached_property

import numpy as np

from kernline_core.arrays import Floats, Indices, Points
from kernline_core.section.torsion.clusters import Clusters
from kernline_core.section.torsion.panels import Panels
from kernline_core.section.torsion.quadrature import blocks, gauss, gauss_terms, powers

RATIO = 0.6  # of two clusters' radii to their distance
_LEAF = 5


class Multipoles:
    """The panels as sources."""

    def __init__(self, panels: Panels) -> None:
        self.panels = panels
        self.tree = Clusters.of(panels.edges.middle, np.abs(panels.edges.half_chord), _LEAF)
        # 28 terms give about 1e-11. In thin walls the stress is a small difference, and needs more digits.
        self.terms = int(np.clip(12 + 11 * np.log10(panels.slenderness), 26, 52))

    def of(self, values: Points) -> Points:
        """The moments of a density, by cluster, term and column."""
        tree = self.tree
        moments = np.zeros((len(tree.centre), self.terms, values.shape[-1]), dtype=np.complex128)
        starts = tree.bounds[tree.leaves - tree.first_leaf]
        moments[tree.leaves] = np.add.reduceat(self._to_moments @ values[tree.order], starts)
        for level in range(tree.depth, 0, -1):
            halves = slice(1 << level, 2 << level)
            raised = self.shifts[halves] @ moments[halves]
            moments[1 << level - 1 : 1 << level] = raised[::2] + raised[1::2]
        return moments

    @cached_property
    def shifts(self) -> Points:
        return shifts_of(self.tree, self.terms)

    @cached_property
    def _to_moments(self) -> Points:
        tree, panels, count = self.tree, self.panels, self.terms // 2
        leaf = tree.leaf_of[tree.order]
        points, steps = gauss_terms(panels.edges[tree.order], count)
        basis = panels.basis_at(gauss(count)[0])[tree.order]
        terms = powers((points - tree.centre[leaf, None]) / tree.radius[leaf, None], self.terms)
        return np.asarray(terms.transpose(1, 0, 2) @ (basis * (steps / (2j * np.pi))[..., None]))


class FarField:
    """From the moments of the sources to a Taylor series in each leaf of the targets."""

    def __init__(self, targets: Clusters, sources: Multipoles, pairs: Indices) -> None:
        self._targets, self._sources = targets, sources
        self._shifts = sources.shifts if targets is sources.tree else shifts_of(targets, sources.terms)
        self._portions = []
        for rows in blocks(pairs.shape[1], 12 * sources.terms):
            target, source = pairs[:, rows]
            inverse = 1 / (sources.tree.centre[source] - targets.centre[target])
            outward = powers(-sources.tree.radius[source] * inverse, sources.terms)
            inward = powers(targets.radius[target] * inverse, sources.terms) * inverse
            self._portions.append((source, outward[:, None], inward[:, None], *np.unique(target, return_index=True)))

    def series(self, values: Points) -> Points:
        """By leaf, term and column."""
        count = self._sources.terms
        moments = np.ascontiguousarray(self._sources.of(values).transpose(1, 2, 0))
        series = np.zeros((len(self._targets.centre), count, values.shape[-1]), dtype=np.complex128)
        for source, outward, inward, target, starts in self._portions:
            terms = moments.take(source, axis=2)
            terms *= outward
            terms = (_binomials(count)[1] @ terms.reshape(count, -1).view(float)).view(complex).reshape(terms.shape)
            terms *= inward
            series[target] += np.add.reduceat(terms, starts, axis=2).transpose(2, 0, 1)
        for level in range(1, self._targets.depth + 1):
            halves = slice(1 << level, 2 << level)
            series[halves] += self._shifts[halves].swapaxes(1, 2) @ series[1 << level - 1 : 1 << level].repeat(2, 0)
        return series[self._targets.leaves]


def shifts_of(tree: Clusters, terms: int) -> Points:
    """For each cluster, the powers of its parent's variable (rows) in those of its own."""
    parent, order = (np.arange(len(tree.centre)) // 2).clip(1), np.arange(terms)
    scale = tree.filled / tree.radius[parent]
    offset = powers((tree.centre - tree.centre[parent]) * scale, terms).T
    shrink = (tree.radius * scale)[:, None, None] ** order
    return np.asarray(offset[:, np.abs(order[:, None] - order)] * (_binomials(terms)[0] * shrink))


@cache
def _binomials(terms: int) -> tuple[Floats, Floats]:
    """C(k, l) and C(k + l, l)."""
    orders = range(terms)
    return (
        np.array([[math.comb(row, column) for column in orders] for row in orders], dtype=float),
        np.array([[math.comb(row + column, column) for column in orders] for row in orders], dtype=float),
    )

"""Cauchy's integral over far panels, by the fast multipole method. Series are in (z − centre) / radius."""

import math
from functools import cache, cached_property

import numpy as np

from kernline_core.arrays import Floats, Indices, Points
from kernline_core.section.torsion.clusters import Clusters
from kernline_core.section.torsion.panels import Panels
from kernline_core.section.torsion.quadrature import blocks, gauss, gauss_terms, powers

RATIO = 0.6  # of two clusters' radii to their distance
_LEAF = 3


class Multipoles:
    """The panels as sources."""

    def __init__(self, panels: Panels) -> None:
        self.panels = panels
        # 28 terms give about 1e-11. In thin walls the stress is a small difference, and needs more digits.
        self.terms = int(np.clip(12 + 11 * np.log10(panels.slenderness), 26, 52))

    @cached_property
    def tree(self) -> Clusters:
        return Clusters.of(self.panels.edges.middle, np.abs(self.panels.edges.half_chord), _LEAF)

    def of(self, values: Points) -> Points:
        """The moments of a density, by term, column and cluster."""
        tree = self.tree
        moments = np.zeros((self.terms, values.shape[-1], len(tree.centre)), dtype=np.complex128)
        starts = tree.bounds[tree.leaves - tree.first_leaf]
        moments[..., tree.leaves] = np.add.reduceat(self._to_moments @ values[tree.order], starts).transpose(1, 2, 0)
        offset, shrink = self.shifts
        for level in range(tree.depth, 0, -1):
            halves = slice(1 << level, 2 << level)
            raised = _times(_binomials(self.terms)[0], moments[..., halves] * shrink[..., halves]) * offset[..., halves]
            moments[..., 1 << level - 1 : 1 << level] = raised[..., ::2] + raised[..., 1::2]
        return moments

    @cached_property
    def shifts(self) -> tuple[Points, Points]:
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
        portions = (pairs[:, rows] for rows in blocks(pairs.shape[1], 12 * sources.terms))
        self._portions = [(target, source, *np.unique(target, return_index=True)) for target, source in portions]

    def series(self, values: Points) -> Points:
        """By leaf, term and column."""
        count, ours, theirs = self._sources.terms, self._targets, self._sources.tree
        moments, (shifting, crossing) = self._sources.of(values), _binomials(count)
        series = np.zeros((count, values.shape[-1], len(ours.centre)), dtype=np.complex128)
        for target, source, distinct, starts in self._portions:
            inverse = 1 / (theirs.centre[source] - ours.centre[target])
            terms = moments.take(source, axis=2)
            terms *= powers(-theirs.radius[source] * inverse, count, inverse)[:, None]
            terms = _times(crossing, terms)
            terms *= powers(ours.radius[target] * inverse, count)[:, None]
            series[..., distinct] += np.add.reduceat(terms, starts, axis=2)
        offset, shrink = self._shifts
        for level in range(1, ours.depth + 1):
            halves, above = slice(1 << level, 2 << level), series[..., 1 << level - 1 : 1 << level].repeat(2, 2)
            series[..., halves] += _times(shifting.T, above * offset[..., halves]) * shrink[..., halves]
        return series.transpose(2, 0, 1)[ours.leaves]


def shifts_of(tree: Clusters, terms: int) -> tuple[Points, Points]:
    """Power k of a parent's variable holds power l of its half's C(k, l) · first[k] · second[l] times."""
    parent = (np.arange(len(tree.centre)) // 2).clip(1)
    real = tree.filled & (tree.centre != tree.centre[parent])
    offset = np.where(real, tree.centre - tree.centre[parent], 1)
    return powers(real * offset / tree.radius[parent], terms)[:, None], powers(real * tree.radius / offset, terms)[
        :, None
    ]


def _times(matrix: Floats, terms: Points) -> Points:
    """Over the first axis, at the cost of a real product."""
    flat = np.ascontiguousarray(terms).reshape(len(terms), -1)
    return np.asarray((matrix @ flat.view(float)).view(complex).reshape(terms.shape))


@cache
def _binomials(terms: int) -> tuple[Floats, Floats]:
    """C(k, l) and C(k + l, l)."""
    orders = range(terms)
    return (
        np.array([[math.comb(row, column) for column in orders] for row in orders], dtype=float),
        np.array([[math.comb(row + column, column) for column in orders] for row in orders], dtype=float),
    )

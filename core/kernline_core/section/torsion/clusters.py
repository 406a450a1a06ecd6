"""Discs sorted into a binary tree by place, and which of its clusters are far enough apart for a series."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points, ramps


@dataclass(frozen=True, eq=False)
class Clusters:
    """Cluster 1 holds everything, and cluster k has the halves 2k and 2k + 1.

    All leaves are at one `depth`. Some are empty, so that the others have the same size whatever the count.
    """

    order: Indices
    """The discs, leaf by leaf."""
    bounds: Indices
    """Where in `order` each leaf begins, and where the last one ends."""
    centre: Points
    radius: Floats
    filled: Mask

    @classmethod
    def of(cls, centres: Points, radii: Floats, most: int) -> "Clusters":
        """With at most `most` discs in a leaf."""
        leaves = -(-len(centres) // most)
        depth = (leaves - 1).bit_length()
        bounds = (np.arange((1 << depth) + 1) * leaves >> depth) * len(centres) // leaves
        order, filled = np.arange(len(centres)), np.zeros(2 << depth, dtype=bool)
        centre, radius = np.zeros(2 << depth, dtype=np.complex128), np.zeros(2 << depth)
        for level in range(depth + 1):
            counts = np.diff(bounds[:: 1 << depth - level])
            own, counts = (1 << level) + np.flatnonzero(counts), counts[counts > 0]
            starts, cluster = counts.cumsum() - counts, np.repeat(np.arange(len(own)), counts)
            at, reach = centres[order], radii[order]
            axes = np.array([at.real, at.imag])
            low, high = np.minimum.reduceat(axes - reach, starts, 1), np.maximum.reduceat(axes + reach, starts, 1)
            filled[own], centre[own] = True, np.array([0.5, 0.5j]) @ (low + high)
            # Series are shifted in powers of a radius over the way to the parent's centre, which must not overflow.
            least = 1e-3 * (high - low).max(axis=0) + 1e-100
            centre[own] += np.where(np.abs(centre[own] - centre[own // 2]) < least, 2 * least, 0)
            radius[own] = np.maximum.reduceat(np.abs(at - centre[own[cluster]]) + reach, starts)
            if level < depth:
                spread = np.maximum.reduceat(axes, starts, 1) - np.minimum.reduceat(axes, starts, 1)
                order = order[np.lexsort((np.where(spread.argmax(axis=0)[cluster], at.imag, at.real), cluster))]
        return cls(order, bounds, centre, np.maximum(radius, 1e-100), filled)

    @property
    def first_leaf(self) -> int:
        return len(self.bounds) - 1

    @property
    def depth(self) -> int:
        return self.first_leaf.bit_length() - 1

    @cached_property
    def leaves(self) -> Indices:
        """Those that are not empty."""
        return self.first_leaf + np.flatnonzero(np.diff(self.bounds))

    @cached_property
    def leaf_of(self) -> Indices:
        """For each disc."""
        return np.asarray(self.first_leaf - 1 + np.searchsorted(self.bounds, np.argsort(self.order), side="right"))

    def members(self, leaves: Indices) -> tuple[Indices, Indices]:
        """The discs of these leaves, each after the index of its leaf among them."""
        which, step = ramps(np.diff(self.bounds)[leaves - self.first_leaf])
        return which, self.order[self.bounds[leaves[which] - self.first_leaf] + step]

    def pairs_with(self, other: "Clusters", ratio: float) -> tuple[Indices, Indices]:
        """Pairs (ours, theirs) that cover all pairs of discs once, sorted by ours: far clusters, and near leaves.

        Two clusters are far when their radii add up to less than `ratio` times their distance.
        """
        pending, far, near = np.ones((2, 1), dtype=np.intp), [], []
        while pending.size:
            ours, theirs = pending
            gap = ratio * np.abs(self.centre[ours] - other.centre[theirs])
            apart = self.radius[ours] + other.radius[theirs] < gap
            ours_size = np.where(ours < self.first_leaf, self.radius[ours], -1)
            theirs_size = np.where(theirs < other.first_leaf, other.radius[theirs], -1)
            leaves = np.maximum(ours_size, theirs_size) < 0
            far.append(pending[:, apart])
            near.append(pending[:, leaves & ~apart])
            halved = np.array([ours_size >= theirs_size, ours_size < theirs_size])[:, ~(leaves | apart)]
            first = pending[:, ~(leaves | apart)] << halved
            pending = np.concatenate((first, first + halved), axis=1)
            pending = pending[:, self.filled[pending[0]] & other.filled[pending[1]]]
        return _sorted(np.concatenate(far, axis=1)), _sorted(np.concatenate(near, axis=1))


def _sorted(pairs: Indices) -> Indices:
    return pairs[:, np.lexsort(pairs[::-1])]

"""Discs sorted into a binary tree by place, and which of its clusters are far enough apart for a series."""

from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats, Indices, Points


@dataclass(frozen=True, eq=False)
class Clusters:
    """Cluster 1 holds everything, and cluster k has the halves 2k and 2k + 1. All leaves are at one `depth`."""

    order: Indices
    """The discs, leaf by leaf."""
    depth: int
    centre: Points
    radius: Floats

    @classmethod
    def of(cls, centres: Points, radii: Floats, most: int) -> "Clusters":
        """With at most `most` discs in a leaf."""
        count = len(centres)
        depth = max(0, int(np.ceil(np.log2(count / most))))
        order = np.arange(count)
        centre, radius = np.zeros(2 << depth, dtype=np.complex128), np.ones(2 << depth)
        for level in range(depth + 1):
            bounds = _bounds(count, level)
            starts, cluster = bounds[:-1], np.repeat(np.arange(1 << level), np.diff(bounds))
            at, reach = centres[order], radii[order]
            axes = np.array([at.real, at.imag])
            low, high = np.minimum.reduceat(axes - reach, starts, 1), np.maximum.reduceat(axes + reach, starts, 1)
            middle = np.array([0.5, 0.5j]) @ (low + high)
            centre[1 << level : 2 << level] = middle
            radius[1 << level : 2 << level] = np.maximum.reduceat(np.abs(at - middle[cluster]) + reach, starts)
            if level < depth:
                upright = (high - low).argmax(axis=0)[cluster]
                order = order[np.lexsort((np.where(upright, at.imag, at.real), cluster))]
        return cls(order, depth, centre, np.maximum(radius, 1e-100))

    @property
    def first_leaf(self) -> int:
        return 1 << self.depth

    def starts(self, level: int) -> Indices:
        """Where in `order` each cluster of that level begins, and where the last one ends."""
        return _bounds(len(self.order), level)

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
        return _sorted(np.concatenate(far, axis=1)), _sorted(np.concatenate(near, axis=1))


def _bounds(count: int, level: int) -> Indices:
    return np.asarray(np.arange((1 << level) + 1) * count >> level)


def _sorted(pairs: Indices) -> Indices:
    return pairs[:, np.lexsort(pairs[::-1])]

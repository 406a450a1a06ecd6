"""A nearly exact inverse of the matrix in nearly linear time, by recursive skeletonisation.

Seen from outside a cluster, most of its unknowns act like combinations of a few, its skeleton. The others are
eliminated within the cluster, and the skeletons of two clusters make the next one.
"""

from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats, Indices
from kernline_core.section.torsion.entries import Entries

_CIRCLE = 1.2  # of a cluster's radius; beyond it a series stands for all unknowns
_TERMS = 24
_LAST = 300  # unknowns that are quicker inverted than thinned out further


class _Step(NamedTuple):
    kept: Indices
    dropped: Indices
    mixture: Floats
    """The dropped columns in terms of the kept ones."""
    inverse: Floats
    to_kept: Floats
    from_kept: Floats


class Skeleton:
    def __init__(self, entries: Entries, groups: list[Indices], pinned: int, tolerance: float) -> None:
        """`groups` are the unknowns of a tree's leaves. 1 is added to the diagonal at `pinned`, as u has no level."""
        self._entries, self._pinned, self._tolerance = entries, pinned, tolerance
        self._alive = np.ones(len(entries.points), dtype=bool)
        self._steps: list[_Step] = []
        clusters: list[list[tuple[Indices, Floats | None]]] = [[(group, None)] for group in groups]
        while len(clusters) > 2 and self._alive.sum() > _LAST:
            living = np.flatnonzero(self._alive)
            points = entries.points[living]
            thinned = [self._thinned(parts, living, points) for parts in clusters]
            clusters = [list(pair) for pair in zip(thinned[::2], thinned[1::2], strict=True)]
        parts = [part for cluster in clusters for part in cluster]
        self._last = np.concatenate([own for own, _ in parts])
        self._inverse = np.linalg.inv(self._blocks(parts, self._last, self._last[:0])[0])
        del self._entries  # they are large, and the iteration that follows needs room

    def solve(self, loads: Floats) -> Floats:
        result = loads.copy()
        for kept, dropped, mixture, inverse, to_kept, _ in self._steps:
            outer = result[kept]
            result[dropped] = inner = inverse @ (result[dropped] - mixture.T @ outer)
            result[kept] = outer - to_kept @ inner
        result[self._last] = self._inverse @ result[self._last]
        for kept, dropped, mixture, _, _, from_kept in reversed(self._steps):
            outer = result[kept]
            result[dropped] = inner = result[dropped] - from_kept @ outer
            result[kept] = outer - mixture @ inner
        return result

    def _blocks(self, parts: list[tuple[Indices, Floats | None]], own: Indices, near: Indices) -> tuple[Floats, Floats]:
        block, outside = self._entries.around(own, near, self._alive)
        block[own == self._pinned, own == self._pinned] += 1
        start = 0
        for part, reduced in parts:
            if reduced is not None:
                block[start : start + len(part), start : start + len(part)] = reduced
            start += len(part)
        return block, outside

    def _thinned(
        self, parts: list[tuple[Indices, Floats | None]], living: Indices, points: np.ndarray
    ) -> tuple[Indices, Floats | None]:
        """The skeleton of a cluster, and its block once the rest is eliminated."""
        own = np.concatenate([part for part, _ in parts])
        if not len(own):
            return own, None
        at = self._entries.points[own]
        centre = complex(at.real.min() + at.real.max(), at.imag.min() + at.imag.max()) / 2
        radius = _CIRCLE * float(np.abs(at - centre).max()) + 1e-100
        block, outside = self._blocks(parts, own, living[np.abs(points - centre) < radius])
        far = self._entries.beyond(own, centre, radius, _TERMS)
        kept, dropped, mixture = _interpolation(outside.T @ outside + far.T @ far, self._tolerance)
        order, count = np.concatenate((kept, dropped)), len(kept)
        block = block[order][:, order]
        block[count:] -= mixture.T @ block[:count]
        block[:, count:] -= block[:, :count] @ mixture
        inverse = np.asarray(np.linalg.inv(block[count:, count:]), dtype=np.float64)
        to_kept, from_kept = block[:count, count:].copy(), inverse @ block[count:, :count]
        self._steps.append(_Step(own[kept], own[dropped], mixture, inverse, to_kept, from_kept))
        self._alive[own[dropped]] = False
        return own[kept], block[:count, :count] - to_kept @ from_kept


def _interpolation(gram: Floats, tolerance: float) -> tuple[Indices, Indices, Floats]:
    """Columns that span the others, those others, and their mixture: by Cholesky's method with pivots."""
    left, factor = gram.diagonal().copy(), np.empty_like(gram)
    least = max(tolerance**2, 1e-14 * left.max())
    pivots: list[int] = []
    for rank in range(len(gram)):
        pivot = int(left.argmax())
        if left[pivot] < least:
            break
        factor[rank] = row = (gram[pivot] - factor[:rank, pivot] @ factor[:rank]) * left[pivot] ** -0.5
        left -= row * row
        left[pivot] = -np.inf
        pivots.append(pivot)
    kept, dropped = np.array(pivots, dtype=np.intp), np.flatnonzero(left > -np.inf)
    mixture = np.linalg.solve(factor[: len(kept), kept], factor[: len(kept), dropped])
    return kept, dropped, np.asarray(mixture, dtype=np.float64)

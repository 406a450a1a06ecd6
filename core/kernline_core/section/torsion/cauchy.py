"""Cauchy's integral (1 / 2πi) ∮ f(ζ) dζ / (ζ − z) over panels, accurate at any distance from them."""

import itertools
import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Indices, Points
from kernline_core.section.torsion.clusters import Clusters
from kernline_core.section.torsion.multipoles import RATIO, FarField, Multipoles
from kernline_core.section.torsion.panels import Panels
from kernline_core.section.torsion.quadrature import beyond_arc, blocks, gauss, points_on, powers

_FEW_PAIRS = 80_000  # of a point and a panel; up to here series do not pay


class Block(NamedTuple):
    """What the nodes of the `sources` give at some targets."""

    targets: Indices
    sources: Indices
    near: Points
    """By node, source panel and point."""
    far: Points | None
    """By term of the series for all other panels, and point."""


class OnBoundary:
    """The limit from outside the material, at each panel's `degree` + 1 Gauss points."""

    def __init__(self, sources: Multipoles | Panels) -> None:
        """Bare panels are all integrated directly."""
        self.panels = panels = sources if isinstance(sources, Panels) else sources.panels
        self.points = points_on(panels.edges, gauss(panels.degree + 1)[0])
        tree = None if isinstance(sources, Panels) else sources.tree
        self._far, found = _plan(sources, tree, self.points, on_panels=True)
        self.blocks = list(found)
        self._make_constants_vanish()

    def __call__(self, values: Points) -> Points:
        return _summed(self._far, self.blocks, values, self.points.shape)

    def _make_constants_vanish(self) -> None:
        """From outside a constant integrates to 0. A whole turn more means that rounding put the point on the wrong
        side of the opposite face of a slit or a cusp; what is left after that is quadrature error."""
        panels, each = self.panels, self.points.shape[1]
        totals = self(np.ones((*panels.nodes.shape, 1), dtype=np.complex128))[..., 0]
        own_basis = panels.basis_at(gauss(each)[0])
        slot = np.empty(len(panels), dtype=np.intp)
        for targets, sources, near, _ in self.blocks:
            total = totals[targets].ravel()
            for wrong in np.flatnonzero(np.abs(total) > 0.5):
                turns, point = np.round(total[wrong].real), self.points[targets].ravel()[wrong]
                edges = panels.edges[sources]
                angle = turns * beyond_arc(edges.start - point, edges.end - point, edges.sweep)
                face = np.where(sources == targets[wrong // each], -np.inf, angle).argmax()
                near[:, face, wrong] -= turns * panels.basis(np.array([[point]]), sources[face, None])[0, 0]
                total[wrong] -= turns
            slot[sources] = np.arange(len(sources))
            own = slot[targets].repeat(each)
            near[:, own, np.arange(len(own))] -= total * own_basis[targets].reshape(-1, each).T


def off_boundary(sources: Multipoles, values: Points, points: Points) -> Points:
    """By point and column."""
    if len(points) * len(sources.panels) <= _FEW_PAIRS or len(points) < 30:
        plan = _plan(sources.panels, None, points[:, None], on_panels=False)
    else:
        plan = _plan(sources, Clusters.of(points, np.zeros(len(points)), 60), points[:, None], on_panels=False)
    return _summed(*plan, values, (len(points), 1))[:, 0]


def _plan(
    sources: Multipoles | Panels, tree: Clusters | None, points: Points, *, on_panels: bool
) -> tuple[FarField | None, Iterator[Block]]:
    """`points` has a row for each disc of the `tree`."""
    panels, each = sources if isinstance(sources, Panels) else sources.panels, points.shape[1]

    def found(targets: list[Indices], nearby: list[Indices], series: Iterable[Points | None]) -> Iterator[Block]:
        shapes = [(panels.degree + 1, len(near), len(own) * each) for own, near in zip(targets, nearby, strict=True)]
        sizes = [math.prod(shape) for shape in shapes]
        # One piece of memory comes much cheaper than many. Off the boundary a block is used once, and then overwritten.
        store, start = np.empty(sum(sizes) if on_panels else max(sizes, default=0), dtype=np.complex128), 0
        for own, near, far, shape, size in zip(targets, nearby, series, shapes, sizes, strict=False):
            matrix = store[start : start + size].reshape(shape)
            _fill(matrix, panels, near, points[own].ravel(), own.repeat(each) if on_panels else None)
            start += size * on_panels
            yield Block(own, near, matrix, far)

    if tree is None or isinstance(sources, Panels):
        portions = [np.arange(rows.start, rows.stop) for rows in blocks(len(points), 2 * panels.nodes.size * each)]
        return None, found(portions, [np.arange(len(panels))] * len(portions), itertools.repeat(None))
    far, (ours, theirs) = tree.pairs_with(sources.tree, RATIO)
    pair, near = sources.tree.members(theirs)
    starts = tree.bounds[tree.leaves[1:] - tree.first_leaf]
    local = (points - tree.centre[tree.leaf_of, None]) / tree.radius[tree.leaf_of, None]
    series = np.split(powers(local[tree.order].ravel(), sources.terms), starts * each, axis=1)
    nearby = np.split(near, np.searchsorted(ours[pair], tree.leaves[1:]))
    return FarField(tree, sources, far), found(np.split(tree.order, starts), nearby, series)


def _summed(far: FarField | None, found: Iterable[Block], values: Points, shape: tuple[int, ...]) -> Points:
    columns = values.shape[-1]
    series = None if far is None else far.series(values)
    by_node = np.ascontiguousarray(values.swapaxes(0, 1))
    sums = np.empty((*shape, columns), dtype=np.complex128)
    for leaf, block in enumerate(found):
        total = block.near.reshape(-1, block.near.shape[2]).T @ by_node.take(block.sources, 1).reshape(-1, columns)
        if series is not None and block.far is not None:
            total += block.far.T @ series[leaf]
        sums[block.targets] = total.reshape(-1, shape[1], columns)
    return sums


def _fill(matrix: Points, panels: Panels, sources: Indices, points: Points, own: Indices | None) -> None:
    """By node, source panel and point. `own` names the panel on which each point lies.

    Near a panel the rule of its nodes errs by E for a constant, whose integral is a logarithm. For any polynomial f
    it errs by f(z) E, and f(z) comes from the barycentric formula.
    """
    nodes, weights, leading = panels.by_node.take(sources, axis=2)
    np.subtract(nodes[..., None], points, out=matrix)
    with np.errstate(all="ignore"):
        np.divide(weights[..., None], matrix, out=matrix)
    # Beyond this many half chords the nodes integrate to 1e-11; within it the closed form loses as little.
    reach = 10 ** (6.5 / (panels.degree + 1)) / 2 * np.abs(nodes[-1] - nodes[0])
    close = np.flatnonzero(np.abs(points - (nodes[0] + nodes[-1])[:, None] / 2) < reach[:, None])
    source, point = np.divmod(close, len(points))
    panel, at = sources[source], points[point]
    to_start, to_end, sweep = nodes[0, source] - at, nodes[-1, source] - at, panels.sweep[panel]
    angle = np.angle(to_end * to_start.conj() * panels.unswept[panel])
    if own is not None:
        angle[(panel == own[point]) | (panels.twin[panel] == own[point])] = -np.pi
    exact = (angle + sweep / 2 - 1j * np.log((np.abs(to_end) + 1e-150) / (np.abs(to_start) + 1e-150))) / (2 * np.pi)

    flat = matrix.reshape(len(nodes), -1)
    plain = flat.take(close, axis=1)
    total = plain.sum(axis=0)
    on_node = np.flatnonzero(~(np.abs(total) < 1e2))
    plain[:, on_node] = weights[:, source[on_node]] / (nodes[:, source[on_node]] - at[on_node] + 1e-100)
    total[on_node], node = plain[:, on_node].sum(axis=0), np.abs(plain[:, on_node]).argmax(axis=0)
    basis = leading.take(source, axis=1)
    basis *= plain
    basis *= (exact - total) / basis.sum(axis=0)
    plain += basis
    # At a node that node's own term cancels, and is better had from the sum of all.
    plain[node, on_node] = 0
    plain[node, on_node] = exact[on_node] - plain[:, on_node].sum(axis=0)
    for row, values in zip(flat, plain, strict=True):
        row[close] = values

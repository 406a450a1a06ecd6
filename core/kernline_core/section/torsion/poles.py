"""Sums over one point in each of many holes. The far ones act on a group of panels through a Taylor series."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points
from kernline_core.section.torsion.clusters import Clusters
from kernline_core.section.torsion.quadrature import blocks, powers

_FEW = 100  # poles; up to here all count as near
_GROUP = 100
_TERMS = 40  # at twice a group's radius they give 1e-12


class Group(NamedTuple):
    """Some of the discs, the poles near them, and a circle around them."""

    rows: Indices
    near: Mask
    centre: complex = 0j
    radius: float = 1.0

    def far_logs(self, points: Points, poles: Points, amounts: Floats) -> Points:
        """Σ amount · log(z − pole) for each column of `amounts`, on one branch for the whole group."""
        if self.near.all():
            return np.zeros((*points.shape, amounts.shape[1]), dtype=np.complex128)
        ours, theirs = self.factors(points, poles)
        integrated = theirs[:-1] * (self.radius / np.arange(1, _TERMS))[:, None]
        series = np.vstack((np.log(self.centre - poles[~self.near]), integrated)) @ amounts[~self.near]
        return np.asarray((ours @ series).reshape(*points.shape, -1))

    def factors(self, points: Points, poles: Points) -> tuple[Points, Points]:
        """Two matrices whose product is 1 / (z − pole), by point and far pole."""
        inverse = 1 / (poles[~self.near] - self.centre)
        terms = _TERMS if len(inverse) else 1
        ours = powers((points.ravel() - self.centre) / self.radius, terms)
        return ours.T, powers(self.radius * inverse, terms) * -inverse


def groups(centres: Points, radii: Floats, poles: Points) -> Iterator[Group]:
    if len(poles) <= _FEW:
        for rows in blocks(len(centres), 10 * len(poles)):
            yield Group(np.arange(rows.start, rows.stop), np.ones(len(poles), dtype=bool))
        return
    tree = Clusters.of(centres, radii, _GROUP)
    for leaf in tree.leaves:
        centre, radius = tree.centre[leaf], tree.radius[leaf]
        yield Group(tree.members(leaf[None])[1], np.abs(poles - centre) < 2 * radius, centre, radius)

"""A coarse map of the shear stress, with which many loads can be bounded before any is searched."""

from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.section.torsion.clusters import Clusters
from kernline_core.section.torsion.quadrature import points_on
from kernline_core.section.torsion.rim import along
from kernline_core.section.torsion.stresses import UnitStresses

_PLACES = np.linspace(-1, 1, 9)
_MOST = 256
_BETWEEN = 0.03  # of a unit load's peak: what the stress may gain between the samples


class Patches(NamedTuple):
    """Under a load L = (T, Vx, Vy), |τ| is |`tau` @ L| at a point, and at most `slack` @ |L| more on its patch.

    The patches cover the section, and each lies within `radius` of its point, which is measured from the centroid.
    """

    points: Points
    radius: Floats
    tau: Points
    slack: Floats


def patches_of(stresses: UnitStresses) -> Patches:
    edges, (probes, spacing, inside) = stresses.rim.edges, stresses.probes()
    points = np.concatenate((points_on(edges, _PLACES).ravel(), probes))
    reach = np.concatenate((edges.length.repeat(len(_PLACES)) / 12, 2 * spacing))
    on_rim = along(stresses.on_rim.swapaxes(1, 2), _PLACES).swapaxes(1, 2)
    tau = np.concatenate((on_rim.reshape(-1, 3), inside))
    tree = Clusters.of(points, reach, -(-len(points) // _MOST) + 1)
    starts = tree.starts(tree.depth)
    points, reach, tau = points[tree.order], reach[tree.order], tau[tree.order]
    patch, starts, peak = np.repeat(np.arange(tree.first_leaf), np.diff(starts)), starts[:-1], np.abs(tau).max(axis=0)
    chosen = np.lexsort((-np.abs(tau / peak).sum(axis=1), patch))[starts]
    # Only the size of τ counts, so each sample is first turned to agree best with its patch's.
    turn = np.exp(1j * np.angle((tau[chosen[patch]] * tau.conj() / peak**2).sum(axis=1)))
    slack = np.maximum.reduceat(np.abs(tau * turn[:, None] - tau[chosen[patch]]), starts) + _BETWEEN * peak
    radius = np.maximum.reduceat(np.abs(points - points[chosen[patch]]) + reach, starts)
    return Patches(points[chosen], radius, tau[chosen], slack)

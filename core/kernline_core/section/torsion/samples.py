"""The shear stress at fixed points, with which many loads can be bounded before any is searched."""

from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.section.torsion.quadrature import points_on
from kernline_core.section.torsion.rim import along
from kernline_core.section.torsion.stresses import UnitStresses

_FINE = np.linspace(-1, 1, 33)
_STRAY = 0.004  # of a unit load's peak, and of the section's size


class Samples(NamedTuple):
    """Points from the centroid, and τ there under a unit T, Vx and Vy.

    Between two points of the rim, it strays at most `sag` from their chord, and τ under a load L at most
    `slack` @ |L| from its own.
    """

    rim: Points
    on_rim: Floats
    inside: Points
    within: Points
    sag: float
    slack: Floats


def samples_of(stresses: UnitStresses) -> Samples:
    """Each edge has as few points as keep it near its chords."""
    points = points_on(stresses.rim.edges, _FINE)
    tau = along(stresses.on_rim.swapaxes(1, 2), _FINE).swapaxes(1, 2)
    both = np.concatenate((tau, points[..., None]), axis=2)
    allowed = _STRAY * np.abs(both).max(axis=(0, 1)) * np.array([1, 1, 1, 0.5])
    steps, strays = np.ones(len(points), dtype=np.intp), np.zeros((len(points), 4))
    for step in (2, 4, 8, 16, 32):
        before, share = np.minimum(np.arange(33) // step * step, 32 - step), np.arange(33) % step / step
        share[-1] = 1
        chords = both[:, before] * (1 - share[:, None]) + both[:, before + step] * share[:, None]
        stray = np.abs(both - chords).max(axis=1)
        near = (stray <= allowed).all(axis=1)
        steps[near], strays[near] = step, stray[near]
    kept = np.arange(33) % steps[:, None] == 0
    inside, _, within = stresses.probes()
    most = np.maximum(1.25 * strays.max(axis=0), allowed / 4)  # for what lies between the fine places too
    return Samples(points[kept], tau[kept], inside, within, float(most[3]), most[:3])

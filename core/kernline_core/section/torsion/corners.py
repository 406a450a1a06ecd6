"""Re-entrant corners, where the shear stress is unbounded, and the length over which it is averaged there."""

from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats, Indices, Points
from kernline_core.section.torsion.panels import Chain

KINK = np.radians(0.5)  # a smaller turn is a smooth joint
SHARP = np.radians(20.5)  # up to here a corner is taken for part of a curve drawn as a polygon
_REACH = 0.05  # of the mean wall thickness


def turns(chain: Chain) -> Floats:
    """The angle by which the boundary turns at each edge's start; negative at a re-entrant corner."""
    edges, before = chain.edges, chain.before
    sweep = edges.sweep
    turn = np.angle(edges.half_chord * edges.half_chord[before].conj() * np.exp(-0.5j * (sweep + sweep[before])))
    backward = np.pi - np.abs(turn)
    if backward.min() > 1e-3:
        return np.asarray(turn)
    # Where the boundary runs straight back, only its curvature tells a cusp of material from the tip of a slit.
    length = edges.length
    parting = (sweep / length + (sweep / length)[before]) * np.minimum(length, length[before])
    undecided = backward < np.clip(np.abs(parting) / 4, 1e-6, 1e-3)
    return np.where(undecided, np.where(parting < -1e-9, np.pi, -np.pi), turn)


@dataclass(frozen=True, eq=False)
class Corners:
    """The stress is averaged along the boundary from `reach` before each corner to `reach` after it."""

    edge: Indices
    """The edge that starts at the corner."""
    at: Points
    turn: Floats
    reach: Floats

    @classmethod
    def of(cls, chain: Chain, thickness: float) -> "Corners":
        turn, length = turns(chain), chain.edges.length
        kinked = np.flatnonzero(np.abs(turn) > KINK)
        if not len(kinked):
            return cls(kinked, chain.edges.start[kinked], turn[kinked], turn[kinked])
        ring = Chain(chain.edges[kinked], chain.loop[kinked])
        position = chain.running(length).real[kinked]
        ahead = position[ring.after] - position
        ahead += np.where(ahead > 0, 0, np.bincount(chain.loop, length)[ring.loop])
        # Never past half way to the next corner, or the mean would smooth away a small notch.
        reach = np.minimum(_REACH * thickness, np.minimum(ahead, ahead[ring.before]) / 2)
        inward = turn[kinked] < 0
        edge = kinked[inward]
        return cls(edge, chain.edges.start[edge], -turn[edge], reach[inward])

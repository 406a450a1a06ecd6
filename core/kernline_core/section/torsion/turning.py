"""How the boundary turns at its joints, and how severe that is for the stress."""

import numpy as np

from kernline_core.arrays import Floats, Mask
from kernline_core.section.torsion.panels import Chain

KINK = np.radians(0.5)  # a smaller turn is a smooth joint
SHARP = np.radians(20.5)  # up to here a corner may be part of a curve drawn as a polygon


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


def abruptness(chain: Chain) -> Floats:
    """How far each edge's start is from a smooth joint, by its turn and its jump in curvature, in radians."""
    length, before = chain.edges.length, chain.before
    curvature = chain.edges.sweep / length
    jump = np.abs(curvature - curvature[before]) * np.minimum(length, length[before])
    return np.asarray(np.abs(turns(chain)) + jump + junctions(chain))


def junctions(chain: Chain) -> Mask:
    """The edges at whose start a bond begins, ends or passes to another material."""
    twin = chain.twin[chain.before]
    return np.asarray(np.where(chain.bonded, chain.after[chain.twin] != twin, twin >= 0))


def turns_at_bonds(chain: Chain, stiffness: Floats) -> Floats:
    """At each edge's start, the turn of a free edge that is as severe as the materials that meet there.

    It is negative where the stress is unbounded. `stiffness` is the shear modulus at each edge.
    """
    turn = turns(chain)
    result, angle = turn.copy(), np.pi - turn
    onward = chain.twin[chain.before]  # the next wedge of material around the same point
    inner = chain.bonded & (onward >= 0)
    contrast = np.abs(stiffness - stiffness[chain.twin]) / (stiffness + stiffness[chain.twin])
    contrast = np.maximum(contrast, contrast[chain.before])
    result[inner] = -(np.where(junctions(chain), np.pi / 2, np.abs(turn)) * contrast)[inner]
    for edge in np.flatnonzero(~chain.bonded & (onward >= 0)):
        # A uniform stress along the first free edge is refracted at each bond. It should end along the last one.
        wedges, phase = [edge], angle[edge]
        while (wedge := onward[wedges[-1]]) >= 0:
            whole = np.pi * np.round(phase / np.pi)
            phase = whole + np.arctan(np.tan(phase - whole) * stiffness[wedges[-1]] / stiffness[wedge]) + angle[wedge]
            wedges.append(wedge)
        result[wedges] = np.pi - phase
    return result

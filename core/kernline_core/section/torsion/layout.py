"""The first panels: short at corners and where the curvature jumps, growing with the distance from them."""

import numpy as np

from kernline_core.arrays import Floats, Points, ramps
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.poles import groups
from kernline_core.section.torsion.shape import Shape
from kernline_core.section.torsion.turning import abruptness

_SWEEP = np.radians(46)
_GROWTH = 1.7  # a panel may be this many times as long as its distance from a joint
_GROWTH_AT_ARCS = 0.9  # a small round hole disturbs the stress more than a corner does
_IN_LINE = 2.2  # a joint beyond a panel's end disturbs it as little as one this much further off its side
_WALL, _SHARP, _BLUNT = 0.9, 0.7, 2.7


def first_panels(shape: Shape, coarseness: float, most: int) -> Chain:
    """`coarseness` lengthens the shortest panels. The cutting stops once there are more than `most`."""
    joints, sizes, growth = _demands(shape)
    sizes = sizes * coarseness
    panels = _with_short_sweeps(shape.chain)
    doubtful = np.ones(len(panels), dtype=bool)
    while doubtful.any() and len(panels) <= most:
        index, places, length = np.flatnonzero(doubtful), np.zeros(len(panels)), panels.edges.length
        demanding = sizes < length[index].max()
        if not demanding.any():
            break
        joints, sizes, growth = joints[demanding], sizes[demanding], growth[demanding]
        middle, half = panels.edges.middle, panels.edges.half_chord
        heeded = length[index] * (0.5 + 1 / _GROWTH_AT_ARCS)  # from the middle; a joint further off allows the panel
        for rows, near, *_ in groups(middle[index], heeded / 2, joints):
            some = index[rows]
            doubtful[some] = False
            if near.any():
                allowed, nearest = _allowed_length(middle[some], half[some], joints[near], sizes[near], growth[near])
                doubtful[some], places[some] = length[some] > allowed, _place(allowed / length[some], nearest)
        panels, owner = panels.cut(doubtful, places)
        doubtful = (np.bincount(owner) > 1)[owner]
    return panels


def _demands(shape: Shape) -> tuple[Points, Floats, Floats]:
    """For each joint: its point, the length of the panels there, and how fast that may grow."""
    chain, corners = shape.chain, shape.corners
    length, abrupt = chain.edges.length, abruptness(chain)
    sizes = np.minimum(_WALL * shape.thickness[chain.loop], 4 * np.minimum(length, length[chain.before]))
    sizes /= np.clip(3 * abrupt, 1e-9, 1)
    at_corners = np.minimum(sizes[corners.edge], corners.reach * np.where(corners.sharp, _SHARP, _BLUNT))
    sizes[corners.edge] = np.where(corners.facet, sizes[corners.edge], at_corners)
    radius = length / (np.abs(chain.edges.sweep) + 1e-100)
    round_ = (abrupt < 0.1) & (radius < sizes)
    return chain.edges.start, np.where(round_, radius, sizes), np.where(round_, _GROWTH_AT_ARCS, _GROWTH)


def _with_short_sweeps(chain: Chain) -> Chain:
    counts = np.ceil(np.abs(chain.edges.sweep) / _SWEEP).astype(np.intp).clip(1)
    counts = np.where(chain.bonded, np.maximum(counts, counts[chain.twin]), counts)
    pieces, owner = chain.edges.divided(counts)
    twin = np.where(chain.bonded[owner], counts.cumsum()[chain.twin[owner]] - 1 - ramps(counts)[1], -1)
    return Chain(pieces, chain.loop[owner], twin)


def _place(share: Floats, nearest: Floats) -> Floats:
    """Where to cut: beside the joint, or so that the part next to it has just the `share` that is allowed."""
    from_end = np.sign(nearest) * (1 - np.clip(1.998 * share, 0.03, 1))
    return np.where(np.abs(nearest) > np.abs(from_end), from_end, nearest)


def _allowed_length(
    middle: Points, half: Points, joints: Points, sizes: Floats, growth: Floats
) -> tuple[Floats, Floats]:
    """For each chord: the length that the most demanding joint allows, and the place nearest to that joint."""
    local = (joints - middle[:, None]) * (1 / half[:, None])
    nearest = np.clip(local.real, -1, 1)
    distance = np.abs((local.real - nearest) * _IN_LINE + 1j * local.imag)
    allowed = np.maximum(sizes, distance * growth * np.abs(half)[:, None])
    row, joint = np.arange(len(middle)), allowed.argmin(axis=1)
    return allowed[row, joint], nearest[row, joint]

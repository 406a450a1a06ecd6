"""The first panels: short at corners and where the curvature jumps, growing with the distance from them."""

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.section.torsion.corners import SHARP, Corners, turns
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.quadrature import blocks

_SWEEP = np.radians(46)
_GROWTH = 3.2  # a panel may be this many times as long as its distance from a joint


def first_panels(chain: Chain, corners: Corners, thickness: float, coarseness: float, most: int) -> Chain:
    """`coarseness` lengthens the shortest panels. The cutting stops once there are more than `most`."""
    edges, before = chain.edges, chain.before
    length = edges.length
    curvature = edges.sweep / length
    abruptness = np.abs(turns(chain)) + np.abs(curvature - curvature[before]) * np.minimum(length, length[before])
    sizes = np.minimum(0.3 * thickness, 2 * np.minimum(length, length[before]))
    sizes = sizes / np.clip(3 * abruptness, 1e-9, 1)
    sizes[corners.edge] = np.minimum(sizes[corners.edge], corners.reach * np.where(corners.turn > SHARP, 0.5, 2.1))

    pieces, owner = edges.divided(np.ceil(np.abs(edges.sweep) / _SWEEP).astype(np.intp).clip(1))
    panels = Chain(pieces, chain.loop[owner])
    doubtful = np.ones(len(panels), dtype=bool)
    while doubtful.any() and len(panels) <= most:
        index, places = np.flatnonzero(doubtful), np.zeros(len(panels))
        for rows in blocks(len(index), len(sizes)):
            some = panels.edges[index[rows]]
            allowed, nearest = _allowed_length(some.middle, some.half_chord, edges.start, sizes * coarseness)
            doubtful[index[rows]] = some.length > allowed
            places[index[rows]] = np.clip(nearest, -0.5, 0.5)
        panels, owner = panels.cut(doubtful, places)
        doubtful = doubtful[owner]
    return panels


def _allowed_length(middle: Points, half: Points, joints: Points, sizes: Floats) -> tuple[Floats, Floats]:
    """For each chord: the length that the most demanding joint allows, and the place nearest to that joint."""
    local = (joints - middle[:, None]) / half[:, None]
    nearest = np.clip(local.real, -1, 1)
    allowed = np.maximum(sizes, _GROWTH * np.abs(local - nearest) * np.abs(half)[:, None])
    row, joint = np.arange(len(middle)), allowed.argmin(axis=1)
    return allowed[row, joint], nearest[row, joint]

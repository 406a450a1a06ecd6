"""The first panels: short at corners and where the curvature jumps, growing with the distance from them."""

import numpy as np

from kernline_core.arrays import Floats, Points, ramps
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.quadrature import blocks
from kernline_core.section.torsion.shape import Shape
from kernline_core.section.torsion.turning import junctions, turns

_SWEEP = np.radians(46)
_GROWTH = 3.2  # a panel may be this many times as long as its distance from a joint


def first_panels(shape: Shape, coarseness: float, most: int) -> Chain:
    """`coarseness` lengthens the shortest panels. The cutting stops once there are more than `most`."""
    chain, corners, thickness = shape.chain, shape.corners, shape.thickness[shape.chain.loop]
    edges, before = chain.edges, chain.before
    length = edges.length
    curvature = edges.sweep / length
    abruptness = np.abs(turns(chain)) + np.abs(curvature - curvature[before]) * np.minimum(length, length[before])
    abruptness += junctions(chain)
    sizes = np.minimum(0.3 * thickness, 2 * np.minimum(length, length[before]))
    sizes = sizes / np.clip(3 * abruptness, 1e-9, 1)
    at_corners = np.minimum(sizes[corners.edge], corners.reach * np.where(corners.sharp, 0.5, 2.1))
    sizes[corners.edge] = np.where(corners.facet, sizes[corners.edge], at_corners)

    counts = np.ceil(np.abs(edges.sweep) / _SWEEP).astype(np.intp).clip(1)
    counts = np.where(chain.bonded, np.maximum(counts, counts[chain.twin]), counts)
    pieces, owner = edges.divided(counts)
    twin = np.where(chain.bonded[owner], counts.cumsum()[chain.twin[owner]] - 1 - ramps(counts)[1], -1)
    panels = Chain(pieces, chain.loop[owner], twin)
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

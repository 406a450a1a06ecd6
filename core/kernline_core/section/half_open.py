"""Where a force may act on material without tension, for at most half the section's depth to open."""

import math

import numpy as np

from kernline_core.arrays import Point, Points
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.torsion.quadrature import blocks

_DIRECTIONS = 64  # in half a turn
_MOST_SIDES = 64


def half_open_region(section: CrossSection) -> list[Point]:
    """Counter-clockwise, in drawing coordinates. The depth is measured square to the neutral axis."""
    edges, hull = section.drawn_outline("contact zone").edges, section.hull
    thickness = section.area / float(edges.length.sum())
    chords = edges.divided(edges.pieces_for(min(1e-4 * section.size, 2e-3 * thickness)))[0]
    # Even steps on the section stretched until its inertia is round, so that a slender one is sampled evenly too.
    moments, steps = section.moments, np.exp(1j * np.pi * np.arange(_DIRECTIONS) / _DIRECTIONS)
    even = (moments.polar + 2 * math.sqrt(section.i1 * section.i2)) * steps - moments.square * steps.conj()
    # The outline has a corner wherever the neutral axis is parallel to a side of the hull.
    sides = hull.angles[:: 1 + len(hull.angles) // _MOST_SIDES]
    half_turn = np.unique(np.round(np.concatenate((np.angle(even), sides)) / np.pi, 12) % 1)
    normals = np.exp(1j * np.pi * np.concatenate((half_turn, half_turn + 1)))
    levels = (hull.reach(normals) - hull.reach(-normals)) / 2
    points = np.empty(len(normals), dtype=np.complex128)
    for rows in blocks(len(normals), len(chords)):
        normal, level = normals[rows, None], levels[rows, None]
        local = _resultants(chords.start / normal - level, chords.end / normal - level)
        points[rows] = (local + levels[rows]) * normals[rows]
    return [Point.of(point) for point in (points + section.origin).tolist()]


def _resultants(start: Points, end: Points) -> Points:
    """For each row of chords, where the pressure p = x over the part with x > 0 acts."""
    run = (end - start).real
    crossing = start - (end - start) * np.divide(start.real, run, out=np.zeros_like(run), where=run != 0)
    start, end = np.where(start.real > 0, start, crossing), np.where(end.real > 0, end, crossing)
    # Over the triangles from the origin, to which the cut along x = 0 adds nothing.
    twice_area, both = (start.conj() * end).imag, start + end
    moment = (twice_area * (start * start.real + end * end.real + both * both.real)).sum(axis=1) / 24
    return np.asarray(moment / ((twice_area * both.real).sum(axis=1) / 6))

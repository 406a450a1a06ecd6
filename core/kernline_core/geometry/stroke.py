"""The material of a centre line that has a width."""

import cmath

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.geometry.edges import FLAT, Edges
from kernline_core.geometry.fitting import fit_arcs

_SHARPEST_MITRE = np.radians(150)


def stroke(line: Edges, start_widths: Floats, end_widths: Floats, *, closed: bool) -> list[Edges]:
    """Closed loops whose union is the stroke: one for each edge, and one for each mitred corner."""
    heading = line.half_chord / np.abs(line.half_chord)
    turn = np.exp(0.5j * line.sweep)
    left_at_start, left_at_end = 0.5j * heading / turn * start_widths, 0.5j * heading * turn * end_widths
    loops = []
    for index in np.flatnonzero(start_widths + end_widths > 0).tolist():
        loops.append(_band(line[index : index + 1], complex(left_at_start[index]), complex(left_at_end[index])))
        arriving, leaving = complex(left_at_end[index - 1]), complex(left_at_start[index])
        if (index or closed) and arriving and leaving:
            bend = cmath.phase(leaving / arriving)
            if abs(bend) > 1e-7:
                loops.append(_mitre(complex(line.start[index]), arriving, leaving, bend))
    return loops


def _band(edge: Edges, first: complex, last: complex) -> Edges:
    """`first` and `last` reach from the ends of the edge to its left side."""
    start, end, bulge = complex(edge.start[0]), complex(edge.end[0]), float(edge.bulge[0])
    if abs(bulge) <= FLAT:
        return Edges.through([start - first, end - last, end + last, start + first])
    centres, radii = edge.circles()
    centre, radius = complex(centres[0]), float(radii[0])

    def side(sign: int) -> list[float]:
        return [max(1 + sign * abs(reach) / radius, 0) for reach in (first, last)]

    if abs(abs(first) - abs(last)) <= 1e-12 * radius:
        outer, inner = side(1)[0], side(-1)[0] if abs(first) < radius * (1 - 1e-9) else 0
        corners = [(start - centre) * outer, (end - centre) * outer, (end - centre) * inner, (start - centre) * inner]
        return Edges.through(centre + np.array(corners), [bulge, 0, -bulge, 0])

    def spiral(sign: int) -> Edges:
        low, high = side(sign)
        turn = 1j * float(edge.sweep[0])
        return fit_arcs(lambda t: centre + (start - centre) * np.exp(turn * t) * (low + (high - low) * t), [0, 1])

    sides = [each if len(each) else Edges(centres, centres, np.zeros(1)) for each in (spiral(1), spiral(-1).reversed())]
    points = np.concatenate([np.append(each.start, each.end[-1:]) for each in sides])
    return Edges.through(points, np.concatenate([np.append(each.bulge, 0) for each in sides]))


def _mitre(corner: complex, arriving: complex, leaving: complex, bend: float) -> Edges:
    if bend > 0:
        arriving, leaving = -arriving, -leaving
    tip = (arriving + leaving) / (1 + np.cos(bend)) if abs(bend) < _SHARPEST_MITRE else leaving
    return Edges.through(corner + np.array([0, arriving, tip, leaving]))

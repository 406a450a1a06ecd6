"""Elastic materials of which some take no tension."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats, Mask, Point, Points
from kernline_core.materials.equilibrium import Balanced, settled
from kernline_core.materials.laws import Term, elastic_law
from kernline_core.materials.response import Response
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.material import Part
from kernline_core.section.no_tension import pressed_loops, why_no_equilibrium
from kernline_core.section.stress import NeutralAxis, gradient_of


@dataclass(frozen=True, eq=False)
class Cracked:
    """What still carries load, transformed to the first material. The inertias are about its own centroid."""

    section: CrossSection
    neutral_axis: NeutralAxis | None
    compressed_area: float
    """Of the materials that take no tension."""
    area: float
    centroid: Point
    ixx: float
    iyy: float
    ixy: float
    plane: tuple[float, complex]
    """The first material's stress at the uncracked centroid and its gradient, as if it took tension."""

    @cached_property
    def zone(self) -> list[Points]:
        """The compressed zone, for drawing: closed loops of x + iy in drawing coordinates."""
        cracking = [part for part in self.section.materials if part.material.no_tension]
        return [loop for part in cracking for loop in pressed_loops(self.section, part.outline, *self.plane)]


def elastic_response(parts: Sequence[Part], reference: float) -> Response:
    """To planes of stress in a material with the modulus `reference`."""
    return Response((part.outline.loops, elastic_law(part.material, reference)) for part in parts)


def stress_planes(section: CrossSection, forces: Floats) -> tuple[Floats, Mask, Mask]:
    """For rows (N, −My, Mx): the first material's planes of stress, which are cracked, and which are not carried.

    Those that are not carried stay elastic.
    """
    gradient = gradient_of(section.moments, forces[:, 1] + 1j * forces[:, 2])
    planes = np.stack((forces[:, 0] / section.area, gradient.real, gradient.imag), axis=1)
    cracked, lost = np.zeros(len(forces), dtype=bool), np.zeros(len(forces), dtype=bool)
    for part in section.materials:
        if part.material.no_tension:
            cracked |= planes[:, 0] + part.hull.reach(gradient) > 1e-9 * np.abs(planes[:, 0])
    if all(part.material.no_tension for part in section.materials):
        lost[:] = [why_no_equilibrium(section, n, complex(x, y)) is not None for n, x, y in forces.tolist()]
    if len(rows := np.flatnonzero(cracked & ~lost)):
        respond = Balanced(elastic_response(section.materials, section.materials[0].e), section.moments)
        states, left = settled(respond, respond.states(planes[rows]), respond.loads(forces[rows]))
        found = left < 1e-6
        planes[rows[found]], lost[rows] = respond.planes(states[found]), ~found
    return planes, cracked & ~lost, lost


def cracked_states(section: CrossSection, planes: Floats) -> list[Cracked]:
    stiffness = elastic_response(section.materials, section.materials[0].e)(planes)[1]
    cracking = [part for part in section.materials if part.material.no_tension]
    pressed = Response((part.outline.loops, [Term(0.0, 1.0, 0.0)]) for part in cracking)(planes)[0][:, 0]
    states = []
    for (mean, *slopes), rows, compressed in zip(planes.tolist(), stiffness.tolist(), pressed.tolist(), strict=True):
        (area, sx, sy), gradient = rows[0], complex(*slopes)
        is_even = abs(gradient) * section.size <= 1e-9 * abs(mean)
        states.append(
            Cracked(
                section,
                None if is_even else NeutralAxis.of_plane(section.origin, mean, gradient),
                max(compressed, 0.0),
                area,
                Point.of(section.origin + complex(sx, sy) / area),
                rows[2][2] - sy * sy / area,
                rows[1][1] - sx * sx / area,
                rows[1][2] - sx * sy / area,
                (mean, gradient),
            )
        )
    return states

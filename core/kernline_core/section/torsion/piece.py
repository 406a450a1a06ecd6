"""One connected piece of a section, solved in its own principal axes."""

import cmath
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.integrals import integrate
from kernline_core.geometry.outline import Region
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.cauchy import inside_values
from kernline_core.section.torsion.corners import Corners
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.refining import Refined, refined_for_j, refined_for_stress, too_large
from kernline_core.section.torsion.rim import Rim
from kernline_core.section.torsion.tidying import with_longer_arcs, without_specks
from kernline_core.section.torsion.touching import hairline_slit
from kernline_core.section.torsion.warping import warping_integrals

_SPECK = 2e-6  # of the mean wall thickness, as are the next two
_SMOOTHING = 2e-5
_HAIRLINE = 1e-3
_MANY_EDGES = 150  # fewer are solved as drawn
_FAR_TOO_MANY_EDGES = 200_000


class Piece:
    """Arguments and results are in the section's frame; `rim`, `corners` and `slit` lie at `centre` + `axis` · z."""

    def __init__(self, region: Region) -> None:
        edges = Edges.joined(region.loops)
        if len(edges) > _FAR_TOO_MANY_EDGES:
            raise too_large()
        near = complex(edges.start.mean())
        moments = integrate(edges.mapped(shift=-near))
        self.centre = near + moments.centroid
        self.moments = moments.mapped(shift=-moments.centroid)
        self.axis = cmath.rect(1, cmath.phase(self.moments.square) / 2)
        self.thickness = 2 * moments.area / float(edges.length.sum())

        loops = [loop.mapped(shift=-self.centre).mapped(1 / self.axis) for loop in region.loops]
        loops = [without_specks(loop, _SPECK * self.thickness) for loop in loops]
        self.slack = _SPECK * self.thickness
        """How far the boundary that is solved may lie from the drawn one."""
        if len(edges) > _MANY_EDGES:
            loops = [with_longer_arcs(loop, _SMOOTHING * self.thickness) for loop in loops]
            self.slack += 2 * _SMOOTHING * self.thickness
        if region.holes:
            loops = [_started_in_the_open(loop) for loop in loops]
        self._chain = Chain.of(loops)
        self.slit = hairline_slit(self._chain, _HAIRLINE * self.thickness)
        self.corners = Corners.of(self._chain, self.thickness)
        self.rough = refined_for_j(self._chain, self.corners, self.thickness)

    @cached_property
    def fine(self) -> Refined:
        """The solution for everything but J."""
        return refined_for_stress(self._chain, self.corners, self.thickness, self.rough.solution)

    @cached_property
    def rim(self) -> Rim:
        return Rim.on(self.fine.solution.panels, self._slopes, self._chain, self.corners)

    @cached_property
    def _slopes(self) -> Points:
        return self.fine.solution.panels.derivative(self.fine.solution.values)

    @cached_property
    def warping_square(self) -> float:
        """∫ω² dA about the piece's centroid, with ω of zero mean."""
        first, second = warping_integrals(self.fine.solution)
        return second - first**2 / self.moments.area

    def amounts(self, twist: Floats, gradient: Points, poisson: float) -> Floats:
        """Of the five fields, a column for each twist Gθ and gradient of dσ/dz."""
        local = gradient / self.axis
        bend = np.array([local.real, local.imag])
        bulge = poisson / (1 + poisson) * bend
        # The bulge fields have a torque. Taking it out keeps the force at the shear centre for every ν.
        return np.vstack((twist - self.fine.energy.products[0, 3:] @ bulge / self.fine.energy.j, bend, bulge))

    def bulge_torque(self, gradient: Points, poisson: float) -> Floats:
        local = gradient / self.axis
        return np.asarray(poisson / (1 + poisson) * self.fine.energy.products[0, 3:] @ [local.real, local.imag])

    def elastic_fields(self, points: Points) -> Points:
        """The stress of each field at points off the boundary; NaN outside the piece."""
        local = (points - self.centre) / self.axis
        slopes = inside_values(self.fine.solution.panels, self._slopes, local)
        return np.asarray((fields.polynomial_part(local) + slopes.conj()) * self.axis)


def _started_in_the_open(loop: Edges) -> Edges:
    """Starting within its longest edge, since v jumps there and no other edge may pass through that point."""
    longest = int(loop.length.argmax())
    edges = Chain.of([loop]).cut(np.arange(len(loop)) == longest, np.full(len(loop), 0.0137))[0].edges
    return edges[np.roll(np.arange(len(edges)), -longest - 1)]

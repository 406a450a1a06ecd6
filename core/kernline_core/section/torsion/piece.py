"""One connected piece of a section, solved in its own principal axes."""

import cmath
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats, Indices, Points, firsts
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.integrals import Integrals, integrate
from kernline_core.geometry.outline import Region
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.cauchy import off_boundary
from kernline_core.section.torsion.refining import Refined, refined_for_j, refined_for_stress, too_large
from kernline_core.section.torsion.rim import Rim
from kernline_core.section.torsion.shape import Shape
from kernline_core.section.torsion.touching import hairline_slit
from kernline_core.section.torsion.warping import warping_integrals

_HAIRLINE = 1e-3  # of the mean wall thickness
_FAR_TOO_MANY_EDGES = 200_000


class Piece:
    """Arguments and results are in the section's frame; `shape`, `rim` and `slit` lie at `centre` + `axis` · z."""

    def __init__(self, regions: list[Region], material: Indices, moduli: Floats, touch: float) -> None:
        """With the material of each region, and the moduli of each material. Edges within `touch` are bonded."""
        edges = [Edges.joined(region.loops) for region in regions]
        if sum(map(len, edges)) > _FAR_TOO_MANY_EDGES:
            raise too_large()
        near = complex(edges[0].start.mean())
        self._moduli = moduli
        parts = [
            _weighted(integrate(own.mapped(shift=-near)), e) for own, e in zip(edges, moduli[material, 1], strict=True)
        ]
        moments = sum(parts[1:], parts[0])
        self.centre = near + moments.centroid
        self.moments = moments.mapped(shift=-moments.centroid)
        """Of the area times E over the reference's."""
        self.shares = np.bincount(material, [part.area for part in parts], len(moduli)) / moments.area
        """Of each material in that area."""
        self.axis = cmath.rect(1, cmath.phase(self.moments.square) / 2)
        turned = [region.mapped(shift=-self.centre).mapped(1 / self.axis) for region in regions]
        self.shape = Shape.of(turned, material, moduli, touch)
        self.centre += self.axis * self.shape.origin
        self.slit = hairline_slit(self.shape.chain, _HAIRLINE * self.shape.thickness.min())
        self.rough = refined_for_j(self.shape)

    @cached_property
    def fine(self) -> Refined:
        """The solution for everything but J."""
        return refined_for_stress(self.shape, self.rough)

    @cached_property
    def rim(self) -> Rim:
        return Rim.on(self.fine.solution, self.shape.corners)

    @cached_property
    def warping_square(self) -> float:
        """∫Eω² dA about the piece's centroid, with Eω of zero mean."""
        solution, shape = self.fine.solution, self.shape
        first = second = 0.0
        for region, loop in enumerate(np.flatnonzero(firsts(shape.region))):
            own = np.flatnonzero(shape.region[solution.panels.loop] == region)
            g, e = shape.moduli[loop, :2]
            mean, square = warping_integrals(solution.panels, own, solution.values[..., :1])
            first, second = first + mean * e / g, second + square * e / g**2
        return float(second - first**2 / self.moments.area)

    def amounts(self, twist: Floats, gradient: Points, poissons: Floats) -> Floats:
        """Of the five fields, a column for each twist Gθ and gradient of dσ/dz."""
        bend, bulge = self._bend_and_bulge(gradient, poissons)
        # The bulge fields have a torque. Taking it out keeps the force at the shear centre for every ν.
        return np.vstack((twist - self.bulge_torque(gradient, poissons) / self.fine.energy.j, bend, bulge))

    def bulge_torque(self, gradient: Points, poissons: Floats) -> Floats:
        return np.asarray(self.fine.energy.products[0, 3:] @ self._bend_and_bulge(gradient, poissons)[1])

    def elastic(self, points: Points, amounts: Floats) -> tuple[Points, Indices]:
        """The stress of each column of `amounts` at points off the boundary, and the material there: −1 outside."""
        local, solution = (points - self.centre) / self.axis, self.fine.solution
        marks = np.broadcast_to(
            self.shape.material[solution.panels.loop, None, None] + 1, (*solution.values.shape[:2], 1)
        )
        sums = off_boundary(solution.sources, np.concatenate((solution.slopes @ amounts, marks), axis=-1), local)
        material = np.nan_to_num(sums[:, -1].real).round().clip(0, len(self._moduli)).astype(np.intp) - 1
        stress = (fields.polynomial_part(local) * self._moduli[material]) @ amounts + sums[:, :-1].conj()
        return stress * self.axis, material

    def _bend_and_bulge(self, gradient: Points, poissons: Floats) -> tuple[Floats, Floats]:
        """Bonded materials contract together, by the mean of their Poisson's ratios."""
        local = gradient / self.axis
        bend = np.array([local.real, local.imag])
        return bend, self.shares @ poissons / (1 + poissons[0]) * bend


def _weighted(moments: Integrals, factor: float) -> Integrals:
    factor = float(factor)
    return Integrals(moments.area * factor, moments.first * factor, moments.polar * factor, moments.square * factor)

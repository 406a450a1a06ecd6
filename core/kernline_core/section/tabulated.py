"""A part known only from a handbook."""

from dataclasses import dataclass

from kernline_core.arrays import Points
from kernline_core.geometry.integrals import Integrals


@dataclass(frozen=True, eq=False)
class TabulatedPart:
    """Area and inertia about the origin, and the extreme points that stand in for an outline."""

    integrals: Integrals
    points: Points

    def mapped(self, factor: complex = 1, shift: complex = 0, *, mirror: bool = False) -> "TabulatedPart":
        points = self.points.conj() if mirror else self.points
        return TabulatedPart(self.integrals.mapped(factor, shift, mirror=mirror), points * factor + shift)

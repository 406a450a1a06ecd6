"""A cross-section and its properties, in mm. Each is computed once, on first use."""

import cmath
import math
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from kernline_core.arrays import Point, Points, span
from kernline_core.errors import KernlineError
from kernline_core.geometry.discs import Disc
from kernline_core.geometry.hull import Hull
from kernline_core.geometry.integrals import integrate
from kernline_core.geometry.outline import Outline
from kernline_core.section.kern import KernCorner, force_points, kern_corners, kern_outline
from kernline_core.section.material import Part
from kernline_core.section.plastic import Plastic, plastic_of
from kernline_core.section.stress import NeutralAxis, gradient_of, line_angle
from kernline_core.section.tabulated import TabulatedPart

if TYPE_CHECKING:
    from kernline_core.section.torsion.result import Torsion
    from kernline_core.section.torsion.solver import Solver

_AXES = np.array([1, 1j, -1, -1j])
_ROUND = 1e-11  # a smaller difference between the principal inertias, relative to their sum, is rounding


class CrossSection:
    """`outline`, `tabulated`, `moments` and `hull` are measured from the centroid, which lies at `origin`.

    So a section in survey coordinates keeps all its digits. `materials`, where there are any, fill `outline`; then
    `moments` and all that follows from them are transformed to the first one's modulus.
    """

    cuts: tuple[tuple[complex, complex], ...] = ()
    """The ends of the lines through which the shear flow is wanted, from the centroid."""
    _enlarged: "tuple[CrossSection, float] | None" = None

    def __init__(
        self,
        outline: Outline,
        origin: complex = 0j,
        tabulated: Sequence[TabulatedPart] = (),
        materials: Sequence[Part] = (),
    ) -> None:
        corners = (
            np.concatenate([outline.edges.start, *(part.points for part in tabulated)])
            if tabulated
            else outline.edges.start
        )
        near = complex(corners[0] + corners[len(corners) // 2]) / 2 if len(corners) else 0j
        moments = integrate(outline.edges.mapped(shift=-near))
        for part in tabulated:
            moments += part.integrals.mapped(shift=-near)
        for other in materials[1:]:
            moments += integrate(other.outline.edges.mapped(shift=-near)) * (other.e / materials[0].e - 1)
        if not (moments.area > 0 and math.isfinite(moments.polar)):
            raise KernlineError("no-section", "The outline encloses no area. Draw a closed outline around material.")
        centroid = near + moments.centroid
        self.moments = moments.mapped(shift=-moments.centroid)
        if not self.moments.polar - abs(self.moments.square) > 1e-14 * self.moments.polar:
            raise KernlineError("no-section", "The outline has no thickness. Draw both faces of the material.")
        self.origin = origin + centroid
        self._given = outline, centroid
        self.tabulated = tuple([part.mapped(shift=-centroid) for part in tabulated])
        self.materials = tuple([part.mapped(shift=-centroid) for part in materials])

    @cached_property
    def outline(self) -> Outline:
        outline, centroid = self._given
        return outline.mapped(shift=-centroid)

    @cached_property
    def hull(self) -> Hull:
        points = np.concatenate([part.points for part in self.tabulated]) if self.tabulated else None
        outline, centroid = self._given
        return Hull.around(outline.edges.mapped(shift=-centroid), points)

    @cached_property
    def box(self) -> tuple[complex, complex]:
        """Lower left and upper right corner, from the centroid."""
        right, top, left, bottom = self.hull.farthest(_AXES).tolist()
        return complex(left.real, bottom.imag), complex(right.real, top.imag)

    @property
    def size(self) -> float:
        """The diagonal of the bounding box."""
        return span(np.array(self.box))

    @property
    def regions(self) -> int:
        return len(self.outline.regions) + len(self.tabulated)

    @property
    def holes(self) -> int:
        return sum(len(region.holes) for region in self.outline.regions)

    @property
    def area(self) -> float:
        return self.moments.area

    @property
    def perimeter(self) -> float:
        """The length of all edges, those of holes included."""
        return float(self.drawn_outline("perimeter").edges.length.sum())

    @property
    def centroid(self) -> Point:
        return Point.of(self.origin)

    @property
    def ixx(self) -> float:
        return self.moments.ixx

    @property
    def iyy(self) -> float:
        return self.moments.iyy

    @property
    def ixy(self) -> float:
        return self.moments.ixy if abs(self.moments.ixy) > 1e-14 * self.moments.polar else 0.0

    @property
    def i1(self) -> float:
        return (self.moments.polar + abs(self.moments.square)) / 2

    @property
    def i2(self) -> float:
        return (self.moments.polar - abs(self.moments.square)) / 2

    @property
    def angle(self) -> float:
        """Of the axis of `i1`, in (−90, 90] degrees; 0 where every axis is principal."""
        if abs(self.moments.square) <= _ROUND * self.moments.polar:
            return 0.0
        return line_angle(cmath.sqrt(complex(self.ixx - self.iyy, -2 * self.ixy)))

    @property
    def rx(self) -> float:
        return math.sqrt(self.ixx / self.area)

    @property
    def ry(self) -> float:
        return math.sqrt(self.iyy / self.area)

    @property
    def r1(self) -> float:
        return math.sqrt(self.i1 / self.area)

    @property
    def r2(self) -> float:
        return math.sqrt(self.i2 / self.area)

    @property
    def wx_top(self) -> float:
        return self.ixx / self.box[1].imag

    @property
    def wx_bottom(self) -> float:
        return self.ixx / -self.box[0].imag

    @property
    def wy_left(self) -> float:
        return self.iyy / -self.box[0].real

    @property
    def wy_right(self) -> float:
        return self.iyy / self.box[1].real

    @property
    def wpl_x(self) -> float | None:
        """Plastic modulus about the horizontal line that halves the area; None unless all materials are plastic."""
        return self._plastic.wpl_x

    @property
    def wpl_y(self) -> float | None:
        return self._plastic.wpl_y

    @property
    def plastic_centroid(self) -> Point | None:
        """Where the two plastic neutral axes cross; with concrete, where a uniform crushing force acts."""
        return None if self._plastic.centre is None else Point.of(self.origin + self._plastic.centre)

    @cached_property
    def _plastic(self) -> Plastic:
        return plastic_of(self.drawn_outline("plastic modulus").edges, self.area, self.box, self.materials)

    @cached_property
    def kern_offsets(self) -> Points:
        """The kern's outline, from the centroid."""
        return kern_outline(self.moments, self.hull)

    @property
    def kern(self) -> list[Point]:
        """Counter-clockwise corners. A curved edge is sampled on the true kern, within 1e-4 of its size."""
        return [Point(point.real + 0.0, point.imag + 0.0) for point in (self.kern_offsets + self.origin).tolist()]

    @property
    def kern_corners(self) -> list[KernCorner]:
        """The true corners of the kern, each with the edge of the convex hull that it belongs to."""
        return kern_corners(self.moments, self.hull, self.origin)

    @property
    def torsion(self) -> "Torsion":
        """Torsion and shear, for a Poisson's ratio of 0.3."""
        return self.torsion_with(0.3)

    def torsion_with(self, poisson: float) -> "Torsion":
        """Poisson's ratio changes only the shear areas and the stress from Vx and Vy, and needs no new solve."""
        self.drawn_outline("torsion or shear properties")
        if poisson not in self._torsions:
            solver, scale = self._solver
            self._torsions[poisson] = solver.torsion(poisson, self.origin, scale)
        return self._torsions[poisson]

    def scaled(self, factor: float) -> "CrossSection":
        """Enlarged about its centroid. Both sections share one torsion solve, whichever needs it first."""
        if not 0 < factor < math.inf:
            raise KernlineError("bad-option", f"The scale is {factor:g}. Give a factor above 0.")
        parts = [part.mapped(factor) for part in self.tabulated]
        section = CrossSection(
            self.outline.mapped(factor), self.origin, parts, [each.mapped(factor) for each in self.materials]
        )
        section.cuts = tuple((start * factor, end * factor) for start, end in self.cuts)
        section._enlarged = self, factor
        return section

    @cached_property
    def _solver(self) -> tuple["Solver", float]:
        """With this section's size over that of the outline it solves."""
        from kernline_core.section.torsion.solver import Solver  # twenty modules that most checks never need
        from kernline_core.section.torsion.zones import Zone

        if self._enlarged:
            original, factor = self._enlarged
            solver, scale = original._solver
            return solver, scale * factor
        if self.materials:
            return Solver([Zone(part.outline, part.e, part.material.poisson) for part in self.materials]), 1.0
        return Solver(self.outline), 1.0

    @cached_property
    def _torsions(self) -> dict[float, "Torsion"]:
        return {}

    @cached_property
    def solved(self) -> dict[object, object]:
        """Where the nonlinear solvers keep what they have prepared for this section."""
        return {}

    def bars_of(self, part: Part) -> list[Disc]:
        """Its small, solid round pieces, where it takes tension."""
        return [] if part.material.no_tension else [disc for disc in part.discs if disc.radius < self.size / 8]

    def neutral_axis(self, force_at: tuple[float, float]) -> NeutralAxis | None:
        """For an axial force at this point of the drawing; None at the centroid."""
        offset = complex(*force_at) - self.origin
        if self.is_centric(offset):
            return None
        return NeutralAxis.of_plane(self.origin, 1 / self.area, gradient_of(self.moments, offset))

    def intercepts(self, force_at: tuple[float, float]) -> tuple[float, float]:
        """Where that neutral axis cuts principal axes 1 and 2, from the centroid; infinite where it is parallel."""
        offset = (complex(*force_at) - self.origin) * cmath.rect(1, -math.radians(self.angle))
        return (
            math.inf if self.is_centric(offset.real) else -(self.r2**2) / offset.real,
            math.inf if self.is_centric(offset.imag) else -(self.r1**2) / offset.imag,
        )

    def force_point(self, point: tuple[float, float], angle: float) -> Point:
        """Where an axial force must act for the neutral axis to pass through `point` at `angle` degrees."""
        normal = 1j * cmath.rect(1, math.radians(angle))
        reach = ((complex(*point) - self.origin) * normal.conjugate()).real
        if self.is_centric(reach):
            message = "A neutral axis through the centroid is pure bending: no force point gives it. Move the axis."
            raise KernlineError("bad-load", message, self.centroid)
        return Point.of(self.origin + force_points(self.moments, np.array([normal]), np.array([reach]))[0])

    def is_centric(self, offset: complex) -> bool:
        """Whether a distance from the centroid is only rounding."""
        return abs(offset) <= 1e-12 * self.r1 + 4e-16 * abs(self.origin)

    def drawn_outline(self, purpose: str) -> Outline:
        """The outline, for what table values cannot give."""
        if self.tabulated:
            raise KernlineError("no-outline", f"A part given by table values has no {purpose}. Draw its outline.")
        return self.outline

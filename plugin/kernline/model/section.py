"""Sections and results as users hold them."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike

from kernline.model import prompt
from kernline.model.arguments import CheckOptions as CheckOptions
from kernline.model.arguments import KernlineWarning as KernlineWarning
from kernline.model.arguments import as_arrays
from kernline.model.arguments import as_load as as_load
from kernline.model.arguments import check_settings as check_settings
from kernline.model.arguments import warn as warn
from kernline.model.plane import Plane, change_of_axes, is_parallel
from kernline.model.source import Rebar, Source, View
from kernline.units.drawing_units import DrawingUnits
from kernline.units.grammar import doubts_about, parse_loads
from kernline.units.measures import MM
from kernline_core.arrays import Floats, Point, from_xy
from kernline_core.errors import KernlineError, Notice
from kernline_core.geometry.outline import Outline
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.half_open import half_open_region
from kernline_core.section.material import Part
from kernline_core.section.monosymmetry import Monosymmetry, monosymmetry
from kernline_core.section.stress import Peaks, bending_of, fit_plane, gradient_of
from kernline_core.section.tabulated import TabulatedPart
from kernline_core.section.true_stress import modular_ratios, true_peaks
from kernline_core.strength.case import Case
from kernline_core.strength.check import check
from kernline_core.strength.load import Load
from kernline_core.topology.built_up import joined, subtracted

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from kernline_core.materials.ultimate import Capacity
    from kernline_core.section.torsion.result import Torsion


Stress = Literal["normal", "shear", "equivalent"]


def _refuse_materials(*sections: CrossSection) -> None:
    if any(section.materials for section in sections):
        message = "A section with materials cannot be added to or cut. Do that to its parts, before kernline.composite."
        raise KernlineError("bad-option", message)


class Section(CrossSection):
    """A cross-section. Numbers are in mm, N, N·mm and MPa; points are drawing coordinates, in mm."""

    def __init__(
        self,
        outline: Outline,
        origin: complex = 0j,
        tabulated: Sequence[TabulatedPart] = (),
        *,
        name: str = "S1",
        source: Source | None = None,
        units: DrawingUnits | None = None,
        warnings: Sequence[Notice] = (),
        plane: Plane | None = None,
        view: View | None = None,
        materials: Sequence[Part] = (),
    ) -> None:
        super().__init__(outline, origin, tabulated, materials)
        self.name = name
        self.source = source
        self.units = source.units if source else units or DrawingUnits(MM, "option")
        self.warnings = source.warnings if source else list(warnings)
        self.view = view or View()
        self.plane = plane
        """Where it lies in its 3D model; None for a section from a drawing or from points."""

    @property
    def scale(self) -> float:
        """True size over the size that it is drawn at."""
        return self.view.scale

    @property
    def bars(self) -> tuple[Rebar, ...]:
        """The reinforcing bars that were seen in it."""
        return self.view.bars

    @property
    def torsion(self) -> "Torsion":
        """Torsion and shear, for a Poisson's ratio of 0.3."""
        torsion = super().torsion
        warn(torsion.warnings, self.name)
        return torsion

    @property
    def half_open(self) -> list[Point]:
        """The outline of where a force leaves at most half the depth open, on material without tension."""
        return half_open_region(self)

    @property
    def monosymmetry(self) -> Monosymmetry:
        return monosymmetry(self, self.torsion.shear_centre)

    def check(self, load: Load | str, **options: Unpack[CheckOptions]) -> "Result":
        """Stresses, neutral axis and verdict under one load."""
        return self._checked([load], [as_load(load, self.units.unit)], options)[0]

    def check_all(self, loads: Iterable[Load | str], **options: Unpack[CheckOptions]) -> list["Result"]:
        given, unit = [loads] if isinstance(loads, str | Load) else list(loads), self.units.unit
        each = (parse_loads(load, unit) if isinstance(load, str) else [as_load(load, unit)] for load in given)
        return self._checked(given, [load for both_signs in each for load in both_signs], options)

    def stress(self, load: Load | str, points: ArrayLike) -> Floats:
        """Elastic normal stress at one point (x, y), or at an array of them, in the material that lies there."""
        forces = as_load(load, self.units.unit).on(self)
        gradient = gradient_of(self.moments, forces.bending)
        offsets = from_xy(points) - self.origin
        stress: Floats = forces.n / self.area + (offsets * gradient.conjugate()).real
        return stress * modular_ratios(self.materials, offsets) if self.materials else stress

    def peaks(self, n: ArrayLike = 0.0, mx: ArrayLike = 0.0, my: ArrayLike = 0.0) -> Peaks:
        """Extreme normal stresses and kern ratios for arrays of load cases at once."""
        forces = as_arrays(n, mx, my)
        return true_peaks(self, forces[0], 1j * forces[1] - forces[2])

    def ultimate_factors(
        self, n: ArrayLike = 0.0, mx: ArrayLike = 0.0, my: ArrayLike = 0.0, **options: Unpack[CheckOptions]
    ) -> Floats:
        """For arrays of load cases at once, the factor by which each may grow until the section fails."""
        n, mx, my = as_arrays(n, mx, my)
        return self._capacity(options).factors(np.stack((n, -my, mx), axis=-1).reshape(-1, 3))[0].reshape(n.shape)

    def interaction(
        self, *, n: float | None = None, angle: float | None = None, **options: Unpack[CheckOptions]
    ) -> Floats:
        """Ultimate states as rows (N, Mx, My).

        The Mx-My curve at the force `n`; the N-M curve for a moment at `angle` degrees; or else the whole surface, as
        40 directions of 25 points.
        """
        from kernline_core.materials import interaction

        if n is not None and angle is not None:
            raise KernlineError("bad-option", "A curve is taken at a force or at an angle. Give n or angle, not both.")
        capacity = self._capacity(options)
        if angle is not None:
            return interaction.in_plane(capacity, cmath.rect(1, math.radians(angle)))
        return interaction.surface(capacity, 40, 25) if n is None else interaction.at_axial_force(capacity, n)

    def _capacity(self, options: CheckOptions) -> "Capacity":
        from kernline_core.strength.at_limit import capacity_of

        return capacity_of(self, check_settings(options).criteria())

    def load_from_stresses(self, points: ArrayLike, stresses: ArrayLike) -> Load:
        """N, Mx and My from normal stresses measured at three or more points; a best fit beyond three."""
        offsets, measured = from_xy(points).ravel() - self.origin, np.asarray(stresses, dtype=np.float64)
        if self.materials and len(measured) == len(offsets):
            measured = measured / modular_ratios(self.materials, offsets)
        mean, gradient = fit_plane(offsets, measured)
        bending = bending_of(self.moments, gradient)
        return Load(n=mean * self.area, mx=bending.imag, my=-bending.real)

    def moved(self, dx: float = 0.0, dy: float = 0.0) -> "Section":
        return self._mapped(1, None, mirror=False, shift=complex(dx, dy))

    def rotated(self, degrees: float, about: tuple[float, float] | None = None) -> "Section":
        """Counter-clockwise about a point, by default the centroid."""
        return self._mapped(cmath.rect(1, math.radians(degrees)), about, mirror=False)

    def mirrored(self, angle: float = 90.0, about: tuple[float, float] | None = None) -> "Section":
        """In the line at `angle` degrees through a point; by default left for right, about the centroid."""
        return self._mapped(cmath.rect(1, 2 * math.radians(angle)), about, mirror=True)

    def scaled(self, factor: float, about: tuple[float, float] | None = None) -> "Section":
        """About a point, by default the centroid."""
        enlarged = super().scaled(factor)._enlarged
        section = self._mapped(factor, about, mirror=False)
        section._enlarged = enlarged
        return section

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """The outline, the kern and the principal axes, drawn with matplotlib."""
        return prompt.plot(self, None, ax, None)

    def __repr__(self) -> str:
        return prompt.table(self, None)

    def _repr_svg_(self) -> str:
        return prompt.picture(self, None)

    def __add__(self, other: "Section") -> "Section":
        """Both acting together. Where outlines overlap, the material counts once."""
        if not isinstance(other, Section):
            return NotImplemented
        _refuse_materials(self, other)
        outline, tabulated = joined(self, self._alongside(other))
        return self._derived(outline, self.origin, tabulated, other)

    def __radd__(self, other: Literal[0]) -> "Section":
        """For `sum`."""
        return self if other == 0 else NotImplemented

    def __sub__(self, other: "Section") -> "Section":
        if not isinstance(other, Section):
            return NotImplemented
        _refuse_materials(self, other)
        return self._derived(subtracted(self, self._alongside(other)), self.origin, (), other)

    def _alongside(self, other: "Section") -> "Section":
        """The other section in this one's axes, where both know their place in a model."""
        if self.plane is None or other.plane is None or self.plane == other.plane:
            return other
        if not is_parallel(self.plane.normal, other.plane.normal):
            raise KernlineError("not-planar", "The sections lie in planes that cross. Give two in parallel planes.")
        turn, shift, mirror = change_of_axes(other.plane, self.plane)
        return other._mapped(turn, (0, 0), mirror=mirror).moved(shift.real, shift.imag)

    def _mapped(
        self, factor: complex, about: tuple[float, float] | None, *, mirror: bool, shift: complex = 0j
    ) -> "Section":
        pivot = self.origin if about is None else complex(*about)
        arm = (self.origin - pivot).conjugate() if mirror else self.origin - pivot
        parts = [part.mapped(factor, mirror=mirror) for part in self.tabulated]
        outline, materials = (
            self.outline.mapped(factor, mirror=mirror),
            [each.mapped(factor, mirror=mirror) for each in self.materials],
        )
        section = self._derived(outline, pivot + arm * factor + shift, parts, materials=materials)
        ends = [[(end.conjugate() if mirror else end) * factor for end in cut] for cut in self.cuts]
        section.cuts = tuple((start, end) for start, end in ends)
        return section

    def _derived(
        self,
        outline: Outline,
        origin: complex,
        tabulated: Sequence[TabulatedPart],
        *others: "Section",
        materials: Sequence[Part] = (),
    ) -> "Section":
        """No longer what the source drawing shows, but as doubtful as what it was made from."""
        doubts = list(dict.fromkeys(notice for section in (self, *others) for notice in section.warnings))
        plane = next((section.plane for section in (self, *others) if section.plane), None)
        return Section(
            outline,
            origin,
            tabulated,
            name=self.name,
            units=self.units,
            warnings=doubts,
            plane=plane,
            materials=materials,
        )

    def _checked(self, given: Sequence[Load | str], loads: Sequence[Load], options: CheckOptions) -> list["Result"]:
        settings = check_settings(options)
        cuts = settings.cut and [(start - self.origin, end - self.origin) for start, end in settings.cut]
        cases = check(self, loads, settings.criteria(), cuts)
        warn(doubts_about([load for load in given if isinstance(load, str)]), self.name, stacklevel=4)
        warn((notice for case in cases for notice in case.warnings), self.name, stacklevel=4)
        return [Result(**vars(case), section=self) for case in cases]


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Case):
    """One load case, checked on one section."""

    section: Section = field(compare=False)

    def plot(self, ax: "Axes | None" = None, *, stress: Stress | None = None) -> "Axes":
        """The stress field, drawn with matplotlib: by default normal stress, or the equivalent one under T or V."""
        return prompt.plot(self.section, self, ax, stress)

    def __repr__(self) -> str:
        return prompt.table(self.section, self)

    def _repr_svg_(self) -> str:
        return prompt.picture(self.section, self)

"""Torsion and shear of a section, in mm, N and MPa."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from kernline_core.arrays import Floats, Point, Points, from_xy, to_xy
from kernline_core.errors import KernlineError, Notice
from kernline_core.section.torsion.assembly import Assembly
from kernline_core.section.torsion.notices import notices
from kernline_core.section.torsion.peaks import Measure, Peak, find_peaks
from kernline_core.section.torsion.quadrature import points_on, tangents
from kernline_core.section.torsion.rim import along
from kernline_core.section.torsion.samples import Samples, samples_of
from kernline_core.section.torsion.stresses import UnitStresses


class BoundaryStress(NamedTuple):
    """Around one closed loop, with the material on the left. A corner appears once for each of its edges."""

    points: Points
    """In drawing coordinates, as x + iy."""
    normals: Points
    """Of length 1, out of the material."""
    tau: Floats
    """Along the boundary; positive in the order of the points. On a bond its size includes the part across."""


@dataclass(frozen=True, eq=False)
class Torsion:
    """The solved section, enlarged by `scale`, with its centroid at `origin`."""

    assembly: Assembly
    stresses_for: Callable[[float], UnitStresses]
    poisson: float
    origin: complex
    scale: float

    @property
    def j(self) -> float:
        """Saint-Venant's torsion constant."""
        return self.assembly.j * self.scale**4

    @property
    def error(self) -> float:
        """An estimate of the relative error of `j`."""
        return self.assembly.error

    @cached_property
    def wt(self) -> float:
        """The torque over the peak shear stress that it causes."""
        return 1 / float(self.peaks(np.array([[1.0, 0, 0]]), lambda _case, _at, tau: tau).value[0])

    @property
    def shear_centre(self) -> Point:
        return Point.of(self.origin + self.scale * self.assembly.shear_centre)

    @property
    def shear_centre_elastic(self) -> Point:
        """The centre of flexure for this Poisson's ratio; for a ratio of 0 it is `shear_centre`."""
        return Point.of(self.origin + self.scale * self.assembly.flexure_centre(self.poisson))

    @property
    def iw(self) -> float:
        """The warping constant, about the shear centre."""
        return self.assembly.iw * self.scale**6

    @property
    def shear_area(self) -> tuple[float, float]:
        """V² / ∫τ² dA, for Vx and for Vy."""
        x, y = (self._unit.shear_areas() * self.scale**2).tolist()
        return x, y

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        return notices(self.assembly, self.origin, self.scale)

    def twist_rate(self, t: float, shear_modulus: float) -> float:
        """In radians per mm, for a torque in N·mm and a shear modulus in MPa."""
        if not shear_modulus > 0:
            raise KernlineError("bad-option", f"The shear modulus is {shear_modulus:g} MPa. Give a value above 0.")
        return t / (shear_modulus * self.j)

    def shear_stress(self, points: ArrayLike, *, t: float = 0.0, vx: float = 0.0, vy: float = 0.0) -> Floats:
        """(τx, τy) at (x, y) pairs in drawing coordinates, in the shape of `points`; NaN outside the material."""
        offsets = (from_xy(points) - self.origin) / self.scale
        stress = self._unit.judged(offsets.ravel(), self._reduced(np.array([t, vx, vy])))
        return to_xy(stress).reshape(*offsets.shape, 2)

    def boundary_stress(self, *, t: float = 0.0, vx: float = 0.0, vy: float = 0.0) -> list[BoundaryStress]:
        """For drawing: each loop's points, closer together where the stress changes fast."""
        rim, places = self._unit.rim, np.linspace(-1, 1, 7)
        points = self.origin + self.scale * points_on(rim.edges, places)
        normals = -1j * tangents(rim.edges, places)
        tau = along(self._unit.on_rim @ self._reduced(np.array([t, vx, vy])), places)
        tau = np.where(tau.real < 0, -1, 1) * np.abs(tau)
        kept = np.ones(points.shape, dtype=bool)
        kept[:, -1] = np.abs(normals[:, -1] - normals[rim.after, 0]) > 1e-2
        loops = [kept & (rim.loop == loop)[:, None] for loop in range(len(rim.firsts))]
        return [BoundaryStress(points[loop], normals[loop], tau[loop]) for loop in loops]

    def peaks(self, loads: Floats, measure: Measure, material: int | None = None) -> Peak:
        """Where `measure` is largest under each row (T, Vx, Vy). Points are measured from the centroid.

        With the number of a `material`, only that is searched.
        """
        scale = self.scale
        peak = find_peaks(
            self._unit, self._reduced(loads), lambda case, at, tau: measure(case, at * scale, tau), material
        )
        return peak._replace(at=peak.at * scale)

    def shear_bound(self, loads: Floats) -> Floats:
        """For each row (T, Vx, Vy), a stress that the shear stress exceeds nowhere."""
        return np.asarray(np.abs(loads) @ self._unit_peaks)

    @cached_property
    def samples(self) -> Samples:
        """For closer bounds, from both sides."""
        rim, on_rim, inside, within, sag, slack = samples_of(self._unit)
        scale, unit = self.scale, self._reduced(np.ones(3))
        return Samples(rim * scale, on_rim * unit, inside * scale, within * unit, sag * scale, slack * unit)

    @cached_property
    def _unit_peaks(self) -> Floats:
        return self.peaks(np.eye(3), lambda _case, _at, tau: tau).value * (1 + 1e-3)  # the search's own error

    @property
    def _unit(self) -> UnitStresses:
        return self.stresses_for(self.poisson)

    def _reduced(self, loads: Floats) -> Floats:
        """The loads that give the same stresses on the section as it was solved."""
        return np.asarray(loads / self.scale ** np.array([3.0, 2.0, 2.0]))

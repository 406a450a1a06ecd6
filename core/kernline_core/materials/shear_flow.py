"""The shear flow through a cut: a weld, a glue line, a row of connectors."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats, Mask, Point, from_xy, to_xy
from kernline_core.materials.cracked import elastic_response
from kernline_core.materials.laws import elastic_law
from kernline_core.materials.parting import cut_off, stretches
from kernline_core.materials.response import Response
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.material import Part

_SLACK = 2e-7  # of the section's size: a cut this near to a face runs along it
_UNCRACKED = np.array([[-1.0, 0, 0]])


@dataclass(frozen=True)
class CutFlow:
    ends: tuple[Point, Point]
    length: float
    """Of the material that is cut."""
    flow: float | None
    """Its size in N/mm, added up over the walls that are cut. None where it cannot be told."""


class Knife:
    """One cut, with its ends measured from the centroid."""

    def __init__(self, section: CrossSection, ends: tuple[complex, complex]) -> None:
        self._section, (self._start, end) = section, ends
        self.ends = Point.of(section.origin + self._start), Point.of(section.origin + end)
        self._along, self._slack = (end - self._start) / abs(end - self._start), _SLACK * section.size
        self._into = 1 / self._along, -self._start / self._along
        self._outline = section.drawn_outline("shear flow").mapped(*self._into)
        self.walls = stretches(self._outline.edges, abs(end - self._start), self._slack)
        self.length = sum(high - low for low, high in self.walls) + 0.0

    @cached_property
    def stops_inside(self) -> bool:
        """Whether it leaves some of a wall uncut."""
        back = 2 * self._section.size + abs(self._start)
        through = stretches(self._outline.edges.mapped(shift=back), np.inf, self._slack)
        return any(
            low - back - 50 * self._slack < first < high - back and high - low > last - first + 100 * self._slack
            for first, last in self.walls
            for low, high in through
        )

    def uncracked(self, parts: Sequence[Part], shear: Floats, poisson: float) -> Floats:
        """For rows (T, Vx, Vy): by statics where that decides, and by the elastic solution in closed cells."""
        units = []
        for wall in self.walls:
            static = self._by_statics(parts, [wall], _UNCRACKED)
            units.append(self._by_stresses(wall, poisson) if static is None else static[0])
        if len(units) > 1 and (total := self._by_statics(parts, self.walls, _UNCRACKED)) is not None:
            lack = total[0] - np.sum(units, axis=0)
            units = [
                unit + lack * (high - low) / self.length for unit, (low, high) in zip(units, self.walls, strict=True)
            ]
        return np.asarray(np.abs(shear @ np.array(units).T).sum(axis=1))

    def cracked(self, parts: Sequence[Part], shear: Floats, planes: Floats) -> Floats:
        """In the states `planes`; NaN where statics does not decide."""
        for groups in ([[wall] for wall in self.walls], [self.walls]):
            units = [unit for group in groups if (unit := self._by_statics(parts, group, planes)) is not None]
            if len(units) == len(groups):
                return np.asarray(np.abs((np.array(units) * shear).sum(axis=2)).sum(axis=0))
        return np.full(len(shear), np.nan)

    def _by_statics(self, parts: Sequence[Part], walls: list[tuple[float, float]], planes: Floats) -> Floats | None:
        """V·S / I for a unit T, Vx and Vy: the change along the member of the force on what is cut off."""
        shares = cut_off(self._outline, [part.outline.edges.mapped(*self._into) for part in parts], walls, self._slack)
        if shares is None:
            return None
        side = Response(
            ([share.mapped(self._along, self._start)], elastic_law(part.material, parts[0].e))
            for share, part in zip(shares, parts, strict=True)
            if len(share)
        )
        units = np.linalg.solve(elastic_response(parts, parts[0].e)(planes)[1], side(planes)[1][:, :, :1])[:, :, 0]
        units[:, 0] = 0
        return np.asarray(units)

    def _by_stresses(self, wall: tuple[float, float], poisson: float) -> Floats:
        places, weights = np.polynomial.legendre.leggauss(48)
        half = (wall[1] - wall[0]) / 2
        points = to_xy(self._section.origin + self._start + self._along * (wall[0] + half * (1 + places)))
        torsion = self._section.torsion_with(poisson)
        stresses = from_xy([torsion.shear_stress(points, **{load: 1.0}) for load in ("t", "vx", "vy")])
        return np.asarray(np.nan_to_num((stresses / self._along).imag) @ weights * half)


def flows(knife: Knife, parts: Sequence[Part], shear: Floats, planes: Floats, cracked: Mask, poisson: float) -> Floats:
    """For each case; NaN where the cut meets nothing."""
    found = np.full(len(shear), 0.0 if knife.walls else np.nan)
    sheared = shear.any(axis=1) & bool(knife.walls)
    if (rows := sheared & ~cracked).any():
        found[rows] = knife.uncracked(parts, shear[rows], poisson)
    if (rows := sheared & cracked).any():
        found[rows] = knife.cracked(parts, shear[rows], planes[rows])
    return found

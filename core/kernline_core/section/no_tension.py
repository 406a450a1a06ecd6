"""Material that carries compression only: the part of a section that stays in contact, and the pressure on it."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from kernline_core.arrays import Floats, Point, Points, from_xy, to_xy
from kernline_core.errors import KernlineError
from kernline_core.geometry.clipping import above_axis
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.hull import Hull
from kernline_core.geometry.outline import Outline
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.stress import ON_KERN, NeutralAxis, StressAt, gradient_of
from kernline_core.section.torsion.quadrature import gauss_terms

_ON_EDGE = 1e-8  # of the section's size; a force nearer to the hull's edge than this has no equilibrium
_SETTLED = 1e-10
_SMALL_STEP = 1e-3
_ROUNDING_FLOOR = 1e-5  # the largest relative step that may be put down to rounding


@dataclass(frozen=True, eq=False)
class NoTension:
    """The stress is min(0, `mean` + `gradient` · (point − centroid)), with the gradient as ∂σ/∂x + i ∂σ/∂y."""

    section: CrossSection
    mean: float
    gradient: complex
    sigma_min: StressAt
    contact_area: float

    @property
    def contact_share(self) -> float:
        return self.contact_area / self.section.area

    @property
    def neutral_axis(self) -> NeutralAxis | None:
        return NeutralAxis.of_plane(self.section.origin, self.mean, self.gradient) if self.gradient else None

    @cached_property
    def contact_zone(self) -> list[Points]:
        """For drawing: closed loops of x + iy in drawing coordinates, with arcs as chords. Holes run clockwise."""
        return pressed_loops(self.section, self.section.drawn_outline("contact zone"), self.mean, self.gradient)


def pressed_loops(section: CrossSection, outline: Outline, mean: float, gradient: complex) -> list[Points]:
    """The part of `outline` where mean + gradient · point is below 0, in drawing coordinates."""
    shape: shapely.Geometry = outline.polygons(1e-4 * section.size)
    if abs(gradient) * section.size > abs(mean):
        side = np.array([-1j, 1j, 1j - 1, -1j - 1]) * (2 * section.size * gradient / abs(gradient))
        shape = shapely.intersection(
            shapely.make_valid(shape), shapely.Polygon(to_xy(side - mean / gradient.conjugate()))
        )
    elif mean > 0:
        return []
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    return [from_xy(shapely.get_coordinates(ring))[:-1] + section.origin for ring in rings if not ring.is_empty]


def why_no_equilibrium(section: CrossSection, n: float, bending: complex) -> str | None:
    """`bending` is N times its eccentricity."""
    if n > 0:
        return "the force pulls, and the material takes no tension"
    if n == 0:
        return "a moment without compression cannot be carried without tension" if bending else None
    if _depth_in(section.hull, bending / n) <= _ON_EDGE * section.size:
        return "the force is on or outside the edge of the section, which overturns"
    return None


def without_tension(section: CrossSection, n: float, bending: complex) -> NoTension:
    """For a load that has an equilibrium. Inside the kern this is the elastic state."""
    mean, gradient = n / section.area, gradient_of(section.moments, bending)
    if section.hull.reach(np.array([gradient]))[0] <= -mean * ON_KERN:
        peak = complex(section.hull.farthest(np.array([-gradient]))[0])
        lowest = StressAt(mean + (peak * gradient.conjugate()).real, Point.of(peak + section.origin))
        return NoTension(section, mean, gradient, lowest, section.area)
    force = bending / n
    edges = section.drawn_outline("contact zone").edges.mapped(shift=-force)
    level, slope, area = _unit_pressure(edges, (mean + (force * gradient.conjugate()).real) / n, gradient / n)
    peak = complex(section.hull.farthest(np.array([slope]))[0])
    lowest = StressAt(n * (level + ((peak - force) * slope.conjugate()).real), Point.of(peak + section.origin))
    return NoTension(section, n * (level - (force * slope.conjugate()).real), n * slope, lowest, area)


def _depth_in(hull: Hull, point: complex) -> float:
    """The distance to the hull's edge from inside; negative outside."""
    normals = np.exp(1j * np.concatenate((hull.angles, np.angle(point - hull.centres))))
    return float((hull.reach(normals) - (point * normals.conj()).real).min())


def _unit_pressure(edges: Edges, level: float, slope: complex) -> tuple[float, complex, float]:
    """The pressure level + slope · point under a unit force at the origin, and the area that it acts on.

    Newton's method on the convex energy ½∫p² dA − p(0), from a first guess.
    """
    moments, before = _zone_moments(edges, level, slope), math.inf
    for _ in range(400):
        # In the zone's frame the pressure is |slope| · y, and the force lies at (0, height).
        steepness = abs(slope)
        across, height = slope / steepness, level / steepness
        lack = np.array([1, 0, height]) - steepness * moments[2]
        sizes = np.sqrt(np.diag(moments))
        step = np.linalg.solve(moments / np.outer(sizes, sizes), lack / sizes) / sizes
        gain = float(step @ lack)
        change = math.sqrt(abs(gain) / level)
        if change < _SETTLED or before / 2 < change < before * 2 < _ROUNDING_FLOOR:
            return level, slope, float(moments[0, 0])
        energy, share = steepness**2 * moments[2, 2] / 2 - level, 1.0
        while share > 1e-12:
            new_level = level + share * float(step[0] + step[2] * height)
            new_slope = slope + share * across * complex(step[2], -step[1])
            if new_level > 0 and new_slope:
                trial = _zone_moments(edges, new_level, new_slope)
                # The energy is too flat near its lowest point to judge a small step by.
                if change < _SMALL_STEP or abs(new_slope) ** 2 * trial[2, 2] / 2 - new_level < energy:
                    break
            share /= 2
        else:
            break
        level, slope, moments, before = new_level, new_slope, trial, change
    message = "The contact zone was not found: the force is too near the edge. Move it inward, or enlarge the section."
    raise KernlineError("not-converged", message)


def _zone_moments(edges: Edges, level: float, slope: complex) -> Floats:
    """∫(1, x, y)ᵀ(1, x, y) dA over the zone with pressure, with x along the neutral axis and the force at x = 0.

    `integrate` will not do: its polar form loses the inertia of a sliver along an edge.
    """
    turned = edges.mapped(1j * cmath.rect(1, -cmath.phase(slope)), 1j * level / abs(slope))
    zone = above_axis(turned)
    points, steps = gauss_terms(zone, 24 if zone.has_arcs else 2)
    x, y = points.real.ravel(), points.imag.ravel()
    # Each boundary step stands for a strip down to the axis.
    centres = np.array([np.ones_like(x), x, y / 2])
    strips = -steps.real.ravel() * y
    moments = (centres * strips) @ centres.T
    moments[2, 2] *= 4 / 3
    return np.asarray(moments)

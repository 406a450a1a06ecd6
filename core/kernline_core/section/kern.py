"""The kern, and the duality between force points and neutral axes. Points are measured from the centroid."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from kernline_core.arrays import Floats, Point, Points, from_xy, span, to_xy
from kernline_core.geometry.hull import Hull
from kernline_core.geometry.integrals import Integrals

_CURVE_TOLERANCE = 4e-5  # of the kern's size; half of the 1e-4 promised for a sampled edge
_FIRST_ANGLES = np.linspace(-np.pi, np.pi, 65)
_ROUNDING = 2e-7  # corners nearer than this to their neighbours' line come from rounding in the drawing


@dataclass(frozen=True)
class KernCorner:
    """A force `at` this corner puts the neutral axis along `edge` of the section's convex hull."""

    at: Point
    edge: tuple[Point, Point]


def force_points(moments: Integrals, normals: Points, reaches: Floats) -> Points:
    """Where a force must act for the neutral axis to lie `reaches` from the centroid along `normals`."""
    scale = -0.5 / moments.area
    return (scale * moments.polar * normals + scale * moments.square * normals.conj()) / reaches


def kern_outline(moments: Integrals, hull: Hull) -> Points:
    """Counter-clockwise, without repeated or collinear corners. Every point lies on the true kern."""
    if hull.is_curved:
        return _without_needless_corners(moments, _on_kern(moments, hull, _sampled_angles(moments, hull)))
    normals = np.exp(1j * hull.angles)
    points = force_points(moments, normals, (hull.centres * normals.conj()).real)
    # The first angle is a side only where one faces exactly left.
    is_side = hull.centres[0] != hull.centres[-1]
    return _without_needless_corners(moments, points if is_side else points[1:])


def kern_corners(moments: Integrals, hull: Hull, centroid: complex) -> list[KernCorner]:
    """One corner for each straight side of the hull, counter-clockwise, in drawing coordinates."""
    _, first, last = hull.sides()
    points = _on_kern(moments, hull, hull.angles)
    # Arcs fitted to a curve meet with tiny kinks, which are no sides.
    real = np.abs(last - first) > (2e-3 if hull.is_curved else 1e-6) * span(np.concatenate((first, last, points)))
    near = 10 * _ROUNDING * span(points)
    sides: list[tuple[complex, complex, complex]] = []
    for point, start, end in zip(points[real], first[real], last[real], strict=True):
        if sides and abs(point - sides[-1][0]) <= near:
            sides[-1] = (sides[-1][0], sides[-1][1], end)
        else:
            sides.append((point, start, end))
    if len(sides) > 1 and abs(sides[0][0] - sides[-1][0]) <= near:
        sides[0] = (sides[0][0], sides.pop()[1], sides[0][2])
    return [
        KernCorner(Point.of(point + centroid), (Point.of(start + centroid), Point.of(end + centroid)))
        for point, start, end in sides
    ]


def _on_kern(moments: Integrals, hull: Hull, angles: Floats) -> Points:
    normals = np.exp(1j * angles)
    return force_points(moments, normals, hull.reach(normals))


def _sampled_angles(moments: Integrals, hull: Hull) -> Floats:
    """The hull's own angles, and enough between them where it is curved."""
    angles = np.union1d(hull.angles, _FIRST_ANGLES)
    points = _on_kern(moments, hull, angles)
    tolerance = _CURVE_TOLERANCE * max(np.ptp(points.real), np.ptp(points.imag))
    low, high = angles[:-1], angles[1:]
    curved = hull.radii[hull.feature(low)] > 0
    found = [hull.angles, low[curved]]
    low, high = low[curved], high[curved]
    while len(low):
        middle = (low + high) / 2
        start, between, end = _on_kern(moments, hull, np.array([low, middle, high]))
        sag = np.abs(((between - start) * (end - start).conj()).imag)
        # A slender section crowds the kern's turning into a narrow range of normals, which the midpoint can miss.
        lopsided = np.abs(between - (start + end) / 2) > np.abs(end - start) / 8 + tolerance
        coarse = (sag > tolerance * np.abs(end - start)) | lopsided
        found.append(middle[coarse])
        low, high = np.concatenate((low[coarse], middle[coarse])), np.concatenate((middle[coarse], high[coarse]))
    return np.unique(np.concatenate(found))


def _without_needless_corners(moments: Integrals, points: Points) -> Points:
    # Stretched until its inertia is round, so that the tolerance suits both axes of a slender section.
    root = math.sqrt(max(moments.polar**2 - abs(moments.square) ** 2, 0.0))
    rounded = (moments.polar + root) * points - moments.square * points.conj()
    if len(points) <= 16 and _is_plainly_convex(rounded.tolist()):
        return points
    first = int(np.abs(rounded).argmax())  # surely a corner, and simplifying keeps the start
    line = shapely.linestrings(to_xy(np.concatenate((rounded[first:], rounded[: first + 1]))))
    simple = shapely.simplify(line, _ROUNDING * abs(rounded[first]), preserve_topology=False)
    index = {point: position for position, point in enumerate(rounded.tolist())}
    return points[sorted({index[point] for point in from_xy(shapely.get_coordinates(simple)).tolist()})]


def _is_plainly_convex(points: list[complex]) -> bool:
    least = 100 * _ROUNDING * abs(points[0]) ** 2
    return all(
        ((point - points[index - 1]) * (points[index - 1] - points[index - 2]).conjugate()).imag > least
        for index, point in enumerate(points)
    )

"""Readers for splines and ellipses, which become chains of arcs once they are needed."""

import cmath
import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from ezdxf.entities import Ellipse, Spline
from ezdxf.math import open_uniform_knot_vector

from kernline.dxf.content import Role
from kernline.dxf.fit_points import controls_through
from kernline.dxf.parts import Parts, box_around
from kernline.dxf.placement import Placement, UnreadableError
from kernline.dxf.shapes import CLOSING, Shape, Shapes, chain, finite, has_size, run_of, run_through, sweep_between
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.fitting import elliptic_arc, spline


def read_ellipse(ellipse: Ellipse, placement: Placement) -> Shapes:
    dxf = ellipse.dxf
    axes = placement.axes(dxf.center, dxf.major_axis, ellipse.minor_axis)
    major, minor, start = axes.x_axis, axes.y_axis, dxf.start_param
    sweep = sweep_between(start, dxf.end_param, 2 * math.pi) or 2 * math.pi
    farthest = [math.atan2(minor.real, major.real), math.atan2(minor.imag, major.imag)]
    angles = [each + half for each in farthest for half in (0, math.pi) if (each + half - start) % math.tau < sweep]
    steps = sorted([(each - start) % math.tau for each in angles] + [sweep * step / 12 for step in range(13)])
    points = [axes.point(cmath.rect(1, start + step)) for step in steps]
    return _later(partial(elliptic_arc, axes.origin, major, minor, start, sweep), points)


def read_spline(entity: Spline, placement: Placement) -> Shapes:
    controls, weights, knots, degree = entity.control_points, entity.weights, entity.knots, entity.dxf.degree
    if not len(controls):
        # Interpolated before it is placed: stretching a block does not move the curve's parameters.
        tangents = entity.dxf.get("start_tangent"), entity.dxf.get("end_tangent")
        (controls, knots), weights, degree = controls_through(entity.fit_points, tangents, closed=entity.closed), [], 3
        if not controls:
            return []
    points = placement.points(controls)
    fit = spline_fit(points, weights, knots, degree)
    return _later(fit, points) if is_clamped(knots, degree) else chain(run_of(fit()))


def is_clamped(knots: Sequence[float], degree: int) -> bool:
    """Whether the curve ends at its first and last control points."""
    return not len(knots) or (knots[0] == knots[degree] and knots[-1] == knots[-1 - degree])


def spline_fit(
    points: list[complex], weights: Sequence[float], knots: Sequence[float], degree: int
) -> Callable[[], Edges]:
    """Checks the spline now, and fits its arcs when called."""
    count = len(points)
    degree = degree if len(knots) else min(degree, count - 1)
    misfit = UnreadableError("has knots or weights that do not fit its points. Redraw it.", box=box_around(points))
    if not 1 <= degree < min(count, 33):
        raise misfit
    knot_array = np.array(knots if len(knots) else open_uniform_knot_vector(count, degree + 1), dtype=float)
    weight_array = np.array(weights, dtype=float) if len(weights) else np.ones(count)
    finite(np.concatenate((knot_array, weight_array)))
    weight_array *= np.sign(weight_array[0])  # only their ratios count
    if (
        (len(knot_array), len(weight_array)) != (count + degree + 1, count)
        or (np.diff(knot_array) < -1e-9 * (knot_array[-1] - knot_array[0])).any()
        or not 0 < knot_array[count] - knot_array[degree] < 1e100
        or not 0 < 1e-12 * weight_array.max() < min(weight_array.min(), 1e100)
    ):
        raise misfit
    return partial(spline, np.array(points), weight_array, np.maximum.accumulate(knot_array), degree)


def _later(fit: Callable[[], Edges], hull: list[complex]) -> Shapes:
    """`hull` starts and ends where the curve does, and its box holds the curve."""
    low, high = box_around(hull)
    if not has_size((low, high)):
        return []
    closed = abs(hull[-1] - hull[0]) <= CLOSING * abs(high - low)
    sketch = [run_through(hull, [0.0] * len(hull), closed=False)]
    return [Shape(Role.LOOP if closed else Role.LOOSE, Parts(partial(_fitted, fit, closed), (low, high), sketch))]


def _fitted(fit: Callable[[], Edges], closed: bool) -> list[Edges]:
    edges = fit()
    return [Edges.through(edges.start, edges.bulge) if closed else edges]

"""One small reader for each kind of curve. Each returns its parts, placed in the drawing."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from ezdxf.entities import Arc, Circle, Ellipse, Line, LWPolyline, Polyline, Spline
from ezdxf.math import UVec, Vec3, fit_points_to_cad_cv, open_uniform_knot_vector
from numpy.typing import ArrayLike

from kernline.dxf.content import Role
from kernline.dxf.placement import Placement, UnreadableError
from kernline_core.arrays import Floats, Points, from_xy
from kernline_core.geometry.affine import Affine
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.fitting import circular_arc, closed_spline_through, elliptic_arc, spline
from kernline_core.geometry.stroke import stroke


class Shape(NamedTuple):
    role: Role
    parts: Sequence[Edges]
    spine: Edges | None = None
    width: float = 0.0


Shapes = list[Shape]
_STRAIGHT = np.zeros(1)
_SPLINE_FRAME = 16  # the flag of a control point that a spline-fitted polyline keeps but does not draw


def finite(values: ArrayLike) -> None:
    if not np.isfinite(values).all():
        raise FloatingPointError


def chain(edges: Edges) -> Shapes:
    """A loop if it returns to its start."""
    if not len(edges):
        return []
    miss = abs(edges.end[-1] - edges.start[0])
    if miss <= 1e-7 * np.abs(edges.start - edges.start[0]).max():
        return [Shape(Role.LOOP, [Edges.through(edges.start, edges.bulge) if miss else edges])]
    return [Shape(Role.LOOSE, [edges])]


def sweep_between(start: float, end: float, turn: float) -> float:
    """Counter-clockwise, in radians. Ends that are a whole `turn` apart make a full curve, equal ends none."""
    finite([start, end])
    share = (end - start) / turn
    if round(share) and abs(share - round(share)) < 3e-5:  # 2π is often stored with few digits
        return 2 * math.pi
    if abs(share) < 1e-9:
        return 0.0
    return share % 1 * 2 * math.pi


def read_line(line: Line, placement: Placement) -> Shapes:
    ends = placement.points((line.dxf.start, line.dxf.end))
    return [Shape(Role.LOOSE, [Edges(ends[:1], ends[1:], _STRAIGHT)])] if ends[0] != ends[1] else []


def read_circle(circle: Circle, placement: Placement) -> Shapes:
    finite([radius := abs(circle.dxf.radius)])
    return chain(placement.plane(circle, circle.dxf.center).edges(Edges.circle(0, radius))) if radius else []


def read_arc(arc: Arc, placement: Placement) -> Shapes:
    finite([radius := abs(arc.dxf.radius)])
    sweep = sweep_between(arc.dxf.start_angle, arc.dxf.end_angle, 360)
    if not (radius and sweep):
        return []
    return chain(
        placement.plane(arc, arc.dxf.center).edges(circular_arc(0, radius, math.radians(arc.dxf.start_angle), sweep))
    )


def read_ellipse(ellipse: Ellipse, placement: Placement) -> Shapes:
    dxf = ellipse.dxf
    axes = placement.axes(dxf.center, dxf.major_axis, ellipse.minor_axis)
    finite(np.array([axes.x_axis, axes.y_axis]))
    sweep = sweep_between(dxf.start_param, dxf.end_param, 2 * math.pi) or 2 * math.pi
    return chain(elliptic_arc(axes.origin, axes.x_axis, axes.y_axis, dxf.start_param, sweep))


def read_spline(entity: Spline, placement: Placement) -> Shapes:
    if entity.control_point_count():
        controls = placement.points(entity.control_points)
        return chain(spline_edges(controls, entity.weights, entity.knots, entity.dxf.degree))
    placement.points(entity.fit_points)  # to refuse them out of plane
    tangents = entity.dxf.get("start_tangent"), entity.dxf.get("end_tangent")
    # Interpolated before it is placed: stretching a block does not move the curve's parameters.
    curve = spline_through(list(entity.fit_points), tangents, closed=entity.closed)
    if not len(curve):
        return []
    return chain(placement.axes((0, 0, Vec3(entity.fit_points[0]).z), (1, 0, 0), (0, 1, 0)).edges(curve))


def spline_edges(controls: Points, weights: Sequence[float], knots: Sequence[float], degree: int) -> Edges:
    degree = degree if len(knots) else min(degree, len(controls) - 1)
    knot_array = np.array(knots if len(knots) else open_uniform_knot_vector(len(controls), degree + 1), dtype=float)
    weight_array = np.array(weights, dtype=float) if len(weights) else np.ones(len(controls))
    finite(np.concatenate((controls, knot_array, weight_array)))
    if (
        not 1 <= degree < min(len(controls), 33)
        or (len(knot_array), len(weight_array)) != (len(controls) + degree + 1, len(controls))
        or (np.diff(knot_array) < -1e-9 * np.ptp(knot_array)).any()
        or knot_array[degree] >= knot_array[len(controls)]
        or (weight_array <= 0).any()
    ):
        raise UnreadableError("has knots or weights that do not fit its points. Redraw it.", complex(controls[0]))
    return spline(controls, weight_array, np.maximum.accumulate(knot_array), degree)


def spline_through(fit_points: Sequence[UVec], tangents: Sequence[UVec | None], *, closed: bool) -> Edges:
    """The cubic that CAD programs draw through fit points."""
    listed = np.array([complex(point.x, point.y) for point in Vec3.generate(fit_points)])
    finite(listed)
    points = Edges.through(listed, closed=closed)
    if len(points) < 1:
        return points
    if closed and len(points) > 2:
        return closed_spline_through(points.start)
    given = [Vec3(tangent) for tangent in tangents if tangent is not None and not Vec3(tangent).is_null]
    if len(points) == 1 and len(given) < 2:
        return points
    through = [(point.real, point.imag) for point in np.append(points.start, points.end[-1]) - listed[0]]
    curve = fit_points_to_cad_cv(through, given if len(given) == 2 else None)
    controls = np.array([complex(point.x, point.y) for point in curve.control_points])
    return spline_edges(controls, (), curve.knots(), curve.degree).mapped(shift=complex(listed[0]))


def read_lwpolyline(polyline: LWPolyline, placement: Placement) -> Shapes:
    rows = np.array(polyline.lwpoints.values, dtype=float).reshape(-1, 5)  # x, y, both widths, bulge
    if polyline.dxf.const_width and not rows[:, 2:4].any():
        rows[:, 2:4] = polyline.dxf.const_width
    return _polyline(rows, placement.plane(polyline, (0, 0, polyline.dxf.elevation)), closed=polyline.closed)


def read_polyline(polyline: Polyline, placement: Placement) -> Shapes:
    vertices = [vertex.dxf for vertex in polyline.vertices if not vertex.dxf.flags & _SPLINE_FRAME]
    if polyline.is_3d_polyline:
        points = placement.points(vertex.location for vertex in vertices)
        return chain(Edges.through(points, closed=polyline.is_closed)) if len(points) else []
    if not polyline.is_2d_polyline:
        at = placement.point(vertices[0].location) if vertices else None
        raise UnreadableError(
            "is a mesh. Draw the section's outline, or run SECTION in CAD and explode the result.", at
        )
    start, end = polyline.dxf.default_start_width, polyline.dxf.default_end_width
    rows = np.array(
        [
            (*vertex.location.vec2, vertex.get("start_width", start), vertex.get("end_width", end), vertex.bulge)
            for vertex in vertices
        ]
    ).reshape(-1, 5)
    plane = placement.plane(polyline, (0, 0, Vec3(polyline.dxf.elevation).z))
    return _polyline(rows, plane, closed=polyline.is_closed)


def _polyline(rows: Floats, plane: Affine, *, closed: bool) -> Shapes:
    finite(rows)
    if len(rows) < 2:
        return []
    points, bulges, widths = from_xy(rows[:, :2]), rows[:, 4], np.abs(rows[:, 2:4])
    if not widths.any():
        line = Edges.through(points, bulges, closed=closed)
        return chain(plane.edges(line)) if len(line) else []
    count = len(rows) if closed else len(rows) - 1
    line = Edges(points[:count], np.roll(points, -1)[:count], bulges[:count])
    proper = line.start != line.end
    if not proper.any():
        return []
    pieces = (np.abs(line.bulge[proper]) > 1 + 1e-9).astype(np.intp) + 1
    line, owner = line[proper].divided(pieces)
    start, end = widths[:count][proper][owner].T
    halved = np.flatnonzero(np.diff(owner) == 0)
    start[halved + 1] = end[halved] = (start[halved] + end[halved]) / 2
    bands = [plane.edges(band) for band in stroke(line, start, end, closed=bool(line.end[-1] == line.start[0]))]
    thin = [plane.edges(line[index : index + 1]) for index in np.flatnonzero(start + end == 0).tolist()]
    width = float(max(start.max(), end.max())) * math.sqrt(abs((plane.x_axis.conjugate() * plane.y_axis).imag))
    shapes = Shape(Role.STROKE, bands, plane.edges(line), width), Shape(Role.LOOSE, thin)
    return [shape for shape in shapes if shape.parts]

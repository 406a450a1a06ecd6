"""The reader for hatches."""

import math
from collections.abc import Hashable
from functools import partial
from typing import Any

import numpy as np
import shapely
from ezdxf.entities import ArcEdge, EllipseEdge, LineEdge, PolylinePath, SplineEdge
from ezdxf.entities.boundary_paths import AbstractEdge, EdgePath
from ezdxf.entities.polygon import DXFPolygon
from ezdxf.lldxf.const import BOUNDARY_PATH_TEXTBOX
from ezdxf.math import Vec3

from kernline.dxf.content import Role
from kernline.dxf.fit_points import controls_through
from kernline.dxf.parts import Parts, Run, Runs, box_around
from kernline.dxf.placement import Placement, UnreadableError
from kernline.dxf.shapes import Shape, Shapes, arc_run, placed, run_of, run_through, sweep_between
from kernline.dxf.splines import is_clamped, spline_fit
from kernline_core.geometry.affine import Affine
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.fitting import elliptic_arc
from kernline_core.geometry.outline import Region
from kernline_core.topology.flaws import FlawError
from kernline_core.topology.loose import close_loops

_GAP = 1e-5  # of a loop's size
_OUTER, _IGNORE = 1, 2  # the styles that fill only up to the first islands, and over all of them


def read_hatch(hatch: DXFPolygon, placement: Placement) -> Shapes:
    # Splines are fitted only when they are needed. Until then their control points stand for them.
    paths = [path for path in hatch.paths if not path.path_type_flags & BOUNDARY_PATH_TEXTBOX]  # a text is no hole
    rough = any(isinstance(edge, SplineEdge) for path in paths for edge in getattr(path, "edges", ()))
    closed, loose = _boundaries(paths, rough=rough)
    if rough and loose:
        rough, (closed, loose) = False, _boundaries(paths)
    corners = (point for run in (*closed, *loose) for point in run.points)
    plane = placement.plane(hatch, (0, 0, Vec3(hatch.dxf.elevation).z), corners)
    loops = [placed(loop, plane) for loop in closed]
    if loose:
        loops += _closed_anyhow(Runs([placed(run, plane) for run in loose]))
    if not loops:
        return []
    parts: Parts = Runs(loops)
    if rough:
        parts = Parts(partial(_fitted, paths, plane, parts), parts.box, loops)
    if (deepest := {_OUTER: 1, _IGNORE: 0}.get(_style(hatch))) is not None and len(loops) > deepest + 1:
        parts = Parts(partial(_down_to, deepest, parts), parts.box, loops)
    return [Shape(Role.HATCH, parts)]


def _boundaries(paths: list[Any], *, rough: bool = False, gap: float = _GAP) -> tuple[list[Run], list[Run]]:
    """The loops, and the edges of paths that are not in order."""
    closed, loose = [], []
    for path in paths:
        if isinstance(path, PolylinePath) and len(rows := path.vertices) > 1:
            closed.append(run_through([complex(x, y) for x, y, _ in rows], [row[2] for row in rows], closed=True))
        elif isinstance(path, EdgePath) and (
            runs := [run for edge in path.edges if (run := _edge(edge, rough)).bulges]
        ):
            if (loop := in_sequence(runs, gap)) is not None:
                closed.append(loop)
            else:
                loose += runs
    return [loop for loop in closed if len(loop.bulges) > 1], loose


def _fitted(paths: list[Any], plane: Affine, rough: Parts) -> list[Edges]:
    return [placed(loop, plane).edges() for loop in _boundaries(paths, gap=1)[0]] or list(rough)


def runs_over_islands(hatch: DXFPolygon, parts: Parts) -> bool:
    if _style(hatch) != _IGNORE:
        return False
    return len(parts) < sum(not path.path_type_flags & BOUNDARY_PATH_TEXTBOX for path in hatch.paths)


def _style(hatch: DXFPolygon) -> int:
    return int(hatch.dxf.hatch_style) if hatch.DXFTYPE == "HATCH" else 0


def hatching_of(hatch: DXFPolygon) -> tuple[str, Hashable]:
    """Its pattern's name, and all that tells it from another part's hatch."""
    own = vars(hatch.dxf)
    if own.get("solid_fill"):
        return "SOLID", ("SOLID", 0.0, 1.0)
    name = str(own.get("pattern_name", "")).upper()
    return name, (name, round(own.get("pattern_angle", 0.0), 3) % 180, float(f"{own.get('pattern_scale', 1.0):.4g}"))


def _edge(edge: AbstractEdge, rough: bool) -> Run:
    """Either way round: programs disagree on the direction of a boundary's arcs, so it is found from their ends."""
    if isinstance(edge, LineEdge):
        start, end = complex(*edge.start), complex(*edge.end)
        return Run([start, end], [0.0] if start != end else [])
    if isinstance(edge, ArcEdge):
        sweep = sweep_between(edge.start_angle, edge.end_angle, 360) or 2 * math.pi
        return arc_run(complex(*edge.center), edge.radius, math.radians(edge.start_angle), sweep)
    if isinstance(edge, EllipseEdge):
        sweep = sweep_between(edge.start_param, edge.end_param, 2 * math.pi) or 2 * math.pi
        centre, major = complex(*edge.center), complex(*edge.major_axis)
        box_around([centre, major, major * edge.ratio])
        return run_of(elliptic_arc(centre, major, 1j * major * edge.ratio, edge.start_param, sweep))
    assert isinstance(edge, SplineEdge)
    controls, weights, knots, degree = list(edge.control_points), edge.weights, edge.knot_values, edge.degree
    if not controls:
        tangents, weights, degree = (edge.start_tangent, edge.end_tangent), [], 3
        through, knots = controls_through(edge.fit_points, tangents, closed=bool(edge.periodic))
        controls = [point.vec2 for point in through]
    if not controls:
        return Run([], [])
    points = [complex(point[0], point[1]) for point in controls]
    try:
        fit = spline_fit(points, weights, knots, degree)
    except UnreadableError as error:
        raise UnreadableError(str(error)) from None  # its place is not yet that in the drawing
    if rough and is_clamped(knots, degree):
        return run_through(points, [0.0] * len(points), closed=False)
    return run_of(fit())


def in_sequence(runs: list[Run], gap: float = _GAP) -> Run | None:
    """The loop, if each run begins where the last one ends."""
    low, high = box_around([point for run in runs for point in run.points])
    reach = gap * max((high - low).real, (high - low).imag)
    for first in (runs[0], _reversed(runs[0])):
        points, bulges = list(first.points), list(first.bulges)
        for run in runs[1:]:
            tip = points.pop()
            turned = run if abs(run.points[0] - tip) <= abs(run.points[-1] - tip) else _reversed(run)
            if abs(turned.points[0] - tip) > reach:
                break
            points += turned.points
            bulges += turned.bulges
        else:
            if abs(points[-1] - points[0]) <= reach:
                return run_through(points[:-1], bulges, closed=True)
    return None


def _reversed(run: Run) -> Run:
    return Run(run.points[::-1], [-bulge for bulge in reversed(run.bulges)])


def _closed_anyhow(parts: Runs) -> list[Run]:
    try:
        closed = close_loops([], Edges.joined(parts), None, 0.0)
        if closed.leftover is None or not len(closed.leftover):
            return [run_of(loop) for loop in closed.loops]
    except FlawError:
        pass
    message = "has a boundary that does not close. Hatch the area again."
    raise UnreadableError(message, parts.runs[0].points[0], parts.box)


def _down_to(deepest: int, loops: Parts) -> list[Edges]:
    """The loops that lie within no more than so many others."""
    size = abs(loops.box[1] - loops.box[0])
    shapes = shapely.make_valid([Region(loop).polygon(1e-5 * size) for loop in loops])
    inner, outer = shapely.STRtree(shapes).query(shapely.point_on_surface(shapes), "within")
    areas = shapely.area(shapes)
    smaller = areas[inner] < areas[outer] * (1 - 1e-9)
    inner, outer = inner[smaller], outer[smaller]
    within = shapely.area(shapely.intersection(shapes[inner], shapes[outer])) > 0.99 * areas[inner]
    depths = np.bincount(inner[within], minlength=len(loops)).tolist()
    return [loop for loop, depth in zip(loops, depths, strict=True) if depth <= deepest]

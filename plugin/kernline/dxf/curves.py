"""One small reader for each kind of line. Each returns its parts, placed in the drawing."""

import cmath
import math
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from ezdxf.entities import Arc, Circle, Line, LWPolyline, Polyline
from ezdxf.math import Vec3

from kernline.dxf.content import Role
from kernline.dxf.parts import Box, Parts, Run, Runs, box_around
from kernline.dxf.placement import Placement, UnreadableError
from kernline.dxf.shapes import Shape, Shapes, arc_run, chain, chain_in, finite, placed, run_through, sweep_between
from kernline_core.geometry.affine import Affine
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.stroke import stroke

_SPLINE_FRAME = 16  # the flag of a control point that a spline-fitted polyline keeps but does not draw
_FACE = 128  # of a mesh's record that only names vertices


class _Piece(NamedTuple):
    """Of a wide polyline, with its width at each end."""

    start: complex
    end: complex
    bulge: float
    first: float
    last: float


def read_line(line: Line, placement: Placement) -> Shapes:
    start, end = placement.matrix.transform(line.dxf.start), placement.matrix.transform(line.dxf.end)
    ends, placement.elevation = [complex(start.x, start.y), complex(end.x, end.y)], start.z
    if start.z != end.z:
        placement.points((line.dxf.start, line.dxf.end))  # to refuse it out of plane
    return [Shape(Role.LOOSE, Runs([Run(ends, [0.0])]))] if ends[0] != ends[1] else []


def read_circle(circle: Circle, placement: Placement) -> Shapes:
    radius = complex(abs(circle.dxf.radius))
    run = Run([radius, -radius, radius], [1.0, 1.0])
    return chain_in(placement.plane(circle, circle.dxf.center), run) if radius else []


def read_arc(arc: Arc, placement: Placement) -> Shapes:
    dxf = arc.dxf
    sweep = sweep_between(dxf.start_angle, dxf.end_angle, 360)
    if not (dxf.radius and sweep):
        return []
    run = arc_run(0, abs(dxf.radius), math.radians(dxf.start_angle), sweep)
    return chain_in(placement.plane(arc, dxf.center), run)


def read_lwpolyline(polyline: LWPolyline, placement: Placement) -> Shapes:
    rows, own = np.asarray(polyline.lwpoints.values).reshape(-1, 5).tolist(), vars(polyline.dxf)
    if (width := own.get("const_width")) and not any(row[2] or row[3] for row in rows):
        rows = [[x, y, width, width, bulge] for x, y, _, _, bulge in rows]
    return _polyline(rows, polyline, own.get("elevation", 0.0), placement, closed=bool(own.get("flags", 0) & 1))


def read_polyline(polyline: Polyline, placement: Placement) -> Shapes:
    vertices = [vertex.dxf for vertex in polyline.vertices if not vertex.dxf.flags & _SPLINE_FRAME]
    if not vertices:
        return []
    if polyline.is_3d_polyline:
        points = placement.points([vertex.location for vertex in vertices])
        return chain(run_through(points, [0.0] * len(points), closed=polyline.is_closed))
    if not polyline.is_2d_polyline:
        corners = [placement.point(vertex.location) for vertex in vertices if vertex.flags != _FACE]
        message = "is a mesh. Draw the section's outline, or run SECTION in CAD and explode the result."
        raise UnreadableError(message, box=box_around(corners) if corners else None)
    start, end = polyline.dxf.default_start_width, polyline.dxf.default_end_width
    rows = [
        (*own["location"].vec2, own.get("start_width", start), own.get("end_width", end), own.get("bulge", 0.0))
        for own in map(vars, vertices)
    ]
    return _polyline(rows, polyline, Vec3(polyline.dxf.elevation).z, placement, closed=polyline.is_closed)


def _polyline(
    rows: Sequence[Sequence[float]], entity: LWPolyline | Polyline, height: float, placement: Placement, *, closed: bool
) -> Shapes:
    """Each row has x, y, both widths and the bulge."""
    if len(rows) < 2:
        return []
    run = run_through([complex(row[0], row[1]) for row in rows], [row[4] for row in rows], closed=closed)
    plane = placement.plane(entity, (0, 0, height), run.points)
    if not (run.bulges and any(row[2] or row[3] for row in rows)):
        return chain_in(plane, run)
    finite(rows)
    return _wide(rows, placed(run, plane), plane, closed=closed)


def _wide(rows: Sequence[Sequence[float]], spine: Run, plane: Affine, *, closed: bool) -> Shapes:
    pieces = [
        _Piece(complex(x, y), complex(ahead[0], ahead[1]), bulge, abs(first), abs(last))
        for (x, y, first, last, bulge), ahead in pairwise([*rows, rows[0]] if closed else rows)
        if (x, y) != (ahead[0], ahead[1])
    ]
    shapes = []
    if widest := max(max(piece.first, piece.last) for piece in pieces):
        box = _stroke_box(spine, widest * max(abs(plane.x_axis), abs(plane.y_axis)) / 2)
        width = widest * math.sqrt(abs((plane.x_axis.conjugate() * plane.y_axis).imag))
        shapes.append(Shape(Role.STROKE, Parts(partial(_bands, pieces, plane), box), spine.edges(), width))
    if thin := [piece for piece in pieces if not (piece.first or piece.last)]:
        runs = [placed(run_through([each.start, each.end], [each.bulge], closed=False), plane) for each in thin]
        shapes.append(Shape(Role.LOOSE, Runs(runs)))
    return shapes


def _stroke_box(spine: Run, half: float) -> Box:
    """With room for the tips of its mitres."""
    chords = zip(spine.points, spine.points[1:], spine.bulges, strict=False)
    headings = [(cmath.phase(end - start), 2 * math.atan(bulge)) for start, end, bulge in chords]
    tips = []
    for index in range(spine.points[0] != spine.points[-1], len(headings)):
        arriving, leaving = (
            cmath.rect(1, sum(headings[index - 1])),
            cmath.rect(1, headings[index][0] - headings[index][1]),
        )
        if (bend := leaving / arriving).imag:
            tips.append(spine.points[index] + half * (arriving - leaving) / max(abs(bend.imag), 0.5 * (bend.real < 0)))
    return box_around([*box_around(spine.extremes(), half), *tips])


def _bands(pieces: Sequence[_Piece], plane: Affine) -> list[Edges]:
    table = np.array(pieces, dtype=np.complex128)
    line, widths = Edges(table[:, 0], table[:, 1], table[:, 2].real), table[:, 3:].real
    line, owner = line.divided((np.abs(line.bulge) > 1 + 1e-9).astype(np.intp) + 1)
    start, end = widths[owner].T
    halved = np.flatnonzero(np.diff(owner) == 0)
    start[halved + 1] = end[halved] = (start[halved] + end[halved]) / 2
    return [plane.edges(band) for band in stroke(line, start, end, closed=bool(line.end[-1] == line.start[0]))]

"""Readers for entities that are areas by themselves: hatches, solids and regions."""

import math
from typing import TYPE_CHECKING

import numpy as np
from ezdxf.entities import ArcEdge, Body, EllipseEdge, Face3d, LineEdge, PolylinePath, Solid, SplineEdge
from ezdxf.entities.boundary_paths import AbstractEdge, EdgePath
from ezdxf.entities.polygon import DXFPolygon
from ezdxf.lldxf.const import BOUNDARY_PATH_TEXTBOX
from ezdxf.math import Vec3

from kernline.dxf.content import Role
from kernline.dxf.curves import Shape, Shapes, chain, finite, spline_edges, spline_through, sweep_between
from kernline.dxf.placement import Placement, UnreadableError
from kernline_core.arrays import from_xy, span
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.fitting import circular_arc, elliptic_arc
from kernline_core.topology.flaws import FlawError
from kernline_core.topology.loose import close_loops

if TYPE_CHECKING:
    from ezdxf.acis.entities import Body as AcisBody
    from ezdxf.acis.entities import Coedge


def read_solid(solid: Solid, placement: Placement) -> Shapes:
    return _filled(Edges.through(placement.points(solid.wcs_vertices())))


def read_face(face: Face3d, placement: Placement) -> Shapes:
    return _filled(Edges.through(placement.points(face.wcs_vertices())))


def _filled(loop: Edges) -> Shapes:
    return [Shape(Role.SOLID, [loop])] if len(loop) > 2 else []


def read_hatch(hatch: DXFPolygon, placement: Placement) -> Shapes:
    plane = placement.plane(hatch, (0, 0, Vec3(hatch.dxf.elevation).z))
    closed, loose = [], []
    for path in hatch.paths:
        if path.path_type_flags & BOUNDARY_PATH_TEXTBOX:  # room left for a text is no hole
            continue
        if isinstance(path, PolylinePath) and len(path.vertices) > 1:
            finite(rows := np.array(path.vertices, dtype=float))
            closed.append(Edges.through(from_xy(rows[:, :2]), rows[:, 2]))
        elif isinstance(path, EdgePath) and (parts := [part for edge in path.edges if len(part := _edge(edge))]):
            if (loop := _in_sequence(parts)) is not None:
                closed.append(loop)
            else:
                loose += parts
    loops = [plane.edges(loop) for loop in closed if len(loop) > 1]
    if loose:
        loops += _closed_anyhow([plane.edges(part) for part in loose])
    return [Shape(Role.HATCH, loops)] if loops else []


def _edge(edge: AbstractEdge) -> Edges:
    """Either way round: programs disagree on the direction of a boundary's arcs, so it is found from their ends."""
    if isinstance(edge, LineEdge):
        return Edges.through([complex(*edge.start), complex(*edge.end)], closed=False)
    if isinstance(edge, ArcEdge):
        sweep = sweep_between(edge.start_angle, edge.end_angle, 360) or 2 * math.pi
        finite([edge.radius])
        return circular_arc(complex(*edge.center), edge.radius, math.radians(edge.start_angle), sweep)
    if isinstance(edge, EllipseEdge):
        sweep = sweep_between(edge.start_param, edge.end_param, 2 * math.pi) or 2 * math.pi
        major = complex(*edge.major_axis)
        finite([abs(major), edge.ratio])
        return elliptic_arc(complex(*edge.center), major, 1j * major * edge.ratio, edge.start_param, sweep)
    assert isinstance(edge, SplineEdge)
    if edge.control_points:
        controls = np.array([complex(point[0], point[1]) for point in edge.control_points])
        return spline_edges(controls, edge.weights, edge.knot_values, edge.degree)
    return spline_through(edge.fit_points, (edge.start_tangent, edge.end_tangent), closed=bool(edge.periodic))


def _in_sequence(parts: list[Edges]) -> Edges | None:
    """The loop, if each part begins where the last one ends."""
    reach = 1e-5 * span(np.concatenate([np.append(part.start, part.end[-1]) for part in parts]))
    for first in (parts[0], parts[0].reversed()):
        turned = [first]
        for part in parts[1:]:
            tip = turned[-1].end[-1]
            turned.append(part if abs(part.start[0] - tip) <= abs(part.end[-1] - tip) else part.reversed())
        edges = Edges.joined(turned)
        if np.abs(np.roll(edges.start, -1) - edges.end).max() <= reach:
            return Edges.through(edges.start, edges.bulge)
    return None


def _closed_anyhow(parts: list[Edges]) -> list[Edges]:
    try:
        closed = close_loops([], Edges.joined(parts), None, 0.0)
        if closed.leftover is None or not len(closed.leftover):
            return closed.loops
    except FlawError:
        pass
    raise UnreadableError("has a boundary that does not close. Hatch the area again.", complex(parts[0].start[0]))


def read_region(region: Body, placement: Placement) -> Shapes:
    """ezdxf decodes only straight edges of ACIS data."""
    from ezdxf.acis import api

    unreadable = UnreadableError("holds ACIS data that cannot be decoded. Run EXPLODE on it in CAD to get its outline.")
    try:
        faces = [
            [[_corner(coedge, body) for coedge in loop.coedges()] for loop in face.loops()]
            for body in api.load_dxf(region)
            for lump in body.lumps()
            for shell in lump.shells()
            for face in shell.faces()
        ]
    except Exception:  # ezdxf's ACIS support fails in many ways
        raise unreadable from None
    if not faces:
        raise unreadable
    loops = [[chain(Edges.through(placement.points(corners))) for corners in face] for face in faces]
    return [Shape(Role.SOLID, [shape.parts[0] for loop in face for shape in loop]) for face in loops if any(face)]


def _corner(coedge: "Coedge", body: "AcisBody") -> Vec3:
    if coedge.edge.curve.type != "straight-curve":
        raise NotImplementedError
    corner = (coedge.edge.end_vertex if coedge.sense else coedge.edge.start_vertex).point.location
    return corner if body.transform.is_none else body.transform.matrix.transform(corner)

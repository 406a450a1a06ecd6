"""Readers for entities that are material by themselves: solids, faces and regions."""

from typing import Any

from ezdxf.entities import Body, Face3d, Solid

from kernline.dxf import curves, splines
from kernline.dxf.acis import outline_of
from kernline.dxf.content import Role
from kernline.dxf.hatches import in_sequence
from kernline.dxf.kinds import why_unread
from kernline.dxf.parts import Run, Runs
from kernline.dxf.placement import Placement, UnreadableError
from kernline.dxf.shapes import Shape, Shapes, run_of, run_through

_EDGES: dict[str, Any] = {
    "LINE": curves.read_line,
    "ARC": curves.read_arc,
    "CIRCLE": curves.read_circle,
    "ELLIPSE": splines.read_ellipse,
}


def read_solid(solid: Solid | Face3d, placement: Placement) -> Shapes:
    loop = run_through(placement.points(solid.wcs_vertices()), [0.0] * 4, closed=True)
    return [Shape(Role.SOLID, Runs([loop]))] if len(loop.bulges) > 2 else []


def read_region(region: Body, placement: Placement) -> Shapes:
    try:
        faces = outline_of(acis_of(region))
        return [Shape(Role.SOLID, Runs([_loop(loop, placement) for loop in face])) for face in faces]
    except ValueError:
        raise UnreadableError(why_unread("REGION")) from None


def acis_of(body: Body) -> bytes | str:
    return bytes(body.sab) if body.has_binary_data else "\n".join(body.sat)


def _loop(edges: list[Any], placement: Placement) -> Run:
    shapes = [shape for edge in edges for shape in _EDGES[edge.dxftype()](edge, placement)]
    if (loop := in_sequence([run_of(part) for shape in shapes for part in shape.parts])) is None:
        raise ValueError
    return loop

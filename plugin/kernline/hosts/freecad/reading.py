"""FreeCAD's faces and wires as curves."""

from collections.abc import Sequence
from typing import Any

from kernline.hosts.curves import Curve, CurveKind
from kernline.hosts.freecad.objects import Held
from kernline.hosts.spatial import Spatial, curved_face
from kernline.model.plane import is_parallel
from kernline_core.errors import KernlineError

_KINDS: dict[str, CurveKind] = {"Line": "line", "LineSegment": "line", "Circle": "circle"}


def spatial_of(held: Sequence[Held]) -> Spatial:
    spatial = Spatial()
    if held:
        spatial.name, spatial.own_plane = held[0].name, held[0].own_plane
    for each in held:
        _take_shape(each.shape, spatial)
    return spatial


def _take_shape(shape: Any, spatial: Spatial) -> None:
    kind = "Empty" if shape.isNull() else shape.ShapeType
    if kind in ("Solid", "CompSolid"):
        raise KernlineError("not-planar", 'this is a solid. Select one of its faces, or cut it with plane="x=120mm".')
    if kind == "Face":
        (face,) = shape.Faces  # a plain Part.Shape lacks the methods of its kind
        if not _is_flat(face):
            raise curved_face(tuple(face.CenterOfMass))
        spatial.tolerance = max(spatial.tolerance, face.getTolerance(1))
        spatial.faces.append([_curve(edge) for edge in shape.Edges])
    elif kind in ("Wire", "Edge"):
        spatial.wires.append([_curve(edge) for edge in shape.Edges])
    elif kind in ("Compound", "Shell"):
        for child in shape.childShapes():
            _take_shape(child, spatial)


def _is_flat(face: Any) -> bool:
    if type(face.Surface).__name__ == "Plane":
        return True
    left, right, bottom, top = face.ParameterRange
    shares = (0.07, 0.3, 0.5, 0.7, 0.93)
    first, *others = (
        tuple(face.normalAt(left + (right - left) * u, bottom + (top - bottom) * v)) for u in shares for v in shares
    )
    return all(is_parallel(first, other) for other in others)


def _curve(edge: Any) -> Curve:
    curve, first, last = edge.Curve, edge.FirstParameter, edge.LastParameter
    knots = list(curve.getKnots()) if hasattr(curve, "getKnots") else []
    if knots and curve.isPeriodic():  # the edge may run across the seam
        knots = [knot + turn * (knots[-1] - knots[0]) for turn in (-1, 0, 1) for knot in knots[:-1]]
    kind = _KINDS.get(type(curve).__name__, "other")
    return Curve(kind, lambda place: tuple(curve.value(place)), first, last, edge.Orientation == "Reversed", knots)

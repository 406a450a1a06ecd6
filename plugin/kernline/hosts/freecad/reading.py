"""What a FreeCAD object, shape or selection holds, in global coordinates."""

from collections.abc import Iterable
from importlib import import_module
from typing import Any

from kernline.hosts.curves import Curve, CurveKind
from kernline.hosts.planes import plane_of_matrix
from kernline.hosts.spatial import Spatial, curved_face
from kernline.model.plane import is_parallel
from kernline_core.errors import KernlineError

_KINDS: dict[str, CurveKind] = {"Line": "line", "LineSegment": "line", "Circle": "circle"}


def spatial_of(things: Iterable[Any]) -> Spatial:
    spatial = Spatial()
    for thing in things:
        if hasattr(thing, "SubElementNames"):
            for path in thing.SubElementNames or [""]:
                _take_object(thing.Object, path, spatial)
        elif hasattr(thing, "Document"):
            _take_object(thing, "", spatial)
        elif hasattr(thing, "ShapeType"):
            _take_shape(thing, spatial)
        else:
            raise KernlineError("no-section", f"a {type(thing).__name__} has no outline. Give a sketch or a face.")
    return spatial


def _take_object(holder: Any, path: str, spatial: Spatial) -> None:
    """`path` leads from `holder` to what is meant, as "Body.Pad.Face3" does."""
    _bring_up_to_date(holder)
    shape, matrix, owner = import_module("Part").getShape(holder, path, needSubElement=True, retType=1)
    if owner is None or shape.isNull():
        raise KernlineError("no-section", f"{holder.Label} has no shape. Select a sketch with an outline, or a face.")
    if hasattr(owner, "KernlineMark"):
        raise KernlineError("no-section", f"{owner.Label} is a result of Kernline. Select the section itself.")
    if container := holder.getParentGeoFeatureGroup():
        outer = container.getGlobalPlacement().toMatrix()
        shape, matrix = shape.copy(), outer.multiply(matrix)
        shape.transformShape(outer)
    if not (spatial.faces or spatial.wires):
        spatial.name = owner.Label
        if owner.isDerivedFrom("Part::Part2DObject"):
            spatial.own_plane = plane_of_matrix(matrix)
    _take_shape(shape, spatial)


def _bring_up_to_date(holder: Any) -> None:
    """An edited sketch keeps its old shape until the document is recomputed."""
    sources = [holder, *holder.OutListRecursive]
    if any("Touched" in each.State or each.MustExecute for each in sources):
        holder.Document.recompute()
    for broken in (each for each in sources if "Invalid" in each.State):
        raise KernlineError("no-section", f"{broken.Label} has an error, so its shape is out of date. Repair it first.")


def _take_shape(shape: Any, spatial: Spatial) -> None:
    kind = "Empty" if shape.isNull() else shape.ShapeType
    if kind in ("Solid", "CompSolid"):
        raise KernlineError("not-planar", "this is a solid. Select one of its faces, or a cross-section of it.")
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

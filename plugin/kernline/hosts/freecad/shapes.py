"""Results as FreeCAD shapes, where their sections lie in the model."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from kernline.hosts.overlay import Overlay, Piece, overlays_of
from kernline.model.items import Circle, Layer, Line
from kernline.model.subject import Subject
from kernline_core.errors import KernlineError


def shapes_of(subjects: Sequence[Subject]) -> dict[str, Any]:
    """One shape for each kind of piece; those of several sections are compounds."""
    try:
        import_module("FreeCAD")
    except ImportError:
        raise KernlineError("missing-extra", "FreeCAD's shapes can be made only in FreeCAD. Run this there.") from None
    kinds: dict[str, list[Any]] = {}
    for overlay in overlays_of(subjects):
        for piece in overlay.pieces:
            kinds.setdefault(piece.name, []).append(shape_of(piece, overlay))
    return {name: _together(shapes) for name, shapes in kinds.items()}


def shape_of(piece: Piece, overlay: Overlay) -> Any:
    part = import_module("Part")
    shapes = [_round(item, overlay) if isinstance(item, Circle) else _wire(item, overlay) for item in piece.items]
    if piece.layer is Layer.CORE:
        return part.Face(shapes[0])
    return _together(shapes)


def _together(shapes: Sequence[Any]) -> Any:
    return shapes[0] if len(shapes) == 1 else import_module("Part").makeCompound(shapes)


def _round(circle: Circle, overlay: Overlay) -> Any:
    part, vector = import_module("Part"), import_module("FreeCAD").Vector
    centre, radius = vector(*overlay.place(circle.centre)), circle.radius / overlay.plane.mm_per_unit
    if circle.layer is Layer.CRITICAL:  # a ball shows from every side
        return part.makeSphere(radius, centre)
    return part.makeCircle(radius, centre, vector(*overlay.plane.normal))


def _wire(line: Line, overlay: Overlay) -> Any:
    part, vector = import_module("Part"), import_module("FreeCAD").Vector
    makers = {2: part.LineSegment, 3: part.Arc}
    edges = overlay.edges(line)
    return part.Wire([makers[len(points)](*(vector(*point) for point in points)).toShape() for points in edges])

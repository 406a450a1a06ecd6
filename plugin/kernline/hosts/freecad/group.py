"""Results as a group in a FreeCAD document."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from kernline.hosts.overlay import Overlay, Piece, overlays_of
from kernline.model.items import Circle, Layer, Line
from kernline.model.subject import Subject

_MARK = "KernlineMark"  # tells our objects from the user's, whatever they have been renamed to


def replace_group(document: Any, subjects: Sequence[Subject]) -> None:
    """One step for Undo. What the user has put into the group stays."""
    overlays = overlays_of(subjects)
    shapes = [(overlay, piece, _shape(piece, overlay)) for overlay in overlays for piece in overlay.pieces]
    document.openTransaction("Kernline")
    try:
        ours = [each for each in document.Objects if hasattr(each, _MARK)]
        groups = [each for each in ours if each.isDerivedFrom("App::DocumentObjectGroup")]
        for name in [each.Name for each in ours if each not in groups]:
            document.removeObject(name)
        group = groups[0] if groups else _marked(document, "App::DocumentObjectGroup", "Kernline")
        for overlay, piece, shape in shapes:
            feature = _marked(document, "Part::Feature", f"Kernline_{piece.name}")
            feature.Label = f"{overlay.name} {piece.name.replace('_', ' ')}"
            feature.Shape = shape
            group.addObject(feature)
            if view := feature.ViewObject:  # None without the GUI
                view.ShapeColor = view.LineColor = view.PointColor = piece.colour
                view.Transparency = 40 if piece.layer is Layer.CORE else 0
        document.recompute()
    finally:
        document.commitTransaction()


def _marked(document: Any, kind: str, name: str) -> Any:
    made = document.addObject(kind, name)
    made.addProperty("App::PropertyBool", _MARK, "Kernline", "Replaced by the next run")
    made.setEditorMode(_MARK, 2)  # hidden
    return made


def _shape(piece: Piece, overlay: Overlay) -> Any:
    part = import_module("Part")
    shapes = [_round(item, overlay) if isinstance(item, Circle) else _wire(item, overlay) for item in piece.items]
    if piece.layer is Layer.CORE:
        return part.Face(shapes[0])
    return shapes[0] if len(shapes) == 1 else part.makeCompound(shapes)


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

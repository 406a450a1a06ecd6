"""Results as a group in a FreeCAD document."""

from collections.abc import Sequence
from typing import Any

from kernline.hosts.freecad.shapes import shape_of
from kernline.hosts.overlay import overlays_of
from kernline.model.items import Layer
from kernline.model.subject import Subject

_MARK = "KernlineMark"  # tells our objects from the user's, whatever they have been renamed to


def replace_group(document: Any, subjects: Sequence[Subject]) -> None:
    """One step for Undo. What the user has put into the group stays."""
    overlays = overlays_of(subjects)
    shapes = [(overlay, piece, shape_of(piece, overlay)) for overlay in overlays for piece in overlay.pieces]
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
                _paint(view, piece.colour)
                view.Transparency = 40 if piece.layer is Layer.CORE else 0
        document.recompute()
    finally:
        document.commitTransaction()


def _paint(view: Any, colour: tuple[float, float, float]) -> None:
    view.LineColor = view.PointColor = colour
    if hasattr(view, "ShapeAppearance"):
        (look, *_) = view.ShapeAppearance
        look.DiffuseColor = colour
        view.ShapeAppearance = (look,)
    else:  # before FreeCAD 1.0
        view.ShapeMaterial.DiffuseColor = colour


def _marked(document: Any, kind: str, name: str) -> Any:
    made = document.addObject(kind, name)
    made.addProperty("App::PropertyBool", _MARK, "Kernline", "Replaced by the next run")
    made.setEditorMode(_MARK, 2)  # hidden
    return made

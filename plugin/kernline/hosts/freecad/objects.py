"""The shapes that FreeCAD's objects, links and selections stand for, in global coordinates."""

from collections.abc import Iterable
from importlib import import_module
from typing import Any, NamedTuple

from kernline.hosts.planes import plane_of_matrix
from kernline.model.plane import Plane
from kernline_core.errors import KernlineError


class Held(NamedTuple):
    shape: Any
    name: str = "S1"
    own_plane: Plane | None = None
    """A sketch's."""


def held_in(things: Iterable[Any]) -> list[Held]:
    held = []
    for thing in things:
        if hasattr(thing, "SubElementNames"):
            thing = (thing.Object, thing.SubElementNames)
        if isinstance(thing, tuple):
            holder, paths = thing
            held += [_placed(holder, path) for path in ([paths] if isinstance(paths, str) else paths or [""])]
        elif hasattr(thing, "Document"):
            held.append(_placed(thing, ""))
        elif hasattr(thing, "ShapeType"):
            held.append(Held(thing))
        else:
            raise KernlineError("no-section", f"a {type(thing).__name__} has no outline. Give a sketch or a face.")
    return held


def _placed(holder: Any, path: str) -> Held:
    """`path` leads from `holder` to what is meant, as "Body.Pad.Face3" does."""
    _bring_up_to_date(holder)
    shape, matrix, owner = import_module("Part").getShape(holder, path, needSubElement=True, retType=1)
    if owner is None or shape.isNull():
        lacking = f"has no {path}" if path.rpartition(".")[2] else "has no shape"
        raise KernlineError("no-section", f"{holder.Label} {lacking}. Select a sketch with an outline, or a face.")
    if hasattr(owner, "KernlineMark"):
        raise KernlineError("no-section", f"{owner.Label} is a result of Kernline. Select the section itself.")
    container = holder
    while container := container.getParentGeoFeatureGroup():
        outer = container.Placement.toMatrix()
        shape, matrix = shape.copy(), outer.multiply(matrix)
        shape.transformShape(outer)
    return Held(shape, owner.Label, plane_of_matrix(matrix) if owner.isDerivedFrom("Part::Part2DObject") else None)


def _bring_up_to_date(holder: Any) -> None:
    """An edited sketch keeps its old shape until the document is recomputed."""
    document, sources = holder.Document, [holder, *holder.OutListRecursive]
    busy = document.Recomputing or document.Restoring
    if not busy and any("Touched" in each.State or each.MustExecute for each in sources):
        document.recompute()
    for broken in (each for each in sources if "Invalid" in each.State):
        raise KernlineError("no-section", f"{broken.Label} has an error, so its shape is out of date. Repair it first.")

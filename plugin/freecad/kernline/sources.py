"""What a check is linked to, and where that lies in the model."""

from collections.abc import Iterator, Sequence
from typing import Any

import FreeCAD
import Part

Link = tuple[Any, str]
"""An object, and the path from it to what is meant, such as "Face3" or "Body.Sketch."."""

_DATUMS = ("App::Plane", "PartDesign::Plane")
# The section's x and y for a cut across each axis, as for STEP files.
_ACROSS = {"X": ((0, 1, 0), (0, 0, 1)), "Y": ((1, 0, 0), (0, 0, 1)), "Z": ((1, 0, 0), (0, 1, 0))}


def links_in(value: Sequence[tuple[Any, Sequence[str]]]) -> list[Link]:
    """From a link property."""
    return [(holder, path) for holder, paths in value for path in paths or [""]]


def links_of(selection: Sequence[Any]) -> list[Link]:
    """From `getCompleteSelection(0)`."""
    chosen = links_in([(each.Object, each.SubElementNames) for each in selection])
    return list(dict.fromkeys(_nearest(*link) for link in chosen))


def _nearest(holder: Any, path: str) -> Link:
    """Past the parts and bodies, so that the check depends on its sketch and not on all that stands beside it."""
    path = ".".join(step for step in path.split(".") if not step.startswith(";"))  # 1.x's second name for an element
    while "." in path and _holds_others(holder):
        name, rest = path.split(".", 1)
        if (child := holder.Document.getObject(name)) is None:
            break
        holder, path = child, rest
    if target_of((holder, path)).isDerivedFrom("Part::Part2DObject") and "Face" not in path.rpartition(".")[2]:
        path = path[: path.rfind(".") + 1]  # a click on one of its lines means the sketch
    return holder, path


def _holds_others(holder: Any) -> bool:
    return bool(holder.hasExtension("App::GroupExtension") or holder.isDerivedFrom("App::Origin"))


def target_of(link: Link) -> Any:
    return (link[0].getSubObject(link[1], retType=1) or link[0]).getLinkedObject()


def is_datum(link: Link) -> bool:
    return any(map(target_of(link).isDerivedFrom, _DATUMS))


def is_plane(link: Link) -> bool:
    return is_datum(link) or bool(target_of(link).isDerivedFrom("Part::Plane"))


def is_solid(link: Link) -> bool:
    return not is_plane(link) and bool(Part.getShape(*link, needSubElement=True).Solids)


def containers_of(thing: Any) -> Iterator[Any]:
    """The bodies and parts that place it, from the inside out."""
    while thing := thing.getParentGeoFeatureGroup():
        yield thing


def frame_around(thing: Any) -> Any:
    frame = FreeCAD.Placement()
    for container in containers_of(thing):
        frame = container.Placement.multiply(frame)
    return frame


def frame_of(link: Link) -> Any:
    """The object's own axes, in the model."""
    return frame_around(link[0]).multiply(link[0].getSubObject(link[1], retType=3))


def cut_across(solid: Link, axis: str, at: float) -> Any:
    x, y = (FreeCAD.Vector(*each) for each in _ACROSS[axis])
    origin = FreeCAD.Vector(*(at * (name == axis) for name in "XYZ"))
    return frame_of(solid).multiply(FreeCAD.Placement(origin, FreeCAD.Rotation(x, y, x.cross(y), "XYZ")))


def cut_along(plane: Link, offset: float) -> Any:
    return frame_of(plane).multiply(FreeCAD.Placement(FreeCAD.Vector(0, 0, offset), FreeCAD.Rotation()))


def middle_of(solid: Link) -> tuple[str, float]:
    """Its own axis that it is longest on, and its middle there."""
    shape = Part.getShape(*solid, needSubElement=True).copy()
    shape.transformShape(solid[0].getSubObject(solid[1], retType=3).inverse().toMatrix())
    box = shape.BoundBox
    axis = max("XYZ", key=lambda name: getattr(box, f"{name}Length"))
    return axis, getattr(box.Center, axis.lower())

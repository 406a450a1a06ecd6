"""The faces in which a plane meets a body. On free-form faces OpenCascade may lose some without a word."""

from typing import Any

import numpy as np

from kernline.hosts.cadquery.library import cadquery, occ
from kernline.model.plane import Plane, heights


class Knife:
    """For one body. `hair` is how near to the plane a vertex counts as on it."""

    def __init__(self, body: Any, hair: float) -> None:
        self._body, self._hair, self._box = body, hair, body.BoundingBox()
        self._corners = [(face, np.array([each.toTuple() for each in face.Vertices()])) for face in body.Faces()]

    def cut(self, plane: Plane) -> tuple[list[Any], bool]:
        """The faces, and whether they can be trusted to be all."""
        cq = cadquery()
        middle, side = np.array(self._box.center.toTuple()), 2 * self._box.DiagonalLength
        centre = middle - heights(middle, plane) * np.array(plane.normal)
        blade = cq.Face.makePlane(side, side, tuple(centre.tolist()), plane.normal)
        crossed = self._crossed(plane)
        attempts = []
        for fuzz in (0.0, self._hair / 16, self._hair / 2):
            operation = _common(self._body, blade, fuzz)
            faces = cq.Shape.cast(operation.Shape()).Faces()
            met = sum(cq.Edge(edge).Length() for edge in operation.SectionEdges())
            bounding = sum(edge.Length() for face in faces for edge in face.Edges())
            if bounding >= 0.999 * met and all(operation.Generated(face.wrapped).Size() for face in crossed):
                return faces, True
            attempts.append((bounding, faces))
        return max(attempts, key=lambda attempt: attempt[0])[1], False

    def _crossed(self, plane: Plane) -> list[Any]:
        """A face with vertices on both sides must leave an edge in the cut."""
        sides = ((face, heights(corners.reshape(-1, 3), plane)) for face, corners in self._corners)
        return [face for face, own in sides if (own > self._hair / 2).any() and (own < -self._hair / 2).any()]


def _common(body: Any, blade: Any, fuzz: float) -> Any:
    operation = occ("BRepAlgoAPI_Common")()
    for shape, give in ((body, operation.SetArguments), (blade, operation.SetTools)):
        shapes = occ("TopTools_ListOfShape")()
        shapes.Append(shape.wrapped)
        give(shapes)
    operation.SetFuzzyValue(fuzz)
    operation.SetNonDestructive(True)  # or every cut may widen the tolerances of the user's solid
    operation.Build()
    return operation

"""Results as CadQuery objects, where their sections lie in the model."""

import re
from collections.abc import Sequence
from typing import Any

from kernline.hosts.cadquery.library import cadquery
from kernline.hosts.overlay import Overlay, Piece, overlays_of
from kernline.model.items import Circle, Layer, Line
from kernline.model.section import Section
from kernline.model.subject import Subject


def assembly_of(subjects: Sequence[Subject]) -> Any:
    """A child for each piece; with several sections, a sub-assembly for each."""
    cq = cadquery()
    whole = cq.Assembly(name="kernline")
    for number, overlay in enumerate(overlays_of(subjects), start=1):
        # A slash would read as a path, and two sections may share a name.
        own = whole if len(subjects) == 1 else cq.Assembly(name=f"{number} {re.sub('/', '-', overlay.name)}")
        for piece in overlay.pieces:
            colour = cq.Color(*piece.colour, 0.6 if piece.layer is Layer.CORE else 1.0)
            own.add(_shape(piece, overlay), name=piece.name, color=colour)
        if own is not whole:
            whole.add(own)
    return whole


def kern_face(section: Section) -> Any:
    overlay = overlays_of([Subject(section)])[0]
    return _shape(next(piece for piece in overlay.pieces if piece.layer is Layer.CORE), overlay)


def _shape(piece: Piece, overlay: Overlay) -> Any:
    cq = cadquery()
    shapes = [_round(item, overlay) if isinstance(item, Circle) else _wire(item, overlay) for item in piece.items]
    if piece.layer is Layer.CORE:
        return cq.Face.makeFromWires(shapes[0])
    return shapes[0] if len(shapes) == 1 else cq.Compound.makeCompound(shapes)


def _round(circle: Circle, overlay: Overlay) -> Any:
    cq = cadquery()
    centre, radius = cq.Vector(overlay.place(circle.centre)), circle.radius / overlay.plane.mm_per_unit
    if circle.layer is Layer.CRITICAL:  # a ball shows from every side
        return cq.Solid.makeSphere(radius, centre, angleDegrees1=-90)
    return cq.Wire.makeCircle(radius, centre, overlay.plane.normal)


def _wire(line: Line, overlay: Overlay) -> Any:
    cq = cadquery()
    makers = {2: cq.Edge.makeLine, 3: cq.Edge.makeThreePointArc}
    return cq.Wire.assembleEdges([makers[len(points)](*points) for points in overlay.edges(line)])

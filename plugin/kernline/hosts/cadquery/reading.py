"""What a Sketch, a Workplane or a shape holds."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from kernline.hosts.cadquery.library import cadquery, occ
from kernline.hosts.curves import Curve, CurveKind
from kernline.hosts.planes import plane_from
from kernline.hosts.spatial import Spatial, curved_face
from kernline.model.plane import Plane
from kernline.units.measures import MM
from kernline_core.errors import KernlineError, Notice

_KINDS: dict[str, CurveKind] = {"LINE": "line", "CIRCLE": "circle"}


@dataclass
class Held:
    solids: list[Any] = field(default_factory=list)
    faces: list[Any] = field(default_factory=list)
    wires: list[Any] = field(default_factory=list)
    """Wires and single edges."""
    plane: Plane | None = None
    warnings: list[Notice] = field(default_factory=list)

    def spatial(self) -> Spatial:
        for face in self.faces:
            if face.geomType() != "PLANE" and not _is_flat(face):
                raise curved_face(face.Center().toTuple())
        faces, wires = ([curves_of(shape) for shape in shapes] for shapes in (self.faces, self.wires))
        return Spatial(faces, wires, self.plane, tolerance_of(self.faces), warnings=self.warnings)


def held_by(things: Iterable[Any]) -> Held:
    """Nothing is changed: pending wires stay pending."""
    held = Held()
    for thing in things:
        _take(thing, held)
    return held


def tolerance_of(shapes: Iterable[Any]) -> float:
    vertices = (vertex for shape in shapes for vertex in shape.Vertices())
    return float(max((occ("BRep_Tool").Tolerance_s(vertex.wrapped) for vertex in vertices), default=0.0))


def curves_of(shape: Any) -> list[Curve]:
    return [curve_of(edge) for edge in shape.Edges()]


def curve_of(edge: Any) -> Curve:
    curve = occ("BRepAdaptor_Curve")(edge.wrapped)
    kind = _KINDS.get(edge.geomType(), "other")
    knots: list[float] = []
    if kind == "other":
        smooth = occ("GeomAbs_Shape").GeomAbs_CN
        bounds = occ("TColStd_Array1OfReal")(1, curve.NbIntervals(smooth) + 1)
        curve.Intervals(bounds, smooth)
        knots = [bounds.Value(index) for index in range(1, bounds.Length() + 1)]
    backward = edge.wrapped.Orientation().name == "TopAbs_REVERSED"
    first, last = curve.FirstParameter(), curve.LastParameter()
    return Curve(kind, lambda place: curve.Value(place).Coord(), first, last, backward, knots)


def _is_flat(face: Any) -> bool:
    surface = occ("BRep_Tool").Surface_s(face.wrapped)
    return bool(occ("GeomLib_IsPlanarSurface")(surface, 1e-6 * face.BoundingBox().DiagonalLength).IsPlanar())


def _take(thing: Any, held: Held) -> None:
    cq = cadquery()
    if isinstance(thing, cq.Workplane):
        _take_workplane(thing, held)
    elif isinstance(thing, cq.Sketch):
        _take_sketch(thing, held)
    elif isinstance(thing, cq.Assembly):
        _take(thing.toCompound(), held)
    elif isinstance(thing, cq.Solid):
        held.solids.append(thing)
    elif isinstance(thing, cq.Face):
        held.faces.append(thing)
    elif isinstance(thing, cq.Wire | cq.Edge):
        held.wires.append(thing)
    elif isinstance(thing, cq.Shape) and not isinstance(thing, cq.Vertex):
        for child in thing:
            _take(child, held)
    else:
        raise KernlineError("no-section", f"a {type(thing).__name__} has no outline. Give a sketch, a face or wires.")


def _take_sketch(sketch: Any, held: Held) -> None:
    cq = cadquery()
    if isinstance(sketch.parent, cq.Workplane):
        held.plane = held.plane or plane_from(sketch.parent, MM, 1)
    if faces := [shape for shape in sketch if isinstance(shape, cq.Face)]:
        held.faces += faces
    else:  # iterating would lose the mark of construction lines
        held.wires += [edge.moved(place) for place in sketch.locs for edge in sketch._edges if not edge.forConstruction]


def _take_workplane(workplane: Any, held: Held) -> None:
    """What `extrude` would take: the faces and sketches on the stack, else the pending wires. Else the stack."""
    cq = cadquery()
    held.plane = held.plane or plane_from(workplane, MM, 1)
    stack = [
        each
        for each in workplane.objects
        if isinstance(each, cq.Shape | cq.Sketch)
        and not isinstance(each, cq.Vertex)
        and not getattr(each, "forConstruction", False)
    ]
    pending = [*workplane.ctx.pendingWires, *workplane.ctx.pendingEdges]
    if pending and all(isinstance(each, cq.Wire | cq.Edge) for each in stack):
        if any(isinstance(each, cq.Wire) and not any(map(each.isSame, pending)) for each in stack):
            message = (
                "the workplane shows other wires than its pending ones, as after rotate or translate. The pending "
                "ones were taken, as extrude would. For those shown, give workplane.vals()."
            )
            held.warnings.append(Notice("pending-wires", message))
        stack = pending
    for each in stack:
        _take(each, held)

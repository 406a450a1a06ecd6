"""Through model space and its inserts, collecting everything that is drawn."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities import Attrib, Dimension, DXFEntity, DXFGraphic, Insert, LWPolyline, MText, Polyline, Spline
from ezdxf.math import Matrix44, Vec3

from kernline.dxf import areas, curves
from kernline.dxf.content import Content, Doubt, Pen, Role, Style, Trace, edges_of
from kernline.dxf.dimensions import Dimensions
from kernline.dxf.pens import Inherited, Pens
from kernline.dxf.placement import Placement, UnreadableError
from kernline.dxf.texts import read_mtext, read_text, unescaped
from kernline.files.limits import MAX_BLOCK_DEPTH, MAX_COORDINATE, MAX_ENTITIES
from kernline.model.items import Layer
from kernline_core.errors import KernlineError

READERS: dict[str, Callable[[Any, Placement], curves.Shapes]] = {
    "LINE": curves.read_line,
    "ARC": curves.read_arc,
    "CIRCLE": curves.read_circle,
    "ELLIPSE": curves.read_ellipse,
    "SPLINE": curves.read_spline,
    "LWPOLYLINE": curves.read_lwpolyline,
    "POLYLINE": curves.read_polyline,
    "HATCH": areas.read_hatch,
    "MPOLYGON": areas.read_hatch,
    "SOLID": areas.read_solid,
    "TRACE": areas.read_solid,
    "3DFACE": areas.read_face,
    "REGION": areas.read_region,
}
_NOTES = {"DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "LEADER", "MULTILEADER", "MLEADER", "ACAD_TABLE"}
_NO_MATERIAL = {"VIEWPORT", "IMAGE", "WIPEOUT", "XLINE", "RAY", "TOLERANCE", "LIGHT", "OLE2FRAME", "OLEFRAME", "SHAPE"}
_NO_MATERIAL |= {"PDFUNDERLAY", "DWFUNDERLAY", "DGNUNDERLAY", "RTEXT", "ARCALIGNEDTEXT", "SECTIONOBJECT", "ATTDEF"}
_OUR_LAYERS = {layer.value for layer in Layer}
_BODIES = {"3DSOLID", "BODY", "MESH", "SURFACE"}


def layouts_with_lines(document: Drawing) -> list[str]:
    """The paper-space layouts that hold more than viewports and text, in the order of their tabs."""
    layouts = (document.layouts.get(name) for name in document.layouts.names_in_taborder())
    return [
        layout.name
        for layout in layouts
        if not layout.is_modelspace
        and any((each.dxftype() in READERS or isinstance(each, Insert)) and not is_ours(each) for each in layout)
    ]


def read_content(document: Drawing, layout: str | None = None) -> Content:
    """Everything in model space, or on that paper-space layout, but Kernline's own layers."""
    space = document.modelspace() if layout is None else document.layouts.get(layout)
    entities = [entity for entity in space if not is_ours(entity)]
    if _expanded_count(document, entities, {}, ()) > MAX_ENTITIES:
        message = f"with its blocks expanded the drawing has over {MAX_ENTITIES:,} entities. Export only the sections."
        raise KernlineError("too-large", message)
    content = Content(_origin(entities), layout=layout)
    for layer in sorted({entity.dxf.layer for entity in space if is_ours(entity)}):
        if layer.upper() not in _OUR_LAYERS:
            message = f"layer {layer} was left out, since names that start with KERN_ are Kernline's. Rename it."
            content.doubts.append(Doubt("outline-left-out", message, None, Pen(layer, Style.VISIBLE)))
    placement = Placement(Matrix44.translate(-content.origin.real, -content.origin.imag, 0))
    with np.errstate(all="ignore"):
        _Walk(document, layout is not None).visit(entities, content, placement, Inherited(), None)
        edges, owner = edges_of(content.traces)
        sane = (np.abs(edges.start) < MAX_COORDINATE) & (np.abs(edges.end) < MAX_COORDINATE) & np.isfinite(edges.bulge)
    if not sane.all():
        trace = content.traces[owner[sane.argmin()]]
        raise _not_finite("entity", trace.handle, trace.pen)
    content.labels = [label for label in content.labels if abs(label.box[0]) + abs(label.box[1]) < MAX_COORDINATE]
    return content


def is_ours(entity: DXFEntity) -> bool:
    return isinstance(entity, DXFGraphic) and entity.dxf.layer.upper().startswith("KERN_")


def _not_finite(kind: str, handle: str, pen: Pen) -> KernlineError:
    place = f"the {kind} with handle {handle} on layer {pen.layer}"
    return KernlineError("unreadable", f"{place} has a coordinate that is no usable number. Erase or redraw it.")


def _origin(entities: Iterable[DXFEntity]) -> complex:
    """A round point near the drawing, so that arcs in survey coordinates keep their digits."""
    for entity in entities:
        point = next(
            (entity.dxf.get(key) for key in ("center", "start", "insert") if entity.dxf.is_supported(key)), None
        )
        if isinstance(entity, LWPolyline) and len(entity):
            point = entity[0][:2]
        if point is not None and (near := Vec3(point)).magnitude < MAX_COORDINATE:
            return complex(round(near.x / 4096), round(near.y / 4096)) * 4096 if near.magnitude > 1e5 else 0j
    return 0j


def _expanded_count(
    document: Drawing, entities: Iterable[DXFEntity], known: dict[str, int], within: tuple[str, ...]
) -> int:
    """Counted without expanding anything, so that a block bomb costs nothing."""
    if len(within) > MAX_BLOCK_DEPTH:
        message = f"block {within[0]} nests more than {MAX_BLOCK_DEPTH} blocks deep. Explode it in CAD."
        raise KernlineError("too-large", message)
    total = 0
    for entity in entities:
        if name := _block_name(entity):
            if name.lower() in map(str.lower, within):
                raise KernlineError("unreadable", f"block {name} contains itself. Run AUDIT in CAD, or redefine it.")
            if name not in known:
                known[name] = _expanded_count(document, document.blocks.get(name) or (), known, (*within, name))
            total += (known[name] + 1) * (max(entity.mcount, 1) if isinstance(entity, Insert) else 1)
        elif isinstance(entity, LWPolyline | Polyline):
            total += len(entity)
        else:
            total += entity.control_point_count() + entity.fit_point_count() if isinstance(entity, Spline) else 1
    return total


def _block_name(entity: DXFEntity) -> str | None:
    if isinstance(entity, Insert):
        return str(entity.dxf.get("name", ""))
    return entity.dxf.get("geometry") if isinstance(entity, Dimension) else None


class _Walk:
    def __init__(self, document: Drawing, on_paper: bool) -> None:
        self.pens = Pens(document)
        self.dimensions = Dimensions(document, on_paper)
        self.inserts = count()

    def visit(
        self, entities: Iterable[DXFEntity], into: Content, placement: Placement, inherited: Inherited, top: str | None
    ) -> None:
        for entity in entities:
            kind, handle = entity.dxftype(), top or entity.dxf.handle
            pen = self.pens.of(entity, inherited) if isinstance(entity, DXFGraphic) else _pen_of_unknown(entity)
            if pen.layer.upper().startswith("KERN_"):
                continue
            try:
                if reader := READERS.get(kind):
                    shapes = reader(entity, placement)
                    pattern = _pattern(entity, kind)
                    into.traces += [
                        Trace(role, parts, pen, handle, placement.elevation, kind, pattern, spine, width)
                        for role, parts, spine, width in shapes
                    ]
                    if shapes and shapes[0][0] is Role.HATCH and len(shapes[0][1]) > 1 and _fills_islands(entity):
                        message = "a hatch runs over its inner boundaries; they were taken as holes. Check them."
                        into.doubts.append(Doubt("ambiguous-hole", message, into.traces[-1].point, pen))
                elif isinstance(entity, Insert):
                    self._insert(entity, into, placement, inherited, handle)
                else:
                    self._other(entity, into, placement, inherited, handle, pen)
            except UnreadableError as error:
                message = f"the {kind} on layer {pen.layer} was left out: it {error}"
                into.doubts.append(Doubt("unsupported-entity", message, error.at, pen, error.box))
            except (ArithmeticError, ValueError, TypeError, AttributeError, IndexError):
                if kind in READERS or kind == "INSERT":
                    raise _not_finite(kind, handle, pen) from None

    def _insert(self, insert: Insert, into: Content, placement: Placement, inherited: Inherited, handle: str) -> None:
        block, name, at = insert.block(), unescaped(insert.dxf.name), placement.point(insert.dxf.insert)
        if block is None or (block.block is not None and block.block.is_xref):
            raise UnreadableError(f"refers to {name}, which is not in this file. Bind the reference in CAD.", at)
        if insert.has_extension_dict and "ACAD_FILTER" in insert.get_extension_dict():
            message = f"block {name} is clipped, but was read whole. Explode and trim it if that is not meant."
            into.doubts.append(Doubt("unsupported-entity", message, at, self.pens.of(insert, inherited)))
        handed = self.pens.handed_down(insert, inherited)
        enlarged = handed.enlarged * math.sqrt(abs(insert.dxf.xscale * insert.dxf.yscale))
        for cell in insert.multi_insert() if insert.mcount > 1 else [insert]:
            inner = replace(handed, blocks=(*handed.blocks, (name, next(self.inserts))), enlarged=enlarged)
            self.visit(block, into, Placement(cell.matrix44() @ placement.matrix), inner, handle)
            self.visit(cell.attribs, into, placement, inner, handle)

    def _other(
        self, entity: Any, into: Content, placement: Placement, inherited: Inherited, handle: str, pen: Pen
    ) -> None:
        kind = entity.dxftype()
        if isinstance(entity, MText):
            into.labels.append(read_mtext(entity, placement, pen))
        elif kind == "TEXT" or (isinstance(entity, Attrib) and not entity.is_invisible):
            into.labels.append(read_text(entity, placement, pen))
        elif kind == "ATTDEF" and not inherited.blocks:
            into.labels.append(replace(read_text(entity, placement, pen), text=""))
        elif kind == "POINT":
            into.points.append((placement.point(entity.dxf.location), pen))
        elif kind in _NOTES:
            if pen.style is not Style.OFF:
                self._note(entity, into, placement, inherited, handle)
                if kind == "DIMENSION" and (dimension := self.dimensions.read(entity, placement, pen)):
                    into.dimensions.append(dimension)
        elif kind in _BODIES or kind.endswith("SURFACE"):
            raise UnreadableError("is a 3D body. Cut it with SECTION in CAD, then EXPLODE the result into lines.")
        elif kind not in _NO_MATERIAL and kind != "ATTRIB":
            raise UnreadableError("is of a kind that Kernline cannot read. EXPLODE it in CAD if it is material.")

    def _note(self, entity: Any, into: Content, placement: Placement, inherited: Inherited, handle: str) -> None:
        note = Content(into.origin)
        try:
            drawn = (entity.get_geometry_block() or ()) if isinstance(entity, Dimension) else entity.virtual_entities()
            self.visit(drawn, note, placement, self.pens.handed_down(entity, inherited), handle)
        except Exception:  # a broken dimension only means that our text may cover it
            return
        into.annotations.append(note)
        if not isinstance(entity, Dimension):
            into.labels += note.labels  # a leader's text may name a section or state a load


def _pattern(entity: DXFEntity, kind: str) -> str:
    if kind in ("HATCH", "MPOLYGON"):
        return "SOLID" if entity.dxf.solid_fill else str(entity.dxf.pattern_name).upper()
    return "SOLID" if kind in ("SOLID", "TRACE") else ""


def _fills_islands(hatch: DXFEntity) -> bool:
    return bool(hatch.dxf.is_supported("hatch_style") and hatch.dxf.hatch_style == 2)


def _pen_of_unknown(entity: DXFEntity) -> Pen:
    properties: dict[str, str] = getattr(entity, "graphic_properties", dict)()
    return Pen(unescaped(properties.get("layer", "0")), Style.VISIBLE)

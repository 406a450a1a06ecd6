"""Through a space and its inserts, collecting everything that is drawn."""

import math
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Any

from ezdxf.document import Drawing
from ezdxf.entities import Insert
from ezdxf.lldxf.const import DXFError
from shapely.errors import ShapelyError

from kernline.dxf import areas, clips, curves, hatches, splines
from kernline.dxf.collector import collector_paused
from kernline.dxf.content import Content, Doubt, Pen, Role, Style, Trace
from kernline.dxf.dimensions import Dimensions
from kernline.dxf.expansion import Allowance, cells_of
from kernline.dxf.extents import box_of
from kernline.dxf.kinds import NO_MATERIAL, is_note, reserved_name, why_unread
from kernline.dxf.notes import drawn_by, written_by
from kernline.dxf.parts import box_around
from kernline.dxf.pens import Inherited, Pens
from kernline.dxf.placement import OutOfPlaneError, Placement, UnreadableError
from kernline.dxf.shapes import Shapes
from kernline.dxf.stand_ins import stands_for
from kernline.dxf.texts import Texts, unescaped
from kernline.files.limits import MAX_COORDINATE
from kernline.model.items import Layer
from kernline_core.errors import KernlineError

READERS: dict[str, Callable[[Any, Placement], Shapes]] = {
    "LINE": curves.read_line,
    "ARC": curves.read_arc,
    "CIRCLE": curves.read_circle,
    "LWPOLYLINE": curves.read_lwpolyline,
    "POLYLINE": curves.read_polyline,
    "ELLIPSE": splines.read_ellipse,
    "SPLINE": splines.read_spline,
    "HATCH": hatches.read_hatch,
    "MPOLYGON": hatches.read_hatch,
    "SOLID": areas.read_solid,
    "TRACE": areas.read_solid,
    "3DFACE": areas.read_solid,
    "REGION": areas.read_region,
}
_OUR_LAYERS = {layer.value for layer in Layer}
_OUR_FILE = re.compile(r"\.overlay\.kern\.d(xf|wg)$", re.IGNORECASE)
_NOTE_BLOCK = re.compile(r"\*([DT])\d+", re.IGNORECASE)  # of a dimension or a table
_BROKEN = (ArithmeticError, ValueError, TypeError, AttributeError, LookupError, DXFError, ShapelyError)
_DAMAGED = "is damaged. Run AUDIT in CAD, or draw it again."
_REFERENCE = 4 | 8  # a block's flags: attached or overlaid
_WORDS = ("TEXT", "MTEXT", "ATTRIB")
_UNFILLED, _FILLS = ("", None), dict.fromkeys(("SOLID", "TRACE"), ("SOLID", None))


class Walk:
    def __init__(self, document: Drawing, *, on_paper: bool, strict: bool) -> None:
        self._pens, self._texts, self._strict = Pens(document), Texts(document), strict
        self._dimensions = Dimensions(document, on_paper)
        self._inserts, self._for_notes = count(), Allowance(document)
        self._notes: list[tuple[Callable[[], Iterable[Any]], Placement, Inherited, str]] = []
        self._reserved: set[str] = set()
        self.tilted = 0
        """How many entities did not lie in the plane."""

    def visit(
        self, entities: Iterable[Any], into: Content, placement: Placement, inherited: Inherited, top: str | None
    ) -> None:
        pen_of = self._pens.within(inherited)
        for entity in entities:
            kind, handle, pen = entity.DXFTYPE, top or entity.dxf.handle, pen_of(entity)
            if reserved_name(pen.layer):
                self._leave_out(entity, into, placement, pen)
                continue
            try:
                if kind in READERS:
                    _add_traces(entity, into, placement, handle, pen)
                elif kind == "INSERT":
                    self._insert(entity, into, placement, inherited, handle, pen)
                else:
                    self._other(entity, into, placement, inherited, handle, pen)
            except UnreadableError as error:
                self.tilted += isinstance(error, OutOfPlaneError)
                into.doubts.append(_doubt(kind, error, [entity], placement, pen))
            except _BROKEN as error:
                if kind not in READERS and kind != "INSERT":
                    continue
                if self._strict and isinstance(error, FloatingPointError | OverflowError):
                    place = f"the {kind} with handle {handle} on layer {pen.layer}"
                    message = f"{place} has a coordinate that is no usable number. Erase or redraw it."
                    raise KernlineError("unreadable", message) from None
                into.doubts.append(_doubt(kind, UnreadableError(_DAMAGED), [entity], placement, pen))

    def annotations(self, origin: complex) -> list[Content]:
        """What the dimensions and leaders draw. A broken one only means that our text may cover it."""
        self._strict = False
        found, notes, self._notes = [], self._notes, []
        with collector_paused():
            for drawn, placement, inherited, handle in notes:
                found.append(note := Content(origin))
                with suppress(Exception):
                    self._for_notes.spend(entities := list(drawn()))  # arrowheads and balloons may be any block
                    self.visit(entities, note, placement, inherited, handle)
        return found

    def _leave_out(self, entity: Any, into: Content, placement: Placement, pen: Pen) -> None:
        if reserved_name(pen.layer) not in _OUR_LAYERS and pen.layer not in self._reserved:
            self._reserved.add(pen.layer)
            box = box_of([entity], placement)
            message = f"layer {pen.layer} was left out, since names that start with KERN_ are Kernline's. Rename it."
            into.doubts.append(Doubt("outline-left-out", message, box and box[0], pen._replace(style=Style.VISIBLE)))

    def _insert(
        self, insert: Insert, into: Content, placement: Placement, inherited: Inherited, handle: str, pen: Pen
    ) -> None:
        block, name = insert.block(), unescaped(insert.dxf.name)
        if block is None or block.block is None or block.block.dxf.flags & _REFERENCE:
            if block is not None and block.block is not None and _OUR_FILE.search(block.block.dxf.xref_path):
                return
            message = f"refers to {name}, which is not in this file. Bind the reference in CAD."
            raise UnreadableError(message, placement.point(insert.dxf.insert))
        handed = self._pens.handed_down(insert, inherited)
        enlarged = handed.enlarged * math.sqrt(abs(insert.dxf.xscale * insert.dxf.yscale))
        if not enlarged < MAX_COORDINATE:
            raise FloatingPointError
        for moved in cells_of(insert):
            outer = placement if moved is None else Placement(moved @ placement.matrix)
            inner = Placement(insert.matrix44() @ outer.matrix)
            within = handed._replace(blocks=(*handed.blocks, (name, next(self._inserts))), enlarged=enlarged)
            if missing := stands_for(insert):
                self._stand_in(*missing, list(block), into, inner, pen)
                self._note(partial(iter, block), inner, within, handle, pen)
            elif note := _NOTE_BLOCK.fullmatch(name):
                self._note(partial(iter, block), inner, within, handle, pen)
                if note[1].upper() == "T":
                    self._words(block, into, inner, within, pen)
                continue
            elif (area := clips.boundary_of(insert, inner.matrix)) is not None:
                self.visit(block, whole := Content(into.origin), inner, within, handle)
                clips.add_clipped(into, whole, area, name)
            else:
                self.visit(block, into, inner, within, handle)
            if insert.attribs:
                self.visit(insert.attribs, into, outer, within, handle)

    def _stand_in(
        self, kind: str, damaged: bool, picture: list[Any], into: Content, placement: Placement, pen: Pen
    ) -> None:
        if damaged or not (kind in NO_MATERIAL or is_note(kind)):  # a lost text or dimension may hold a load or a scale
            error = UnreadableError(_DAMAGED if damaged else why_unread(kind))
            into.doubts.append(_doubt(kind, error, picture, placement, pen))

    def _other(
        self, entity: Any, into: Content, placement: Placement, inherited: Inherited, handle: str, pen: Pen
    ) -> None:
        kind = entity.DXFTYPE
        if kind in ("TEXT", "MTEXT") or (kind == "ATTRIB" and not entity.is_invisible):
            into.labels.append(self._texts.read(entity, placement, pen))
        elif kind == "ATTDEF" and not inherited.blocks:
            into.labels.append(self._texts.read(entity, placement, pen)._replace(text=""))
        elif kind == "ATTDEF" and entity.is_const and not entity.is_invisible:
            into.labels.append(self._texts.read(entity, placement, pen))
        elif kind == "POINT":
            into.points.append((box_around([placement.point(entity.dxf.location)])[0], pen))
        elif is_note(kind):
            handed = self._pens.handed_down(entity, inherited)
            self._note(partial(drawn_by, entity), placement, handed, handle, pen)
            if kind == "DIMENSION":
                into.dimensions += filter(None, [self._dimensions.read(entity, placement, pen)])
            elif kind in ("MULTILEADER", "MLEADER", "ACAD_TABLE"):  # their text may name a section or state a load
                self._words(written_by(entity), into, placement, handed, pen)
        elif kind not in NO_MATERIAL:
            raise UnreadableError(why_unread(kind))

    def _note(
        self, drawn: Callable[[], Iterable[Any]], placement: Placement, inherited: Inherited, handle: str, pen: Pen
    ) -> None:
        if pen.style is not Style.OFF:
            self._notes.append((drawn, placement, inherited, handle))

    def _words(
        self, entities: Iterable[Any], into: Content, placement: Placement, inherited: Inherited, pen: Pen
    ) -> None:
        if pen.style is not Style.OFF:
            self.visit((each for each in entities if each.DXFTYPE in _WORDS), into, placement, inherited, "")


def _add_traces(entity: Any, into: Content, placement: Placement, handle: str, pen: Pen) -> None:
    kind = entity.DXFTYPE
    for role, parts, spine, width in READERS[kind](entity, placement):
        pattern, hatching = hatches.hatching_of(entity) if role is Role.HATCH else _FILLS.get(kind, _UNFILLED)
        into.traces.append(Trace(role, parts, pen, handle, placement.elevation, kind, pattern, spine, width, hatching))
        if role is Role.HATCH and hatches.runs_over_islands(entity, parts):
            message = "a hatch runs over its inner boundaries, so they are no holes. Hatch it again if they are."
            into.doubts.append(Doubt("ambiguous-hole", message, into.traces[-1].point, pen, parts.box))


def _doubt(kind: str, error: UnreadableError, entities: list[Any], placement: Placement, pen: Pen) -> Doubt:
    box = error.box or box_of(entities, placement)
    at = error.at if error.at is not None and abs(error.at) < MAX_COORDINATE else box and (box[0] + box[1]) / 2
    return Doubt("unsupported-entity", f"the {kind} on layer {pen.layer} was left out: it {error}", at, pen, box)

"""The section under a point. It looks only at the view around that point."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely

from kernline.dxf.content import Role, Trace
from kernline.sheets.candidate import Basis, Candidate, Remark
from kernline.sheets.contours import find_contours
from kernline.sheets.joining import filled
from kernline.sheets.lines import apart, within
from kernline.sheets.link_signs import may_hold_link, signs_of_concrete
from kernline.sheets.outlined import hatched
from kernline.sheets.sheet import Sheet
from kernline.sheets.signs import circled_detail, signs_of_more
from kernline.sheets.tracing import contours_around, traced
from kernline.sheets.view import View
from kernline_core.topology.flaws import FlawError, Kind
from kernline_core.topology.proximity import loop_boxes

_JOINED = "outlines that touch were taken as one section. To check one alone, put a --window around it."
_ONE_PART = (
    "the part at --at {pick} touches others that are hatched alike, and was checked alone. "
    "If they act together, put a --window around them all."
)
_CORE = "the inner outline was taken as a link, since the point lies in it. If it is a void, pick a point in the wall."
_FRAME = "the rectangle around the point looks like a frame, and was taken only because of --at {pick}."


class InVoidError(Exception):
    def __init__(self, candidate: Candidate) -> None:
        self.candidate = candidate


def pick_at(sheet: Sheet, point: complex, *, solid: bool = False) -> Candidate | None:
    """Raises `InVoidError` for a point in a hole, and `FlawError` where the outline around it is faulty."""
    flaw = None
    for index in sheet.views_at(point):
        view = sheet.view(index)
        if found := _in_view(view, point, solid):
            if found not in view.candidates:
                sheet.captions.give([found], index)
            return found
        flaw = flaw or view.flaw
    for unsure in (
        each.grid for each in sheet.frames.unsure if each.left_out and each.grid.holds((np.array(point),) * 2)
    ):
        if found := traced(sheet.whole.only(unsure.holds(sheet.whole.boxes)).exact(), point, sheet.tolerances):
            found.remarks.append(Remark("frame-unsure", _FRAME, unsure.low))
            return found
    if flaw and flaw.kind is not Kind.AMBIGUOUS_FACES:
        raise FlawError(flaw.kind, flaw.at, flaw.width)
    return None


def _in_view(view: View, point: complex, solid: bool) -> Candidate | None:
    around = sorted(
        (each for each in view.candidates if each.surrounds(point) or each.holds(point)),
        key=lambda each: each.silhouette.area,
    )
    under = next((each for each in around if each.holds(point) and each.is_concrete), None)
    under = under or next((each for each in around if each.holds(point)), None)
    if under and under.basis is Basis.HATCH:
        part = _one_part(under, view, point)
        part.remarks += signs_of_more(part, view.lines.only(view.usable()))
        return part
    if under and under.is_tidy:
        return _with_word_on_parts(under)
    if not under and around and around[0].is_tidy and not _is_paper(around[0], view, point):
        if solid:
            return around[0]
        if may_hold_link(around[0], point):
            whole = filled(around[0])
            return replace(whole, remarks=[*whole.remarks, Remark("ambiguous-hole", _CORE, point)])
        if around[0].basis is Basis.OUTLINE:
            is_figure = _stands_on(around[0], point) or bool(circled_detail(around[0], view.labels))
        else:
            is_figure = _stands_in_hole(around[0], view, point)
        if not is_figure:
            raise InVoidError(around[0])
    usable = view.named if view.named.any() else view.usable()
    found = traced(view.lines.only(usable), point, view.tolerances)
    if (
        found
        and view.flaw
        and view.flaw.kind is Kind.SELF_INTERSECTION
        and found.holds(view.flaw.at)
        and len(view.lines) < 6
    ):
        return None
    if found:
        found.remarks += signs_of_concrete(found, view.marks[0], noted=view.is_noted)
    if found and view.flaw and view.flaw.kind is Kind.OPEN_OUTLINE and found.surrounds(view.flaw.at):
        found.flaws.append(view.flaw)
    return found


def _is_paper(candidate: Candidate, view: View, point: complex) -> bool:
    """An unnoticed frame, in which every figure seems a hole."""
    lettered = any(candidate.holds(label.middle) for label in view.labels)
    return candidate.basis is Basis.OUTLINE and lettered and candidate.shape.area > 0.7 * candidate.silhouette.area


def _stands_on(candidate: Candidate, point: complex) -> bool:
    """Whether the hole at the point may as well be a column in a plan, or a profile on a plate or in a frame."""
    holes = (shapely.Polygon(ring) for part in candidate.shape.geoms for ring in part.interiors)
    hole = next((each for each in holes if shapely.contains_xy(each, point.real, point.imag)), None)
    whole = candidate.silhouette
    if hole is None or candidate.area < 0.75 * whole.area or 4 * np.pi * hole.area > 0.95 * hole.length**2:
        return False
    is_aside = hole.centroid.distance(whole.centroid) > 0.1 * candidate.size
    return bool(is_aside or hole.area < 0.05 * whole.area or hole.area < 0.5 * hole.convex_hull.area)


def _stands_in_hole(candidate: Candidate, view: View, point: complex) -> bool:
    """Whether an unhatched figure around the point lies clear inside the hole."""
    rim = candidate.shape.boundary
    contours = contours_around(find_contours(view.lines.only(view.usable()), np.array([point])), point)
    return (
        bool(contours)
        and contours[0].rim.distance(rim) > 1e-2 * contours[0].width
        and contours[0].area < candidate.silhouette.area
    )


def _one_part(candidate: Candidate, view: View, point: complex) -> Candidate:
    """Of touching hatches, the one under the point if an outline parts it from the rest, else all like it."""
    hatches = [piece for trace in candidate.traces for piece in _pieces(trace)]
    if len(hatches) < 2:
        return candidate
    near = view.lines.only(view.usable() & within(view.lines.boxes, candidate.box, 0.1 * candidate.size))
    lines = [trace for trace in near.traces if trace.role is not Role.HATCH]

    def part_of(hatches: list[Trace]) -> Candidate | None:
        with suppress(FlawError):
            return next(
                (each for each in hatched(hatches + lines, view.labels, view.tolerances)[0] if each.holds(point)), None
            )
        return None

    for hatch in sorted(hatches, key=lambda trace: abs(trace.box[1] - trace.box[0])):
        if abs(apart((point, point), hatch.box)) == 0 and (part := part_of([hatch])):
            drawn = [abs(trace.parts[0].area()) for trace in lines if trace.role is Role.LOOP]
            sizes = np.array([part.silhouette.area, candidate.area - part.area])
            is_drawn = (np.abs(np.array(drawn)[:, None] - sizes) < 5e-3 * sizes).any()
            alike = [trace for trace in hatches if trace.hatching == hatch.hatching]
            if not is_drawn:
                return candidate if len(alike) == len(hatches) else part_of(alike) or part
            if len(alike) > 1 and part.area < 0.99 * candidate.area:
                part.remarks.append(Remark("outline-left-out", _ONE_PART, hatch.point))
            return part
    return candidate


def _pieces(hatch: Trace) -> list[Trace]:
    """A hatch over several areas without islands, area by area."""
    boxes = loop_boxes(hatch.parts)
    if within((boxes[0][:, None], boxes[1][:, None]), boxes).sum() > len(hatch.parts):
        return [hatch]
    return [replace(hatch, parts=[loop]) for loop in hatch.parts]


def _with_word_on_parts(candidate: Candidate) -> Candidate:
    loops = [trace for trace in candidate.traces if trace.role is Role.LOOP]
    distinct = {tuple(np.round(np.array(trace.box) / candidate.size, 3).tolist()) for trace in loops}
    if candidate.basis is Basis.OUTLINE and len(distinct) > len(candidate.outline.loops):
        candidate.remarks.append(Remark("parts-joined", _JOINED, loops[0].point))
    return candidate

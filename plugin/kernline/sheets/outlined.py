"""Sections read from hatches and closed outlines, where an outline inside another is a hole."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from kernline.dxf.content import Label, Role, Trace
from kernline.sheets.candidate import Basis, Candidate, Remark, Tolerances, hand_out, nearest_of
from kernline.sheets.left_out import adding_nothing, compare, retrace_all
from kernline_core.geometry.edges import Edges
from kernline_core.topology.assemble import assemble
from kernline_core.topology.flaws import FlawError
from kernline_core.topology.proximity import loop_boxes, overlapping

_BOLD = 0.02  # of its size: a closed polyline no wider than this may be just a bold line
_JOINED = "parts with different hatches touch, and were taken as one section. To check one alone, pass --at {pick}."


def outlined(traces: list[Trace], tolerances: Tolerances, basis: Basis = Basis.OUTLINE) -> list[Candidate]:
    """Raises `FlawError` where the lines make no trustworthy outline."""
    parts = {role: [trace.parts for trace in traces if trace.role is role] for role in Role}
    loops, loose, bands = (list(chain(*parts[role])) for role in (Role.LOOP, Role.LOOSE, Role.STROKE))
    fills = [*parts[Role.HATCH], *parts[Role.SOLID], *([band] for band in bands)]
    assembly = assemble(loops, loose, fills, gap=tolerances.gap, resolution=tolerances.resolution)
    found = [Candidate(outline, basis, []) for outline in assembly.outlines]
    places = [trace.point for trace in traces] if len(found) > 1 else [0j] * len(traces)
    for candidate, trace in zip(nearest_of(found, places), traces, strict=False):
        candidate.traces.append(trace)
    hand_out(found, _bold_lines(found, traces) if bands else (), assembly.flaws)
    return found


def hatched(
    traces: list[Trace], labels: Sequence[Label], tolerances: Tolerances, basis: Basis = Basis.HATCH
) -> tuple[list[Candidate], list[complex]]:
    """The hatched areas, and a point on each closed outline that is not hatched."""
    hatches = [trace for trace in traces if trace.role is Role.HATCH]
    found = outlined(hatches, tolerances, basis) if hatches else []
    if not found:
        return [], []
    lines = compare([trace for trace in traces if trace.role is not Role.HATCH], [each.outline for each in found])
    owners = nearest_of(found, [complex(twin.start[0]) for twin in lines.twins])
    for index, candidate in enumerate(found):
        twins = [twin for twin, owner in zip(lines.twins, owners, strict=True) if owner is candidate]
        if retrace_all(twins, [candidate.outline]):
            found[index] = _exact(candidate, twins, tolerances)
        elif len(twins) < len(candidate.outline.loops):
            candidate.remarks += _room_for_text(candidate, labels)
        own = candidate.traces
        if other := next((hatch for hatch in own if hatch.hatching != own[0].hatching), None):
            found[index].remarks.append(Remark("parts-joined", _JOINED, other.point))
    return found, lines.strangers


def _exact(candidate: Candidate, twins: list[Edges], tolerances: Tolerances) -> Candidate:
    """The hatch says what is material, and the outline says exactly where."""
    try:
        outlines = assemble(twins, resolution=tolerances.resolution).outlines
    except FlawError:
        outlines = []
    differs = abs(sum(loop.area() for outline in outlines for loop in outline.loops) / candidate.area - 1)
    if differs > 2e-3:
        message = f"a hatch and its outline differ in area by {differs:.1%}. Hatch it again."
        candidate.remarks.append(Remark("hatch-differs", message, complex(twins[0].start[0])))
    return replace(candidate, outline=outlines[0]) if len(outlines) == 1 and differs < 0.25 else candidate


def _room_for_text(candidate: Candidate, labels: Sequence[Label]) -> list[Remark]:
    holes = [hole for hole in candidate.holes if len(hole) == 4]
    if not (holes and labels):
        return []
    middles, remarks = np.array([label.middle for label in labels]), []
    for index, near in zip(*overlapping(loop_boxes(holes), (middles, middles)), strict=True):
        size = labels[near].box[1] - labels[near].box[0]
        if abs(holes[index].area()) < 8 * size.real * size.imag:
            message = "a hatch leaves room around a text, which was taken as a hole. Move the text off the hatch."
            remarks.append(Remark("ambiguous-hole", message, complex(holes[index].start[0])))
    return remarks


def _bold_lines(found: Sequence[Candidate], traces: Sequence[Trace]) -> list[Remark]:
    message = "a wide polyline lies inside other material and changes nothing. For a hole, give it no width."
    idle = adding_nothing([trace for trace in traces if trace.role is Role.STROKE], [each.outline for each in found])
    remarks = [Remark("wide-polyline", message, trace.point) for trace in idle]
    for each in (each for each in found if each.outline.regions[0].holes):
        if each.wall < _BOLD * each.size:
            message = "a closed wide polyline was read as a thin wall. For a solid section, give it no width."
            remarks.append(Remark("wide-polyline", message, complex(each.outline.edges.start[0])))
    return remarks

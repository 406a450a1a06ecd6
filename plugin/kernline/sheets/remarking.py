"""The doubts that the rest of a sheet raises about the sections chosen on it."""

from collections.abc import Sequence

import numpy as np

from kernline.dxf.content import Trace
from kernline.sheets.candidate import Candidate, Remark, hand_out
from kernline.sheets.left_out import compare
from kernline.sheets.lines import apart, within
from kernline.sheets.link_signs import specks_in_hole
from kernline.sheets.sheet import Sheet
from kernline.sheets.signs import break_lines, circled_detail, signs_of_other_parts, stipple
from kernline_core.arrays import Points

_CUT_OFF = "an outline close around --at {pick} reaches out of the window, and was left out. Widen it if that belongs."
_SYMBOL = (
    "a closed outline was left out: it looks like an arrow, a cloud, an underline or a label's circle. "
    "If it is not, name its layer with --layer."
)


def remark_on(sheet: Sheet, chosen: Sequence[Candidate]) -> None:
    """Add what overlaps the sections without being part of them."""
    for candidate in (each for each in chosen if each.is_concrete or each.caption):
        candidate.remarks += break_lines(candidate) + signs_of_other_parts(candidate)
    for candidate in chosen:
        candidate.remarks += _cut_off(sheet, candidate)
    plain = [each for each in chosen if not each.is_concrete]
    hand_out(plain, _left_beside(plain, sheet.aside))
    for candidate in (each for each in plain if each.holes):
        candidate.remarks += specks_in_hole(candidate, _specks_at(sheet, candidate)) + stipple(candidate)
        candidate.remarks += circled_detail(candidate, sheet.labels_at(candidate.box, 0.0))
    for candidate in plain if len(sheet.symbols) else ():
        near = np.flatnonzero(np.abs(apart(sheet.symbols.boxes, candidate.box)) == 0).tolist()
        traces = [sheet.symbols.traces[index] for index in near]
        places = [trace.point for trace in traces if candidate.holds(trace.point)]
        candidate.remarks += [Remark("outline-left-out", _SYMBOL, at) for at in places]


def _cut_off(sheet: Sheet, candidate: Candidate) -> list[Remark]:
    if not sheet.beyond:
        return []
    close = within(candidate.box, sheet.beyond.boxes) & (sheet.beyond.sizes < 1.5 * candidate.size)
    return [Remark("outline-left-out", _CUT_OFF, trace.point) for trace in sheet.beyond.only(close).traces[:1]]


def _specks_at(sheet: Sheet, candidate: Candidate) -> Points:
    small = (sheet.whole.sizes < 0.1 * candidate.size) & within(sheet.whole.boxes, candidate.box)
    return np.append(sheet.dots, sheet.whole.edges.start[sheet.whole.first[small]])


def _left_beside(candidates: Sequence[Candidate], traces: Sequence[Trace]) -> list[Remark]:
    """Closed figures that overlap the sections, but had no part in them."""
    advice = "it overlaps the section, but is dashed or on another layer. If it belongs, draw it like the outline."
    places = compare(traces, [each.outline for each in candidates], touching=True).strangers
    return [Remark("outline-left-out", f"a closed outline was left out: {advice}", at) for at in places]

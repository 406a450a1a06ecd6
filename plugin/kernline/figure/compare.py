"""Old and new outline and kern over each other, with what differs beside them."""

import math
from collections.abc import Sequence

import numpy as np

from kernline.figure.table import TableBuilder
from kernline.model.compare.matching import apart
from kernline.model.compare.wording import difference_rows, heading, latest, outcome
from kernline.model.items import Item, Layer, Line, bounds
from kernline.model.records.compare import ChangeRecord
from kernline.model.records.types import SectionRecord
from kernline.model.words.shown import display_of, size_of
from kernline_core.arrays import from_xy

_MOST_ROWS = 24


def shift_of_old(change: ChangeRecord) -> complex:
    """0 where the two stand in one place. A section that has moved is shown centroid on centroid."""
    old, new = change["before"], change["after"]
    if old is None or new is None or (old["scale"] == new["scale"] and apart(old, new) < 1):
        return 0j
    return complex(*new["centroid"]) - complex(*old["centroid"])


def overlay_notes(change: ChangeRecord) -> list[str]:
    notes = ["It has moved, and is shown centroid on centroid."] * bool(shift_of_old(change))
    bare = any(section and not section["outline"] for section in (change["before"], change["after"]))
    return notes + ["Results of an earlier Kernline hold a kern, but no outline."] * bare


def comparison(changes: Sequence[ChangeRecord]) -> list[Item]:
    """In columns, in true size, with one size of text. The first keeps its coordinates."""
    items: list[Item] = []
    rows, at, top, right = math.ceil(math.sqrt(2 * len(changes))), 0j, 0.0, -math.inf
    sizes = sorted(size_of(latest(change)) for change in changes)
    for index, change in enumerate(changes):
        own = _overlay(change, sizes[len(sizes) // 2] / 32)
        low, high = bounds(own)
        if not index:
            at, top = complex(low.real, high.imag), high.imag
        elif index % rows == 0:
            at = complex(right, top)
        items += [item.moved(at - complex(low.real, high.imag)) for item in own]
        right = max(right, at.real + 1.1 * (high - low).real)
        at -= 1.2j * (high - low).imag
    return items


def _overlay(change: ChangeRecord, height: float) -> list[Item]:
    old = [line.moved(shift_of_old(change)) for line in _lines(change["before"], Layer.OLD, Layer.CORE_OLD)]
    lines = [*old, *_lines(change["after"], Layer.NEW, Layer.CORE_NEW)]
    table = TableBuilder(height)
    table.lines([f"{heading(change)}  {change['section']}, {change['file']}", outcome(change), *overlay_notes(change)])
    table.rule()
    if rows := difference_rows(change, display_of(latest(change), plain=True), _MOST_ROWS):
        table.rows(rows, looks={"old": Layer.OLD, "FAIL": Layer.CRITICAL}, numbers=True)
        table.rule()
    corner = bounds(lines)[1] + 3 * table.height
    return [*lines, *(item.moved(corner) for item in table.finished()[0])]


def _lines(section: SectionRecord | None, outline: Layer, kern: Layer) -> list[Line]:
    if section is None:
        return []
    loops = [np.array(loop) for loop in section["outline"]]
    lines = [Line(outline, loop[:, 0] + 1j * loop[:, 1], closed=True, bulges=loop[:, 2]) for loop in loops]
    return [*lines, Line(kern, from_xy(section["kern"]), closed=True)]

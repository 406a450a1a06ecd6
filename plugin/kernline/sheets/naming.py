"""What each section is called, and their reading order."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from kernline.dxf.content import Label
from kernline.sheets.candidate import Candidate
from kernline.sheets.lines import label_boxes
from kernline.sheets.sheet import Sheet
from kernline.sheets.words import MEASURE, Title, first_line, is_bare, is_mark, is_note
from kernline_core.arrays import distinct, to_xy
from kernline_core.topology.proximity import Boxes, grown, overlapping

_LONGEST_NAME = 40
_MARK = re.compile(r"R?\d|(\d+)-\1")  # these read as measures too, so they name only a section that has no better label


def names_of(candidates: Sequence[Candidate], sheet: Sheet) -> dict[Candidate, str]:
    """The caption, else a label nearby or at the head of its row, else its block's name; some have none."""
    own = {index for candidate in candidates for index in sheet.views_at(candidate.box[0])}
    others = sorted(set(np.flatnonzero(sheet.are_figures).tolist()) - own)  # they keep their own labels
    low, high = np.array([candidate.box for candidate in candidates]).T
    boxes = np.concatenate((low, sheet.boxes[0][others])), np.concatenate((high, sheet.boxes[1][others]))
    reach = grown((low, high), np.abs(high - low))
    heights = np.array([label.height for label in sheet.labels])
    near = distinct(overlapping(grown(sheet.label_boxes, 6 * heights), reach)[0]).tolist()
    taken = {caption.name for caption in sheet.captions.by_view.values()}
    labelled = {
        at: text for at, text in _label_names(boxes, [sheet.labels[each] for each in near]).items() if text not in taken
    }
    names, rows = {}, _row_marks((low, high), sheet)
    for index, candidate in enumerate(candidates):
        caption, label = candidate.caption, labelled.get(index, "")
        heading = next(filter(None, (table.heading_of(candidate.box) for table in sheet.tables)), "")
        name = (
            (caption.name if caption and caption.title is Title.SECTION and not is_bare(caption.name) else "")
            or next(filter(is_mark, (label, heading, rows.get(index, ""))), "")
            or (caption.name if caption else "")
            or heading
            or label
            or _block_name(candidate)
        )
        if name:
            names[candidate] = name
    return names


def numbered(given: Sequence[str | None]) -> list[str]:
    """S1, S2… for those without a name; a repeated name gets (2), (3)…"""
    seen: Counter[str] = Counter()
    taken = {name.casefold() for name in given if name}
    names = []
    for index, name in enumerate(given):
        if not name:
            name = f"S{index + 1}"
            seen[name.casefold()] += name.casefold() in taken
        seen[name.casefold()] += 1
        names.append(name if seen[name.casefold()] == 1 else f"{name} ({seen[name.casefold()]})")
    return names


def in_reading_order(candidates: Sequence[Candidate]) -> list[Candidate]:
    """Row by row from the top, and from the left within a row."""
    row, floor, rows = 0, np.inf, {}
    for candidate in sorted(candidates, key=lambda each: -each.box[1].imag):
        if candidate.box[1].imag <= floor:
            row, floor = row + 1, candidate.box[0].imag
        rows[candidate] = row
    return sorted(rows, key=lambda each: (rows[each], each.box[0].real))


def _row_marks(boxes: Boxes, sheet: Sheet) -> dict[int, str]:
    """In a schedule that lacks rules: the one mark to the left of each figure in the column headed SECTION."""
    headings = [each.label for each in sheet.captions.all if is_bare(each.name)]
    marks = [label for label in sheet.labels if is_mark(first_line(label.text))] if headings else []
    if len(marks) < 2:
        return {}
    (low, high), (first, last) = boxes, label_boxes(headings)
    starts = np.array([complex(label.box[0].real, label.middle.imag) for label in marks])
    in_column = np.array([np.count_nonzero(np.abs(starts.real - each.box[0].real) < each.height) > 1 for each in marks])
    under = (low.real[:, None] < last.real) & (high.real[:, None] > first.real) & (high.imag[:, None] < last.imag)
    figure, mark = overlapping((low - 3 * np.abs(high - low), low.real + 1j * high.imag), (starts, starts))
    kept = under[figure].any(axis=1) & in_column[mark] & (np.bincount(figure, minlength=len(low))[figure] == 1)
    return {at: first_line(marks[index].text) for at, index in zip(figure[kept], mark[kept], strict=True)}


def _block_name(candidate: Candidate) -> str:
    """The innermost named block that holds all of it."""
    paths = {trace.pen.blocks for trace in candidate.traces}
    shared = [level[0][0] for level in zip(*paths, strict=False) if len(set(level)) == 1]
    return next((name for name in reversed(shared) if not name.startswith(("*", "A$"))), "")


def _label_names(boxes: Boxes, labels: Sequence[Label]) -> dict[int, str]:
    """A label belongs to the section nearest it. Of several, a large and near one wins."""
    titles = [(label, first_line(label.text)) for label in labels]
    titles = [(label, text) for label, text in titles if _may_name(text)]
    if not titles:
        return {}
    low, high = boxes
    sizes, tree = np.abs(high - low), shapely.STRtree(shapely.box(low.real, low.imag, high.real, high.imag))
    middles = np.asarray(shapely.points(to_xy(np.array([label.middle for label, _ in titles]))))
    nearest = tree.query_nearest(middles, return_distance=True, all_matches=False)[1]
    title, outline = tree.query(middles, "dwithin", 2 * nearest + 1e-9 * sizes.max())
    distances = shapely.distance(middles[title], tree.geometries[outline])
    choices = defaultdict(list)
    for distance, index, near in sorted(zip(distances.tolist(), title.tolist(), outline.tolist(), strict=True)):
        label, text = titles[index]
        is_number = bool(_MARK.fullmatch(text))
        if distance <= 0.5 * sizes[near] + 4 * label.height and (distance or not is_number):
            score = (distance + 0.25 * sizes[near]) / max(label.height, 1e-6 * sizes[near]) ** 2
            choices[index].append((near, (is_number or is_bare(text), score, text)))
    # A label between two sections goes to the one that has none of its own, so a tight column is not named off by one.
    best: dict[int, tuple[bool, float, str]] = {}
    while choices:
        left = {
            index: [each for each in options if each[0] not in best] or options[:1]
            for index, options in choices.items()
        }
        for index in [index for index, options in left.items() if len(options) == 1] or list(left):
            near, rank = left[index][0]
            best[near] = min(best.get(near, rank), rank)
            del choices[index]
    return {near: text for near, (_, _, text) in best.items()}


def _may_name(text: str) -> bool:
    is_measure = MEASURE.fullmatch(text) and not _MARK.fullmatch(text)
    return 0 < len(text) <= _LONGEST_NAME and not is_measure and not is_note(text)

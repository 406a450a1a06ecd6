"""Which caption belongs to which view. On one sheet they all stand on the same side."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kernline.dxf.content import Label
from kernline.sheets.lines import apart, label_boxes
from kernline.sheets.words import Title, first_line, is_cut, is_mark, is_scale, scale_in, title_of
from kernline_core.arrays import quantile
from kernline_core.topology.proximity import Boxes, grown, overlapping

_REACH = 12  # text heights beyond the view's own size
_LOST = 60  # the cost, in text heights, of a caption that finds no view


class Caption(NamedTuple):
    label: Label
    title: Title
    scale: float | None = None
    """True over drawn size, as it states it or a line at it does."""

    @property
    def name(self) -> str:
        return first_line(self.label.text)


def find_captions(labels: Sequence[Label]) -> list[Caption]:
    """SECTION and A-A may be two texts on one line."""
    found = [Caption(label, title) for label in labels if label.height > 0 and (title := title_of(label.text))]
    cuts = [each for each in found if is_cut(each.name)]
    for index, word in enumerate(found):
        if word.title is Title.SECTION and word.name.isalpha():
            end = complex(word.label.box[1].real, word.label.middle.imag)
            for cut in cuts:
                step = (complex(cut.label.box[0].real, cut.label.middle.imag) - end) / word.label.height
                if abs(step.imag) < 0.6 and abs(step.real) < 3:
                    box = word.label.box[0], cut.label.box[1]
                    found[index] = Caption(
                        word.label._replace(text=f"{word.name} {cut.label.text}", box=box), word.title
                    )
                    found[found.index(cut)] = found[index]
                    cuts.remove(cut)
                    break
    scales = [label for label in labels if found and len(label.text) < 20 and is_scale(label.text)]
    boxes = label_boxes(scales)
    distinct = {(each.name, each.label.at): each for each in found}.values()
    return [each._replace(scale=_scale_at(each.label, scales, boxes)) for each in distinct]


def _scale_at(caption: Label, scales: Sequence[Label], boxes: Boxes) -> float | None:
    own = scale_in(caption.text)
    if own or not scales:
        return own
    distances = np.abs(apart(boxes, caption.box))
    return scale_in(scales[int(distances.argmin())].text) if distances.min() < 2.5 * caption.height else None


def match_captions(captions: Sequence[Caption], views: Boxes, labels: Sequence[Label] = ()) -> dict[int, Caption]:
    """For those of the views that have one. Marks among `labels` that are lettered alike help to tell the side."""
    if not captions or not len(views[0]):
        return {}
    texts = [each.label for each in captions]
    usual = quantile([text.height for text in texts])
    marks = [label for label in labels if abs(label.height / usual - 1) < 0.05 and is_mark(label.text)]
    outcomes = _matchings([*texts, *marks], views)
    side = int(outcomes[1][0] < outcomes[0][0])
    taken = (_matchings(texts, views) if marks else outcomes)[side][1]
    return {view: captions[index] for view, index in taken.items()}


def _matchings(labels: Sequence[Label], views: Boxes) -> list[tuple[float, dict[int, int]]]:
    """The cost and each view's label, if labels stand above their views, and if they stand below."""
    texts, heights = label_boxes(labels), np.array([label.height for label in labels])
    sizes = np.abs(views[1] - views[0])
    caption, view = overlapping(
        grown(texts, _REACH * heights), grown(views, np.minimum(1.5 * sizes, _LOST * heights.max()))
    )
    height, box = heights[caption], (views[0][view], views[1][view])
    text = texts[0][caption], texts[1][caption]
    gap, step = apart(text, box), (text[0] + text[1] - box[0] - box[1]) / 2
    cost = (gap.imag + 3 * gap.real) / height + np.abs(step.real) / np.maximum(sizes[view], height) * 8
    cost += 12 * np.clip(1 - sizes[view] / (5 * height), 0, 1)  # a speck is rarely what a caption is for
    is_within = (gap == 0) & np.array([is_cut(label.text) for label in labels])[caption]
    cost += 5 * is_within * np.clip(np.log2(sizes[view] / (25 * height)), 0, 2)  # a large box is mostly empty
    usable = (cost < _LOST) & (sizes[view] > 1.2 * height)
    usable &= (np.abs(gap) > 0) | ((box[1] - box[0]).imag > 4.5 * height)  # else a box or a bubble around the text
    best = np.full(len(labels), np.inf)
    np.minimum.at(best, caption[usable], cost[usable])
    usable &= cost < 3 * best[caption] + 12  # a caption whose view is taken does not wander off
    outcomes = []
    for side in (1, -1):
        sided = np.where((step.imag * side < 0) & (gap.imag > 0), 2 * cost + 6, cost)
        taken: dict[int, int] = {}
        placed: set[int] = set()
        total = 0.0
        for pair in np.flatnonzero(usable)[np.argsort(sided[usable], kind="stable")].tolist():
            if int(view[pair]) not in taken and int(caption[pair]) not in placed and sided[pair] < _LOST:
                taken[int(view[pair])] = int(caption[pair])
                placed.add(int(caption[pair]))
                total += float(sided[pair]) - _LOST
        outcomes.append((total, taken))
    return outcomes

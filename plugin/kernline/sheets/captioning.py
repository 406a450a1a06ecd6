"""A sheet's captions, dealt to its views and to the candidates within a view."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from kernline.dxf.content import Label
from kernline.sheets.candidate import Candidate
from kernline.sheets.captions import Caption, find_captions, match_captions
from kernline.sheets.lines import apart, box_in, label_boxes, within
from kernline.sheets.words import Title
from kernline_core.arrays import Mask
from kernline_core.topology.proximity import Boxes


class SheetCaptions:
    def __init__(self, labels: Sequence[Label], views: Boxes, are_figures: Mask) -> None:
        self.all, self._views = find_captions(labels), views
        figures = np.flatnonzero(are_figures)
        matched = match_captions(self.all, (views[0][figures], views[1][figures]), labels)
        self.by_view = {int(figures[index]): caption for index, caption in matched.items()}

    def give(self, candidates: Sequence[Candidate], index: int) -> None:
        """Sections that hang together by other lines may each have a caption of their own."""
        own = self.by_view.get(index)
        box = box_in(self._views, index)
        inside = within(self._caption_boxes, box) if self.all and candidates else np.zeros(0, dtype=bool)
        if len(inside) and len(candidates) > 1:  # the view as a whole could take only one of those along it
            inside |= self._are_spare & (np.abs(apart(self._caption_boxes, box)) < 0.3 * abs(box[1] - box[0]))
        inner = [self.all[each] for each in np.flatnonzero(inside).tolist()]
        inner = [each for each in inner if each is not own]
        matched = None
        if inner:
            low, high = np.array([candidate.box for candidate in candidates]).T
            matched = match_captions([*inner, *([own] if own else [])], (low, high))
        for position, candidate in enumerate(candidates):
            caption = own if matched is None else matched.get(position)
            candidate.caption = caption if caption is own or self._may_take(candidate, caption) else None

    def _may_take(self, candidate: Candidate, caption: Caption | None) -> bool:
        """Unless the caption stands nearer to another view that has it."""
        if caption is None or (index := self._captioned.get(id(caption))) is None:
            return True
        box = box_in(self._views, index)
        middle, edges = caption.label.middle, candidate.outline.edges
        theirs = abs(apart((middle, middle), box))
        is_speck = abs(box[1] - box[0]) < 8 * caption.label.height
        return bool(is_speck or edges.nearest(np.full(len(edges), middle))[1].min() < theirs)

    @cached_property
    def _are_spare(self) -> Mask:
        return np.array([each.title is Title.SECTION and id(each) not in self._captioned for each in self.all])

    @cached_property
    def _captioned(self) -> dict[int, int]:
        return {id(caption): index for index, caption in self.by_view.items()}

    @cached_property
    def _caption_boxes(self) -> Boxes:
        return label_boxes([caption.label for caption in self.all])

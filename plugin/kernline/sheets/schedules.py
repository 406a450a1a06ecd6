"""A ruled table, whose headings name the sections in its cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kernline.dxf.content import Box, Label
from kernline.sheets.lines import within
from kernline.sheets.words import MEASURE, first_line, is_mark, is_note
from kernline_core.geometry.edges import Edges


@dataclass(frozen=True, eq=False)
class Table:
    box: Box
    rules: Edges
    labels: Sequence[Label]

    def heading_of(self, box: Box) -> str:
        """A mark in its row or its column, the nearest first; else the words at the head of its row."""
        if not within(box, self.box):
            return ""
        middle = (box[0] + box[1]) / 2
        own, row, column = self.cell(middle), [], []
        for text, at, (low, high) in self._headings:
            if (low, high) == own:
                continue
            if low.imag < middle.imag < high.imag and at.real < middle.real:
                row.append((middle.real - at.real, text))
            elif low.real < middle.real < high.real:
                column.append((abs(at.imag - middle.imag), text))
        marks = [text for line in (row, column) for _, text in sorted(line) if is_mark(text)]
        return marks[0] if marks else max(row, default=(0, ""))[1]

    @cached_property
    def _headings(self) -> list[tuple[str, complex, Box]]:
        texts = ((first_line(label.text), label.at + (label.middle - label.at) / 4) for label in self.labels)
        return [
            (text, at, self.cell(at))
            for text, at in texts
            if is_mark(text) or (0 < len(text) <= 24 and not is_note(text) and not MEASURE.fullmatch(text))
        ]

    def cell(self, at: complex) -> Box:
        low, high = self._boxes
        xs = low.real[(low.imag < at.imag) & (at.imag < high.imag)]
        ys = low.imag[(low.real < at.real) & (at.real < high.real)]
        return (
            complex(xs[xs < at.real].max(initial=self.box[0].real), ys[ys < at.imag].max(initial=self.box[0].imag)),
            complex(xs[xs > at.real].min(initial=self.box[1].real), ys[ys > at.imag].min(initial=self.box[1].imag)),
        )

    @cached_property
    def _boxes(self) -> tuple[np.ndarray, np.ndarray]:
        return self.rules.boxes()

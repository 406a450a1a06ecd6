"""Which section each note on bars is for. The nearest may be a neighbour's."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from kernline.dxf.content import Box, Content, Label, edges_of
from kernline.sheets.lines import Lines, apart, label_boxes, within
from kernline.sheets.materials.notes import counts_bars
from kernline.sheets.schedules import Table
from kernline_core.arrays import Indices, Mask, Points, quantile, to_xy
from kernline_core.topology.proximity import Boxes, grown, overlapping

_CLEARLY = 1.5  # times nearer than to any other figure with bars


class BarNotes:
    """`figures` are the boxes of the sheet's views."""

    def __init__(
        self, labels: Sequence[Label], tables: Sequence[Table], figures: Boxes, lines: Lines, content: Content
    ) -> None:
        every = dict.fromkeys([*labels, *(label for table in tables for label in table.labels)])
        self._labels = [label for label in every if counts_bars(label.text)]
        self._boxes, self._heights = label_boxes(self._labels), np.array([label.height for label in self._labels])
        self._middles = (self._boxes[0] + self._boxes[1]) / 2
        self._tables, self._figures, self._lines, self._content = tables, figures, lines, content

    def of(self, section: Box, view: Box) -> list[tuple[str, int]]:
        """Each with its level: 1 where it stands or points toward the top, and −1 toward the bottom."""
        if not self._labels:
            return []
        own = self._in_table(section)
        own = own if own.any() else self._around(section, view)
        note, points = self._leaders
        own[note[_holds(self._reinforced, points)]] = False
        places, leads_here = self._middles.copy(), within((points, points), section)
        own[note[leads_here]], places[note[leads_here]] = True, points[leads_here]
        heights = (places - (section[0] + section[1]) / 2).imag / (section[1] - section[0]).imag
        levels = np.sign(heights) * (np.abs(heights) > 0.2)
        return [(self._labels[index].text, int(levels[index])) for index in np.flatnonzero(own).tolist()]

    def _in_table(self, section: Box) -> Mask:
        """Those in its cell; else those in the cells of its column, or of its row."""
        for table in (each for each in self._tables if within(section, each.box)):
            cell, places = table.cell((section[0] + section[1]) / 2), (self._middles, self._middles)
            if (inside := within(places, cell)).any() and within(self._reinforced, cell).sum() < 2:
                return inside
            for axis in (1, 0) if not inside.any() else ():
                notes, others = within(places, table.box), within(self._reinforced, table.box)
                own, _ = self._lined_up(cell, axis, notes, others & ~within(self._reinforced, cell), np.inf)
                if own.any():
                    return own
        return np.zeros(len(self._labels), dtype=bool)

    def _around(self, section: Box, view: Box) -> Mask:
        size, reach = abs(section[1] - section[0]), np.abs(apart(self._boxes, section))
        others = np.abs(apart(self._reinforced, section)) > 0
        rivals = self._reinforced[0][others], self._reinforced[1][others]
        if len(strange := self._bars_beside(section, view)) > 2:  # several sections hang together
            view, rivals = section, (np.append(rivals[0], strange), np.append(rivals[1], strange))
        distance, is_near = np.abs(apart(self._boxes, view)), reach < size + 4 * self._heights
        own, is_free = is_near.copy(), is_near.copy()
        for index in np.flatnonzero(is_near).tolist():
            box = self._labels[index].box
            rival, figures = np.abs(apart(rivals, box)).min(initial=np.inf), np.abs(apart(self._figures, box))
            is_free[index] = min(distance[index], rival) > self._heights[index]  # else on a leader of plain lines
            nearest = figures[np.abs(apart(self._figures, section)) > 0].min(initial=np.inf)
            own[index] = distance[index] <= min(nearest, rival / _CLEARLY)
        for axis in (0, 1) if len(strange) < 3 else ():
            in_turn, lined = self._lined_up(view, axis, np.ones_like(own), others, 2 * size)
            own = np.where(lined & is_free, in_turn, own)
        return np.asarray(own)

    def _bars_beside(self, section: Box, view: Box) -> Points:
        """The marks in its view that are as small as its own, but lie outside it."""
        marks = self._lines.only(self._lines.are_round & within(self._lines.boxes, view))
        is_own = within(marks.boxes, section)
        usual = quantile(marks.sizes[is_own]) if is_own.any() else 0
        return np.asarray(marks.low[~is_own & (marks.sizes < 2 * usual)])

    def _lined_up(self, box: Box, axis: int, notes: Mask, figures: Mask, reach: float) -> tuple[Mask, Mask]:
        """Where figures and notes take turns along a row or a column, the notes are all on one side of theirs.

        Gives the notes of `box`, and all that this rule decides. A lone figure has all in a table, and none elsewhere.
        """
        low, high = (
            to_xy(np.concatenate((texts, others, [own])))
            for texts, others, own in zip(self._boxes, self._reinforced, box, strict=True)
        )
        abreast = (low[:, 1 - axis] < high[-1, 1 - axis]) & (high[:, 1 - axis] > low[-1, 1 - axis])
        order = np.flatnonzero(abreast & np.concatenate((notes, figures, [True])))
        order = order[np.argsort((low + high)[order, axis])]
        run = np.cumsum(np.append(0, low[order[1:], axis] - high[order[:-1], axis] > reach))
        order = order[run == run[order == len(low) - 1]]
        is_figure = order >= len(notes)
        own, lined = np.zeros(len(low), dtype=bool), np.zeros(len(low), dtype=bool)
        if is_figure.sum() == 1:
            own[order] = np.isinf(reach)
        elif is_figure[0] != is_figure[-1] and not (is_figure[1:] & is_figure[:-1]).any():
            order = order if is_figure[0] else order[::-1]
            turn = np.cumsum(order >= len(notes))
            own[order], lined[order] = turn == turn[order == len(low) - 1], True
        return own[: len(notes)], lined[: len(notes)]

    @cached_property
    def _reinforced(self) -> Boxes:
        """The figures with round marks in them."""
        marks = self._lines.low[self._lines.are_round]
        some = np.bincount(overlapping(self._figures, (marks, marks))[0], minlength=len(self._figures[0])) > 2
        return self._figures[0][some], self._figures[1][some]

    @cached_property
    def _leaders(self) -> tuple[Indices, Points]:
        """Notes, each with a point that its leader leads to."""
        notes, tips = [np.zeros(0, dtype=np.intp)], [np.zeros(0, dtype=np.complex128)]
        for leader in self._content.annotations:
            if leader.traces and all(counts_bars(label.text) for label in leader.labels):  # else a dimension
                edges = edges_of(leader.traces)[0]
                points = np.concatenate((edges.start, edges.end))
                note, point = overlapping(grown(self._boxes, 1.5 * self._heights), (points, points))
                if len(note):
                    gaps = np.abs(apart((self._boxes[0][note], self._boxes[1][note]), (points[point],) * 2))
                    notes.append(note[[gaps.argmin()]])
                    tips.append(points[[np.abs(points - self._middles[notes[-1]]).argmax()]])
        return np.concatenate(notes), np.concatenate(tips)


def _holds(boxes: Boxes, points: Points) -> Mask:
    return np.bincount(overlapping(boxes, (points, points))[1], minlength=len(points)) > 0

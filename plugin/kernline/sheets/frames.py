"""Taking the lines of frames and tables away, whatever layer they are on, but never what stands in their cells."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from kernline.dxf.content import Label, Role, Trace
from kernline.sheets.grids import Grid, find_grids
from kernline.sheets.lines import Lines, within
from kernline.sheets.paper import Evidence, Finding, figures_in, is_in_corner, is_margin, is_paper_edge
from kernline.sheets.schedules import Table
from kernline.sheets.words import MEASURE, title_of
from kernline_core.arrays import Indices, Mask, distinct, quantile, to_xy, without
from kernline_core.topology.graph import grouped
from kernline_core.topology.proximity import Boxes, overlapping

_NAMES = re.compile(r"title|sheet|border|frame|rahmen|schriftfeld|cartouche|рамка|штамп|\bA[0-4]\b", re.IGNORECASE)
_MANY_TEXTS = 8
_LOW_CELL = 9  # text heights: what stands in a lower cell is a logo or a sketch


class Unsure(NamedTuple):
    """A rectangle that may or may not be material."""

    grid: Grid
    left_out: bool


class Frames:
    """No guess is made against the traces that are `named` as sections."""

    def __init__(self, lines: Lines, labels: Sequence[Label], named: Mask) -> None:
        self.dropped, self.in_title = np.zeros(len(lines), dtype=bool), np.zeros(len(labels), dtype=bool)
        self.unsure: list[Unsure] = []
        self.tables: list[Table] = []
        self._lines, self._labels, self._named = lines, labels, named
        if len(lines) > 1 and np.count_nonzero(lines.edges.bulge == 0) > 3:
            self._texts = np.array([each.at + (each.middle - each.at) / 100 for each in labels], dtype=np.complex128)
            self._search(find_grids(lines, self._hold_anything))

    def _hold_anything(self, boxes: Boxes) -> Mask:
        """On a sheet with much text, every frame and table has some."""
        lettered = np.bincount(overlapping(boxes, (self._texts,) * 2)[0], minlength=len(boxes[0])) > 0
        if len(self._texts) >= 4 * _MANY_TEXTS:
            return lettered
        box, trace = overlapping(boxes, self._lines.boxes)
        held = within(self._boxes(trace), (boxes[0][box], boxes[1][box]), 1e-3 * np.abs(boxes[1] - boxes[0])[box])
        return lettered | (np.bincount(box[held], minlength=len(lettered)) > 0)

    def _search(self, grids: list[Grid]) -> None:
        if not grids:
            return
        outer = np.array([grid.low for grid in grids]), np.array([grid.high for grid in grids])
        held, lettering = (
            _by_first(overlapping(outer, self._lines.boxes)),
            _by_first(overlapping(outer, (self._texts,) * 2)),
        )
        neighbours = _by_first(overlapping(outer, outer))
        frames: set[Grid] = set()
        for index, grid in enumerate(grids):
            inside = held[index][grid.holds(self._boxes(held[index]))]
            texts, near = lettering.get(index, inside[:0]), [grids[other] for other in neighbours[index]]
            own = distinct(self._lines.owner[grid.edges])
            others = without(inside, own)
            if inner := next((other for other in near if other in frames and is_margin(grid, other)), None):
                self.dropped[inside[~inner.holds(self._boxes(inside))]] = True
                self.in_title[texts[~inner.holds((self._texts[texts],) * 2)]] = True
                frames.add(grid)
            elif (len(others) or (len(texts) > 1 and len(grid.edges) > 4)) and not self._is_cut(grid, others):
                faces = grid.faces(self._lines.edges)
                if self._drop_if_frame(grid, faces, own, others, texts, near):
                    frames.add(grid)
                elif len(texts) and not self._named[own].any():
                    self._drop_if_table(grid, faces, own, others, texts)

    def _boxes(self, traces: Indices) -> Boxes:
        return self._lines.low[traces], self._lines.high[traces]

    def _is_cut(self, grid: Grid, others: Indices) -> bool:
        """A pattern fills it, or bars lie along its sides."""
        lines, side = self._lines, grid.sides[0]
        hatches = others[lines.are(Role.HATCH)[others] & (lines.sizes[others] > 0.99 * abs(grid.high - grid.low))]
        if len(hatches):
            return True
        dots = others[lines.are_round[others] & (lines.sizes[others] > side / 200) & (lines.sizes[others] < side / 3)]
        middles = (lines.low[dots] + lines.high[dots]) / 2
        gaps = np.hstack((to_xy(middles - grid.low), to_xy(grid.high - middles)))
        along = gaps < np.minimum(0.25 * side, 4 * lines.sizes[dots])[:, None]
        return bool((along.sum(axis=0) > 1).sum() > 2 and along.any(axis=1).mean() > 0.3 and not grid.is_paper_size)

    def _drop_if_frame(
        self, grid: Grid, faces: list[shapely.Polygon], own: Indices, others: Indices, texts: Indices, near: list[Grid]
    ) -> bool:
        field, *cells = faces
        for block in (other for other in near if len(texts) and is_in_corner(other, grid)):
            parts = block.faces(self._lines.edges)
            if block.holds((self._texts[texts],) * 2).sum() >= (1 if len(parts) > 1 else 2):  # else a labelled hole
                cells += parts
        title = shapely.union_all(cells)
        if grid.ragged or title.area > 0.4 * grid.area or field.area < 0.5 * grid.area:
            return False
        shapely.prepare([title, field])
        titled = texts[shapely.intersects_xy(title, to_xy(self._texts[texts]))]
        middles = to_xy((self._lines.low[others] + self._lines.high[others]) / 2)
        drawn = others[shapely.contains_xy(field, middles) & ~shapely.intersects_xy(title, middles)]
        finding = self._finding(grid, own, drawn, texts, titled, len(cells), near, len(others) + len(own))
        layer = self._lines.traces[own[0]].pen.layer
        is_frame = finding in (Finding.FRAME, Finding.LIKELY)
        if self._named[own[0]] and (finding is not Finding.FRAME or layer.lower().startswith("section")):
            finding, is_frame = Finding.POSSIBLE if is_frame and layer == "0" else Finding.MATERIAL, False
        if is_frame:  # its title block was looked at before, on its own
            self.unsure = [
                each for each in self.unsure if not shapely.intersects_xy(title, to_xy(np.array([each.grid.low])))
            ]
            self._drop_rules(grid, own, field if len(drawn) > 20 else None)
            self._empty_cells(cells, distinct(own, others), titled, is_title=True)
        if finding in (Finding.LIKELY, Finding.POSSIBLE):
            self.unsure.append(Unsure(grid, is_frame))
        return is_frame

    def _finding(
        self,
        grid: Grid,
        own: Indices,
        drawn: Indices,
        texts: Indices,
        titled: Indices,
        cells: int,
        near: list[Grid],
        held: int,
    ) -> Finding:
        lines = self._lines
        named = any(_NAMES.search(_names(lines.traces[index])) for index in own[:8].tolist())
        bordered = any(is_margin(other, grid) and is_paper_edge(other, grid) for other in near if other is not grid)
        if not len(drawn):  # the section lies beside an empty sheet
            is_sheet = len(titled) > 1 and (named or bordered or grid.is_paper_size) and held < len(lines)
            return Finding.LIKELY if is_sheet else Finding.MATERIAL
        all_round = bool((np.bincount(lines.owner, lines.edges.bulge == 0, len(lines))[drawn] == 0).all())
        beside = self._beside_figures(drawn, texts)
        if not all_round and any(title_of(self._labels[index].text) for index in beside.tolist()):
            return Finding.FRAME
        if len(drawn) > 300 and len(beside) >= _MANY_TEXTS:
            return Finding.FRAME
        fill, nested, centred = figures_in(grid, self._boxes(drawn))
        finding = Evidence(
            grid, named, bordered, cells, len(titled), len(texts) > 0, fill, nested, centred, all_round
        ).finding()
        words = sum(not MEASURE.fullmatch(self._labels[index].text) for index in beside.tolist())
        return Finding.LIKELY if finding is not Finding.FRAME and not all_round and words >= _MANY_TEXTS else finding

    def _beside_figures(self, figures: Indices, texts: Indices) -> Indices:
        """The texts that stand in none of the closed figures, as those in a void do."""
        closed = figures[self._lines.are(Role.LOOP)[figures]]
        return np.delete(texts, overlapping((self._texts[texts],) * 2, self._boxes(closed))[0])

    def _drop_if_table(
        self, grid: Grid, faces: list[shapely.Polygon], own: Indices, others: Indices, texts: Indices
    ) -> None:
        """Most of its cells hold a text or a figure."""
        lines = self._lines
        if len(faces) < 2:
            return
        words = texts[[not MEASURE.fullmatch(self._labels[index].text) for index in texts.tolist()]]
        if not len(words):
            return  # a dimension's lines close faces too
        tree = shapely.STRtree(faces)
        lettered = distinct(tree.query(shapely.points(to_xy(self._texts[texts])), "within")[1])
        figures = others[~self.dropped[others]]
        boxes = shapely.box(*to_xy(lines.low[figures]).T, *to_xy(lines.high[figures]).T)
        figure, cell = tree.query(boxes, "within")
        drawn_in = distinct(cell[lines.sizes[figures[figure]] ** 2 > 0.02 * shapely.area(faces)[cell]])
        filled = distinct(lettered, drawn_in)
        may_be_plates = not lines.are(Role.LOOSE)[own].any() and len(texts) < _MANY_TEXTS
        if may_be_plates and min(len(lettered), len(drawn_in)) < 2:
            return
        alone = len(own) + self.dropped.sum() >= len(lines)
        enough = len(filled) > 2 or len(lettered) > 1 or len(words) > 3
        if not alone and len(filled) > 1 and enough and (len(filled) >= len(faces) / 2 or len(lettered) >= _MANY_TEXTS):
            self._drop_rules(grid, own)
            self._empty_cells(faces, others, texts, is_title=False)
            self.tables.append(
                Table((grid.low, grid.high), lines.edges[grid.edges], [self._labels[each] for each in texts])
            )
            self.unsure += [Unsure(grid, True)] * (len(filled) < 4 or may_be_plates)

    def _drop_rules(self, grid: Grid, own: Indices, field: shapely.Polygon | None = None) -> None:
        """A figure that merely touches a rule stays: a small closed outline, or lines within a frame's field."""
        lines = self._lines
        stays = own[lines.are(Role.LOOP)[own] & (lines.sizes[own] < 0.3 * grid.sides[0])]
        stays = np.delete(stays, overlapping(self._boxes(stays), (self._texts,) * 2)[0])
        if field:
            short = own[lines.sizes[own] < 0.5 * grid.sides[0]]
            middles = shapely.points(to_xy((lines.low[short] + lines.high[short]) / 2))
            stays = distinct(stays, short[shapely.contains(field.convex_hull, middles)])
        stays = stays[within(self._boxes(stays), (grid.low, grid.high), -0.01 * grid.sides[0])]
        self.dropped[without(own, stays)] = True

    def _empty_cells(self, cells: list[shapely.Polygon], others: Indices, texts: Indices, *, is_title: bool) -> None:
        """Cells that are too low for a section hold only lettering."""
        if not cells:
            return
        height = quantile([self._labels[index].height for index in texts]) if len(texts) else np.inf
        left, bottom, right, top = shapely.bounds(cells).T
        low = np.minimum(right - left, top - bottom) < (2 * _LOW_CELL if is_title else _LOW_CELL / 2) * height
        boxes = (left + 1j * bottom)[low], (right + 1j * top)[low]
        if is_title:  # boxes that line a cell
            every = left + 1j * bottom, right + 1j * top
            cell, trace = overlapping(every, self._boxes(others))
            lining = within(self._boxes(others[trace]), (every[0][cell], every[1][cell]), height)
            lining &= self._lines.sizes[others[trace]] > 0.55 * np.abs(every[1] - every[0])[cell]
            self.dropped[others[trace[lining & (len(cells) > 3)]]] = True
        middles = (self._lines.low[others] + self._lines.high[others]) / 2
        cell, trace = overlapping(boxes, (middles, middles))
        fits = within(self._boxes(others[trace]), (boxes[0][cell], boxes[1][cell]), height)
        self.dropped[others[trace[fits]]] = True
        self.in_title[texts[overlapping(boxes, (self._texts[texts],) * 2)[1]]] = True


def _by_first(pairs: tuple[Indices, Indices]) -> dict[int, Indices]:
    return {int(pairs[0][group[0]]): pairs[1][group] for group in grouped(pairs[0])}


def _names(trace: Trace) -> str:
    return " ".join((trace.pen.layer, *(name for name, _ in trace.pen.blocks))).replace("_", " ")

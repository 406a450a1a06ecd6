"""Telling a sheet's frame, title block and tables from sections, whatever layer they are on."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
import shapely

from kernline.dxf.content import Label, Pen, Role, Trace, edges_of
from kernline.sheets.grids import Grid, find_grids
from kernline_core.arrays import Indices, to_xy
from kernline_core.topology.graph import components, grouped
from kernline_core.topology.proximity import Boxes, group_boxes, grown, overlapping

_NAMES = re.compile(r"title|sheet|border|frame|rahmen|schriftfeld|cartouche|рамка|штамп|\bA[0-4]\b", re.IGNORECASE)
_MARGIN = 0.15  # of the shorter side: the most between a frame and the paper's edge


class _Finding(Enum):
    FRAME = auto()
    LIKELY = auto()
    """Left out, with a warning."""
    POSSIBLE = auto()
    """Kept, with a warning."""
    MATERIAL = auto()


@dataclass(frozen=True)
class Sheet:
    """What is left for the sections."""

    traces: list[Trace]
    labels: list[Label]
    doubtful: list[tuple[complex, bool]]
    """A corner of each rectangle that may or may not be material, and whether it was left out."""


@dataclass(frozen=True)
class _Evidence:
    """What speaks for a rectangle being a frame."""

    grid: Grid
    named: bool
    """By its layer or block."""
    bordered: bool
    """Another rectangle runs close around it, like the edge of a sheet of paper."""
    cells: int
    """Of what may be a title block."""
    title_texts: int
    lettered: bool
    fill: float
    """The share that the figures inside cover."""
    nested: bool
    """One of them has a hole, as a hole would not."""
    centred: bool
    all_round: bool

    def finding(self) -> _Finding:
        exact, papery = self.grid.is_paper_size, 1.25 < self.grid.aspect < 1.62
        din = abs(self.grid.aspect / 2**0.5 - 1) < 0.04
        if self.title_texts > 1 or (self.named and self.cells) or (self.title_texts and self.fill < 0.3):
            backed = papery or self.named or self.bordered or min(self.cells, self.title_texts) > 2
            return _Finding.FRAME if backed else _Finding.LIKELY
        if self.bordered or (self.named and (exact or din)) or (self.title_texts and (exact or din)):
            return _Finding.LIKELY
        if not self.all_round:
            if exact and self.fill < (0.3 if self.centred else 0.7):
                return _Finding.LIKELY
            if self.fill < 0.3 and (self.nested or (self.lettered and din and not self.centred)):
                return _Finding.LIKELY
        lettered = self.lettered or self.named
        suspect = lettered and self.fill < 0.3 and (din or not (self.all_round or self.centred))
        return _Finding.POSSIBLE if suspect or (exact and not self.all_round) else _Finding.MATERIAL


def without_frames(traces: Sequence[Trace], labels: Sequence[Label], is_section: Callable[[Pen], bool]) -> Sheet:
    """No guess is made against a layer that `is_section`."""
    if len(traces) < 2:
        return Sheet(list(traces), list(labels), [])
    search = _Search(traces, labels, is_section)
    search.run()
    return Sheet(
        [trace for trace, gone in zip(traces, search.dropped.tolist(), strict=True) if not gone],
        [label for label, gone in zip(labels, search.in_title.tolist(), strict=True) if not gone],
        search.doubtful,
    )


class _Search:
    def __init__(self, traces: Sequence[Trace], labels: Sequence[Label], is_section: Callable[[Pen], bool]) -> None:
        self.traces, self.is_section = traces, is_section
        self.edges, self.owner = edges_of(traces)
        self.texts = np.array([label.at + (label.middle - label.at) / 100 for label in labels], dtype=np.complex128)
        self.grids = find_grids(self.edges, np.array([trace.role is not Role.HATCH for trace in traces])[self.owner])
        self.dropped, self.in_title = np.zeros(len(traces), dtype=bool), np.zeros(len(labels), dtype=bool)
        self.doubtful: list[tuple[complex, bool]] = []

    def run(self) -> None:
        if not self.grids:
            return
        self.boxes = group_boxes(self.edges.boxes(), self.owner, len(self.traces))
        outer = np.array([grid.low for grid in self.grids]), np.array([grid.high for grid in self.grids])
        held, lettering = _by_first(overlapping(outer, self.boxes)), _by_first(overlapping(outer, (self.texts,) * 2))
        neighbours = _by_first(overlapping(outer, outer))
        frames: set[Grid] = set()
        for index, grid in enumerate(self.grids):
            inside = held[index][grid.holds(self._boxes(held[index]))]
            texts, near = lettering.get(index, inside[:0]), [self.grids[other] for other in neighbours[index]]
            if inner := next((other for other in near if other in frames and _is_margin(grid, other)), None):
                self.dropped[inside[~inner.holds(self._boxes(inside))]] = True
                self.in_title[texts[~inner.holds((self.texts[texts],) * 2)]] = True
                frames.add(grid)
            elif self._drop_if_frame(grid, inside, texts, near):
                frames.add(grid)
        for index, grid in enumerate(self.grids):
            if index in lettering and len(grid.edges) > 4 and not self.dropped[self.owner[grid.edges[0]]]:
                self._drop_if_table(grid, held[index][grid.holds(self._boxes(held[index]))], lettering[index])

    def _boxes(self, traces: Indices) -> Boxes:
        return self.boxes[0][traces], self.boxes[1][traces]

    def _drop_if_frame(self, grid: Grid, inside: Indices, texts: Indices, near: list[Grid]) -> bool:
        own = np.unique(self.owner[grid.edges])
        others = np.setdiff1d(inside, own, assume_unique=False)
        if not len(others) and (len(grid.edges) == 4 or len(texts) < 2):
            return False
        field, *cells = grid.faces(self.edges)
        for block in (other for other in near if len(texts) and _is_in_corner(other, grid)):
            faces = block.faces(self.edges)
            if block.holds((self.texts[texts],) * 2).sum() >= (1 if len(faces) > 1 else 2):  # else a labelled hole
                cells += faces
        title = shapely.union_all(cells)
        titled = texts[shapely.intersects_xy(title, to_xy(self.texts[texts]))]
        middles = to_xy((self.boxes[0][others] + self.boxes[1][others]) / 2)
        drawn = others[shapely.contains_xy(field, middles) & ~shapely.intersects_xy(title, middles)]
        if title.area > 0.4 * grid.area or field.area < 0.5 * grid.area:
            return False
        named = any(_NAMES.search(_names(self.traces[index])) for index in own[:8].tolist())
        bordered = any(_is_margin(other, grid) and _is_paper_edge(other, grid) for other in near if other is not grid)
        if len(drawn):
            all_round = all(part.bulge.all() for index in drawn.tolist() for part in self.traces[index].parts)
            figures = _figures(grid, self._boxes(drawn))
            finding = _Evidence(
                grid, named, bordered, len(cells), len(titled), len(texts) > 0, *figures, all_round
            ).finding()
        else:  # the section lies beside an empty sheet
            is_sheet = len(titled) > 1 and (named or bordered or grid.is_paper_size) and len(inside) < len(self.traces)
            finding = _Finding.LIKELY if is_sheet else _Finding.MATERIAL
        pen = self.traces[own[0]].pen
        if self.is_section(pen) and (finding is not _Finding.FRAME or pen.layer.lower().startswith("section")):
            finding = (
                _Finding.POSSIBLE
                if finding in (_Finding.FRAME, _Finding.LIKELY) and pen.layer == "0"
                else _Finding.MATERIAL
            )
        if finding in (_Finding.FRAME, _Finding.LIKELY):  # its title block was looked at before, on its own
            self.doubtful = [
                each for each in self.doubtful if not shapely.intersects_xy(title, each[0].real, each[0].imag)
            ]
        if finding in (_Finding.LIKELY, _Finding.POSSIBLE):
            self.doubtful.append((grid.low, finding is _Finding.LIKELY))
        if finding in (_Finding.FRAME, _Finding.LIKELY):
            self.dropped[np.setdiff1d(inside, drawn)] = self.dropped[own] = self.in_title[titled] = True
            return True
        return False

    def _drop_if_table(self, grid: Grid, inside: Indices, texts: Indices) -> None:
        """Ruled with loose lines, and with text in most of its cells."""
        own = [self.traces[index] for index in np.unique(self.owner[grid.edges]).tolist()]
        alone = len(inside) + self.dropped.sum() >= len(self.traces)
        if alone or self.is_section(own[0].pen) or all(trace.role is not Role.LOOSE for trace in own):
            return
        faces = grid.faces(self.edges)
        filled = sum(bool(shapely.contains_xy(face, to_xy(self.texts[texts])).any()) for face in faces)
        if filled > 1 and filled >= len(faces) / 2:
            self.dropped[inside] = self.in_title[texts] = True
            self.doubtful += [(grid.low, True)] * (filled < 4)


def _by_first(pairs: tuple[Indices, Indices]) -> dict[int, Indices]:
    return {int(pairs[0][group[0]]): pairs[1][group] for group in grouped(pairs[0])}


def _names(trace: Trace) -> str:
    return " ".join((trace.pen.layer, *(name for name, _ in trace.pen.blocks))).replace("_", " ")


def _is_margin(paper: Grid, frame: Grid) -> bool:
    return all(-1e-4 <= gap <= _MARGIN for gap in paper.gaps_to(frame))


def _is_paper_edge(paper: Grid, frame: Grid) -> bool:
    """Unlike the wall of a box: a true paper size, or its shape with a wider margin for binding."""
    left, _, right, _ = paper.gaps_to(frame)
    return paper.is_paper_size or (abs(paper.aspect / 2**0.5 - 1) < 0.01 and left > 1.5 * right)


def _is_in_corner(block: Grid, frame: Grid) -> bool:
    left, bottom, right, top = gaps = frame.gaps_to(block)
    return min(gaps) >= -1e-4 and max(min(left, right), min(bottom, top)) <= 0.04 and max(gaps) > 0.5


def _figures(grid: Grid, boxes: Boxes) -> tuple[float, bool, bool]:
    """`fill`, `nested` and `centred` of `_Evidence`."""
    reach = grown(boxes, 1e-4 * grid.sides[0])
    first, second = overlapping(reach, reach)
    figures = np.unique(components(len(boxes[0]), first, second), return_inverse=True)[1]
    low, high = group_boxes(boxes, figures, figures.max() + 1)
    above, below = reach[0][second] - boxes[0][first], boxes[1][first] - reach[1][second]
    nested = (above.real > 0) & (above.imag > 0) & (below.real > 0) & (below.imag > 0)
    offset = complex(low.real.min() + high.real.max(), low.imag.min() + high.imag.max()) - grid.low - grid.high
    return (
        float((high - low).real @ (high - low).imag) / grid.area,
        bool(nested.any()),
        abs(offset) < 0.01 * grid.sides[0],
    )

"""A sheet parted into views. Each is read only when it is asked for, so a pick costs little."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from kernline.dxf.content import Box, Content, Label, Role, Style, Trace
from kernline.sheets.candidate import Candidate, Tolerances
from kernline.sheets.captioning import SheetCaptions
from kernline.sheets.exploded import exploded_dimensions
from kernline.sheets.frames import Frames
from kernline.sheets.layers import holds_notes, holds_sections, is_asked, is_shown, on_layers
from kernline.sheets.lines import Lines, apart, as_line, box_in, label_boxes, within
from kernline.sheets.symbols import in_dimension_blocks, likely_symbols
from kernline.sheets.view import View
from kernline.sheets.views import split_views
from kernline.sheets.words import speaks_of_bars
from kernline_core.arrays import Mask, Points

if TYPE_CHECKING:
    from kernline.sheets.materials.belonging import BarNotes

_FEW = 300


class Sheet:
    def __init__(self, content: Content, layers: Sequence[str], window: Box | None, tolerances: Tolerances) -> None:
        self.content, self.layers, self.tolerances = content, layers, tolerances
        is_named = partial(is_asked, patterns=layers) if layers else holds_sections
        full, self._dashed = _sorted_by_style(content.traces, layers)
        whole = _in_ink(Lines.of(full, rough=len(full) > _FEW))
        self.beyond: Lines | None = None
        """The closed outlines that reach out of the window."""
        if window:
            inside = _in_window(whole, window)
            self.beyond, whole = whole.only(~inside & ~whole.are(Role.LOOSE)), whole.only(inside)
        self.whole = whole
        named = on_layers(whole.traces, is_named)
        labels = [label for label in content.labels if is_shown(label.pen)]
        self.frames = Frames(whole, labels, named)
        self.tables = self.frames.tables
        self.labels = [label for label, gone in zip(labels, self.frames.in_title.tolist(), strict=True) if not gone]
        self.label_boxes = label_boxes(self.labels)

        stated, measuring, extending = exploded_dimensions(whole, labels)
        self.dimensions = [*(each for each in content.dimensions if each.pen.style is not Style.OFF), *stated]
        kept = ~self.frames.dropped & (named | ~(measuring | in_dimension_blocks(whole)))
        symbols = likely_symbols(whole, labels) & kept & ~named
        symbols &= bool((kept & ~symbols).any())
        self.symbols = whole.only(symbols)
        kept &= ~symbols
        self.lines, self._named, self._extending = whole.only(kept), named[kept], extending[kept]
        self._members, self.boxes = split_views(self.lines, tolerances.gap or 0.0)
        self._views: dict[int, View] = {}

    def __len__(self) -> int:
        return len(self._members)

    @cached_property
    def are_figures(self) -> Mask:
        """The views that could enclose anything."""
        order = np.concatenate([*self._members, np.zeros(0, dtype=np.intp)])
        view = np.repeat(np.arange(len(self)), [len(members) for members in self._members])
        weight = np.where(self.lines.are(Role.LOOSE), self.lines.counts, 4)[order] * ~self._extending[order]
        return np.bincount(view, weight, len(self)) >= 4

    @cached_property
    def largest_view(self) -> float:
        return float(np.abs(self.boxes[1] - self.boxes[0])[self.are_figures].max(initial=0))

    @cached_property
    def is_noted(self) -> bool:
        """Whether any text on it speaks of bars."""
        return any(speaks_of_bars(label.text) for label in self.labels)

    @cached_property
    def captions(self) -> SheetCaptions:
        return SheetCaptions(self.labels, self.boxes, self.are_figures)

    @property
    def aside(self) -> list[Trace]:
        """The dashed traces, and those that had no part in the views read so far."""
        return [*self._dashed, *(trace for view in self._views.values() for trace in view.aside)]

    def holds_named_lines(self, index: int) -> bool:
        return bool(self._named[self._members[index]].any())

    def views_at(self, point: complex) -> list[int]:
        """The smallest first."""
        sizes = np.abs(self.boxes[1] - self.boxes[0])
        found = np.flatnonzero(np.abs(apart(self.boxes, (point, point))) <= 0.02 * sizes)
        return list(found[np.argsort(sizes[found])].tolist())

    def labels_at(self, box: Box, reach: float) -> list[Label]:
        """Those within `reach` and a few of their own heights."""
        near = np.abs(apart(self.label_boxes, box)) < reach + 4 * self._heights
        return [self.labels[index] for index in np.flatnonzero(near).tolist()]

    def box_of(self, index: int) -> Box:
        return box_in(self.boxes, index)

    def box_of_view_around(self, candidate: Candidate) -> Box:
        index = next(iter(self.views_at(candidate.box[0])), None)
        return candidate.box if index is None else self.box_of(index)

    @cached_property
    def bar_notes(self) -> "BarNotes":
        from kernline.sheets.materials.belonging import BarNotes

        figures = self.boxes[0][self.are_figures], self.boxes[1][self.are_figures]
        return BarNotes(self.labels, self.tables, figures, self.lines, self.content)

    def view(self, index: int) -> View:
        if index not in self._views:
            members = self._members[index]
            lines = self.lines.only(members).exact()
            labels = self.labels_at(lines.box, 0.3 * lines.size) if self.labels else []
            view = self._views[index] = View(
                lines, self._named[members], self._extending[members], labels, self.tolerances
            )
            view.read(only_named=bool(self.layers))
            self.captions.give(view.candidates, index)
        return self._views[index]

    @cached_property
    def dots(self) -> Points:
        """Points, and texts of one sign."""
        points = [at for at, pen in self.content.points if is_shown(pen) and not holds_notes(pen.layer)]
        signs = [label.middle for label in self.labels if len(label.text) == 1 and not label.text.isalnum()]
        return np.array(points + signs, dtype=np.complex128)

    @cached_property
    def _heights(self) -> np.ndarray:
        return np.array([label.height for label in self.labels])


def _sorted_by_style(traces: Sequence[Trace], layers: Sequence[str]) -> tuple[list[Trace], list[Trace]]:
    """Full lines, and dashed ones. A hatch shows its pattern whatever its linetype."""
    shown = {key: is_shown(pen) for key, pen in {id(trace.pen): trace.pen for trace in traces}.items()}
    visible = [trace for trace in traces if shown[id(trace.pen)]]
    full = [trace for trace in visible if trace.pen.style is Style.VISIBLE or trace.role is Role.HATCH]
    if layers and not on_layers(full, partial(is_asked, patterns=layers)).any():
        # Asked for by name, even a frozen or dashed layer counts.
        return full + [trace for trace in traces if is_asked(trace.pen.layer, layers)], []
    return full, [trace for trace in visible if trace.pen.style is Style.DASHED and trace.role is not Role.HATCH]


def _in_ink(lines: Lines) -> Lines:
    """Where most lines have a width, even those across the whole sheet, it is the pen's. Dots keep theirs."""
    widths = np.array([trace.width for trace in lines.traces])
    wide = widths > 0
    if (
        wide.sum() < max(20, 0.5 * np.count_nonzero(~lines.are(Role.HATCH)))
        or lines.sizes[wide].max() < 0.3 * lines.size
    ):
        return lines
    dots = (widths > 0.2 * lines.sizes) & (np.bincount(lines.owner, lines.edges.bulge != 0, len(lines)) > 0)
    return replace(
        lines, traces=[trace if dot else as_line(trace) for trace, dot in zip(lines.traces, dots, strict=True)]
    )


def _in_window(lines: Lines, window: Box) -> Mask:
    """A loose line may reach out of it, so long as the outline that it closes does not."""
    touching = np.abs(apart(lines.boxes, window)) == 0
    return np.asarray(
        within(lines.boxes, window, 1e-6 * abs(window[1] - window[0])) | (touching & lines.are(Role.LOOSE))
    )

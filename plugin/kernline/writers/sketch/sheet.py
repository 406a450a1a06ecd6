"""A whole sheet, light enough for a page: its lines on a grid of whole numbers, and its larger texts."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kernline.dxf.content import Content, Label, Style, Trace
from kernline.writers.sketch.frame import Frame
from kernline_core.arrays import Floats, Points
from kernline_core.geometry.edges import Edges

_GRID = 80_000  # steps across what the page first shows
_MOST_LINES, _MOST_TEXTS, _MOST_LETTERS = 50_000, 2500, 120
_MOST_CHORDS = 16


class Lettering(NamedTuple):
    at: complex
    size: float
    upright: bool
    text: str


class SheetSketch:
    """Its frame takes drawing units, counted from the drawing's own origin."""

    def __init__(self, content: Content, places: Sequence[complex]) -> None:
        """`places` are in view, and what lies near them is the last to be left out."""
        notes = [trace for each in content.annotations for trace in each.traces]
        groups = [
            [trace for trace in content.traces if trace.pen.style is Style.VISIBLE],
            [trace for trace in (*content.traces, *notes) if trace.pen.style in (Style.DASHED, Style.CENTRE)]
            + [trace for trace in notes if trace.pen.style is Style.VISIBLE],
        ]
        edges = [_edges(group if any(groups) else content.traces, content.origin) for group in groups]
        self.frame = _frame(Edges.joined(edges), places)
        self._places = np.array([self.frame.at(place) for place in places[:: len(places) // 60 + 1]])
        self.thinned = False
        """Whether short lines or small texts were left out."""
        self.lines = [self._path(each, most) for each, most in zip(edges, (_MOST_LINES, _MOST_LINES // 4), strict=True)]
        """The paths of the full lines, and of dashed lines and dimensions."""
        labels = [label for each in (content, *content.annotations) for label in each.labels]
        self.texts = self._texts([label for label in labels if label.pen.style is not Style.OFF], content.origin)

    def _path(self, edges: Edges, most: int) -> str:
        if not len(edges):
            return ""
        edges = edges.divided(np.minimum(edges.pieces_for(1 / self.frame.scale), _MOST_CHORDS))[0]
        start, end = (
            np.round((each - self.frame.corner).conj() * self.frame.scale) for each in (edges.start, edges.end)
        )
        kept = np.flatnonzero((start != end) & (np.abs(start) + np.abs(end) < 1e4 * _GRID))
        if len(kept) > most:
            self.thinned = True
            kept = kept[np.unique(start[kept] + np.pi * end[kept], return_index=True)[1]]  # stacked copies go first
            kept = np.sort(kept[np.argsort(-self._worth(np.abs(end - start)[kept], start[kept]))[:most]])
        start, end = start[kept], end[kept]
        jumps = start - np.concatenate(([0], end[:-1]))
        steps = np.column_stack([jumps, end - start]).view(np.float64).astype(np.int64).tolist()
        path = "".join(f"m{x} {y}l{u} {v}" if x or y else f" {u} {v}" for x, y, u, v in steps)
        return "m0 0" * path.startswith(" ") + path

    def _texts(self, labels: list[Label], origin: complex) -> list[Lettering]:
        if len(labels) > _MOST_TEXTS:
            self.thinned = True
            places = np.array([self.frame.at(label.middle + origin) for label in labels])
            worth = self._worth(np.array([label.height for label in labels]), places)
            labels = [labels[index] for index in np.argsort(-worth)[:_MOST_TEXTS]]
        texts = []
        for label in labels:
            low, high = (self.frame.at(corner + origin) for corner in label.box)
            height, lines = label.height * self.frame.scale, label.text[:_MOST_LETTERS].splitlines()
            upright = len(lines) == 1 and len(label.text) > 2 and (low - high).imag > 1.5 * (high - low).real
            at = complex(high.real, low.imag) if upright else complex(low.real, high.imag + height)
            texts += [
                Lettering(at + 1.6j * height * row, 1.3 * height, upright, text) for row, text in enumerate(lines)
            ]
        return texts

    def _worth(self, sizes: Floats, points: Points) -> Floats:
        distance = np.full(len(points), _GRID / 10)
        for place in self._places:
            np.minimum(distance, np.abs(points - place), out=distance)
        return np.asarray(sizes / (distance + _GRID / 200))


def _edges(traces: Sequence[Trace], origin: complex) -> Edges:
    return Edges.joined(part for trace in traces for part in trace.parts).mapped(shift=origin)


def _frame(edges: Edges, places: Sequence[complex]) -> Frame:
    """A few lines far from all the others must not shrink the sheet to a dot."""
    points = np.concatenate([edges.start, edges.end, edges.at(0.0)])
    ends = []
    for values in (np.sort(points.real), np.sort(points.imag)):
        low, high = values[len(values) // 50], values[-1 - len(values) // 50]
        ends.append(values[(values >= 3 * low - 2 * high) & (values <= 3 * high - 2 * low)][[0, -1]])
    points = np.array([*(ends[0] + 1j * ends[1]), *places])
    extent = complex(np.ptp(points.real), np.ptp(points.imag)) + 1e-9 * (1 + 1j)
    margin = _GRID / 25 * (1 + 1j)
    return Frame.around(points.tolist(), _GRID * extent / abs(extent), margin, margin)

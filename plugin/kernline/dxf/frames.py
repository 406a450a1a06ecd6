"""Finding a sheet's frame and title block among the lines, whatever layer they are on."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from kernline.dxf.content import Label, Trace, edges_of
from kernline_core.arrays import Indices, Mask, to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.topology.graph import components, grouped
from kernline_core.topology.proximity import Boxes, group_boxes, grown, overlapping

_NAMES = re.compile(r"title|sheet|border|frame|rahmen|schriftfeld|cartouche|рамка|штамп|\bA[0-4]\b", re.IGNORECASE)
_PAPER = (2**0.5, 11 / 8.5, 17 / 11, 36 / 24)
_MARGIN = 0.15  # of the shorter side: the most between a frame and the paper's edge, or its title block


@dataclass(frozen=True)
class Sheet:
    """What is left for the sections."""

    traces: list[Trace]
    labels: list[Label]
    guessed_frames: list[complex]
    """Corners of frames that had no title block to prove them."""


@dataclass(frozen=True)
class _Grid:
    """Level and upright lines that hang together and fill the sides of their box."""

    low: complex
    high: complex
    edges: Indices


def without_frames(traces: Sequence[Trace], labels: Sequence[Label]) -> Sheet:
    named = any(_NAMES.search(_names(trace)) for trace in {id(trace.pen): trace for trace in traces}.values())
    if len(traces) < 2 or not (labels or named):
        return Sheet(list(traces), list(labels), [])
    edges, owner = edges_of(traces)
    boxes = group_boxes(edges.boxes(), owner, len(traces))
    texts = np.array([label.at + (label.middle - label.at) / 100 for label in labels], dtype=np.complex128)
    grids = sorted(_grids(edges), key=lambda grid: abs(grid.high - grid.low))
    dropped, in_title = np.zeros(len(traces), dtype=bool), np.zeros(len(labels), dtype=bool)
    frames: list[_Grid] = []
    guessed = []
    for grid in _holding_something(grids, boxes):
        own = np.zeros(len(traces), dtype=bool)
        own[owner[grid.edges]] = True
        inside, text_inside = _within(boxes, grid.low, grid.high), _within((texts, texts), grid.low, grid.high)
        if inner := [frame for frame in frames if _is_margin(grid, frame)]:
            dropped |= inside & ~_within(boxes, inner[0].low, inner[0].high)
            in_title |= text_inside & ~_within((texts, texts), inner[0].low, inner[0].high)
            frames.append(grid)
            continue
        field, cells = _field_and_cells(edges[grid.edges])
        cells += [shapely.box(*_corners(other)) for other in grids if _is_in_corner(other, grid)]
        titles = shapely.union_all(cells)
        titled = text_inside & shapely.intersects_xy(titles, to_xy(texts))
        middles = to_xy((boxes[0] + boxes[1]) / 2)
        drawn = inside & ~own & shapely.contains_xy(field, middles) & ~shapely.intersects_xy(titles, middles)
        if not drawn.any() or field.area < 0.4 * shapely.box(*_corners(grid)).area:
            continue
        is_named = any(_NAMES.search(_names(traces[index])) for index in np.flatnonzero(own)[:8].tolist())
        clear = _is_clear_of(grid, (boxes[0][drawn], boxes[1][drawn]))
        if not (titled.any() and (clear or len(cells) > 1)):
            if not (clear and (text_inside.any() or is_named) and (_is_paper(grid) or (is_named and cells))):
                continue
            if not (is_named and cells):
                guessed.append(grid.low)
        dropped |= own | (inside & ~drawn)
        in_title |= titled
        frames.append(grid)
    return Sheet(
        [trace for trace, gone in zip(traces, dropped.tolist(), strict=True) if not gone],
        [label for label, gone in zip(labels, in_title.tolist(), strict=True) if not gone],
        guessed,
    )


def _names(trace: Trace) -> str:
    return " ".join((trace.pen.layer, *(name for name, _ in trace.pen.blocks))).replace("_", " ")


def _corners(grid: _Grid) -> tuple[float, float, float, float]:
    return grid.low.real, grid.low.imag, grid.high.real, grid.high.imag


def _shorter_side(grid: _Grid) -> float:
    return min((grid.high - grid.low).real, (grid.high - grid.low).imag)


def _grids(edges: Edges) -> list[_Grid]:
    chord = edges.end - edges.start
    length = np.abs(chord)
    square = np.flatnonzero((edges.bulge == 0) & (np.minimum(np.abs(chord.real), np.abs(chord.imag)) <= 1e-4 * length))
    if len(square) < 4:
        return []
    low, high = boxes = edges[square].boxes()
    reach = grown(boxes, 1e-4 * length[square])
    grids = []
    for group in grouped(components(len(square), *overlapping(reach, reach))):
        if len(group) < 4:
            continue
        starts, ends = to_xy(low[group]), to_xy(high[group])
        least, most = starts.min(axis=0), ends.max(axis=0)
        near = 1e-3 * (most - least).min()
        covered = length[square[group]] @ np.hstack((ends <= least + near, starts >= most - near))
        if near and (covered >= 0.98 * np.tile((most - least)[::-1], 2)).all():
            grids.append(_Grid(complex(*least), complex(*most), square[group]))
    return grids


def _holding_something(grids: list[_Grid], boxes: Boxes) -> list[_Grid]:
    """The grids with lines well inside them: a frame leaves room, where a box section's wall is thin."""
    if not grids:
        return []
    outer = np.array([grid.low for grid in grids]), np.array([grid.high for grid in grids])
    grid, trace = overlapping(outer, boxes)
    small = np.abs(boxes[1] - boxes[0])[trace] < 0.9 * np.abs(outer[1] - outer[0])[grid]
    holding = set(grid[small].tolist())
    return [grid for index, grid in enumerate(grids) if index in holding and _shorter_side(grid) > 0]


def _within(boxes: Boxes, low: complex, high: complex) -> Mask:
    slack = 1e-4 * (high - low)
    above, below = boxes[0] - low + slack, high + slack - boxes[1]
    return (above.real >= 0) & (above.imag >= 0) & (below.real >= 0) & (below.imag >= 0)


def _gaps(inner: _Grid, outer: _Grid) -> list[float]:
    """Left, bottom, right and top, as shares of the outer grid's shorter side."""
    before, after = (inner.low - outer.low) / _shorter_side(outer), (outer.high - inner.high) / _shorter_side(outer)
    return [before.real, before.imag, after.real, after.imag]


def _is_margin(paper: _Grid, frame: _Grid) -> bool:
    return all(-1e-4 <= gap <= _MARGIN for gap in _gaps(frame, paper))


def _is_in_corner(block: _Grid, frame: _Grid) -> bool:
    left, bottom, right, top = gaps = _gaps(block, frame)
    return min(gaps) >= -1e-4 and max(min(left, right), min(bottom, top)) <= 0.04 and max(gaps) > 0.5


def _is_paper(grid: _Grid) -> bool:
    size = grid.high - grid.low
    return any(abs(max(size.real, size.imag) / _shorter_side(grid) / ratio - 1) < 0.035 for ratio in _PAPER)


def _is_clear_of(grid: _Grid, boxes: Boxes) -> bool:
    """Whether what is drawn inside leaves much of the field empty, as holes in a hollow section do not."""
    extent = complex(boxes[1].real.max() - boxes[0].real.min(), boxes[1].imag.max() - boxes[0].imag.min())
    size = grid.high - grid.low
    return extent.real * extent.imag < 0.5 * size.real * size.imag or len(boxes[0]) > 8


def _field_and_cells(lines: Edges) -> tuple[shapely.Polygon, list[shapely.Polygon]]:
    """The largest face of a grid, and its other faces."""
    strings = shapely.linestrings(to_xy(np.stack((lines.start, lines.end), axis=1)))
    noded = shapely.union_all(strings, grid_size=10.0 ** np.floor(np.log10(lines.length.max() * 1e-3)))
    faces = sorted(shapely.get_parts(shapely.polygonize([noded])), key=lambda face: -face.area)
    return (faces[0], faces[1:]) if faces else (shapely.Polygon(), [])

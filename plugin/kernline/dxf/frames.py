"""Finding a sheet's frame and title block among the lines, whatever layer they are on."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from kernline.dxf.content import Label, Pen, Role, Trace, edges_of
from kernline_core.arrays import Indices, Mask, Points, to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.topology.graph import components, grouped
from kernline_core.topology.proximity import Boxes, group_boxes, grown, overlapping

_NAMES = re.compile(r"title|sheet|border|frame|rahmen|schriftfeld|cartouche|рамка|штамп|\bA[0-4]\b", re.IGNORECASE)
_PAPERS = np.array(
    [(210, 297), (297, 420), (420, 594), (594, 841), (841, 1189), (8.5, 11), (11, 17), (17, 22), (22, 34)]
)
_SCALES = np.array([1, 2, 5, 10, 20, 25, 50, 100])[:, None, None]
_MARGIN = 0.15  # of the shorter side: the most between a frame and the paper's edge, or its title block


@dataclass(frozen=True)
class Sheet:
    """What is left for the sections."""

    traces: list[Trace]
    labels: list[Label]
    doubtful: list[tuple[complex, bool]]
    """A corner of each rectangle that might be a frame but has no title block, and whether it was left out."""


@dataclass(frozen=True)
class _Grid:
    """Level and upright lines that hang together and fill the sides of their box."""

    low: complex
    high: complex
    edges: Indices


def without_frames(traces: Sequence[Trace], labels: Sequence[Label], is_section: Callable[[Pen], bool]) -> Sheet:
    """A title block proves a frame. Without one it is a guess, and none is made against a layer that `is_section`."""
    if len(traces) < 2:
        return Sheet(list(traces), list(labels), [])
    edges, owner = edges_of(traces)
    boxes = group_boxes(edges.boxes(), owner, len(traces))
    lines = np.array([trace.role is not Role.HATCH for trace in traces])[owner]
    texts = np.array([label.at + (label.middle - label.at) / 100 for label in labels], dtype=np.complex128)
    grids = sorted(_grids(edges, lines), key=lambda grid: abs(grid.high - grid.low))
    dropped, in_title = np.zeros(len(traces), dtype=bool), np.zeros(len(labels), dtype=bool)
    frames: list[_Grid] = []
    doubtful = []
    for grid, held in _holding_something(grids, boxes):
        own, lettering = np.unique(owner[grid.edges]), np.flatnonzero(_within((texts, texts), grid))
        held = held[_within((boxes[0][held], boxes[1][held]), grid)]
        if inner := next((frame for frame in frames if _is_margin(grid, frame)), None):
            dropped[held[~_within((boxes[0][held], boxes[1][held]), inner)]] = True
            in_title[lettering[~_within((texts[lettering], texts[lettering]), inner)]] = True
            frames.append(grid)
            continue
        field, cells = _field_and_cells(edges[grid.edges])
        if len(lettering) and len(held) > len(own) + 1:
            cells += _corner_blocks(grid, grids, edges, texts[lettering])
        title = shapely.union_all(cells)
        titled = lettering[shapely.intersects_xy(title, to_xy(texts[lettering]))]
        middles = to_xy((boxes[0][held] + boxes[1][held]) / 2)
        drawn = np.setdiff1d(held[shapely.contains_xy(field, middles) & ~shapely.intersects_xy(title, middles)], own)
        if not len(drawn) or title.area > 0.4 * shapely.box(*_corners(grid)).area:
            continue
        is_named = any(_NAMES.search(_names(traces[index])) for index in own[:8].tolist())
        fill, nested = _fill_and_nesting(grid, (boxes[0][drawn], boxes[1][drawn]))
        if not (len(titled) > 1 or (is_named and cells) or (len(titled) and fill < 0.3)):
            lettered = len(lettering) > 0 or is_named
            all_round = all(part.bulge.all() for index in drawn.tolist() for part in traces[index].parts)
            likely = not all_round and (nested or _is_paper_size(grid) or (lettered and _is_paper_shape(grid)))
            possible = likely or (lettered and (_is_paper_shape(grid) or not all_round))
            asked = is_section(traces[own[0]].pen)
            if fill < 0.3 and (likely if asked else possible):
                doubtful.append((grid.low, likely and not asked))
            if asked or not (fill < 0.3 and likely):
                continue
        dropped[np.setdiff1d(held, drawn)] = dropped[own] = in_title[titled] = True
        frames.append(grid)
    return Sheet(
        [trace for trace, gone in zip(traces, dropped.tolist(), strict=True) if not gone],
        [label for label, gone in zip(labels, in_title.tolist(), strict=True) if not gone],
        doubtful,
    )


def _corner_blocks(frame: _Grid, grids: list[_Grid], edges: Edges, texts: Points) -> list[shapely.Polygon]:
    """The cells of a title block that stands a little clear of the frame. One text in one cell is a labelled hole."""
    cells = []
    for block in (grid for grid in grids if _is_in_corner(grid, frame)):
        largest, rest = _field_and_cells(edges[block.edges])
        if _within((texts, texts), block).sum() >= (1 if rest else 2):
            cells += [largest, *rest]
    return cells


def _names(trace: Trace) -> str:
    return " ".join((trace.pen.layer, *(name for name, _ in trace.pen.blocks))).replace("_", " ")


def _corners(grid: _Grid) -> tuple[float, float, float, float]:
    return grid.low.real, grid.low.imag, grid.high.real, grid.high.imag


def _shorter_side(grid: _Grid) -> float:
    return min((grid.high - grid.low).real, (grid.high - grid.low).imag)


def _grids(edges: Edges, usable: Mask) -> list[_Grid]:
    chord = edges.end - edges.start
    length = np.abs(chord)
    square = np.flatnonzero(
        usable & (edges.bulge == 0) & (np.minimum(np.abs(chord.real), np.abs(chord.imag)) <= 1e-4 * length)
    )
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


def _holding_something(grids: list[_Grid], boxes: Boxes) -> list[tuple[_Grid, Indices]]:
    """The grids that have room for a section and hold one, each with the traces at it."""
    if not grids:
        return []
    outer = np.array([grid.low for grid in grids]), np.array([grid.high for grid in grids])
    grid, trace = overlapping(outer, boxes)
    above, below = boxes[0][trace] - outer[0][grid], outer[1][grid] - boxes[1][trace]
    clear = np.minimum.reduce([above.real, above.imag, below.real, below.imag]) > 0
    holding = set(grid[clear].tolist())
    return [(grids[grid[at[0]]], trace[at]) for at in grouped(grid) if grid[at[0]] in holding]


def _within(boxes: Boxes, grid: _Grid) -> Mask:
    slack = 1e-4 * (grid.high - grid.low)
    above, below = boxes[0] - grid.low + slack, grid.high + slack - boxes[1]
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


def _is_paper_shape(grid: _Grid) -> bool:
    size = grid.high - grid.low
    return abs(max(size.real, size.imag) / _shorter_side(grid) / 2**0.5 - 1) < 0.04


def _is_paper_size(grid: _Grid) -> bool:
    size = grid.high - grid.low
    sides = np.array([_shorter_side(grid), max(size.real, size.imag)])
    return bool((np.abs(sides / (_PAPERS * _SCALES) - 1) < 2e-3).all(axis=-1).any())


def _fill_and_nesting(grid: _Grid, boxes: Boxes) -> tuple[float, bool]:
    """The share of the field that its figures cover, and whether one has a hole, which a hole would not."""
    reach = grown(boxes, 1e-4 * _shorter_side(grid))
    first, second = overlapping(reach, reach)
    figures = np.unique(components(len(boxes[0]), first, second), return_inverse=True)[1]
    low, high = group_boxes(boxes, figures, figures.max() + 1)
    above, below = reach[0][second] - boxes[0][first], boxes[1][first] - reach[1][second]
    nested = (above.real > 0) & (above.imag > 0) & (below.real > 0) & (below.imag > 0)
    size = grid.high - grid.low
    return float((high - low).real @ (high - low).imag) / (size.real * size.imag), bool(nested.any())


def _field_and_cells(lines: Edges) -> tuple[shapely.Polygon, list[shapely.Polygon]]:
    """The largest face of a grid, and its other faces."""
    strings = shapely.linestrings(to_xy(np.stack((lines.start, lines.end), axis=1)))
    noded = shapely.union_all(strings, grid_size=10.0 ** np.floor(np.log10(lines.length.max() * 1e-3)))
    faces = sorted(shapely.get_parts(shapely.polygonize([noded])), key=lambda face: -face.area)
    return (faces[0], faces[1:]) if faces else (shapely.Polygon(), [])

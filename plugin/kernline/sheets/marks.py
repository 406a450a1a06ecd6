"""Small round marks, however they are drawn: each may be a reinforcing bar or a hole."""

from dataclasses import dataclass

import numpy as np

from kernline.dxf.content import Role
from kernline.sheets.layers import holds_bars
from kernline.sheets.lines import Lines, within
from kernline_core.arrays import Floats, Indices, Mask, Points, distinct, quantile
from kernline_core.topology.chains import join_ends
from kernline_core.topology.graph import components, grouped
from kernline_core.topology.proximity import Boxes, grown, loop_boxes, overlapping

_LARGEST = 0.22  # of the view's diagonal
_RING = 1.35  # a circle this much wider than the mark within it only points the mark out


@dataclass(frozen=True)
class Marks:
    at: Points
    d: Floats
    sure: Mask
    """Filled, or on a layer for reinforcement."""

    def __len__(self) -> int:
        return len(self.at)

    def __getitem__(self, which: Mask | Indices | slice) -> "Marks":
        return Marks(self.at[which], self.d[which], self.sure[which])

    @property
    def boxes(self) -> Boxes:
        return grown((self.at, self.at), self.d / 2)


def find_marks(lines: Lines) -> tuple[Marks, Mask]:
    """The marks of bar size, and the traces that draw them or lie within them."""
    is_bare = len(lines) < 2 or (
        len(lines) < 4 and not (lines.counts > 3)[lines.are(Role.HATCH)].any() and lines.are(Role.LOOP).all()
    )
    habits = () if is_bare else (_whole, _of_arcs, _of_chords, _in_one_hatch, of_wedges)
    rounds = [each for habit in habits for each in habit(lines) if each[1] < _LARGEST * lines.size]
    drawing = np.zeros(len(lines), dtype=bool)
    if len(rounds) < 2:
        return Marks(np.empty(0, np.complex128), np.empty(0), drawing[:0]), drawing
    at, d, sure, trace = (np.array(column) for column in zip(*rounds, strict=True))
    every = Marks(at, d, sure)
    outer, inner = overlapping(every.boxes, (at, at))
    step = np.abs(at[outer] - at[inner])
    stacked = (step < 0.35 * d[outer]) & (d[outer] < 4 * d[inner]) & (d[inner] <= d[outer])
    is_outline = np.bincount(outer, (step < d[outer] / 2) & (d[outer] >= 4 * d[inner]), len(at)) > 0
    stacked &= ~is_outline[outer]
    stacks = [each for each in grouped(components(len(at), outer[stacked], inner[stacked])) if not is_outline[each[0]]]
    if not stacks:
        return every[:0], drawing
    chosen = np.array([_true_one(stack, every) for stack in stacks])
    marks = Marks(at[chosen], d[chosen], np.array([sure[stack].any() for stack in stacks]))
    usual = quantile(marks.d[marks.sure] if marks.sure.sum() > 2 else marks.d)
    small = marks.d < np.where(marks.sure, 4, 2.6) * usual
    for stack in (stack for stack, kept in zip(stacks, small.tolist(), strict=True) if kept):
        drawing[trace[stack]] = True
    marks = marks[small]
    around = grown(marks.boxes, 0.25 * marks.d)
    mark, near = overlapping(around, lines.boxes)
    drawing[near[within((lines.low[near], lines.high[near]), (around[0][mark], around[1][mark]))]] = True
    return marks, drawing


_Round = tuple[complex, float, bool, int]  # centre, diameter, sure, trace


def _true_one(stack: Indices, marks: Marks) -> int:
    filled = stack[marks.sure[stack]]
    core = marks.d[filled].max() if len(filled) else marks.d[stack].min()
    close = stack[marks.d[stack] < _RING * core]
    return int(close[marks.d[close].argmax()])


def _whole(lines: Lines) -> list[_Round]:
    """Circles, donuts, dots and many-sided polygons."""
    found = []
    for index in np.flatnonzero(lines.are_round).tolist():
        trace, extent = lines.traces[index], complex(lines.high[index] - lines.low[index])
        filled = trace.role is not Role.LOOP and (trace.spine is None or trace.width > 0.3 * extent.real)
        d = (extent.real + extent.imag) / 2 + trace.width
        found.append((complex(lines.low[index]) + extent / 2, d, filled or holds_bars(trace.pen.layer), index))
    return found


def _of_arcs(lines: Lines) -> list[_Round]:
    """Loose arcs that make up a circle."""
    curved = np.bincount(lines.owner, np.abs(lines.edges.bulge) < 0.1, len(lines)) == 0
    arcs = np.flatnonzero((curved & lines.are(Role.LOOSE))[lines.owner])
    if len(arcs) < 2:
        return []
    centre, radius = lines.edges[arcs].circles()
    reach = grown((centre, centre), 0.02 * radius)
    first, second = overlapping(reach, reach)
    same = np.abs(radius[first] / radius[second] - 1) < 0.04
    found = []
    for group in grouped(components(len(arcs), first[same], second[same])):
        if np.abs(lines.edges[arcs[group]].sweep).sum() > 1.95 * np.pi:
            for index in distinct(lines.owner[arcs[group]]).tolist():
                trace, d = lines.traces[index], 2 * float(radius[group[0]])
                sure = trace.width > 0.3 * d or holds_bars(trace.pen.layer)
                found.append((complex(centre[group[0]]), d + trace.width, sure, index))
    return found


def _of_chords(lines: Lines) -> list[_Round]:
    """Circles that were exploded or plotted into short loose lines."""
    is_short = lines.are(Role.LOOSE) & (lines.sizes < 0.05 * lines.size)
    short = np.flatnonzero(is_short[lines.owner] & (lines.edges.bulge == 0))
    if len(short) < 16:
        return []
    edges = lines.edges[short]
    network, halves, _ = join_ends(edges, 0.05 * edges.length)
    run = np.append(network.islands[network.first], -1)[halves >> 1]
    found = []
    for group in (each for each in grouped(run) if len(each) > 7):
        ring = edges[group]
        low, high = ring.bounds()
        at, d = (low + high) / 2, ((high - low).real + (high - low).imag) / 2
        off = np.abs(2 * np.abs(np.append(ring.start, ring.end) - at) / d - 1)
        if off.max() < 0.1 and 0.95 < ring.length.sum() / (np.pi * d) < 1.1:
            traces = distinct(lines.owner[short[group]]).tolist()
            found += [(at, d, holds_bars(lines.traces[index].pen.layer), index) for index in traces]
    return found


def of_wedges(lines: Lines) -> list[_Round]:
    """Dots that a PDF import has cut into triangles."""
    wedges = np.flatnonzero(lines.are(Role.SOLID, Role.HATCH) & (lines.counts == 3))
    if len(wedges) < 4:
        return []
    boxes = grown((lines.low[wedges], lines.high[wedges]), 0.01 * lines.sizes[wedges])
    areas = np.abs(np.bincount(lines.owner, lines.edges.area_terms(lines.low[lines.owner]), len(lines)))
    found = []
    for group in (
        wedges[each] for each in grouped(components(len(wedges), *overlapping(boxes, boxes))) if len(each) > 3
    ):
        low, high = lines.only(group).box
        d = ((high - low).real + (high - low).imag) / 2
        fullness = areas[group].sum() / (np.pi / 4 * d * d)
        if abs((high - low).real - d) < 0.08 * d and abs(fullness / max(round(fullness), 1) - 0.97) < 0.13:
            found += [((low + high) / 2, d, True, index) for index in group.tolist()]
    return found


def _in_one_hatch(lines: Lines) -> list[_Round]:
    """Several dots that were filled in one go."""
    found = []
    for index in np.flatnonzero(lines.are(Role.HATCH) & (lines.counts > 3)).tolist():
        if len(loops := lines.traces[index].parts) > 1:
            low, high = loop_boxes(loops)
            d = ((high - low).real + (high - low).imag) / 2
            fullness = np.abs([loop.area() for loop in loops]) / (np.pi / 4 * d**2)
            if (np.abs(fullness - 0.97) < 0.1).all() and d.max() < 0.5 * lines.sizes[index]:
                found += [
                    (at, each, True, index) for at, each in zip(((low + high) / 2).tolist(), d.tolist(), strict=True)
                ]
    return found

"""Dimensions that were exploded, or drawn by hand, as lines beside a number."""

import re
from collections.abc import Sequence

import numpy as np

from kernline.dxf.content import Dimension, Label, Role
from kernline.sheets.lines import Lines, label_boxes
from kernline.sheets.words import MEASURE
from kernline.units.measures import LengthUnit, length_unit
from kernline_core.arrays import Floats, Indices, Mask, Points
from kernline_core.geometry.edges import Edges
from kernline_core.topology.graph import grouped
from kernline_core.topology.proximity import grown, near_edges, overlapping

_LENGTH = re.compile(r"(?:(\d+)'\s*-?\s*)?(?:(\d+(?:[.,](\d+))?)\s*(mm|cm|m|\"|'')?)?")


def exploded_dimensions(lines: Lines, labels: Sequence[Label]) -> tuple[list[Dimension], Mask, Mask]:
    """What they state; their lines and arrows; and their extension lines, any of which may also bound a section."""
    drawn, extending = np.zeros(len(lines), dtype=bool), np.zeros(len(lines), dtype=bool)
    numbers = [label for label in labels if MEASURE.fullmatch(label.text) and label.height > 0]
    single = np.flatnonzero(lines.are(Role.LOOSE) & (lines.counts == 1) & (lines.edges.bulge[lines.first] == 0))
    if not numbers or not len(single):
        return [], drawn, extending
    boxes, heights = label_boxes(numbers), np.array([label.height for label in numbers])
    label, near = overlapping(grown(boxes, 1.5 * heights), (lines.low[single], lines.high[single]))
    trace = single[near]
    spans, label, traces = _spans(lines.edges[lines.first[trace]], label, trace, (boxes[0] + boxes[1]) / 2, heights)
    if not len(spans):
        return [], drawn, extending
    # Both ends of a dimension line have an arrow or a tick.
    tips, height = np.concatenate((spans.start, spans.end)), np.tile(heights[label], 2)
    inward, length = np.concatenate((spans.half_chord, -spans.half_chord)), np.tile(spans.length, 2)
    tips = _to_extensions(lines, tips, inward, height)
    spans = Edges(tips[: len(spans)], tips[len(spans) :], spans.bulge)
    tip, other = overlapping(grown((tips, tips), 0.6 * height), lines.boxes)
    small = (lines.sizes[other] < np.minimum(3 * height[tip], 0.6 * length[tip])) & (
        other != np.tile(traces[0], 2)[tip]
    )
    heading = lines.edges.half_chord[lines.first[other]] / inward[tip]
    slanted = np.minimum(np.abs(heading.real), np.abs(heading.imag)) > 0.05 * np.abs(heading)
    arrow = small & (
        slanted | (lines.counts[other] > 1) | np.array([lines.traces[each].width > 0 for each in other], bool)
    )
    # A tick sticks out on both sides, or an extension line runs past; the chamfer of an outline does neither.
    pointed = np.bincount(tip[arrow], np.where(lines.counts[other[arrow]] > 1, 2, 1), len(tips))
    crossed, extension = _extensions(lines, tips, inward, height)
    pointed += np.isin(np.arange(len(tips)), crossed) * (pointed > 0)
    real = (pointed > 1).reshape(2, -1).all(axis=0) | (traces[0] != traces[1])
    drawn[traces[:, real]] = drawn[other[arrow & np.tile(real, 2)[tip]]] = True
    extending[extension[np.tile(real, 2)[crossed]]] = True
    stated = []
    for group in grouped(label[real]):  # a number between two dimension lines belongs to the nearer one
        options, number = spans[np.flatnonzero(real)[group]], numbers[int(label[real][group[0]])]
        line = options[np.argsort(np.abs(options.middle - number.middle))[:1]]
        stated += _stated(number, complex(line.start[0]), complex(line.end[0]))
    return stated, drawn, extending & ~drawn


def _spans(
    edges: Edges, label: Indices, trace: Indices, middles: Points, heights: Floats
) -> tuple[Edges, Indices, Indices]:
    """Lines with a number beside their middle, and pairs of lines with one between them; and the traces of each."""
    local = (middles[label] - edges.middle) / edges.half_chord
    off = np.abs(local.imag * edges.half_chord) / heights[label]
    beside = np.flatnonzero((np.abs(local.real) < 0.6) & (off < 2))
    ends, pairs = [(edges.start[beside], edges.end[beside])], [np.array([beside, beside])]
    halves = np.flatnonzero((np.abs(local.real) > 1) & (off < 0.4))
    for pair in (halves[group] for group in grouped(label[halves]) if len(group) == 2):
        step = (edges.middle[pair[1]] - edges.middle[pair[0]]) / edges.half_chord[pair[0]]
        if abs(step.imag) < 1e-3 and abs(step.real) > 1.01 * (1 + edges.length[pair[1]] / edges.length[pair[0]]):
            far = np.where(local.real[pair] > 0, edges.start[pair], edges.end[pair])
            ends.append((far[:1], far[1:]))
            pairs.append(pair[:, None])
    start, end = (np.concatenate(side) for side in zip(*ends, strict=True))
    which = np.concatenate(pairs, axis=1)
    return Edges(start, end, np.zeros(len(start))), label[which[0]], trace[which]


def _to_extensions(lines: Lines, tips: Points, inward: Points, height: Floats) -> Points:
    """A CAD program ends the dimension line at the base of its arrow, short of the extension line."""
    edges = lines.edges[lines.first[lines.are(Role.LOOSE) & (lines.counts == 1)]]
    tip, edge = overlapping(grown((tips, tips), 2 * height), edges.boxes())
    outward = -inward / np.abs(inward)
    start, end = ((ends[edge] - tips[tip]) / (outward * height)[tip] for ends in (edges.start, edges.end))
    square = (np.abs((end - start).real) < 0.02 * np.abs(end - start)) & (np.abs(end - start) > 0.5)
    crossing = (np.minimum(start.imag, end.imag) < 0.05) & (np.maximum(start.imag, end.imag) > -0.05)
    ahead, steps = square & crossing & (start.real > -0.15), np.full(len(tips), np.inf)
    np.minimum.at(steps, tip[ahead], start.real[ahead])
    return np.asarray(tips + np.where((steps > 0.15) & (steps < 2), steps, 0) * height * outward)


def _extensions(lines: Lines, tips: Points, inward: Points, height: Floats) -> tuple[Indices, Indices]:
    """The tips that a loose line crosses squarely just short of its end, and those lines."""
    single = np.flatnonzero(lines.are(Role.LOOSE) & (lines.counts == 1))
    edges = lines.edges[lines.first[single]]
    tip, edge, place, _ = near_edges(tips, 0.15 * height, edges)
    heading = edges.half_chord[edge] / inward[tip]
    beyond = (1 - np.abs(place)) * np.abs(edges.half_chord[edge]) / height[tip]
    square = (np.abs(heading.real) < 0.02 * np.abs(heading)) & (beyond > 0.05) & (beyond < 3)
    return tip[square], single[edge[square]]


def _stated(label: Label, start: complex, end: complex) -> list[Dimension]:
    parts = _LENGTH.fullmatch(label.text.strip())
    if not parts or not (parts[1] or parts[2]):
        return []
    feet, number, decimals, sign = parts.groups()
    unit: LengthUnit | None = length_unit("in" if feet or sign in ('"', "''") else sign) if feet or sign else None
    shown = 12 * float(feet or 0) + float((number or "0").replace(",", "."))
    step, length = 10.0 ** -len(decimals or ""), abs(end - start)
    return [Dimension((start, end), (end - start) / length, length, shown, unit, step, True, False, label.pen)]

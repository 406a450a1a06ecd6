"""Drafting symbols made of plain geometry: arrows, label bubbles, underlines and exploded dimension lines."""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from kernline.dxf.content import Label, Role, Trace, boxes_of
from kernline_core.topology.proximity import grown, overlapping

MEASURE = re.compile(
    r"(\d+\s*[x×-]\s*)?([R⌀Øø∅]\s*)?[-+±]?[\d.,:/'\"°\s]+(mm|cm|m|in|ft)?(\s*(typ|thru)\.?)?", re.IGNORECASE
)
_ARROW = 0.08  # of the largest outline: a filled triangle this small is the head of an arrow
# The blocks of a dimension, and AutoCAD's arrows, which stay behind when it is exploded.
_DIMENSION_BLOCK = re.compile(
    r"\*D\d*|_(ARCHTICK|OBLIQUE|DOT|OPEN|CLOSED|ORIGIN|SMALL|NONE|BOX|DATUM|INTEGRAL)\w*", re.IGNORECASE
)


def without_symbols(traces: Sequence[Trace], labels: Sequence[Label]) -> tuple[list[Trace], list[Trace]]:
    """What is left, and those of the symbols that might have been material after all."""
    traces = [each for each in traces if not any(_DIMENSION_BLOCK.fullmatch(name) for name, _ in each.pen.blocks)]
    filled = (Role.SOLID, Role.HATCH)
    triangles = np.array([each.role in filled and sum(map(len, each.parts)) == 3 for each in traces], dtype=bool)
    if len(traces) < 2 or not (labels or triangles.any()):
        return traces, []
    low, high = boxes_of(traces)
    size = np.abs(high - low)
    guessed = set(np.flatnonzero(triangles & (size < _ARROW * size[~triangles].max(initial=0))).tolist())
    halves = defaultdict(list)
    if labels:
        corners = np.array([label.box for label in labels]).T
        reach = grown((corners[0], corners[1]), 1.5 * np.array([label.height for label in labels]))
        for near, index in zip(*(side.tolist() for side in overlapping(reach, (low, high))), strict=True):
            trace, label = traces[index], labels[near]
            if _is_bubble(trace, label) or _is_underline(trace, label, complex(low[index]), complex(high[index])):
                guessed.add(index)
            elif _points_at(trace, label):
                halves[near].append(index)
    certain = {index for pair in halves.values() if _face_each_other(pair, traces) for index in pair}
    if len(guessed | certain) == len(traces):
        return traces, []
    left = [trace for index, trace in enumerate(traces) if index not in guessed and index not in certain]
    return left, [traces[index] for index in sorted(guessed)]


def _is_bubble(trace: Trace, label: Label) -> bool:
    """A circle that a short text in its middle nearly fills."""
    loop = trace.parts[0]
    if trace.role is not Role.LOOP or len(loop) != 2 or not 0 < len(label.text) <= 4 or abs(loop.bulge.sum()) < 1.99:
        return False
    radius = abs(loop.half_chord[0])
    return bool(radius < 2.2 * label.height and abs(label.middle - loop.middle[0]) < 0.5 * radius)


def _is_underline(trace: Trace, label: Label, low: complex, high: complex) -> bool:
    below = label.box[0].imag - high.imag
    return (
        trace.role is Role.STROKE
        and len(trace.parts) == 1
        and (high - low).imag < 0.4 * label.height
        and -0.3 * label.height < below < label.height
        and (high - low).real < 2.5 * (label.box[1] - label.box[0]).real
    )


def _points_at(trace: Trace, label: Label) -> bool:
    line = trace.parts[0]
    if trace.role is not Role.LOOSE or len(line) != 1 or line.bulge[0] or not MEASURE.fullmatch(label.text):
        return False
    local = (label.middle - line.middle[0]) / line.half_chord[0]
    return bool(abs(local.real) > 1 and abs(local.imag * line.half_chord[0]) < 0.4 * label.height)


def _face_each_other(pair: Sequence[int], traces: Sequence[Trace]) -> bool:
    """The halves of a dimension line that is broken for its number."""
    if len(pair) != 2:
        return False
    first, second = (traces[index].parts[0] for index in pair)
    apart = (second.middle[0] - first.middle[0]) / first.half_chord[0]
    return bool(
        abs(apart.imag) < 1e-3 and abs(apart.real) > 1.01 * (1 + abs(second.half_chord[0] / first.half_chord[0]))
    )

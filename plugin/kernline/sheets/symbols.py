"""Drafting symbols made of plain geometry: arrows, revision clouds, bubbles around labels, and underlines."""

import re
from collections.abc import Sequence

import numpy as np

from kernline.dxf.content import Label, Role
from kernline.sheets.lines import Lines, label_boxes
from kernline.sheets.marks import of_wedges
from kernline_core.arrays import Mask, distinct
from kernline_core.topology.proximity import grown, overlapping

_ARROW = 0.08  # of the largest outline: a filled triangle this small is the head of an arrow
# The blocks of a dimension, and AutoCAD's arrows, which stay behind when it is exploded.
_DIMENSION_BLOCK = re.compile(
    r"\*D\d*|_(ARCHTICK|OBLIQUE|DOT|OPEN|CLOSED|ORIGIN|SMALL|NONE|BOX|DATUM|INTEGRAL)\w*", re.IGNORECASE
)


def in_dimension_blocks(lines: Lines) -> Mask:
    paths = [trace.pen.blocks for trace in lines.traces]
    found = {path for path in set(paths) if any(_DIMENSION_BLOCK.fullmatch(name) for name, _ in path)}
    return np.array([path in found for path in paths] if found else np.zeros(len(paths)), dtype=bool)


def likely_symbols(lines: Lines, labels: Sequence[Label]) -> Mask:
    """Any of them might be material after all."""
    triangles = lines.are(Role.SOLID, Role.HATCH) & (lines.counts == 3)
    found: Mask = triangles & (lines.sizes < _ARROW * lines.sizes[~triangles].max(initial=0))
    found[[index for *_, index in of_wedges(lines)]] = False
    closed = np.flatnonzero(~lines.are(Role.LOOSE) | np.array([trace.width > 0 for trace in lines.traces], dtype=bool))
    if not labels or not len(closed):
        return found
    (low, high), heights = label_boxes(labels), np.array([label.height for label in labels])
    label, near = overlapping(grown((low, high), 1.5 * heights), (lines.low[closed], lines.high[closed]))
    trace, height = closed[near], heights[label]
    extent, text = lines.high[trace] - lines.low[trace], (high - low)[label]
    off = (low + high)[label] / 2 - (lines.low + lines.high)[trace] / 2
    short = np.array([0 < len(each.text) <= 4 for each in labels])[label]
    bubble = short & lines.are(Role.LOOP)[trace] & (np.abs(off) < 0.35 * extent.real) & (extent.real > height)
    bubble &= extent.real < 4.4 * height
    if len(rings := distinct(trace[bubble])):
        bubble[bubble] = lines.only(rings).are_round[rings.searchsorted(trace[bubble])]
    below = low.imag[label] - lines.high.imag[trace]
    underline = (lines.counts[trace] == 1) & (extent.imag < 0.4 * height) & (extent.real < 2.5 * text.real)
    underline &= (below > -0.3 * height) & (below < height)
    found[trace[bubble | underline]] = True
    found[trace[_are_clouds(lines)[trace]]] = True
    return found


def _are_clouds(lines: Lines) -> Mask:
    """Many arcs that all bulge alike, by more than a smooth curve allows."""
    if lines.counts.max() < 12:
        return np.zeros(len(lines), dtype=bool)
    puffs = np.abs(np.bincount(lines.owner, np.sign(lines.edges.bulge) * (np.abs(lines.edges.bulge) > 0.3), len(lines)))
    return np.asarray(lines.are(Role.LOOP) & (lines.counts >= 12) & (puffs == lines.counts))

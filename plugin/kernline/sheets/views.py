"""Which lines hang together as one view."""

import numpy as np
import shapely

from kernline.sheets.lines import Lines, apart, within
from kernline_core.arrays import Floats, Indices
from kernline_core.topology.graph import components, grouped
from kernline_core.topology.proximity import Boxes, diagonals, group_boxes, grown, overlapping

_NEAR = 0.05  # of the smaller of two lines
_BATCH = 1000


def split_views(lines: Lines, gap: float) -> tuple[list[Indices], Boxes]:
    """The traces of each view, and its box. What lies within a view's box belongs to it."""
    if len(lines) < 2:
        return grouped(np.zeros(len(lines), dtype=np.intp)), lines.boxes
    label = _clusters(lines.boxes, _NEAR * lines.sizes + gap)
    label = np.unique(label, return_inverse=True)[1]
    low, high = boxes = group_boxes(lines.boxes, label, int(label.max()) + 1)
    if len(low) > 1:
        outer, inner = overlapping(boxes, boxes)
        held = within((low[inner], high[inner]), (low[outer], high[outer]), 0.1 * np.abs(high - low)[inner])
        label = np.unique(components(len(low), outer[held], inner[held])[label], return_inverse=True)[1]
        boxes = group_boxes(lines.boxes, label, int(label.max()) + 1)
    return grouped(label), boxes


def _clusters(boxes: Boxes, reach: Floats) -> Indices:
    """The largest boxes go first and swallow those within them, so that dense hatching makes no flood of pairs."""
    low, high = boxes
    label, swallowed = np.arange(len(low)), np.zeros(len(low), dtype=bool)
    wide = grown(boxes, reach)
    tree = shapely.STRtree(diagonals(boxes)) if len(low) > 200 else None
    order = np.argsort(-reach)
    for batch in np.split(order, [50, *range(_BATCH, len(order), _BATCH)] if tree else []):
        batch = batch[~swallowed[batch]]
        asked = wide[0][batch], wide[1][batch]
        ours, theirs = overlapping(asked, boxes) if tree is None else tree.query(diagonals(asked))
        ours = batch[ours]
        pair = (low[theirs], high[theirs]), (low[ours], high[ours])
        near = np.abs(apart(*pair)) <= np.minimum(reach[ours], reach[theirs])
        swallowed[theirs[within(*pair)]] = True
        label = components(len(low), label[ours[near]], label[theirs[near]])[label]
    return label

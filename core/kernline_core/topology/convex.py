"""Rectangles and their like, which are most of what is drawn, need no noding."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline, Region
from kernline_core.topology.proximity import grown, loop_boxes, overlapping

_MOST_EDGES = 8
_CLEAR = 1e-3  # of a loop's size, and far more than that at which edges touch
_TURNS = (0.1, 3.0)  # radians; a corner that is flatter or sharper may be rounding


def lone_convex(loops: Sequence[Edges], resolution: float) -> list[Outline] | None:
    """An outline for each, the largest first. None unless all are plainly convex polygons, clear of one another."""
    turned = []
    for loop in loops:
        if len(loop) > _MOST_EDGES or loop.has_arcs or not (turn := _turn(loop, resolution)):
            return None
        turned.append(loop if turn > 0 else loop.reversed()[np.arange(len(loop)) - 1])
    if len(turned) > 1:
        low, high = loop_boxes(turned)
        reach = grown((low, high), _CLEAR * np.abs(high - low))
        if len(overlapping(reach, reach)[0]) > len(turned):
            return None
        turned.sort(key=lambda loop: -loop.area())
    return [Outline((Region(loop),)) for loop in turned]


def _turn(loop: Edges, resolution: float) -> int:
    """1 or −1 where it closes and goes round once, turning the same way at every corner; else 0."""
    starts, ends = loop.start.tolist(), loop.end.tolist()
    sides = [end - start for start, end in zip(starts, ends, strict=True)]
    lengths = [abs(side) for side in sides]
    if ends != starts[1:] + starts[:1] or not min(lengths) > _CLEAR * sum(lengths) + 1e3 * resolution:
        return 0
    turns = [cmath.phase(side / sides[index - 1]) for index, side in enumerate(sides)]
    way = round(sum(turns) / math.tau)
    return way if abs(way) == 1 and all(_TURNS[0] < way * turn < _TURNS[1] for turn in turns) else 0

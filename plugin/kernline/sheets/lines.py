"""Traces held as arrays, so that a large sheet is searched without a loop over its entities."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from kernline.dxf.content import Box, Label, Role, Trace, edges_of
from kernline_core.arrays import Floats, Indices, Mask, Points, ramps
from kernline_core.geometry.edges import Edges
from kernline_core.topology.proximity import Boxes, group_boxes

_FITTED = ("SPLINE", "ELLIPSE")


@dataclass(frozen=True, eq=False)
class Lines:
    """`edges` come trace by trace, and hold a wide polyline as its centre line."""

    traces: list[Trace]
    edges: Edges
    counts: Indices
    roles: Indices
    """A bit for each."""
    low: Points
    high: Points

    @classmethod
    def of(cls, traces: Sequence[Trace], *, rough: bool = False) -> "Lines":
        """`rough` lines hold a spline as the diagonal of its box, since fitting arcs to it is slow."""
        thin = [trace if trace.spine is None else as_line(trace) for trace in traces]
        if rough:
            thin = [_diagonal(trace) if trace.kind in _FITTED else trace for trace in thin]
        edges, owner = edges_of(thin)
        roles = np.array([1 << trace.role.value for trace in thin], dtype=np.intp)
        low, high = group_boxes(edges.boxes(), owner, len(traces))
        return cls(list(traces), edges, np.bincount(owner, minlength=len(traces)), roles, low, high)

    def __len__(self) -> int:
        return len(self.traces)

    def exact(self) -> "Lines":
        return Lines.of(self.traces) if any(trace.kind in _FITTED for trace in self.traces) else self

    def fit(self, box: Box, slack: float) -> Mask:
        """Which have that very box."""
        return np.asarray(np.abs(self.low - box[0]) + np.abs(self.high - box[1]) < slack)

    def only(self, which: Mask | Indices) -> "Lines":
        kept = which.nonzero()[0] if which.dtype == bool else which
        if len(kept) == len(self):
            return self
        trace, step = ramps(self.counts[kept])
        edges = self.edges[self.first[kept][trace] + step]
        traces = [self.traces[index] for index in kept.tolist()]
        return Lines(traces, edges, self.counts[kept], self.roles[kept], self.low[kept], self.high[kept])

    @cached_property
    def first(self) -> Indices:
        """Each trace's first edge."""
        return np.cumsum(self.counts) - self.counts

    @cached_property
    def owner(self) -> Indices:
        return np.arange(len(self)).repeat(self.counts)

    @property
    def boxes(self) -> Boxes:
        return self.low, self.high

    @cached_property
    def sizes(self) -> Floats:
        return np.abs(self.high - self.low)

    @cached_property
    def box(self) -> Box:
        return complex(self.low.real.min(), self.low.imag.min()), complex(self.high.real.max(), self.high.imag.max())

    @property
    def size(self) -> float:
        return abs(self.box[1] - self.box[0])

    def are(self, *roles: Role) -> Mask:
        return np.asarray(self.roles & sum(1 << role.value for role in roles) != 0)

    @cached_property
    def are_round(self) -> Mask:
        """Closed, as wide as high, and made of arcs or of many short sides."""
        extent = self.high - self.low
        square = np.abs(extent.real - extent.imag) < 0.1 * self.sizes
        centre = ((self.low + self.high) / 2)[self.owner]
        radius = (extent.real + extent.imag)[self.owner] / 4
        off = np.maximum(*(np.abs(np.abs(at - centre) - radius) for at in (self.edges.start, self.edges.at(0.0))))
        return np.asarray(
            square & ~self.are(Role.LOOSE) & (np.bincount(self.owner, off > 0.15 * radius, len(self)) == 0)
        )


def as_line(trace: Trace) -> Trace:
    """A wide polyline without its width."""
    if trace.spine is None or not len(trace.spine):
        return trace
    closed = len(trace.spine) > 1 and trace.spine.start[0] == trace.spine.end[-1]
    return replace(trace, role=Role.LOOP if closed else Role.LOOSE, parts=[trace.spine], spine=None, width=0.0)


def _diagonal(trace: Trace) -> Trace:
    low, high = trace.box
    return replace(trace, parts=[Edges(np.array([low]), np.array([high]), np.full(1, 1e-9))]) if low != high else trace


def label_boxes(labels: Sequence[Label]) -> Boxes:
    corners = np.array([label.box for label in labels], dtype=np.complex128).reshape(-1, 2)
    return corners[:, 0], corners[:, 1]


def box_in(boxes: Boxes, index: int) -> Box:
    return complex(boxes[0][index]), complex(boxes[1][index])


def within(boxes: Box | Boxes, box: Box | Boxes, margin: Floats | float = 0.0) -> Mask:
    above, below = boxes[0] - box[0], box[1] - boxes[1]
    return np.asarray(np.minimum(np.minimum(above.real, above.imag), np.minimum(below.real, below.imag)) >= -margin)


def apart(boxes: Box | Boxes, box: Box | Boxes) -> Points:
    """The clear distance between boxes, across and up."""
    before, after = box[0] - boxes[1], boxes[0] - box[1]
    across, up = np.maximum(before.real, after.real), np.maximum(before.imag, after.imag)
    return np.asarray(np.maximum(across, 0) + 1j * np.maximum(up, 0))

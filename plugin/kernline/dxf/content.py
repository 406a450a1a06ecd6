"""What a drawing holds once its blocks are expanded. Points are in drawing units, measured from `Content.origin`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np

from kernline_core.arrays import Indices
from kernline_core.geometry.edges import Edges
from kernline_core.topology.proximity import Boxes, group_boxes


class Role(Enum):
    LOOSE = auto()
    """Lines that may or may not close with others."""
    LOOP = auto()
    STROKE = auto()
    """A polyline with a width: each part is a loop full of material."""
    SOLID = auto()
    """Material by itself, with its own holes."""
    HATCH = auto()
    """The same, and it marks what is cut."""


class Style(Enum):
    VISIBLE = auto()
    DASHED = auto()
    CENTRE = auto()
    OFF = auto()


@dataclass(frozen=True, slots=True)
class Pen:
    """How and where an entity is drawn."""

    layer: str
    style: Style
    blocks: tuple[tuple[str, int], ...] = ()
    """The inserts around it, outermost first: the block's name and a number for that one insert."""


@dataclass(frozen=True, slots=True, eq=False)
class Trace:
    role: Role
    parts: Sequence[Edges]
    pen: Pen
    handle: str
    """Of the entity or insert in model space."""
    elevation: float

    @property
    def point(self) -> complex:
        return complex(self.parts[0].start[0])


@dataclass(frozen=True, slots=True)
class Label:
    text: str
    at: complex
    height: float
    box: tuple[complex, complex]
    pen: Pen

    @property
    def middle(self) -> complex:
        return (self.box[0] + self.box[1]) / 2


@dataclass(frozen=True, slots=True)
class Doubt:
    """Something that could not be read, or not for certain."""

    code: str
    message: str
    at: complex | None
    pen: Pen


@dataclass
class Content:
    origin: complex
    traces: list[Trace] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    points: list[tuple[complex, Pen]] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    annotations: list["Content"] = field(default_factory=list)
    """What dimensions and leaders draw. It only has to be kept clear of."""


def edges_of(traces: Sequence[Trace]) -> tuple[Edges, Indices]:
    """All edges, and the trace of each."""
    counts = [sum(len(part) for part in trace.parts) for trace in traces]
    return Edges.joined(part for trace in traces for part in trace.parts), np.repeat(np.arange(len(traces)), counts)


def boxes_of(traces: Sequence[Trace]) -> Boxes:
    edges, owner = edges_of(traces)
    return group_boxes(edges.boxes(), owner, len(traces))

"""What a drawing holds once its blocks are expanded. Points are in drawing units, measured from `Content.origin`."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from kernline.dxf.parts import Box as Box
from kernline.dxf.parts import Parts, Runs, all_edges
from kernline.units.measures import LengthUnit
from kernline_core.arrays import Indices
from kernline_core.geometry.edges import Edges
from kernline_core.topology.proximity import Boxes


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


class Pen(NamedTuple):
    """How and where an entity is drawn."""

    layer: str
    style: Style
    blocks: tuple[tuple[str, int], ...] = ()
    """The inserts around it, outermost first: the block's name and a number for that one insert."""
    enlarged: float = 1.0
    """The product of those inserts' scales; of a stretched insert, the geometric mean of its two."""
    colour: int = 7
    """The colour index in effect, from 1 to 255."""


@dataclass(frozen=True, slots=True, eq=False)
class Trace:
    role: Role
    parts: Sequence[Edges]
    pen: Pen
    handle: str
    """Of the entity or insert in model space."""
    elevation: float
    kind: str = ""
    """The DXF type."""
    pattern: str = ""
    """A hatch's pattern in capitals; SOLID for every solid fill."""
    spine: Edges | None = None
    """The centre line of a wide polyline."""
    width: float = 0.0
    """Its greatest width."""
    hatching: Hashable = None
    """Equal for hatches of one pattern, angle and scale."""

    @property
    def box(self) -> Box:
        """Free, unlike `parts`. That of a spline, a wide polyline or a stretched arc may be somewhat too large."""
        return self.parts.box if isinstance(self.parts, Parts) else Edges.joined(self.parts).bounds()

    @property
    def point(self) -> complex:
        return self.parts.runs[0].points[0] if isinstance(self.parts, Runs) else complex(self.parts[0].start[0])


class Label(NamedTuple):
    text: str
    at: complex
    height: float
    box: tuple[complex, complex]
    pen: Pen

    @property
    def middle(self) -> complex:
        return (self.box[0] + self.box[1]) / 2


class Doubt(NamedTuple):
    """Something that could not be read, or not for certain."""

    code: str
    message: str
    at: complex | None
    pen: Pen
    box: Box | None = None
    """How far it reaches, where that is known."""


class Dimension(NamedTuple):
    """A length that the drawing states."""

    ends: tuple[complex, complex]
    """The measured points. A radius starts at the centre."""
    direction: complex
    """The unit vector along which it measures."""
    length: float
    """As drawn, after the scales of the inserts around it."""
    shown: float | None
    """The number that the reader sees, before rounding; None where the text states no single length."""
    unit: LengthUnit | None
    """Of `shown`, where the text or the style states one."""
    step: float
    """What `shown` is rounded to."""
    typed: bool
    """Whether the text was typed over the measurement."""
    radial: bool
    pen: Pen


@dataclass
class Content:
    origin: complex
    traces: list[Trace] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    points: list[tuple[complex, Pen]] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    annotations: Sequence["Content"] = ()
    """What dimensions and leaders draw. It only has to be kept clear of, and is read on first use."""
    dimensions: list[Dimension] = field(default_factory=list)
    layout: str | None = None
    """The paper-space layout that was read; None for model space."""
    plane: str = "XY"
    """Whose axes are x and y here. `placement.PLANES` leads from them back into the drawing."""


def sketched(trace: Trace) -> Trace:
    """With polygons for its splines and ellipses, which costs next to nothing. Good enough to keep clear of it."""
    sketch = trace.parts.sketch if isinstance(trace.parts, Parts) else None
    return replace(trace, parts=Runs(sketch)) if sketch else trace


def edges_of(traces: Sequence[Trace]) -> tuple[Edges, Indices]:
    """All edges, and the trace of each."""
    edges, counts = all_edges(trace.parts for trace in traces)
    return edges, np.repeat(np.arange(len(traces)), counts)


def boxes_of(traces: Sequence[Trace]) -> Boxes:
    low, high = np.array([trace.box for trace in traces], dtype=np.complex128).reshape(-1, 2).T.copy()
    return low, high

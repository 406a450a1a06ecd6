"""The things a figure is made of. Points are in mm, and `scaled` is about the origin, before its `shift`.

Items are never changed. They are not frozen only because that makes them four times as slow to build.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from functools import lru_cache

import numpy as np

from kernline_core.arrays import Floats, Points, following
from kernline_core.geometry.edges import Edges


class Layer(StrEnum):
    SECTION = "SECTION"
    CORE = "KERN_CORE"
    AXES = "KERN_AXES"
    LOAD = "KERN_LOAD"
    NEUTRAL = "KERN_NEUTRAL"
    CRITICAL = "KERN_CRITICAL"
    STRESS = "KERN_STRESS"
    TABLE = "KERN_TABLE"
    WARNING = "KERN_WARNING"
    INTERACTION = "KERN_INTERACTION"
    OLD = "KERN_OLD"
    NEW = "KERN_NEW"
    CORE_OLD = "KERN_CORE_OLD"
    CORE_NEW = "KERN_CORE_NEW"
    BAR = "KERN_BAR"
    N = "KERN_BAR_N"
    VX = "KERN_BAR_VX"
    VY = "KERN_BAR_VY"
    T = "KERN_BAR_T"
    MX = "KERN_BAR_MX"
    MY = "KERN_BAR_MY"


@dataclass(frozen=True)
class Look:
    """Colours that read on a black screen and on white paper."""

    index: int
    """AutoCAD colour index."""
    web: str
    weight: int
    """Of lines in pictures, in 1/100 mm."""


LOOKS = {
    Layer.SECTION: Look(7, "#1a1a1a", 50),
    Layer.CORE: Look(94, "#007a33", 50),
    Layer.AXES: Look(8, "#6b6b6b", 18),
    Layer.LOAD: Look(212, "#a5009b", 35),
    Layer.NEUTRAL: Look(150, "#0064d2", 50),
    Layer.CRITICAL: Look(1, "#d21414", 35),
    Layer.STRESS: Look(134, "#00737f", 18),
    Layer.TABLE: Look(7, "#1a1a1a", 18),
    Layer.WARNING: Look(30, "#d96400", 35),
    Layer.INTERACTION: Look(202, "#7b2fbe", 35),
    Layer.OLD: Look(30, "#d96400", 35),
    Layer.NEW: Look(7, "#1a1a1a", 50),
    Layer.CORE_OLD: Look(42, "#a57c00", 35),
    Layer.CORE_NEW: Look(94, "#007a33", 50),
    Layer.BAR: Look(7, "#1a1a1a", 50),
    Layer.N: Look(134, "#00737f", 35),
    Layer.VX: Look(94, "#007a33", 35),
    Layer.VY: Look(94, "#007a33", 35),
    Layer.T: Look(202, "#7b2fbe", 35),
    Layer.MX: Look(150, "#0064d2", 35),
    Layer.MY: Look(150, "#0064d2", 35),
}


@dataclass(slots=True, eq=False)
class Line:
    layer: Layer
    points: Points
    closed: bool = False
    chain: bool = False
    """Dash-dotted."""
    bulges: Floats | None = None
    look: Layer | None = None
    """Drawn like this layer instead of its own."""
    thin: bool = False

    @classmethod
    def through(cls, layer: Layer, *points: complex, closed: bool = False, chain: bool = False) -> "Line":
        return cls(layer, np.array(points, dtype=np.complex128), closed, chain)

    @classmethod
    def along(cls, layer: Layer, loop: Edges, shift: complex = 0j) -> "Line":
        return cls(layer, loop.start + shift, closed=True, bulges=loop.bulge if loop.has_arcs else None)

    def moved(self, shift: complex) -> "Line":
        return Line(self.layer, self.points + shift, self.closed, self.chain, self.bulges, self.look, self.thin)

    def scaled(self, factor: float, shift: complex = 0j) -> "Line":
        return Line(
            self.layer, self.points * factor + shift, self.closed, self.chain, self.bulges, self.look, self.thin
        )

    def trace(self) -> Points:
        """Near enough for keeping text clear of it."""
        if self.bulges is not None:
            edges = Edges(self.points, following(self.points), self.bulges)
            edges = edges if self.closed else edges[:-1]
            return np.append(edges.at(_ALONG).T.ravel(), edges.end[-1])
        return np.concatenate((self.points, self.points[:1])) if self.closed else self.points


@dataclass(slots=True)
class Circle:
    layer: Layer
    centre: complex
    radius: float
    look: Layer | None = None

    def moved(self, shift: complex) -> "Circle":
        return Circle(self.layer, self.centre + shift, self.radius, self.look)

    def scaled(self, factor: float, shift: complex = 0j) -> "Circle":
        return Circle(self.layer, self.centre * factor + shift, self.radius * factor, self.look)

    def trace(self) -> Points:
        return np.asarray(self.centre + self.radius * _RING)


@dataclass(slots=True)
class Text:
    """One level line. `at` is the left end of its baseline, `height` that of a capital."""

    layer: Layer
    at: complex
    text: str
    height: float
    look: Layer | None = None

    def moved(self, shift: complex) -> "Text":
        return Text(self.layer, self.at + shift, self.text, self.height, self.look)

    def scaled(self, factor: float, shift: complex = 0j) -> "Text":
        return Text(self.layer, self.at * factor + shift, self.text, self.height * factor, self.look)

    def trace(self) -> Points:
        low, high = self.corners()
        return np.array([low, complex(high.real, low.imag), high, complex(low.real, high.imag), low])

    def corners(self) -> tuple[complex, complex]:
        return self.at - 0.3j * self.height, self.at + complex(letter_widths(self.text), 1) * self.height


Item = Line | Circle | Text
_ALONG = np.linspace(-1, 1, 7)[:-1, None]
_RING = np.exp(1j * np.linspace(0, 2 * np.pi, 17))
_WIDTHS = (
    dict.fromkeys(" .,:;'!|iljI()", 0.55)
    | dict.fromkeys("mwMW%@", 1.3)
    | dict.fromkeys("ABCDEFGHKNOPQRSUVXYZ", 1.0)
    | dict.fromkeys("0123456789", 0.78)
    | {"-": 0.5, "+": 0.82}  # as in Arial, so that decimal points line up
)


@dataclass(slots=True)
class Caption:
    layer: Layer
    text: str
    at: complex
    toward: complex
    """The side on which it had best stand."""

    def scaled(self, factor: float) -> "Caption":
        return Caption(self.layer, self.text, self.at * factor, self.toward)


@dataclass
class Marks:
    items: list[Item] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)


def arrow_head(layer: Layer, tip: complex, direction: complex, size: float) -> Line:
    back = -0.85 * size * direction / abs(direction)
    return Line.through(layer, tip + back * (1 + 0.4j), tip, tip + back * (1 - 0.4j))


def text_width(text: str, height: float) -> float:
    """At least that of the usual CAD and browser fonts."""
    return height * letter_widths(text)


@lru_cache(maxsize=4096)
def letter_widths(text: str) -> float:
    """Their sum, in text heights."""
    return sum([_WIDTHS.get(each, 0.85 if each < "\x80" else 1.1 if each < "\u2e80" else 1.5) for each in text])


def bounds(items: Iterable[Item]) -> tuple[complex, complex]:
    """Lower left and upper right corner."""
    traces, corners = [], list[complex]()
    for item in items:
        if isinstance(item, Text):
            corners += item.corners()
        elif isinstance(item, Circle):
            corners += item.centre - item.radius * (1 + 1j), item.centre + item.radius * (1 + 1j)
        else:
            traces.append(item.points if item.bulges is None else item.trace())
    points = np.concatenate([*traces, np.array(corners, dtype=np.complex128)])
    xy = np.array((points.real, points.imag))
    return complex(*np.minimum.reduce(xy, 1).tolist()), complex(*np.maximum.reduce(xy, 1).tolist())

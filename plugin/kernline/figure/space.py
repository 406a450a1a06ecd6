"""Finding free room, so that text overlaps nothing."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from kernline.figure.items import Caption, Item, Layer, Line, Text, text_width
from kernline_core.arrays import Mask, Points, ramps, to_xy

Shapes = NDArray[Any]
_TURNS = np.exp(1j * np.pi / 8 * np.array([0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8]))
_RINGS = [
    np.array(radii)[:, None] for radii in ([0.7, 1.2], [2, 3, 4.5], [6, 8, 11, 14], [18, 23, 29, 36])
]  # text heights
_LEADER_FROM = 1.5


@dataclass
class Surroundings:
    """What the source drawing already shows, in mm."""

    lines: list[shapely.Geometry] = field(default_factory=list)
    """Also hatched areas."""
    texts: list[tuple[complex, complex]] = field(default_factory=list)
    """The box of each."""
    words: set[str] = field(default_factory=set)


def strings(traces: Sequence[Points]) -> Shapes:
    if not traces:
        return np.empty(0, dtype=object)
    owner = ramps(np.array([len(trace) for trace in traces]))[0]
    return np.asarray(shapely.linestrings(to_xy(np.concatenate(traces)), indices=owner))


def boxes(low: Points, high: Points) -> Shapes:
    return np.asarray(shapely.box(low.real, low.imag, high.real, high.imag))


class Space:
    """The lines of a whole drawing, and the texts and blocks placed so far."""

    def __init__(
        self, lines: Sequence[shapely.Geometry], texts: Sequence[tuple[complex, complex]], solids: Shapes
    ) -> None:
        """Captions may stand on `solids`, which are the sections; diagrams and tables may not."""
        self.lines, self.solids = shapely.STRtree(lines), shapely.STRtree(solids)
        self._taken = np.empty(0, dtype=object)
        self._bounds = np.empty((0, 4))
        corners = np.array(texts, dtype=np.complex128).reshape(-1, 2)
        self.take(boxes(corners[:, 0], corners[:, 1]))

    def take(self, shapes: Iterable[shapely.Geometry]) -> None:
        added = np.array(list(shapes), dtype=object)
        self._taken = np.concatenate((self._taken, added))
        self._bounds = np.concatenate((self._bounds, shapely.bounds(added)))

    def around(self, centre: complex, reach: float) -> "Patch":
        left, bottom, right, top = self._bounds.T
        near = (right > centre.real - reach) & (left < centre.real + reach)
        near &= (top > centre.imag - reach) & (bottom < centre.imag + reach)
        return Patch(self, self._taken[near].tolist())

    def bounds(self) -> tuple[complex, complex]:
        left, bottom, right, top = np.concatenate((self._bounds, shapely.bounds(self.lines.geometries))).T
        return complex(left.min(), bottom.min()), complex(right.max(), top.max())


class Patch:
    """One section's attempt at its layout; it counts for the others only once it is kept."""

    def __init__(self, space: Space, taken: list[shapely.Geometry]) -> None:
        self._space, self._blocks, self._inherited = space, taken, len(taken)
        self._strokes: list[shapely.Geometry] = []

    def keep(self) -> None:
        self._space.take(self._blocks[self._inherited :] + self._strokes)

    def draw(self, lines: Sequence[Line]) -> None:
        self._strokes += strings([line.trace() for line in lines]).tolist()

    def crosses_text(self, lines: Sequence[Line]) -> bool:
        return bool(_meets(strings([line.trace() for line in lines]), self._blocks).any())

    def is_open(self, shapes: Shapes) -> Mask:
        """Which of these places are free and outside every section."""
        free = self._free(shapes)
        free[self._space.solids.query(shapes, "intersects")[0]] = False
        return free

    def take(self, shape: shapely.Geometry) -> None:
        self._blocks.append(shape)

    def caption(self, caption: Caption, height: float) -> list[Item] | None:
        """The text as near to its point as it can be, with a leader if that is not very near."""
        half = complex(text_width(caption.text, height) / 2 + 0.2 * height, 0.85 * height)
        toward = caption.toward / abs(caption.toward) if caption.toward else 1
        for radii in _RINGS:
            # A leader that points straight outward would often hide in an axis.
            directions = _TURNS * toward * (1 if radii[0] < _LEADER_FROM else _TURNS[1] ** 0.5)
            # From the end of the leader to the middle of the text.
            across, up = np.clip(2 * to_xy(directions), -1, 1).T
            onward = half.real * across + 1j * half.imag * up
            ends = caption.at + radii * height * directions
            middles, ends = (ends + onward).ravel(), ends.ravel()
            places = boxes(middles - half, middles + half)
            for index in np.flatnonzero(self._free(places)).tolist():
                end = complex(ends[index])
                text = Text(
                    caption.layer, complex(middles[index]) - half + complex(0.2, 0.4) * height, caption.text, height
                )
                items: list[Item] = [text]
                if abs(end - caption.at) > _LEADER_FROM * height:
                    start = caption.at + (end - caption.at) * (0.5 * height / abs(end - caption.at))
                    leader = Line(_leader_layer(caption), np.array([start, end]), look=caption.layer, thin=True)
                    if self.crosses_text([leader]):
                        continue
                    self.draw([leader])
                    items.append(leader)
                self._blocks.append(places[index])
                return items
        return None

    def _free(self, shapes: Shapes) -> Mask:
        free = np.ones(len(shapes), dtype=bool)
        free[self._space.lines.query(shapes, "intersects")[0]] = False
        free[free] = ~_meets(shapes[free], self._blocks + self._strokes)
        return free


def _leader_layer(caption: Caption) -> Layer:
    """Programs read the kern and the neutral axis off their layers, so no other line goes there."""
    return Layer.TABLE if caption.layer in (Layer.CORE, Layer.NEUTRAL) else caption.layer


def _meets(shapes: Shapes, others: list[shapely.Geometry]) -> Mask:
    return np.asarray(shapely.intersects(shapes[:, None], np.array(others, dtype=object)).any(axis=1))

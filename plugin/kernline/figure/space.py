"""Finding free room, so that text overlaps nothing."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from kernline.model.items import Caption, Item, Layer, Line, Text, text_width
from kernline_core.arrays import Mask, Points, ramps, to_xy
from kernline_core.topology.proximity import Boxes

Shapes = NDArray[Any]
_LEADER_FROM = 1.5  # text heights
_TURNS = np.array([0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8])
# The places to try for a caption, best first. A leader that points straight outward would often hide in an axis.
_RADII = np.repeat([0.7, 1.2, 2, 3, 4.5, 6, 8, 11, 14, 18, 23, 29, 36], len(_TURNS))
_DIRECTIONS = np.exp(1j * np.pi / 8 * (np.resize(_TURNS, len(_RADII)) + 0.5 * (_RADII > _LEADER_FROM)))
_BATCHES = [slice(*pair) for pair in pairwise([0, 7, 32, 64, 112, 160, len(_RADII)])]


@dataclass
class Surroundings:
    """What the source drawing already shows, in mm."""

    lines_in: Callable[[Boxes], list[shapely.Geometry]] = lambda _: []
    """Those not yet asked for, and hatched areas. Most of a large sheet is too far from any section to matter."""
    texts: list[tuple[complex, complex]] = field(default_factory=list)
    """The box of each."""
    words: set[str] = field(default_factory=set)
    text_height: float = 0.0
    """The usual one."""
    box: tuple[complex, complex] | None = None
    """Around all of its lines."""

    @property
    def size(self) -> float:
        extent = self.box[1] - self.box[0] if self.box else 0j
        return max(extent.real, extent.imag)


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
        self.solids = shapely.STRtree(solids)
        self._hold(lines)
        self._taken = np.empty(0, dtype=object)
        self._bounds = np.empty((0, 4))
        corners = np.array(texts, dtype=np.complex128).reshape(-1, 2)
        self.take(boxes(corners[:, 0], corners[:, 1]))

    def take(self, shapes: Iterable[shapely.Geometry]) -> None:
        added = np.array(list(shapes), dtype=object)
        self._taken = np.concatenate((self._taken, added))
        self._bounds = np.concatenate((self._bounds, shapely.bounds(added)))

    def add_lines(self, lines: Sequence[shapely.Geometry]) -> None:
        if lines:
            self._hold([*self.lines.geometries, *lines])

    def _hold(self, lines: Sequence[shapely.Geometry]) -> None:
        self.lines = shapely.STRtree(lines)
        left, bottom, right, top = shapely.bounds(self.lines.geometries).T
        self._are_square = (left == right) | (bottom == top)

    def clear_of_lines(self, shapes: Shapes, *, level: bool = True) -> Mask:
        """A `level` box meets a level or upright line wherever their bounds do, which spares most exact tests."""
        clear = np.ones(len(shapes), dtype=bool)
        shape, line = self.lines.query(shapes)
        if level:
            clear[shape[self._are_square[line]]] = False
            shape, line = shape[clear[shape]], line[clear[shape]]
        clear[shape[shapely.intersects(shapes[shape], self.lines.geometries[line])]] = False
        return clear

    def around(self, centre: complex, reach: float) -> "Patch":
        left, bottom, right, top = self._bounds.T
        near = (right > centre.real - reach) & (left < centre.real + reach)
        near &= (top > centre.imag - reach) & (bottom < centre.imag + reach)
        return Patch(self, self._taken[near])

    def bounds(self, sheet: tuple[complex, complex] | None) -> tuple[complex, complex]:
        """Of all that it knows, and of the `sheet`."""
        whole = to_xy(np.array(sheet or (), dtype=np.complex128)).reshape(-1, 4)
        left, bottom, right, top = np.concatenate((whole, self._bounds, shapely.bounds(self.lines.geometries))).T
        return (complex(left.min(), bottom.min()), complex(right.max(), top.max())) if len(left) else (0j, 0j)


class Patch:
    """One section's attempt at its layout; it counts for the others only once it is kept."""

    def __init__(self, space: Space, taken: Shapes) -> None:
        self._space, self._inherited = space, len(taken)
        self._blocks = taken
        self._all = taken
        """The blocks, and the leaders and guides, which may cross one another but no text."""

    def keep(self) -> None:
        self._space.take(self._all[self._inherited :])

    def draw(self, lines: Sequence[Line]) -> None:
        self._all = np.concatenate((self._all, strings([line.trace() for line in lines])))

    def crosses_text(self, lines: Sequence[Line]) -> bool:
        return bool(_meets(strings([line.trace() for line in lines]), self._blocks).any())

    def is_open(self, shapes: Shapes, *, level: bool = True) -> Mask:
        """Which of these places are free and outside every section."""
        free = self._space.clear_of_lines(shapes, level=level)
        free[self._space.solids.query(shapes, "intersects")[0]] = False
        free[free] = ~_meets(shapes[free], self._all)
        return free

    def take(self, shape: shapely.Geometry) -> None:
        added = np.array([shape])
        self._blocks, self._all = np.concatenate((self._blocks, added)), np.concatenate((self._all, added))

    def caption(self, caption: Caption, height: float) -> list[Item] | None:
        return next(self.captions([caption], height))

    def captions(self, captions: Sequence[Caption], height: float) -> Iterator[list[Item] | None]:
        """Each text as near to its point as it can be, with a leader if that is not very near; None without room."""
        if not captions:
            return
        ends, lows, highs = _spots(captions, height)
        # Most find room at once, so their first places are tried together.
        first = boxes(lows[:, _BATCHES[0]], highs[:, _BATCHES[0]])
        clear = self._space.clear_of_lines(first.ravel()).reshape(first.shape)
        for row, caption in enumerate(captions):
            items = None
            for batch in _BATCHES:
                places = boxes(lows[row, batch], highs[row, batch]) if batch.start else first[row]
                free = (self._space.clear_of_lines(places) if batch.start else clear[row]).nonzero()[0]
                for index in free[~_meets(places[free], self._all)].tolist() if len(free) else ():
                    spot = row, batch.start + index
                    if items := self._put(caption, height, places[index], ends.item(spot), lows.item(spot)):
                        break
                if items:
                    break
            yield items

    def _put(
        self, caption: Caption, height: float, place: shapely.Geometry, end: complex, corner: complex
    ) -> list[Item] | None:
        """None where its leader would cross a text."""
        items: list[Item] = [Text(caption.layer, corner + complex(0.2, 0.4) * height, caption.text, height)]
        if abs(end - caption.at) > _LEADER_FROM * height:
            leader = np.array([caption.at + (end - caption.at) * (0.5 * height / abs(end - caption.at)), end])
            stroke = np.asarray(shapely.linestrings(to_xy(leader)[None]))
            if _meets(stroke, self._blocks)[0]:
                return None
            self._all = np.concatenate((self._all, stroke))
            items.append(Line(_leader_layer(caption), leader, look=caption.layer, thin=True))
        self.take(place)
        return items


def _spots(captions: Sequence[Caption], height: float) -> tuple[Points, Points, Points]:
    """A row of places for each caption: the end of its leader, and the corners of its box."""
    at, toward, half = np.array(
        [
            (each.at, each.toward / abs(each.toward) if each.toward else 1, text_width(each.text, height) / 2)
            for each in captions
        ],
        dtype=np.complex128,
    ).T[..., None]
    half, directions = half + complex(0.2, 0.85) * height, _DIRECTIONS * toward
    ends = at + height * _RADII * directions
    lean = (2 * to_xy(directions)).clip(-1, 1)  # from the end of the leader to the middle of the text
    middles = ends + (lean * to_xy(half)).view(np.complex128)[..., 0]
    return ends, middles - half, middles + half


def _leader_layer(caption: Caption) -> Layer:
    """Programs read the kern and the neutral axis off their layers, so no other line goes there."""
    return Layer.TABLE if caption.layer in (Layer.CORE, Layer.NEUTRAL) else caption.layer


def _meets(shapes: Shapes, others: Shapes) -> Mask:
    return np.asarray(np.logical_or.reduce(shapely.intersects(shapes[:, None], others), axis=1))

"""A trace's edges, made only when they are asked for: most of a sheet is never looked at closely."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

import numpy as np

from kernline.files.limits import MAX_COORDINATE
from kernline_core.errors import KernlineError
from kernline_core.geometry.edges import Edges

Box = tuple[complex, complex]
"""The lower left and the upper right corner."""
_Item = TypeVar("_Item")
_AXES = (1, 1j, -1, -1j)


class Later(Sequence[_Item]):
    """A list that is made on first use."""

    __slots__ = ("_items", "_make")

    def __init__(self, make: Callable[[], list[_Item]]) -> None:
        self._make = make
        self._items: list[_Item] | None = None

    @property
    def items(self) -> list[_Item]:
        if self._items is None:
            with np.errstate(all="ignore"):
                self._items = self._made()
        return self._items

    def _made(self) -> list[_Item]:
        return self._make()

    def __len__(self) -> int:
        return len(self.items)

    def __getitem__(self, index: Any) -> Any:
        return self.items[index]

    def __iter__(self) -> Iterator[_Item]:
        return iter(self.items)


class Run(NamedTuple):
    """A chain of edges as plain numbers: one point more than bulges."""

    points: list[complex]
    bulges: list[float]

    def edges(self) -> Edges:
        points = np.array(self.points, dtype=np.complex128)
        return Edges(points[:-1], points[1:], np.array(self.bulges, dtype=np.float64))

    def extremes(self) -> list[complex]:
        """Its points, and those where its arcs reach farthest along each axis."""
        if not any(self.bulges):
            return self.points
        found = list(self.points)
        for (start, end), bulge in zip(pairwise(self.points), self.bulges, strict=True):
            if bulge:
                half, lean, reach = (end - start) / 2, 1j * bulge, 2 * math.atan(abs(bulge))
                across = half.conjugate() * math.copysign(1, bulge)
                for axis in _AXES:
                    if abs(angle := cmath.phase(1j * axis * across)) < reach:
                        place = math.tan(angle / 2) / bulge
                        found.append(start + half + half * (place - lean) / (1 - lean * place))
        return found


class Parts(Later[Edges]):
    __slots__ = ("box", "sketch")

    def __init__(self, make: Callable[[], list[Edges]], box: Box, sketch: list[Run] | None = None) -> None:
        self._make, self._items, self.box, self.sketch = make, None, box, sketch

    def _made(self) -> list[Edges]:
        try:
            return self._make()
        except ArithmeticError:
            message = "a curve is too rough to follow. Run AUDIT in CAD, or draw the splines of the section again."
            raise KernlineError("unreadable", message) from None


class Runs(Parts):
    """Parts that can also go straight into one array with many others."""

    __slots__ = ("runs",)

    def __init__(self, runs: list[Run]) -> None:
        self.runs, self._items, self.sketch = runs, None, None
        self.box = box_around(runs[0].extremes() if len(runs) == 1 else [at for run in runs for at in run.extremes()])

    def _made(self) -> list[Edges]:
        return [run.edges() for run in self.runs]

    def __len__(self) -> int:
        return len(self.runs)


def box_around(points: Sequence[complex], margin: float = 0.0) -> Box:
    """Raises FloatingPointError where a point is no usable number."""
    left = right = points[0].real
    bottom = top = points[0].imag
    for point in points:
        if not abs(point) + margin < MAX_COORDINATE:
            raise FloatingPointError
        if (x := point.real) < left:
            left = x
        elif x > right:
            right = x
        if (y := point.imag) < bottom:
            bottom = y
        elif y > top:
            top = y
    return complex(left - margin, bottom - margin), complex(right + margin, top + margin)


def all_edges(groups: Iterable[Sequence[Edges]]) -> tuple[Edges, list[int]]:
    """Their edges in order, and how many each group has."""
    chunks, counts = [], []
    starts: list[complex] = []
    ends: list[complex] = []
    bulges: list[float] = []

    def gathered() -> Edges:
        return Edges(np.array(starts, np.complex128), np.array(ends, np.complex128), np.array(bulges, np.float64))

    for parts in groups:
        if type(parts) is Runs:
            before = len(bulges)
            for points, own in parts.runs:
                starts += points[:-1]
                ends += points[1:]
                bulges += own
            counts.append(len(bulges) - before)
            continue
        if bulges:
            chunks.append(gathered())
            starts, ends, bulges = [], [], []
        chunks += parts
        counts.append(sum(map(len, parts)))
    return Edges.joined([*chunks, gathered()] if bulges else chunks), counts

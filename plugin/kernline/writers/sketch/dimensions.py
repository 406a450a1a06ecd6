"""Dimension lines below and to the left of a section: its steps, its centroid and its overall size."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from kernline.model.records.types import SectionRecord
from kernline.units.display import Display
from kernline.writers.sketch.frame import box_of

_MOST_CORNERS, _MOST_STEPS = 200, 8
_LETTER = 7.5  # pixels


class Dimension(NamedTuple):
    """In pixels along its line, from the section's left or bottom edge."""

    start: float
    end: float
    text: str
    text_at: float


def dimension_rows(section: SectionRecord, scale: float, show: Display, *, upright: bool) -> list[list[Dimension]]:
    """From the inside outward. Steps whose numbers would run into each other are left out."""
    along: Callable[[complex], float] = (lambda point: point.imag) if upright else (lambda point: point.real)
    low, high = map(along, box_of(section))
    size, centroid = high - low, along(complex(*section["centroid"])) - low
    rows = []
    for places in _steps(section, along):
        inner = sorted(place - low for place in places if 1e-4 < (place - low) / size < 1 - 1e-4)
        stops = [0.0, *(place for before, place in pairwise([0.0, *inner]) if place - before > 1e-4 * size), size]
        if 2 < len(stops) <= _MOST_STEPS + 1 and _has_room(row := _row(stops, scale, show.length)):
            rows.append(row)
            break
    if abs(centroid - size / 2) > 1e-4 * size:
        rows.append(_row([0.0, centroid], scale, lambda length: f"C {show.length(length)}"))
    return [*rows, _row([0.0, size], scale, show.measure)]


def _steps(section: SectionRecord, along: Callable[[complex], float]) -> list[set[float]]:
    """The places of corners, square edges and circles; then ever fewer of them."""
    corners, square, circles = set[float](), set[float](), set[float]()
    if sum(map(len, section["outline"])) > _MOST_CORNERS:
        return []
    for loop in section["outline"]:
        for before, at, after in zip([loop[-1], *loop], loop, [*loop[1:], loop[0]], strict=False):
            point, edge = complex(*at[:2]), complex(*after[:2]) - complex(*at[:2])
            if not at[2] and abs(along(edge)) < 1e-6 * abs(edge):
                square.add(along(point))
            elif not (at[2] or before[2]):
                corners.add(along(point))
            elif abs(at[2]) > 1 - 1e-9 and len(loop) == 2:  # a circle
                circles |= {along(point + edge / 2) + side * abs(edge) / 2 for side in (-1, 1)}
    return [corners | square | circles, square | circles, square]


def _row(stops: list[float], scale: float, written: Callable[[float], str]) -> list[Dimension]:
    """A number that does not fit stands beyond the end of the row, if it is the first or the last."""
    row = []
    for index, (start, end) in enumerate(pairwise(stops)):
        text, first, last = written(end - start), start * scale, end * scale
        at, half = (first + last) / 2, _LETTER * len(text) / 2
        if last - first < 2 * half:
            at = last + half + 5 if index == len(stops) - 2 else first - half - 5 if index == 0 else at
        row.append(Dimension(first, last, text, at))
    return row


def _has_room(row: list[Dimension]) -> bool:
    return all(b.text_at - a.text_at > _LETTER * (len(a.text) + len(b.text) + 1) / 2 for a, b in pairwise(row))

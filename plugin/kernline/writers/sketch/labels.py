"""Keeping a sketch's lines and labels clear of its dimensions, which stand below and to the left. In pixels."""

import math
from collections.abc import Sequence
from typing import NamedTuple

_PITCH = 16
_MOST_NAMED, _LONGEST_NAME = 8, 20


class Label(NamedTuple):
    point: complex
    at: complex
    anchor: str
    text: str
    led: bool = False
    """Whether a line leads to its point."""


def placed_labels(peaks: Sequence[tuple[complex, str]], low: complex, high: complex) -> list[Label]:
    """One above and one below the box from lower left to upper right, for points near there; the rest to its right."""
    labels, free, taken = [], {high.imag: -19, low.imag: 18}, list[float]()
    for point, text in peaks:
        edge = next((edge for edge in free if abs(point.imag - edge) < 12), None)
        if edge is None:
            y = point.imag - 12
            while any(abs(y - other) < _PITCH for other in taken):
                y += _PITCH
            taken.append(y)
            labels.append(Label(point, complex(high.real + 24, y), "start", text, led=True))
        else:
            at = complex(max(point.real, low.real + 3.3 * len(text)), edge + free.pop(edge))
            labels.append(Label(point, at, "middle", text))
    return labels


def named_dots(dots: Sequence[tuple[complex, str]], low: complex, high: complex) -> list[tuple[complex, str]]:
    """The middle of each name's baseline, within a box. A name that would cover a dot or another is left out."""
    taken, named = [(at, 4 + 4j) for at, _ in dots], []
    for at, name in dots if len(dots) <= _MOST_NAMED else ():
        text = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
        half = complex(3.2 * len(text), 6)
        aside = half.real + 5
        for middle in (at + step for step in (-11j, 11j, -aside, aside, aside - 11j, -aside - 11j, aside + 11j)):
            if (
                low.real <= middle.real - half.real
                and middle.real + half.real <= high.real
                and all(
                    abs((middle - other).real) > (half + size).real or abs((middle - other).imag) > (half + size).imag
                    for other, size in taken
                )
            ):
                taken.append((middle, half))
                named.append((middle + 4j, text))
                break
    return named


def clipped(through: complex, direction: complex, first: complex, second: complex) -> tuple[complex, complex] | None:
    """The part of a line within the box between two corners."""
    start, end = -math.inf, math.inf
    for at, step, *sides in (
        (through.real, direction.real, first.real, second.real),
        (through.imag, direction.imag, first.imag, second.imag),
    ):
        near, far = sorted((side - at) / (step or 1e-18) for side in sides)
        start, end = max(start, near), min(end, far)
    return (through + start * direction, through + end * direction) if start < end else None

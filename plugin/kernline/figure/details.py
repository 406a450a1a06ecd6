"""Where a sheet leaves no room at a section, a copy of it carries the text and the diagram."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kernline.figure.figure import Vignette
from kernline.figure.space import Space, Surroundings, boxes
from kernline.model.items import Item, Layer, Text, bounds

_MOST_ENLARGED = 3
_MOST_NEARBY = 12  # more details than this read better in columns
_STEPS = np.arange(-9, 10) / 4
_AROUND = (_STEPS[:, None] + 1j * _STEPS).ravel()  # in widths and heights of a detail


class Detail(NamedTuple):
    """From the origin down and to the right."""

    items: list[Item]
    size: complex
    near: complex
    """The section on the sheet."""


def detail_of(own: Vignette, marks: Sequence[Item], near: complex, text_height: float) -> Detail:
    """Enlarged toward the sheet's `text_height`. Copies of the `marks` keep off the layers that programs read."""
    copies = [replace(item, layer=Layer.TABLE, look=item.look or item.layer) for item in (*own.outline, *marks)]
    factor = min(max(round(0.7 * text_height / own.height), 1), _MOST_ENLARGED)
    drawn = [*copies, *own.items[len(marks) :], *own.table]
    low, high = bounds(drawn)
    if factor > 1:
        low -= 2j * own.height
        drawn.append(Text(Layer.TABLE, low, f"detail, enlarged {factor} times", own.height))
    margin = 3 * own.height
    corner = factor * complex(low.real - margin, high.imag + margin)
    size = factor * (high - low + 2 * margin * (1 + 1j))
    return Detail([item.scaled(factor, -corner) for item in drawn], size, near)


def placed(details: Sequence[Detail], space: Space, around: Surroundings) -> list[Item]:
    """Each in the nearest free room, or else in columns to the right of the sheet. They then count in `space`."""
    items: list[Item] = []
    left_over = [] if len(details) <= _MOST_NEARBY else list(details)
    for detail in () if left_over else details:
        if (corner := _room(detail, space, around)) is None:
            left_over.append(detail)
        else:
            items += _put(detail, corner, space)
    top = at = space.bounds(around.box)[1]
    rows, right = math.ceil(math.sqrt(2 * len(left_over))), top.real
    for index, detail in enumerate(left_over):
        if index and index % rows == 0:
            at = complex(right, top.imag)
        items += _put(detail, at, space)
        right = max(right, at.real + detail.size.real)
        at -= 1j * detail.size.imag
    return items


def _room(detail: Detail, space: Space, around: Surroundings) -> complex | None:
    """Its top left corner."""
    size = detail.size
    offsets = _AROUND.real * size.real + 1j * _AROUND.imag * size.imag
    lows = detail.near + offsets[np.argsort(np.abs(offsets), kind="stable")] - size / 2
    reach = (_STEPS[-1] + 0.5) * size
    space.add_lines(around.lines_in((np.array([detail.near - reach]), np.array([detail.near + reach]))))
    patch = space.around(detail.near, abs(reach))
    for batch in np.array_split(lows, 8):
        if (free := patch.is_open(boxes(batch, batch + size))).any():
            return complex(batch[free.argmax()] + 1j * size.imag)
    return None


def _put(detail: Detail, corner: complex, space: Space) -> list[Item]:
    low = np.array([corner - 1j * detail.size.imag])
    space.take(boxes(low, low + detail.size))
    return [item.moved(corner) for item in detail.items]

"""The sections of a large sheet side by side and equally large, for a picture without the sheet."""

import math
from collections.abc import Sequence

from kernline.figure.figure import Figure, Vignette
from kernline.figure.warnings import Lettering
from kernline.model.items import Item, Line, bounds
from kernline_core.errors import Notice

_GAP = 6  # text heights


def gallery(vignettes: Sequence[Vignette], warnings: Sequence[Notice], places: Sequence[Notice]) -> Figure:
    """In rows from the origin down, with text 1 high."""
    items: list[Item] = []
    outlines: list[list[Line]] = []
    columns = math.ceil(math.sqrt(len(vignettes) / 2))
    at, floor = 0j, 0.0
    for index, own in enumerate(vignettes):
        if index and index % columns == 0:
            at = complex(0, floor - _GAP)
        low, high = bounds([*own.outline, *own.items])
        near = [each for each in places if each.at and _within(complex(*each.at), low, high)]
        drawn = [*own.items, *Lettering(own.height, own.height).circles(near)]
        corner = bounds(own.table)
        beside = complex(high.real + 2 * own.height - corner[0].real, high.imag - corner[1].imag)
        drawn += [item.moved(beside) for item in own.table]
        low, high = (each / own.height for each in bounds([*own.outline, *drawn]))
        shift = at - complex(low.real, high.imag)
        outlines.append([line.scaled(1 / own.height).moved(shift) for line in own.outline])
        items += [item.scaled(1 / own.height).moved(shift) for item in drawn]
        floor = min(floor, (low + shift).imag)
        at += (high - low).real + _GAP
    return Figure([*items, *Lettering(1, 1).notes(warnings, 1j * floor)], outlines, list(vignettes))


def _within(at: complex, low: complex, high: complex) -> bool:
    return low.real <= at.real <= high.real and low.imag <= at.imag <= high.imag

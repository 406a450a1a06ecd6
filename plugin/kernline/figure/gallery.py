"""The sections of a large sheet side by side and equally large, for a picture without the sheet."""

import math
from collections.abc import Sequence

from kernline.figure.figure import Figure, Vignette
from kernline.figure.warnings import Lettering
from kernline.model.items import Item, Layer, Line, bounds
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
        rings = Lettering(own.height, own.height).circles(near)
        corner = bounds(own.table)
        beside = complex(high.real + 2 * own.height - corner[0].real, high.imag - corner[1].imag)
        whole = Line.through(Layer.TABLE, low, high, corner[0] + beside, corner[1] + beside)
        factor = 1 / own.height
        low, high = (each * factor for each in bounds([whole, *rings]))
        shift = at - complex(low.real, high.imag)
        outlines.append([line.scaled(factor, shift) for line in own.outline])
        items += [item.scaled(factor, shift) for item in (*own.items, *rings)]
        items += [item.scaled(factor, shift + beside * factor) for item in own.table]
        floor = min(floor, (low + shift).imag)
        at += (high - low).real + _GAP
    return Figure([*items, *Lettering(1, 1).notes(warnings, 1j * floor)], outlines, list(vignettes))


def _within(at: complex, low: complex, high: complex) -> bool:
    return low.real <= at.real <= high.real and low.imag <= at.imag <= high.imag

"""Warnings in the figure, lettered to be seen on the whole sheet, however small its sections are."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from kernline.figure.space import Space, Surroundings
from kernline.figure.table import TableBuilder
from kernline.model.items import Caption, Circle, Item, Layer, Text
from kernline_core.errors import Notice

_MOST_MARKS = 200
_ACROSS = 140  # heights of the notes, at most, across the sheet
_LETTERS = 100  # in a line of the notes


class Lettering(NamedTuple):
    """Text heights: of a warning's code at its place, and of its message under the sheet."""

    label: float
    note: float

    @classmethod
    def of(cls, of_sections: float, around: Surroundings) -> Self:
        """`of_sections` is their text height, or 0 where the drawing was refused."""
        least = of_sections or around.size / 100 or 2.5
        # Where many sheets share one model space, a label sized to the whole would blot out the one that it is on.
        most = 3 * around.text_height or around.size
        label = max(least, min(around.text_height, around.size / 50), min(around.size / 300, most))
        return cls(label, max(label, around.size / _ACROSS))

    def at_least(self, height: float, extent: complex) -> Self:
        """With notes as high as the largest table's text, and to be seen on all that is drawn by now."""
        return self._replace(note=max(self.note, height, extent.real / _ACROSS, extent.imag / _ACROSS))

    def circles(self, places: Sequence[Notice]) -> list[Circle]:
        return [Circle(Layer.WARNING, at, 1.5 * self.label) for at, _ in _marked(places)]

    def labels(self, places: Sequence[Notice], space: Space) -> list[Item]:
        items: list[Item] = []
        for at, code in _marked(places):
            patch = space.around(at, 80 * self.label)
            caption = Caption(Layer.WARNING, code, at + 1.06 * self.label * (1 + 1j), 1 + 1j)
            anyway = Text(Layer.WARNING, caption.at, code, self.label)  # over the drawing's lines, if it must be
            items += patch.caption(caption, self.label) or [anyway]
            patch.keep()
        return items

    def notes(self, warnings: Sequence[Notice], under: complex) -> list[Item]:
        if not warnings:
            return []
        notes = TableBuilder(self.note, Layer.WARNING)
        notes.lines([f"{warning.code}: {warning.message}" for warning in warnings], _LETTERS)
        notes.rule()
        return [item.moved(under - 3j * self.note) for item in notes.finished()[0]]


def _marked(places: Sequence[Notice]) -> list[tuple[complex, str]]:
    return [(complex(*place.at), place.code) for place in places if place.at][:_MOST_MARKS]

"""A section's outline and marks at the size that it is drawn at."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from kernline.figure.diagram import Diagram, diagrams
from kernline.figure.marks import marks_of, outline_of
from kernline.figure.table import table_of
from kernline.model.items import Caption, Item, Layer, Line, bounds
from kernline.model.subject import Subject
from kernline_core.arrays import Points

if TYPE_CHECKING:
    from kernline.figure.strips import Strips

_ROOM = 7  # sizes
_Drawn = TypeVar("_Drawn", Line, Item, Caption)


@dataclass(eq=False)
class Sketch:
    subject: Subject
    factor: float
    """Drawn size over true size."""
    warnings: int
    """How many the drawing has."""

    def __post_init__(self) -> None:
        subject, own = self.subject, marks_of(self.subject)
        self.outline = self.drawn(outline_of(subject))
        self.marks = self.drawn(own.items)
        self.captions = self.drawn(own.captions)
        self.centre = subject.section.origin * self.factor
        self.box = np.array(subject.section.box) * self.factor + self.centre
        self.size = subject.size * self.factor
        self.height = subject.text_height * self.factor

    def drawn(self, things: Sequence[_Drawn]) -> list[_Drawn]:
        return list(things) if self.factor == 1 else [thing.scaled(self.factor) for thing in things]

    def diagrams(self) -> "Sequence[Diagram | Strips]":
        """The governing case's stress diagram at several places, best first, in true size."""
        if not self.subject.by_material:
            return diagrams(self.subject)
        from kernline.figure.strips import strip_diagrams

        return strip_diagrams(self.subject)

    @cached_property
    def table(self) -> tuple[list[Item], complex]:
        """With any interaction curves under it, from the origin down; and the lower right corner."""
        items, corner = table_of(self.subject, self.height, self.warnings)
        if not self.subject.record["interaction"]:
            return items, corner
        from kernline.figure.interaction import interaction_items

        curves = [item.moved(1j * (corner.imag - self.height)) for item in self.drawn(interaction_items(self.subject))]
        low, high = bounds(curves)
        return [*items, *curves], complex(max(corner.real, high.real), low.imag)

    @cached_property
    def zone(self) -> tuple[complex, complex]:
        """Its captions, diagram and table stay within this box."""
        low, high = bounds([Line(Layer.SECTION, self.box), *self.marks])
        return low - _ROOM * self.size * (1 + 1j), high + _ROOM * self.size * (1 + 1j)

    def farthest(self, directions: Points) -> Points:
        return self.subject.section.hull.farthest(directions) * self.factor + self.centre

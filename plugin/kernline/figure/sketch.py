"""A section's outline and marks at the size that it is drawn at."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from kernline.figure.marks import marks_of, outline_of
from kernline.model.items import Caption, Item, Line
from kernline.model.subject import Subject
from kernline_core.arrays import Points

_Drawn = TypeVar("_Drawn", Line, Item, Caption)


@dataclass(eq=False)
class Sketch:
    subject: Subject
    factor: float
    """Drawn size over true size."""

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

    def farthest(self, directions: Points) -> Points:
        return self.subject.section.hull.farthest(directions) * self.factor + self.centre

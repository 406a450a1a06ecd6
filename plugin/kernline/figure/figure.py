"""What a layout gives."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from kernline.model.items import Item, Layer, Line, bounds


class Vignette(NamedTuple):
    """One section by itself."""

    outline: list[Line]
    items: list[Item]
    """Marks, captions and diagram."""
    table: list[Item]
    height: float
    """Of its text."""


@dataclass(frozen=True)
class Figure:
    """`items` go into the drawing, which has the outlines already."""

    items: list[Item]
    outlines: list[list[Line]]
    vignettes: list[Vignette]
    scattered: bool = False
    """Whether it would be mostly empty without the sheet that it lies on."""

    @property
    def everything(self) -> list[Item]:
        return [*(line for outline in self.outlines for line in outline), *self.items]

    @cached_property
    def frame(self) -> Line:
        """The diagonal of the box around it all."""
        return Line.through(Layer.TABLE, *bounds(self.everything))

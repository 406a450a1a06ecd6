"""What a section keeps of the sheet that it was read from."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Protocol

from kernline.units.drawing_units import DrawingUnits
from kernline_core.arrays import Point
from kernline_core.errors import Notice
from kernline_core.geometry.outline import Outline


class Source(Protocol):
    """The drawing that a section was read from."""

    units: DrawingUnits
    path: Path | None
    warnings: list[Notice]


class Rebar(NamedTuple):
    """A reinforcing bar as it is drawn, in the section's true-size mm."""

    at: Point
    d: float


@dataclass(frozen=True)
class View:
    """Where a section stands on its sheet."""

    scale: float = 1.0
    """True size over drawn size. A point of the section is a point of the drawing, in mm, times this."""
    scale_source: str = ""
    """Where a scale other than 1 came from, in words."""
    pick: str = ""
    """The `X,Y` that picks it with `--at`."""
    bars: tuple[Rebar, ...] = ()
    notes: tuple[tuple[str, int], ...] = ()
    """Its notes on bars, where it has materials. With 1 for those toward its top, and −1 toward its bottom."""


class Offer(NamedTuple):
    """An outline that could be a section, but was not checked. `outline` is in drawing coordinates, in mm."""

    name: str
    pick: str
    reason: str
    outline: Outline

"""What was wrong with the lines, as data. The caller knows the file and the unit, and puts it into words."""

from enum import Enum, auto
from typing import NamedTuple


class Kind(Enum):
    OPEN_OUTLINE = auto()
    SELF_INTERSECTION = auto()
    AMBIGUOUS_FACES = auto()
    TANGLED = auto()
    CROWDED = auto()
    GAP_CLOSED = auto()
    STRAY_LINE = auto()
    FACES_JOINED = auto()
    FLUSH_HOLE = auto()
    DEEP_OVERLAP = auto()
    THIN_WALL = auto()


class Flaw(NamedTuple):
    kind: Kind
    at: complex
    width: float = 0.0
    """Of a gap."""


class FlawError(Exception):
    """A flaw that leaves no trustworthy section."""

    def __init__(self, kind: Kind, at: complex, width: float = 0.0) -> None:
        super().__init__(kind, at, width)
        self.flaw = Flaw(kind, complex(at), float(width))

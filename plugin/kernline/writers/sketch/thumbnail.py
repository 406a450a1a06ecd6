"""A section and its kern at the size of an icon."""

from kernline.model.records.types import SectionRecord
from kernline.writers.sketch.frame import Frame, box_of

_PIXELS = 120
_MOST_LOOPS, _MOST_KERN_POINTS = 60, 24


def thumbnail(section: SectionRecord) -> tuple[str, str]:
    """The paths of outline and kern, in a square of 120 about the origin. Equal shapes give equal paths."""
    low, high = box_of(section)
    scale = _PIXELS / max((high - low).real, (high - low).imag)
    frame = Frame((low + high) / 2 + (1e-3 - 1e-3j) / scale, scale, _PIXELS * (1 + 1j))
    loops, kern = section["outline"], section["kern"]
    if len(loops) > _MOST_LOOPS:
        loops = sorted(loops, key=_spread, reverse=True)[:_MOST_LOOPS]
    return frame.path(loops, 0), frame.path([kern[:: len(kern) // _MOST_KERN_POINTS + 1]], 0)


def _spread(loop: list[list[float]]) -> float:
    return max(abs(corner[0] - loop[0][0]) + abs(corner[1] - loop[0][1]) for corner in loop)

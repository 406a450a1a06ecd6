"""From a record's millimetres to a picture's pixels."""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from kernline.model.records.types import SectionRecord

Loop = Sequence[Sequence[float]]
"""Corners as [x, y], or as [x, y, bulge]."""


class Frame(NamedTuple):
    """Pixels count from the picture's corner: browsers compute in single precision, too coarse for a survey grid."""

    corner: complex
    scale: float
    size: complex

    @classmethod
    def around(cls, points: Iterable[complex], room: complex, before: complex = 0j, after: complex = 0j) -> "Frame":
        """The points fit into `room`. `before` is the margin at the left and top, `after` at the right and bottom."""
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        extent = complex(max(xs) - min(xs), max(ys) - min(ys))
        scale = 1 / (max(extent.real / room.real, extent.imag / room.imag) or 1)
        size = complex(room.real, extent.imag * scale)
        before += (size - extent * scale) / 2
        corner = complex(min(xs), max(ys)) - before.conjugate() / scale
        return cls(corner, scale, extent * scale + before + after + (size - extent * scale) / 2)

    def at(self, point: complex) -> complex:
        return (point - self.corner).conjugate() * self.scale

    def path(self, loops: Iterable[Loop], decimals: int = 1) -> str:
        """Loops that the rounding leaves no area are left out."""
        parts = []
        for loop in loops:
            pixels = map(self.at, flattened(loop, 0.5 * 10.0**-decimals / self.scale))
            corners = [f"{at.real:.{decimals}f},{at.imag:.{decimals}f}" for at in pixels]
            kept = [corner for corner, before in zip(corners, ["", *corners], strict=False) if corner != before]
            parts.append(f"M{' '.join(kept)}Z" * (len(kept) > 1))
        return "".join(parts)


def flattened(loop: Loop, tolerance: float) -> list[complex]:
    points = []
    for corner, following in zip(loop, [*loop[1:], *loop[:1]], strict=True):
        points.append(start := complex(corner[0], corner[1]))
        if len(corner) > 2 and abs(bulge := corner[2]) > 1e-6:
            chord = complex(following[0], following[1]) - start
            pieces = math.ceil(math.sqrt(abs(chord * bulge) / tolerance * 0.7))
            radius = chord / (cmath.rect(1, sweep := 4 * math.atan(bulge)) - 1)
            points += [start + radius * (cmath.rect(1, sweep * step / pieces) - 1) for step in range(1, pieces)]
    return points


def box_of(section: SectionRecord) -> tuple[complex, complex]:
    """Lower left and upper right corner. A section modulus tells how far its fibre lies, arcs included."""
    centroid, ixx, iyy = complex(*section["centroid"]), section["ixx"], section["iyy"]
    return (
        centroid - complex(iyy / section["wy_left"], ixx / section["wx_bottom"]),
        centroid + complex(iyy / section["wy_right"], ixx / section["wx_top"]),
    )

"""Loops that are whole circles."""

from typing import NamedTuple

import numpy as np

from kernline_core.geometry.edges import Edges


class Disc(NamedTuple):
    centre: complex
    radius: float


def as_disc(loop: Edges) -> Disc | None:
    """The circle that a closed loop runs along, either way round."""
    if np.abs(loop.bulge).min() < 1e-4:
        return None
    centres, radii = loop.circles()
    centre, radius = complex(centres[0]), float(radii[0])
    return Disc(centre, radius) if np.abs(centres - centre).max() <= 1e-9 * radius else None

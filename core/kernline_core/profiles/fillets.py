"""A polygon whose corners are rounded by tangent arcs."""

from collections.abc import Sequence

import numpy as np

from kernline_core.arrays import following, span
from kernline_core.geometry.edges import Edges
from kernline_core.profiles.dimensions import require

Corner = tuple[complex, float]
"""A point, and the radius that rounds it; 0 leaves it sharp."""


def filleted(shape: str, corners: Sequence[Corner]) -> Edges:
    """The closed loop. `shape` names it in the error for radii that do not fit."""
    points = np.array([point for point, _ in corners], dtype=np.complex128)
    radii = np.array([radius for _, radius in corners], dtype=np.float64)
    sides = following(points) - points
    lengths = np.abs(sides)
    leaving = sides / lengths
    arriving = np.roll(leaving, 1)
    turn = np.angle(leaving / arriving)
    setback = radii * np.abs(np.tan(turn / 2))
    straight = lengths - setback - np.roll(setback, -1)

    rounding = 1e-12 * span(points)
    tightest = int(straight.argmin())
    require(
        straight[tightest] >= -rounding,
        f"The {shape}'s radii need {lengths[tightest] - straight[tightest]:g} mm of a side that is "
        f"{lengths[tightest]:g} mm long. Give smaller radii.",
    )
    ends = np.column_stack((points - setback * arriving, points + setback * leaving))
    bulges = np.column_stack((np.tan(turn / 4), np.zeros(len(points))))
    # A side that its arcs use up must vanish altogether, or rounding leaves a sliver with two false corners.
    kept = np.column_stack((radii > 0, straight > rounding))
    return Edges.through(ends[kept], bulges[kept])

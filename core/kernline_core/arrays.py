"""Array types, and the step between complex points inside and (x, y) pairs outside."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Points = NDArray[np.complex128]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


class Point(NamedTuple):
    x: float
    y: float

    @classmethod
    def of(cls, point: complex) -> "Point":
        return cls(float(point.real) + 0.0, float(point.imag) + 0.0)  # adding 0.0 clears a negative zero


def to_xy(points: Points) -> Floats:
    """The points with a last axis of (x, y)."""
    return np.ascontiguousarray(points)[..., None].view(np.float64)


def from_xy(pairs: ArrayLike) -> Points:
    values = np.asarray(pairs, dtype=np.float64)
    return np.asarray(values[..., 0] + 1j * values[..., 1])


def following(points: Points) -> Points:
    """Each point's successor around a closed loop."""
    return np.concatenate((points[1:], points[:1]))


def span(points: Points) -> float:
    """The diagonal of the bounding box."""
    return float(np.hypot(np.ptp(points.real), np.ptp(points.imag)))


def ramps(counts: Indices) -> tuple[Indices, Indices]:
    """For counts [2, 3]: the owners [0, 0, 1, 1, 1] and their steps [0, 1, 0, 1, 2]."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]

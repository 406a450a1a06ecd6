"""Array types, and the step between complex points inside and (x, y) pairs outside."""

import math
from collections.abc import Sequence, Sized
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
    xy = np.array((points.real, points.imag))
    return math.hypot(*(xy.max(axis=1) - xy.min(axis=1)).tolist())


def firsts(labels: Indices) -> Mask:
    """Where each run of equal labels begins."""
    new = np.empty(len(labels), dtype=bool)
    new[:1], new[1:] = True, labels[1:] != labels[:-1]
    return new


# numpy's own set operations and quantiles take many times as long on a few values, and import numpy.ma (17 ms).


def distinct(*labels: Indices) -> Indices:
    """All that occur, rising."""
    rising = np.sort(np.concatenate(labels))
    return rising[firsts(rising)]


def without(labels: Indices, others: Indices) -> Indices:
    """For labels from zero up."""
    return np.asarray(labels[np.bincount(others, minlength=labels.max(initial=0) + 1)[labels] == 0])


def quantile(values: Floats | Sequence[float], share: float = 0.5) -> float:
    rising, place = np.sort(values), share * (len(values) - 1)
    low, high = rising[math.floor(place)], rising[math.ceil(place)]
    return float(low if low == high else low + (high - low) * (place % 1))


def owners(parts: Sequence[Sized]) -> Indices:
    """For parts of lengths 2 and 3, joined: [0, 0, 1, 1, 1]."""
    return np.arange(len(parts)).repeat([len(part) for part in parts])


def ramps(counts: Indices) -> tuple[Indices, Indices]:
    """For counts [2, 3]: the owners [0, 0, 1, 1, 1] and their steps [0, 1, 0, 1, 2]."""
    owner = np.arange(len(counts)).repeat(counts)
    return owner, np.arange(len(owner)) - (counts.cumsum() - counts)[owner]

"""Normal stress: a plane σ = mean + gradient · (point − centroid)."""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from kernline_core.arrays import Floats, Mask, Point, Points, to_xy
from kernline_core.errors import KernlineError
from kernline_core.geometry.hull import Hull
from kernline_core.geometry.integrals import Integrals

ON_KERN = 1 + 1e-9  # the largest kern ratio that counts as inside
_Vector = TypeVar("_Vector", complex, Points)


@dataclass(frozen=True)
class StressAt:
    value: float
    at: Point


@dataclass(frozen=True)
class NeutralAxis:
    """The line of zero stress: its point nearest the centroid, and its angle in (−90, 90] degrees."""

    point: Point
    angle: float

    @classmethod
    def of_plane(cls, centroid: complex, mean: float, gradient: complex) -> "NeutralAxis":
        return cls(Point.of(centroid - mean / gradient.conjugate()), line_angle(1j * gradient))


class Peaks(NamedTuple):
    """Normal stress of many load cases, one entry each."""

    sigma_max: Floats
    sigma_min: Floats
    sigma_max_at: Floats
    sigma_min_at: Floats
    kern_ratio: Floats
    """NaN where there is no axial force."""
    inside_kern: Mask

    def utilisation(self, allow_tension: float, allow_compression: float | None = None) -> Floats:
        """Against one allowable stress, or two, in MPa. A load may grow by the inverse."""
        compression = allow_tension if allow_compression is None else allow_compression
        if not (allow_tension >= 0 and compression > 0):
            raise KernlineError(
                "bad-option", "Give the allowable stresses as sizes: tension 0 or more, compression above 0."
            )
        return np.maximum(*normal_utilisation(self.sigma_max, self.sigma_min, allow_tension, compression))


def normal_utilisation(
    sigma_max: Floats, sigma_min: Floats, tension: float | None, compression: float | None
) -> tuple[Floats, Floats]:
    """Of the tension and of the compression, each against its own allowable; 0 where it has none."""
    # A force on the kern's edge leaves rounding where the stress is zero, which must not fail an allowable of 0.
    noise = 1e-9 * np.maximum(sigma_max, -sigma_min)
    return share(sigma_max, tension, noise), share(-sigma_min, compression, noise)


def share(stress: Floats, allowable: float | None, noise: Floats | float = 0.0) -> Floats:
    """Stress over its allowable: 0 without one or up to `noise`, infinite against an allowable of 0."""
    if allowable is None:
        return np.zeros_like(stress)
    return np.where(stress > noise, stress / allowable if allowable else np.inf, 0.0)


def line_angle(direction: complex) -> float:
    """Degrees in (−90, 90]; rounding noise on an upright line does not flip it to −90."""
    angle = (math.degrees(cmath.phase(direction)) + 90) % 180 - 90
    return 90.0 if angle < -90 + 1e-7 else angle + 0.0


def gradient_of(moments: Integrals, bending: _Vector) -> _Vector:
    """The stress gradient under `bending` = −My + i·Mx, which is N times the eccentricity."""
    determinant = moments.polar**2 - abs(moments.square) ** 2
    return (bending * moments.polar - bending.conjugate() * moments.square) * (2 / determinant)


def bending_of(moments: Integrals, gradient: complex) -> complex:
    """−My + i·Mx that causes this gradient."""
    return (moments.polar * gradient + moments.square * gradient.conjugate()) / 2


def peaks_of(hull: Hull, centroid: complex, mean: Floats, gradient: Points) -> Peaks:
    top, bottom = hull.farthest(gradient), hull.farthest(-gradient)
    against = gradient.conj()
    rise, fall = (top * against).real, (bottom * against).real
    with np.errstate(all="ignore"):
        ratio = np.where(mean == 0, np.nan, np.abs(np.where(mean > 0, fall, rise) / mean))
    unloaded = (mean == 0) & (gradient == 0)
    return Peaks(
        mean + rise, mean + fall, to_xy(top + centroid), to_xy(bottom + centroid), ratio, (ratio <= ON_KERN) | unloaded
    )


def fit_plane(points: Points, stresses: Floats) -> tuple[float, complex]:
    """Mean and gradient of the plane through stresses at points about the centroid; least squares beyond three."""
    if len(points) != len(stresses) or len(points) < 3 or not np.isfinite(points + stresses).all():
        raise KernlineError("bad-load", "Give a finite stress for each of at least three points.")
    middle = points.mean()
    slopes, _, rank, _ = np.linalg.lstsq(to_xy(points - middle), stresses - stresses.mean(), rcond=1e-9)
    if rank < 2:
        raise KernlineError("bad-load", "The measured points lie on one line. Add a point off that line.")
    gradient = complex(*slopes)
    return float(stresses.mean() - (middle * gradient.conjugate()).real), gradient

"""Arcs fitted to any other curve."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from kernline_core.arrays import Floats, Points, span
from kernline_core.geometry.edges import Edges

# Of the curve's size. An arc through three points errs to both sides alike, so areas come out far better than this.
TOLERANCE = 2e-7
_MOST_ARCS = 100_000  # beyond 64 for each smooth piece
_SHARES = np.array([0, 0.5, 1, 0.1, 0.25, 0.4, 0.6, 0.75, 0.9])[:, None]


def fit_arcs(curve: Callable[[Floats], Points], breaks: ArrayLike) -> Edges:
    """A chain of arcs along `curve`, which maps a flat array of parameters to points and is smooth between `breaks`."""
    bounds = np.asarray(breaks, dtype=np.float64)
    low, high = bounds[:-1], bounds[1:]
    places, starts, bulges = [], [], []
    tolerance = 0.0
    for depth in range(31):
        points = curve((low + (high - low) * _SHARES).ravel()).reshape(len(_SHARES), -1)
        if len(low) > _MOST_ARCS + len(bounds) * 64 or not (np.abs(points) < 1e100).all():
            raise FloatingPointError("the curve is not finite, or too rough to fit")
        tolerance = tolerance or max(TOLERANCE * _size(points.ravel()), 16 * float(np.spacing(np.abs(points).max())))
        start, middle, end = points[:3]
        bulge = np.tan(np.angle((end - middle) * (middle - start).conj()) / 2)
        bulge[np.abs(bulge) < 1e-11] = 0
        with np.errstate(all="ignore"):
            fits = (Edges(start, end, bulge).nearest(points[3:])[1].max(axis=0) <= tolerance) & (np.abs(bulge) <= 1)
        speck = (np.abs(points - start).max(axis=0) <= tolerance) | (depth == 30)
        done = fits | speck
        places.append(low[done])
        starts.append(start[done])
        bulges.append(np.where(speck, 0, bulge)[done])
        low, high = low[~done], high[~done]
        if not len(low):
            break
        low, high = np.concatenate((low, (low + high) / 2)), np.concatenate(((low + high) / 2, high))
    order = np.argsort(np.concatenate(places))
    corners = np.concatenate((np.concatenate(starts)[order], curve(bounds[-1:])))
    return Edges.through(corners, np.append(np.concatenate(bulges)[order], 0), closed=False)


def _size(points: Points) -> float:
    """The curve's length across or, for a slender one, a few times its width."""
    reach = points - points[0]
    lengthwise = reach[np.abs(reach).argmax()]
    width = float(np.ptp((reach * lengthwise.conjugate()).imag) / abs(lengthwise)) if lengthwise else 0.0
    return min(span(points), max(4 * width, 0.01 * span(points)))


def elliptic_arc(centre: complex, major: complex, minor: complex, start: float, sweep: float) -> Edges:
    """The curve centre + major·cos t + minor·sin t; the axes may be any two conjugate radii."""
    breaks = start + np.linspace(0, sweep, int(np.ceil(abs(sweep) / (np.pi / 2) - 1e-9)) + 1)
    return fit_arcs(lambda angle: major * np.cos(angle) + minor * np.sin(angle), breaks).mapped(shift=centre)


def spline(controls: Points, weights: Floats, knots: Floats, degree: int) -> Edges:
    """A rational B-spline, clamped or not. Every knot is a break, so inner corners stay sharp."""
    near = complex(controls[0])
    weighted = np.stack(((controls - near) * weights, weights))
    last = int(np.searchsorted(knots, knots[len(controls)])) - 1

    def de_boor(places: Floats) -> Points:
        interval = np.clip(np.searchsorted(knots, places, side="right") - 1, degree, last)
        index = interval + np.arange(-degree, 1)[:, None]
        points = weighted[:, index]
        for level in range(1, degree + 1):
            index = index[1:]
            share = (places - knots[index]) / (knots[index + degree + 1 - level] - knots[index])
            points = points[:, :-1] * (1 - share) + points[:, 1:] * share
        return np.asarray(points[0, 0] / points[1, 0])

    return fit_arcs(de_boor, np.unique(knots[degree : len(controls) + 1])).mapped(shift=near)

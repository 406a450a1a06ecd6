"""Plastic section moduli, and the plastic centroid."""

from collections.abc import Sequence
from typing import NamedTuple

from kernline_core.geometry.clipping import above_axis
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.integrals import integrate
from kernline_core.section.material import Part

Weighted = Sequence[tuple[Edges, float]]


class Plastic(NamedTuple):
    wpl_x: float | None
    wpl_y: float | None
    centre: complex | None


def plastic_of(edges: Edges, area: float, box: tuple[complex, complex], parts: Sequence[Part]) -> Plastic:
    """For edges about their centroid. Several materials count by their strength, over that of the first."""
    bodies, first = [(edges, 1.0)], 0j
    if len(parts) > 1:
        strengths = [part.material.strength or 0.0 for part in parts]
        if not all(strengths):
            return Plastic(None, None, None)
        bodies = [(part.outline.edges, own / strengths[0]) for part, own in zip(parts, strengths, strict=True)]
        area = sum(part.area * weight for part, (_, weight) in zip(parts, bodies, strict=True))
        first = sum((part.moments.first * weight for part, (_, weight) in zip(parts, bodies, strict=True)), 0j)
        if not all(part.material.pulls_at_limit for part in parts):
            return Plastic(None, None, first / area)
    low, high = box
    wpl_x, y = _halved(bodies, area, first.imag, low.imag, high.imag)
    wpl_y, x = _halved([(own.mapped(1j), weight) for own, weight in bodies], area, first.real, low.real, high.real)
    return Plastic(wpl_x, wpl_y, complex(x, y))


def _halved(bodies: Weighted, area: float, first: float, low: float, high: float) -> tuple[float, float]:
    """∫|y − level| dA at the level that halves the area, and that level. `first` is ∫y dA.

    That integral is convex in the level and least at the answer, so its slope bounds the error at every step.
    """
    level = first / area
    for _ in range(200):
        modulus, excess, width = level * area - first, -area / 2, 0.0
        for edges, weight in bodies:
            upper = above_axis(edges.mapped(shift=-1j * level))
            part = integrate(upper)
            modulus += 2 * weight * part.first.imag
            excess += weight * part.area
            width += weight * float((upper.start - upper.end).real.sum())
        low, high = (level, high) if excess > 0 else (low, level)
        if abs(excess) * (high - low) <= 1e-12 * modulus:
            break
        newton = level + excess / width if width > 0 else high
        level = newton if low < newton < high else (low + high) / 2
    return modulus, level

"""Plastic section moduli."""

from kernline_core.geometry.clipping import above_axis
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.integrals import integrate


def plastic_modulus(edges: Edges, area: float, bottom: float, top: float) -> float:
    """∫|y − level| dA at the level that halves the area, for edges about their centroid.

    That integral is convex in the level and least at the answer, so its slope bounds the error at every step.
    """
    level, low, high = 0.0, bottom, top
    for _ in range(200):
        upper = above_axis(edges.mapped(shift=-1j * level))
        part = integrate(upper)
        modulus = 2 * part.first.imag + level * area
        excess = part.area - area / 2
        low, high = (level, high) if excess > 0 else (low, level)
        if abs(excess) * (high - low) <= 1e-12 * modulus:
            break
        width = float((upper.start - upper.end).real.sum())
        newton = level + excess / width if width > 0 else high
        level = newton if low < newton < high else (low + high) / 2
    return modulus

"""Outlines that tests share, and brute-force integrals to hold the exact ones against."""

import cmath
import math

import numpy as np

from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline
from kernline_core.section.cross_section import CrossSection


def box(x, y, width, height):
    corner = complex(x, y)
    return Edges.through([corner, corner + width, corner + complex(width, height), corner + 1j * height])


def solid(outer, *holes):
    return CrossSection(Outline.of(outer, *holes))


def rectangle(width, height):
    """With its centroid at the origin."""
    return solid(box(-width / 2, -height / 2, width, height))


def random_loops(seed):
    """A non-convex loop of lines and arcs about 200 across, and a round hole in it."""
    rng = np.random.default_rng(seed)
    count = int(rng.integers(6, 11))
    turns = (np.arange(count) + rng.uniform(-0.2, 0.2, count)) * 2 * np.pi / count
    points = rng.uniform(70, 110, count) * np.exp(1j * turns)
    bulges = rng.uniform(-0.15, 0.3, count) * (rng.random(count) < 0.6)
    return Edges.through(points, bulges), Edges.circle(complex(*rng.uniform(-8, 8, 2)), rng.uniform(5, 20))


def dense_points(loop, count=4000):
    """The loop as a fine polygon, by centre and radius rather than by Kernline's own map."""
    parts = []
    for start, end, bulge in zip(loop.start, loop.end, loop.bulge, strict=True):
        if bulge == 0:
            parts.append([start])
            continue
        sweep = 4 * math.atan(bulge)
        centre = start + (end - start) / (1 - cmath.exp(1j * sweep))
        parts.append(centre + (start - centre) * np.exp(1j * sweep * np.arange(count) / count))
    return np.concatenate(parts)


def polygon_integrals(*loops):
    """A, ∫x, ∫y, ∫y², ∫x² and ∫xy of polygons, by the surveyor's formulas."""
    total = np.zeros(6)
    for points in loops:
        x, y, u, v = points.real, points.imag, np.roll(points.real, -1), np.roll(points.imag, -1)
        terms = [x * 0 + 1 / 2, (x + u) / 6, (y + v) / 6, (y * y + y * v + v * v) / 12, (x * x + x * u + u * u) / 12]
        total += np.array([*terms, (x * v + 2 * x * y + 2 * u * v + u * y) / 24]) @ (x * v - u * y)
    return total

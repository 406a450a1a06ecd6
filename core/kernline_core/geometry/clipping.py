"""Cutting edges with the x axis. Map them first to cut with any other line."""

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.geometry.edges import Edges


def quadratic_roots(square: Floats, linear: Floats, constant: Floats) -> tuple[Floats, Floats]:
    """Both roots without cancellation; NaN or infinite where one does not exist."""
    with np.errstate(all="ignore"):
        stable = -(linear + np.copysign(np.sqrt(linear * linear - 4 * square * constant), linear)) / 2
        return stable / square, constant / stable


def above_axis(edges: Edges) -> Edges:
    """The parts with y > 0, in their order. The cuts along the axis are left open: `integrate` does not need them."""
    if not edges.has_arcs:
        start, end = edges.start.imag, edges.end.imag
        lines = edges[(start > 0) | (end > 0)]
        start, end = lines.start.imag, lines.end.imag
        cut = (lines.start + (lines.end - lines.start) * (start / np.where(start == end, 1, start - end))).real
        return Edges(np.where(start < 0, cut, lines.start), np.where(end < 0, cut, lines.end), lines.bulge)
    bulge, half, height = edges.bulge, edges.half_chord, edges.middle.imag
    # Im(point at s) · (1 + b²s²) is a quadratic in s.
    roots = np.array(
        quadratic_roots(
            bulge * (height * bulge + half.real), half.imag * (1 + bulge * bulge), height - half.real * bulge
        )
    )
    cuts = np.sort(np.where(np.abs(roots) < 1, roots, 1.0), axis=0)
    ones = np.ones((1, len(edges)))
    low, high = np.concatenate((-ones, cuts)), np.concatenate((cuts, ones))
    # Two probes, since an arc may touch the axis at one of them.
    heights = edges.at(0.7 * low + 0.3 * high).imag + edges.at(0.3 * low + 0.7 * high).imag
    owner, part = np.nonzero(((high > low) & (heights > 0)).T)
    return edges[owner].between(low[part, owner], high[part, owner])

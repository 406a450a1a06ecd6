"""Where a straight cut runs through material, and what it cuts off. Geometry is mapped so that it lies along +x."""

from collections.abc import Sequence

import numpy as np
import shapely

from kernline_core.arrays import Floats, to_xy
from kernline_core.geometry.clipping import above_axis
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline


def stretches(edges: Edges, length: float, slack: float) -> list[tuple[float, float]]:
    """Of the x axis from 0 to `length`, with material on both sides. So a cut may run on along a face."""
    forgiving, exact = (_between(edges, length, probe, 100 * slack) for probe in (slack, 1e-4 * slack))
    # The two differ a little where a fillet runs out, and much where the cut misses a face by rounding.
    agree = len(exact) == len(forgiving) and np.allclose(exact, forgiving, rtol=0, atol=5e3 * slack)
    return exact if agree else forgiving


def _between(edges: Edges, length: float, slack: float, shortest: float) -> list[tuple[float, float]]:
    above, below = (_crossings(edges.mapped(shift=1j * level)) for level in (-slack, slack))
    low = np.maximum(np.maximum(above[:, :1], below[:, 0]), 0)
    high = np.minimum(np.minimum(above[:, 1:], below[:, 1]), length)
    real = high - low > shortest
    return list(zip(low[real].tolist(), high[real].tolist(), strict=True))


def _crossings(edges: Edges) -> Floats:
    """Rows (from, to) of material on the x axis."""
    if not edges.has_arcs:
        start, end = (each[(edges.start.imag > 0) != (edges.end.imag > 0)] for each in (edges.start, edges.end))
        return np.sort(start.real + (end - start).real * start.imag / (start - end).imag).reshape(-1, 2)
    upper = above_axis(edges)
    noise = 1e-12 * float(np.abs(edges.start).max())
    ends, starts = (points[np.abs(points.imag) <= noise].real for points in (upper.end, upper.start))
    count = min(len(ends), len(starts))
    return np.stack((np.sort(ends)[:count], np.sort(starts)[:count]), axis=1)


def cut_off(
    whole: Outline, parts: Sequence[Edges], cuts: Sequence[tuple[float, float]], slack: float
) -> list[Edges] | None:
    """The closed boundary of each part's share in what lies above the cuts; None where they part nothing."""
    if len(whole.regions) > 1:  # how loose pieces share a shear force is no matter of statics
        return None
    margin = 50 * slack
    slits = shapely.union_all([shapely.box(low - margin, -2 * slack, high + margin, 2 * slack) for low, high in cuts])
    pieces = shapely.get_parts(shapely.difference(shapely.make_valid(whole.polygons(5 * slack)), slits))
    tree = shapely.STRtree(pieces[shapely.area(pieces) > 100 * margin * slack])
    middles = np.mean(cuts, axis=1)
    above, below = (tree.nearest(shapely.points(middles, np.full(len(cuts), y))) for y in (4 * slack, -4 * slack))
    if np.isin(above, below).any():
        return None
    shares = []
    for edges in parts:
        split = Edges.joined([above_axis(edges), above_axis(edges.mapped(-1)).mapped(-1)])
        own = split[np.isin(tree.nearest(shapely.points(to_xy(split.at(0.0)))), above)]
        # Lines to and from the origin close each edge by itself. They cancel, but for those along the cut.
        origin, flat = np.zeros(len(own), dtype=np.complex128), np.zeros(len(own))
        shares.append(Edges.joined([own, Edges(own.end, origin, flat), Edges(origin, own.start, flat)]))
    return shares

"""Cauchy's integral (1 / 2πi) ∮ f(ζ) dζ / (ζ − z) over panels, accurate at any distance from them."""

import numpy as np

from kernline_core.arrays import Indices, Points
from kernline_core.section.torsion.panels import Panels
from kernline_core.section.torsion.quadrature import beyond_arc, blocks


def cauchy_matrix(panels: Panels, points: Points, own: Indices | None = None) -> Points:
    """By point, panel and node. A point that lies on its `own` panel gets the limit from outside the material."""
    edges, degree = panels.edges, panels.degree
    matrix = panels.nodes - points[:, None, None]
    with np.errstate(all="ignore"):
        np.divide(panels.weights / (2j * np.pi), matrix, out=matrix)

    # Beyond this many half chords the nodes integrate to 1e-11; within it the closed form loses as little.
    near = 10 ** (6.5 / (degree + 1))
    row, panel = np.nonzero(np.abs(points[:, None] - edges.middle) < near * np.abs(edges.half_chord))
    to_start, to_end = edges.start[panel] - points[row], edges.end[panel] - points[row]
    local, sweep = (to_start + to_end) / (to_start - to_end), edges.sweep[panel]
    angle = beyond_arc(to_start, to_end, sweep)
    on_own = np.zeros(len(row), dtype=bool) if own is None else panel == own[row]
    angle[on_own] = -np.pi
    moments = np.empty((degree + 1, len(row)), dtype=np.complex128)
    moments[0] = np.log((np.abs(to_end) + 1e-150) / (np.abs(to_start) + 1e-150)) + 1j * (angle + sweep / 2)
    for power in range(1, degree + 1):
        moments[power] = local * moments[power - 1] + 2 * (power % 2) / power
    matrix[row, panel] = np.einsum("kn,nkj->nj", moments / (2j * np.pi), panels.to_powers[panel])
    if own is None:
        return matrix

    # From outside a constant integrates to 0. A whole turn more means that rounding put the point on the wrong side
    # of the opposite face of a slit or a cusp; what is left after that is quadrature error.
    total = matrix.sum(axis=(1, 2))
    for wrong in np.flatnonzero(np.abs(total) > 0.5):
        turns = np.round(total[wrong].real)
        pairs = np.flatnonzero((row == wrong) & ~on_own)
        face = panel[pairs[np.argmax(turns * angle[pairs])]]
        matrix[wrong, face] -= turns * panels.basis(points[wrong, None, None], face[None])[0, 0]
        total[wrong] -= turns
    matrix[np.arange(len(points)), own] -= total[:, None] * panels.basis(points[:, None], own)[:, 0]
    return matrix


def inside_values(panels: Panels, values: Points, points: Points) -> Points:
    """Analytic functions at points off the boundary, from their values at the nodes; NaN outside the material."""
    columns = np.column_stack((values.reshape(panels.nodes.size, -1), np.ones(panels.nodes.size)))
    sums = np.empty((len(points), columns.shape[1]), dtype=np.complex128)
    for rows in blocks(len(points), len(columns)):
        sums[rows] = cauchy_matrix(panels, points[rows]).reshape(-1, len(columns)) @ columns
    return np.where(sums[:, -1:].real > 0.5, sums[:, :-1], np.nan)

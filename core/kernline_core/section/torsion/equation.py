"""The boundary integral equation, solved on given panels for all fields at once.

F is analytic in the material exactly when its Cauchy integral R vanishes outside. Re R = 0 alone cannot tell the two
faces of a slit apart, and Im R = constant alone leaves their mean open. Galerkin's method on a sum of both, a Robin
condition on R, has neither fault.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.cauchy import cauchy_matrix
from kernline_core.section.torsion.panels import Panels
from kernline_core.section.torsion.quadrature import beyond_arc, blocks, gauss, gauss_terms, lobatto, points_on

_ROBIN = 0.1  # the weight of Re R, over a panel's half length
_KEPT = 4_000_000  # entries of the Cauchy matrix that are kept for the residual rather than computed again


@dataclass(frozen=True, eq=False)
class Solution:
    panels: Panels
    values: Points
    """F at the nodes. Around a hole v may end where it did not start; only the twist's v has its true constant."""
    residual: Points
    """R at each panel's `degree` + 1 Gauss points; 0 for the exact solution."""


def solve(panels: Panels) -> Solution:
    count, degree = len(panels), panels.degree
    points, steps = gauss_terms(panels.edges, degree + 1)
    lengths = np.abs(steps)
    rise = fields.rise_of_v(panels.edges, lobatto(degree))
    v = rise + panels.running(rise[:, -1]).real[:, None]
    seams = _seam_terms(panels, points, v[panels.lasts, -1])
    kept = list(_cauchy_rows(panels, points)) if points.size**2 <= _KEPT else None

    test = _test_functions(degree)
    system = np.zeros((count, degree, count * degree))
    known = np.empty_like(seams)
    for rows, matrix in kept or _cauchy_rows(panels, points):
        known[rows] = seams[rows] + matrix @ (1j * v.reshape(points.size, -1))
        by_node = (test @ matrix).real.reshape(-1, degree + 1, count, degree + 1)
        by_node[..., 0] += by_node[:, :, panels.before, -1]
        tested = by_node[..., :-1].reshape(-1, degree + 1, count * degree)
        system[rows] += tested[:, :-1]
        system[panels.after[rows], 0] += tested[:, -1]
    loads = (test @ known).real
    loads[:, 0] += loads[panels.before, -1]

    # u is free up to a constant; this term holds its mean near 0, and leaves a smooth R in return.
    share = np.repeat(lengths.sum(axis=1), degree) / (degree * lengths.sum())
    constant = test.real.sum(axis=1)
    constant[0] += constant[-1]
    system -= constant[:-1, None] * share
    u = np.linalg.solve(system.reshape(len(share), -1), -loads[:, :-1].reshape(len(share), -1))
    del system
    u = u.reshape(count, degree, -1)
    u = np.concatenate((u, u[panels.after, :1]), axis=1)

    residual = known
    for rows, matrix in kept or _cauchy_rows(panels, points):
        residual[rows] += matrix @ u.reshape(points.size, -1)
    # What Im R keeps around a hole is the constant that v lacks there.
    level = np.add.reduceat((residual.imag * lengths[..., None]).sum(axis=1), panels.firsts)
    level = (level / np.add.reduceat(lengths.sum(axis=1), panels.firsts)[:, None])[panels.loop, None]
    return Solution(panels, u + 1j * (v + level), residual - 1j * level)


def _cauchy_rows(panels: Panels, points: Points) -> Iterator[tuple[slice, Points]]:
    each = points.shape[1]
    for rows in blocks(len(panels), each * points.size):
        own = np.repeat(np.arange(rows.start, rows.stop), each)
        yield rows, cauchy_matrix(panels, points[rows].ravel(), own).reshape(-1, each, points.size)


@cache
def _test_functions(degree: int) -> Points:
    """The real part of this times R is ∫(w′ Im R + α w Re R) ds, for the polynomial w of each node."""
    places, weights = gauss(degree + 1)
    basis = np.linalg.inv(np.vander(lobatto(degree), increasing=True))
    value = np.polynomial.polynomial.polyval(places, basis)
    slope = np.polynomial.polynomial.polyval(places, np.polynomial.polynomial.polyder(basis))
    return np.asarray((_ROBIN * value - 1j * slope) * weights)


def _seam_terms(panels: Panels, points: Points, jumps: Floats) -> Points:
    """Where v jumps at a loop's start, the Cauchy integral gains a logarithm. These terms take it out again."""
    terms = np.zeros((*points.shape, fields.COUNT), dtype=np.complex128)
    if len(jumps) == 1:
        return terms
    places = np.concatenate(([-1.0], gauss(points.shape[1])[0], [1.0]))
    path = points_on(panels.edges, places)
    sweeps = 2 * np.diff(np.arctan(panels.edges.bulge[:, None] * places))
    for seam, jump in zip(panels.edges.start[panels.firsts], jumps, strict=True):
        # The angle is followed along the arcs themselves, so that it stays on one branch around each loop.
        turns = (beyond_arc(path[:, :-1] - seam, path[:, 1:] - seam, sweeps) + sweeps / 2).cumsum(axis=1)
        angle = turns[:, :-1] + panels.running(turns[:, -1])[:, None]
        terms -= (np.log(np.abs(points - seam)) + 1j * angle)[..., None] * (jump / (2 * np.pi))
    return terms

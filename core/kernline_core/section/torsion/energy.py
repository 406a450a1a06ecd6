"""Area integrals of the fields, turned into boundary integrals by Green's identities."""

import math
from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.equation import Solution
from kernline_core.section.torsion.quadrature import gauss, gauss_terms

_POINTS = 10


@dataclass(frozen=True, eq=False)
class Energy:
    products: Floats
    """∫τ·τ dA for each pair of fields. That of the twist with itself is J."""
    warping_moment: complex
    """∫ω z dA, with ω the warping function about the centroid."""
    doubt: Floats
    """Each panel's part in the error of J."""

    @property
    def j(self) -> float:
        return float(self.products[0, 0])

    @property
    def error(self) -> float:
        """An estimate of the relative error of J."""
        return float(self.doubt.sum()) / self.j if self.j > 0 else math.inf

    @classmethod
    def of(cls, solution: Solution) -> "Energy":
        panels, values = solution.panels, solution.values
        places = gauss(_POINTS)[0]
        points, steps = gauss_terms(panels.edges, _POINTS)
        slopes = panels.derivative(values)
        dv = -fields.flow(points, steps).imag
        du = (panels.interpolated(slopes, places) * steps[..., None]).real
        f = panels.interpolated(values, places)
        misfit = f.imag - values[:, :1].imag - fields.rise_of_v(panels.edges, places)

        # ∮u dv. With the misfit and the residual its error is of second order in that of F.
        coarse_points, coarse_steps = gauss_terms(panels.edges, panels.degree + 1)
        coarse_du = (panels.interpolated(slopes, gauss(panels.degree + 1)[0]) * coarse_steps[..., None]).real
        coarse_dv = -fields.flow(coarse_points, coarse_steps).imag
        residual = solution.residual
        work = _pairs(f.real, dv) + _pairs(misfit, du) + _pairs(residual.real, coarse_dv)
        work += _pairs(residual.imag, coarse_du)
        work = (work + work.T) / 2
        # The error left is the residual's own energy, and a share of its correction that the Gauss points miss.
        correction = (residual.real * coarse_dv + residual.imag * coarse_du)[..., 0].sum(axis=1)
        doubt = 3 * panels.degree**2 * (np.abs(residual[..., 0]) ** 2).mean(axis=1) + 0.6 * np.abs(correction)
        # On an arc that correction can cancel where its error does not. The factors come from trials on finer panels.
        uncancelled = (np.abs(residual[..., 0]) * np.hypot(coarse_du[..., 0], coarse_dv[..., 0])).sum(axis=1)
        doubt += 0.02 * np.abs(panels.edges.sweep) * uncancelled

        polynomial = fields.polynomial_part(points)
        swept = (points.conj() * steps).imag[..., None]
        plain = _pairs(polynomial.conj(), polynomial * swept) / (fields.DEGREES + fields.DEGREES[:, None] + 2)
        cubes = _pairs(np.stack((points.real**3, points.imag**3), axis=-1) / 6, dv)

        # The bend fields are gradients and the others have no divergence, so the two kinds do no work on each other.
        products = plain - work
        products[1:3], products[:, 1:3] = 0, 0
        products[1:3, 1:3] = (plain + work)[1:3, 1:3] - cubes[:, 1:3] - cubes[:, 1:3].T
        return cls(products, complex(*(work[0, 1:3] - cubes[:, 0])), doubt)


def _pairs(first: Points | Floats, second: Points | Floats) -> Floats:
    """The sum over all points of each column of the first times each column of the second."""
    return np.asarray((first.reshape(-1, first.shape[-1]).T @ second.reshape(-1, second.shape[-1])).real)

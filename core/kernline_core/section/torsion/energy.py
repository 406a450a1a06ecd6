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
    """∫τ·τ / G dA for each pair of fields. That of the twist with itself is J."""
    warping_moment: complex
    """∫Eω z dA, with ω the warping function about the centroid."""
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
        panels, values, moduli = solution.panels, solution.values, solution.moduli
        places, g, free = gauss(_POINTS)[0], moduli[..., :1], ~panels.bonded[:, None, None]
        points, steps = gauss_terms(panels.edges, _POINTS)
        polynomial = fields.polynomial_part(points) * moduli
        dv = -(polynomial.conj() * steps[..., None]).imag / g
        basis = panels.basis_at(places)
        f, du = basis @ values, (basis @ solution.slopes * steps[..., None]).real / g
        misfit = (f.imag - values[:, :1].imag - moduli * fields.rise_of_v(panels.edges, places)) * free

        # ∮u dv / G. With the misfit and the residual its error is of second order in that of F.
        coarse_points, coarse_steps = gauss_terms(panels.edges, panels.degree + 1)
        df = panels.basis_at(gauss(panels.degree + 1)[0]) @ solution.slopes * coarse_steps[..., None] / g
        coarse_du, coarse_dv = df.real, -fields.flow(coarse_points, coarse_steps).imag * moduli / g
        residual = solution.residual
        work = _pairs(f.real, dv) + _pairs(misfit, du) + _pairs(residual.imag, coarse_du)
        if not free.all():
            # On a bond the correction goes with the shear that crosses it, as does the jump in u where E / G jumps.
            coarse_dv = np.where(free, coarse_dv, df.imag - coarse_dv)
            work += _pairs((moduli - g) * fields.potential(coarse_points) * ~free, coarse_dv)
        work += _pairs(residual.real, coarse_dv)
        work = (work + work.T) / 2
        # The error left is the residual's own energy, and a share of its correction that the Gauss points miss.
        correction = (residual.real * coarse_dv + residual.imag * coarse_du)[..., 0].sum(axis=1)
        doubt = 3 * panels.degree**2 * (np.abs(residual[..., 0]) ** 2).mean(axis=1) / g[:, 0, 0]
        doubt += 0.6 * np.abs(correction)
        # On an arc that correction can cancel where its error does not. The factors come from trials on finer panels.
        uncancelled = (np.abs(residual[..., 0]) * np.hypot(coarse_du[..., 0], coarse_dv[..., 0])).sum(axis=1)
        doubt += 0.02 * np.abs(panels.edges.sweep) * uncancelled

        swept = (points.conj() * steps).imag[..., None] / g
        plain = _pairs(polynomial.conj(), polynomial * swept) / (fields.DEGREES + fields.DEGREES[:, None] + 2)
        cubes = _pairs(-(moduli * fields.potential(points))[..., fields.BENDS], dv)

        # The bend fields are gradients and the others have no divergence, so the two kinds do no work on each other.
        products = plain - work
        products[1:3], products[:, 1:3] = 0, 0
        products[1:3, 1:3] = (plain + work)[1:3, 1:3] - cubes[:, 1:3] - cubes[:, 1:3].T
        return cls(products, complex(*(work[0, 1:3] - cubes[:, 0])), doubt)


def _pairs(first: Points | Floats, second: Points | Floats) -> Floats:
    """The sum over all points of each column of the first times each column of the second."""
    return np.asarray((first.reshape(-1, first.shape[-1]).T @ second.reshape(-1, second.shape[-1])).real)

"""The boundary integral equation, solved on given panels for all fields at once.

F is analytic in the material exactly when its Cauchy integral R vanishes outside. Re R = 0 alone cannot tell the two
faces of a slit apart, and Im R = constant alone leaves their mean open. Galerkin's method on a sum of both, a Robin
condition on R, has neither fault.

A bond is a slit whose faces share their unknowns. Its two tests of Im R cancel, which leaves Re R = 0; and Im R there
is what the shear that crosses the bond adds to v.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.cauchy import OnBoundary
from kernline_core.section.torsion.galerkin import add_whole_matrix, test_functions
from kernline_core.section.torsion.iteration import iterated
from kernline_core.section.torsion.multipoles import Multipoles
from kernline_core.section.torsion.panels import Panels
from kernline_core.section.torsion.quadrature import gauss, gauss_terms, lobatto
from kernline_core.section.torsion.seams import seam_terms
from kernline_core.section.torsion.unknowns import Unknowns

_FEW_UNKNOWNS = 1000  # up to here the whole matrix is quicker


@dataclass(frozen=True, eq=False)
class Solution:
    sources: Multipoles
    moduli: Floats
    """The factor on each field's polynomial, by panel, a single place and field."""
    values: Points
    """F at the nodes. Around a hole v may end where it did not start; only the twist's v has its true constant."""
    residual: Points
    """R at each panel's `degree` + 1 Gauss points; 0 for the exact solution."""

    @property
    def panels(self) -> Panels:
        return self.sources.panels

    @cached_property
    def slopes(self) -> Points:
        """F′ at the nodes."""
        return self.panels.derivative(self.values)


def solve(panels: Panels, moduli: Floats) -> Solution:
    """`moduli` has a row for each loop, from `fields.moduli`."""
    moduli = moduli[panels.loop, None]
    sources, unknowns = Multipoles(panels), Unknowns(panels, moduli[:, 0, 0])
    few = len(panels) * panels.degree <= _FEW_UNKNOWNS
    cauchy = OnBoundary(panels if few else sources)
    rise = moduli * fields.rise_of_v(panels.edges, lobatto(panels.degree))
    v = rise + panels.running(rise[:, -1]).real[:, None]
    given = 1j * v + (moduli[..., :1] - moduli) * fields.potential(panels.nodes)
    known = cauchy(given)
    if len(panels.firsts) > 1:
        known[..., fields.BENDS] += seam_terms(panels, v[panels.lasts, -1, fields.BENDS])

    test = test_functions(panels.degree)
    loads = -unknowns.gathered((test @ np.where(panels.bonded[:, None, None], known.real, known)).real)
    # u is free up to a constant. A term `level` × the mean of u holds that near 0, and leaves a smooth R in return.
    level = unknowns.gathered(np.tile(test.real.sum(axis=1), (len(panels), 1)))
    mean = unknowns.gathered(np.tile(panels.edges.length[:, None], panels.degree + 1))
    mean /= -mean.sum()
    if few:
        matrix = level[:, None] * mean
        add_whole_matrix(cauchy, unknowns, matrix)
        u = unknowns.spread(np.asarray(np.linalg.solve(matrix, loads), dtype=np.float64))
    else:
        u = unknowns.spread(iterated(sources.tree, cauchy, unknowns, loads, level, mean))
    return _finished(sources, moduli, given + u, known + cauchy(u))


def _finished(sources: Multipoles, moduli: Floats, values: Points, residual: Points) -> Solution:
    """What Im R keeps around a hole is the constant that v lacks there; on a bond, all of R belongs to F."""
    panels = sources.panels
    free, shore = panels.shore
    lengths = np.abs(gauss_terms(shore.edges, panels.degree + 1)[1])[..., None]
    level = np.add.reduceat((residual[free].imag * lengths).sum(axis=1), shore.firsts)
    level = 1j * (level / np.add.reduceat(lengths.sum(axis=1), shore.firsts))[shore.loop, None]
    values[free] += level
    residual[free] -= level
    if (bonded := panels.bonded).any():
        at_gauss = panels.basis_at(gauss(panels.degree + 1)[0])[bonded]
        values[bonded] += np.linalg.solve(at_gauss, residual[bonded])
        residual[bonded] = residual[bonded].real
    return Solution(sources, moduli, values, residual)

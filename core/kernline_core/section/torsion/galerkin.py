"""The matrix of the integral equation."""

from functools import cache

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.section.torsion.cauchy import OnBoundary
from kernline_core.section.torsion.quadrature import gauss, lobatto
from kernline_core.section.torsion.unknowns import Unknowns

_ROBIN = 0.1  # the weight of Re R, over a panel's half length


@cache
def test_functions(degree: int) -> Points:
    """The real part of this times R is ∫(w′ Im R + α w Re R) ds, for the polynomial w of each node."""
    places, weights = gauss(degree + 1)
    basis = np.linalg.inv(np.vander(lobatto(degree), increasing=True))
    value = np.polynomial.polynomial.polyval(places, basis)
    slope = np.polynomial.polynomial.polyval(places, np.polynomial.polynomial.polyder(basis))
    return np.asarray((_ROBIN * value - 1j * slope) * weights)


def add_whole_matrix(cauchy: OnBoundary, unknowns: Unknowns, matrix: Floats) -> None:
    count, each = cauchy.points.shape
    for targets, _, near, _ in cauchy.blocks:
        tested = tested_rows(near).reshape(each, count, -1).swapaxes(0, 1) * unknowns.share[..., None]
        rows = unknowns.gathered(tested).T.reshape(len(targets), each, -1)
        for own, part in zip(unknowns.of_node[targets], rows, strict=True):
            matrix[own] += part


def tested_rows(near: Points) -> Floats:
    """A row for each node, source panel and target panel, and a column for each test function."""
    test = test_functions(len(near) - 1)
    return np.asarray(near.reshape(-1, len(near)).view(float) @ np.ascontiguousarray(test.conj()).view(float).T)

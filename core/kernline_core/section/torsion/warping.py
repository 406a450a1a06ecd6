"""The mean and the mean square of the warping function ω = Re F, from its values on the boundary."""

import numpy as np
import shapely

from kernline_core.arrays import Points, from_xy
from kernline_core.geometry.outline import Region
from kernline_core.section.torsion.equation import Solution
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.quadrature import gauss_terms, running_weights

_POINTS = 12


def warping_integrals(solution: Solution) -> tuple[float, float]:
    """∫ω dA and ∫ω² dA.

    ω² = (Re F² + |F|²) / 2, and ∫f dA = ∮h dz / 2i wherever ∂h/∂z̄ = f. For |F|² that needs a primitive of F, which
    has a single value around the holes only after a pole in each is taken out.
    """
    panels = solution.panels
    poles = _points_in_holes(panels)
    chain, owner = Chain(panels.edges, panels.loop), np.arange(len(panels))
    while len(poles):
        clearance = np.abs(chain.edges.middle[:, None] - poles).min(axis=1)
        coarse = chain.edges.length > np.maximum(clearance, 1e-9 * panels.edges.length[owner])
        if not coarse.any():
            break
        chain, source = chain.cut(coarse, np.zeros(len(chain)))
        owner = owner[source]
    points, steps = gauss_terms(chain.edges, _POINTS)
    f = (panels.basis(points, owner) @ solution.values[owner, :, :1])[..., 0]

    residues = -np.add.reduceat((f * steps).sum(axis=1), chain.firsts)[1:] / (2j * np.pi)  # holes run clockwise
    regular, logarithms = f.copy(), np.zeros_like(f)
    for pole, residue in zip(poles, residues, strict=True):
        regular -= residue / (points - pole)
        logarithms += 2 * residue * np.log(np.abs(points - pole))
    terms = regular * steps
    primitive = terms @ running_weights(_POINTS) + chain.running(terms.sum(axis=1))[:, None]
    # Its constant around each hole is the one that makes Cauchy's integral vanish in that hole.
    constants = np.array([0, *((primitive * steps / (points - pole)).sum() / (2j * np.pi) for pole in poles)])
    primitive += constants[chain.loop, None] + logarithms

    first = (f * points.conj() * steps).sum() / 2j
    second = (f * (f * points.conj() + primitive.conj()) * steps).sum() / 4j
    return float(first.real), float(second.real)


def _points_in_holes(chain: Chain) -> Points:
    points = []
    for first, last in zip(chain.firsts[1:], chain.lasts[1:], strict=True):
        loop = chain.edges[first : last + 1]
        width = abs(loop.area()) / loop.length.sum()
        shape = Region(loop).polygon(max(width / 20, 1e-6 * loop.length.sum()))
        circle = shapely.maximum_inscribed_circle(shape, max(width / 4, 1e-3 * shape.length))
        point = circle.coords[0] if circle.length > width / 4 else shape.representative_point().coords[0]
        points.append(complex(from_xy(point)))
    return np.array(points, dtype=np.complex128)

"""The mean and the mean square of the warping function ω = Re F, from its values on the boundary."""

from collections.abc import Iterator

import numpy as np
import shapely

from kernline_core.arrays import Floats, Indices, Points, from_xy, to_xy
from kernline_core.section.torsion.panels import Chain, Panels
from kernline_core.section.torsion.quadrature import blocks, gauss_terms, running_weights

_POINTS = 10


def warping_integrals(panels: Panels, owner: Indices, values: Points) -> tuple[float, float]:
    """∫ω dA and ∫ω² dA over the region that the panels `owner` bound.

    ω² = (Re F² + |F|²) / 2, and ∫f dA = ∮h dz / 2i wherever ∂h/∂z̄ = f. For |F|² that needs a primitive of F, which
    has a single value around the holes only after a pole in each is taken out.
    """
    chain = Chain.free(panels.edges[owner], panels.loop[owner] - panels.loop[owner[0]])
    poles = _points_in_holes(chain)
    coarse = np.full(len(chain), len(poles) > 0)
    while coarse.any():
        some = chain.edges[coarse]
        clearance = np.sqrt(np.concatenate([square.min(axis=1) for *_, square in _offsets(some.middle, poles)]))
        coarse[coarse] = some.length > np.maximum(clearance, 1e-9 * panels.edges.length[owner[coarse]])
        chain, source = chain.cut(coarse, np.zeros(len(chain)))
        owner, coarse = owner[source], coarse[source]
    points, steps = gauss_terms(chain.edges, _POINTS)
    f = (panels.basis(points, owner) @ values[owner])[..., 0]

    residues = -np.add.reduceat((f * steps).sum(axis=1), chain.firsts)[1:] / (2j * np.pi)  # holes run clockwise
    pairs = np.column_stack((residues.real, residues.imag))
    regular, logarithms = f.flatten(), np.zeros(f.size, dtype=np.complex128)
    for rows, x, y, square in _offsets(points.ravel(), poles):
        regular[rows] -= from_xy((x / square) @ pairs) - 1j * from_xy((y / square) @ pairs)
        logarithms[rows] = from_xy(np.log(square) @ pairs)
    terms = regular.reshape(f.shape) * steps
    primitive = terms @ running_weights(_POINTS) + chain.running(terms.sum(axis=1))[:, None]
    # Its constant around each hole is the one that makes Cauchy's integral vanish in that hole.
    charges = (primitive * steps / (2j * np.pi)).ravel()
    pairs, constants = np.column_stack((charges.real, charges.imag)), np.zeros(len(chain.firsts), dtype=np.complex128)
    for rows, x, y, square in _offsets(points.ravel(), poles):
        constants[1:] += from_xy((x / square).T @ pairs[rows]) - 1j * from_xy((y / square).T @ pairs[rows])
    primitive += constants[chain.loop, None] + logarithms.reshape(f.shape)

    first = (f * points.conj() * steps).sum() / 2j
    second = (f * (f * points.conj() + primitive.conj()) * steps).sum() / 4j
    return float(first.real), float(second.real)


def _offsets(points: Points, poles: Points) -> Iterator[tuple[slice, Floats, Floats, Floats]]:
    """Some of the points at a time, their x and y from each pole, and the squares of the distances."""
    for rows in blocks(len(points), 4 * len(poles)) if len(poles) else ():
        x, y = points.real[rows, None] - poles.real.copy(), points.imag[rows, None] - poles.imag.copy()
        yield rows, x, y, x * x + y * y


def _points_in_holes(chain: Chain) -> Points:
    edges, holes = chain.edges, slice(1, None)
    if len(chain.firsts) == 1:
        return edges.start[:0]
    length = np.bincount(chain.loop, edges.length)
    width = np.abs(np.bincount(chain.loop, edges.area_terms(edges.start[chain.firsts][chain.loop]))) / length
    chords, source = edges.divided(edges.pieces_for(float(np.maximum(width / 20, 1e-6 * length).min())))
    shapes = np.asarray(shapely.polygons(shapely.linearrings(to_xy(chords.start), indices=chain.loop[source])))[holes]
    circles = shapely.maximum_inscribed_circle(shapes, np.maximum(width / 4, 1e-3 * length)[holes])
    clear = shapely.length(circles) > width[holes] / 4
    return from_xy(
        shapely.get_coordinates(np.where(clear, shapely.get_point(circles, 0), shapely.point_on_surface(shapes)))
    )

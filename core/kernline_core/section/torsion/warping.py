"""The mean and the mean square of the warping function ω = Re F, from its values on the boundary."""

import numpy as np
import shapely

from kernline_core.arrays import Indices, Points, from_xy, to_xy
from kernline_core.section.torsion.panels import Chain, Panels
from kernline_core.section.torsion.poles import groups
from kernline_core.section.torsion.quadrature import gauss_terms, running_weights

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
        middle, clearance = some.middle, np.empty(len(some))
        for rows, near, *_ in groups(middle, some.length / 2, poles):
            clearance[rows] = np.abs(middle[rows, None] - poles[near]).min(axis=1, initial=np.inf)
        coarse[coarse] = some.length > np.maximum(clearance, 1e-9 * panels.edges.length[owner[coarse]])
        chain, source = chain.cut(coarse, np.zeros(len(chain)))
        owner, coarse = owner[source], coarse[source]
    points, steps = gauss_terms(chain.edges, _POINTS)
    f = (panels.basis(points, owner) @ values[owner])[..., 0]

    residues = -np.add.reduceat((f * steps).sum(axis=1), chain.firsts)[1:] / (2j * np.pi)  # holes run clockwise
    pairs = np.column_stack((residues.real, residues.imag))
    regular, logarithms = f.copy(), np.zeros_like(f)
    grouped = list(groups(chain.edges.middle, np.abs(chain.edges.half_chord), poles)) if len(poles) else []
    for group in grouped:
        rows, near = group.rows, group.near
        offsets, (ours, theirs) = points[rows, :, None] - poles[near], group.factors(points[rows], poles)
        regular[rows] -= (1 / offsets) @ residues[near] + (ours @ (theirs @ residues[~near])).reshape(-1, _POINTS)
        logs = np.log(np.abs(offsets)) @ pairs[near] + group.far_logs(points[rows], poles, pairs).real
        logarithms[rows] = 2 * from_xy(logs)
    terms = regular * steps
    primitive = terms @ running_weights(_POINTS) + chain.running(terms.sum(axis=1))[:, None]
    # Its constant around each hole is the one that makes Cauchy's integral vanish in that hole.
    charges, constants = primitive * steps / (2j * np.pi), np.zeros(len(chain.firsts), dtype=np.complex128)
    for group in grouped:
        own, at = charges[group.rows].ravel(), points[group.rows].ravel()
        ours, theirs = group.factors(at, poles)
        constants[1:][group.near] += own @ (1 / (at[:, None] - poles[group.near]))
        constants[1:][~group.near] += own @ ours @ theirs
    primitive += constants[chain.loop, None] + logarithms

    first = (f * points.conj() * steps).sum() / 2j
    second = (f * (f * points.conj() + primitive.conj()) * steps).sum() / 4j
    return float(first.real), float(second.real)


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

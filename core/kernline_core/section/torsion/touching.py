"""Loops that touch at a point. No stress passes through a point, so a hole that touches is open."""

import numpy as np
import shapely

from kernline_core.arrays import Floats, Points, to_xy
from kernline_core.geometry.edges import FLAT, Edges
from kernline_core.geometry.outline import Region
from kernline_core.section.torsion.panels import Chain, cycles
from kernline_core.section.torsion.quadrature import tangents


def opened(region: Region, tolerance: float) -> tuple[list[Region], Points]:
    """The region with its loops led through each point where they touch, and those points."""
    chain = Chain.of(list(region.loops))
    contacts = _contacts(chain, tolerance) if region.holes else np.empty(0, np.complex128)
    if not len(contacts):
        return [region], contacts
    for contact in contacts:
        places, distances = chain.edges.nearest(contact)
        from_ends = np.minimum(np.abs(chain.edges.start - contact), np.abs(chain.edges.end - contact))
        chain = chain.cut((distances <= 2 * tolerance) & (from_ends > 2 * tolerance), places)[0]
    edges, after = chain.edges, chain.after.copy()
    for contact in contacts:
        leaving = np.flatnonzero(np.abs(edges.start - contact) <= 2 * tolerance)
        arriving = chain.before[leaving]
        # Material lies clockwise of an arriving edge. Bearings are taken a little way off, to part tangent edges.
        way = 0.1 * edges.length[np.concatenate((leaving, arriving))].min()
        out, back = _bearings(edges[leaving], way), _bearings(edges[arriving].reversed(), way)[::-1]
        successor = leaving[((back[:, None] - out) % (2 * np.pi)).argmin(axis=1)]
        if len(set(successor.tolist())) == len(leaving):
            after[arriving] = successor
    edges = Edges(edges.start, edges.start[after], edges.bulge)
    return _regions([edges[cycle] for cycle in cycles(after)]), contacts


def hairline_slit(chain: Chain, width: float) -> complex | None:
    """A point where two edges face each other within `width`, if there is one."""
    middles, length = chain.edges.at(0.0), chain.edges.length
    point, edge = shapely.STRtree(boxes_of(chain.edges, width)).query(shapely.points(to_xy(middles)))
    place, distance = chain.edges[edge].nearest(middles[point])
    ours = chain.edges.half_chord[point]
    theirs = tangents(chain.edges[edge], place[:, None])[:, 0]
    # To the left lies material, and a wall that thin is no slit.
    leftward = ((chain.edges[edge].at(place) - middles[point]) * np.abs(ours) / ours).imag
    facing = ((ours.conj() * theirs).real < 0) & (distance < np.minimum(width, length[point] / 100))
    found = point[facing & (leftward < 1e-3 * width) & ~chain.bonded[point] & ~chain.bonded[edge]]
    return complex(middles[found[0]]) if len(found) else None


def boxes_of(edges: Edges, margin: float) -> np.ndarray:
    low, high = edges.boxes()
    return np.asarray(shapely.box(low.real - margin, low.imag - margin, high.real + margin, high.imag + margin))


def _contacts(chain: Chain, tolerance: float) -> Points:
    boxes = boxes_of(chain.edges, tolerance)
    pairs = shapely.STRtree(boxes).query(boxes)
    first, second = (chain.edges[index] for index in pairs[:, chain.loop[pairs[0]] != chain.loop[pairs[1]]])
    # Edges touch at an end of one, or where an arc is tangent: at the other's point nearest to the arc's centre.
    curved = np.abs(first.bulge) > FLAT
    arcs, others = first[curved], second[curved]
    feet = others.at(others.nearest(arcs.circles()[0])[0])
    found = np.concatenate(
        (first.start[second.nearest(first.start)[1] <= tolerance], feet[arcs.nearest(feet)[1] <= tolerance])
    )
    distinct: list[complex] = []
    for point in found.tolist():
        # A tangent contact is within the tolerance over a far greater length than that.
        if all(abs(point - other) > 1e4 * tolerance for other in distinct):
            distinct.append(point)
    return np.array(distinct, dtype=np.complex128)


def _bearings(edges: Edges, way: float) -> Floats:
    return np.angle(edges.at(edges.place_at(2 * way / edges.length - 1)) - edges.start)


def _regions(loops: list[Edges]) -> list[Region]:
    outers = sorted((loop for loop in loops if loop.area() > 0), key=Edges.area)
    shapes = [Region(outer).polygon(1e-6 * outer.length.sum()) for outer in outers]
    holes: list[list[Edges]] = [[] for _ in outers]
    for hole in (loop for loop in loops if loop.area() < 0):
        point = shapely.Point(hole.start[0].real, hole.start[0].imag)
        holes[int(np.argmin([shape.distance(point) for shape in shapes]))].append(hole)
    return [Region(outer, tuple(own)) for outer, own in zip(outers, holes, strict=True)]

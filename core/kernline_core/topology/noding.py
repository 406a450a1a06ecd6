"""Cutting lines and arcs wherever they touch or cross, without flattening them."""

from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points
from kernline_core.geometry.clipping import quadratic_roots
from kernline_core.geometry.edges import Edges
from kernline_core.topology.flaws import FlawError, Kind
from kernline_core.topology.graph import components
from kernline_core.topology.network import Network
from kernline_core.topology.proximity import grown, in_batches, nearest_places, overlapping


class Noded(NamedTuple):
    """Piece k of the input came from edge `source[k]` and lies on half `halves[k]` of the network."""

    network: Network
    source: Indices
    halves: Indices
    miss: Floats
    """For each node, by how much the edges that meet there missed one another."""
    drawn: Mask
    """The nodes at which an edge ends; the others are crossings."""


def node(edges: Edges, snap: Floats, exact: Floats, owner: Indices | None = None) -> Noded:
    """Edges within `snap` of one another touch; those of one `owner` only within `exact`, so that slits stay open."""
    # Snapping can itself make edges cross. Other tolerances then meet other coincidences.
    for widening, owners in ((1, owner), (1, None), (0.3, None), (3, None), (0.03, None), (1e-3, None), (0, None)):
        noded = _node(edges, np.maximum(snap * widening, exact), exact, owners)
        if noded.network.is_planar:
            return noded
    raise FlawError(Kind.TANGLED, noded.network.nodes[noded.network.degrees.argmax()])


def _node(edges: Edges, snap: Floats, exact: Floats, owner: Indices | None) -> Noded:
    count = len(edges)
    boxes = grown(edges.boxes(), snap)
    ours, theirs = overlapping(boxes, boxes)
    ours, theirs = ours[ours < theirs], theirs[ours < theirs]
    chord = np.abs(edges.end - edges.start)
    # Never so wide that a run of short edges would fold into one node.
    tolerance = np.minimum(np.maximum(snap[ours], snap[theirs]), np.minimum(chord[ours], chord[theirs]) / 4)
    if owner is not None:
        tolerance[owner[ours] == owner[theirs]] = 0
    tolerance = np.maximum(tolerance, np.maximum(exact[ours], exact[theirs]))

    # Points 0 … count − 1 are the starts, the next count the ends, and the crossings follow.
    points = np.concatenate((edges.start, edges.end))
    point, edge = (
        np.concatenate((ours, ours + count, theirs, theirs + count)),
        np.concatenate((theirs, theirs, ours, ours)),
    )
    reach = np.concatenate([tolerance] * 4)
    place, distance = nearest_places(edges, edge, points, point)
    corner = edge + count * (place > 0)
    at_corner = np.abs(points[corner] - points[point]) <= reach
    midway = (distance <= reach) & ~at_corner
    contacts = at_corner.reshape(4, -1)[:2].sum(axis=0) + midway.reshape(4, -1).sum(axis=0)

    # Two lines meet once at most, anything else twice.
    open_pairs = np.flatnonzero(contacts < 1 + ((edges.bulge[ours] != 0) | (edges.bulge[theirs] != 0)))
    found = []
    for some in (open_pairs[batch] for batch in in_batches(len(open_pairs))):
        meeting, *where = _crossings(edges[ours[some]], edges[theirs[some]], tolerance[some])
        found.append((some[meeting], *where))
    pair, crossing, our_place, their_place = map(np.concatenate, zip(*found, strict=True))
    crossing_ids = 2 * count + np.arange(len(pair))
    points = np.concatenate((points, crossing))

    every = np.arange(count)
    cut_edge = np.concatenate((every, edge[midway], ours[pair], theirs[pair], every))
    cut_place = np.concatenate((np.full(count, -1.0), place[midway], our_place, their_place, np.ones(count)))
    cut_point = np.concatenate((every, point[midway], crossing_ids, crossing_ids, every + count))
    cut_reach = np.concatenate((exact, reach[midway], tolerance[pair], tolerance[pair], exact))
    order = np.lexsort((cut_place, cut_edge))
    same = cut_edge[order[:-1]] == cut_edge[order[1:]]
    low, high = order[:-1][same], order[1:][same]
    source = cut_edge[low]
    short = np.abs(points[cut_point[low]] - points[cut_point[high]]) <= np.minimum(cut_reach[low], cut_reach[high])
    label = components(
        len(points),
        np.concatenate((point[at_corner], cut_point[low[short]])),
        np.concatenate((corner[at_corner], cut_point[high[short]])),
    )

    bulge = edges.bulge[source]
    is_cut = (cut_place[low] > -1) | (cut_place[high] < 1)
    if is_cut.any():
        bulge[is_cut] = edges[source[is_cut]].between(cut_place[low[is_cut]], cut_place[high[is_cut]]).bulge
    network, halves = Network.of(points, label[cut_point[low]], label[cut_point[high]], bulge, snap[source])
    miss = np.zeros(len(points))
    np.maximum.at(miss, label, np.abs(points - points[label]))
    np.maximum.at(miss, label[point[midway]], distance[midway])
    kept = halves >= 0
    return Noded(network, source[kept], halves[kept], miss, np.arange(len(points)) < 2 * count)


def _crossings(ours: Edges, theirs: Edges, tolerance: Floats) -> tuple[Indices, Points, Floats, Floats]:
    """Where pairs of edges cross or graze away from their ends: the pair, the point, and its place on each."""
    if not len(ours):
        return np.empty(0, dtype=np.intp), ours.start, ours.bulge, ours.bulge
    with np.errstate(all="ignore"):
        places = _meeting_places(ours, theirs)
    within = np.abs(places) < 1
    places = np.where(within, places, 0.0)
    points = theirs.at(places)
    our_places, distance = ours.nearest(points)
    meets = within & (distance <= tolerance)
    meets[1:] &= ~meets[0]  # curves that graze meet once, not at two roots that rounding made
    for end in (ours.start, ours.end, theirs.start, theirs.end):
        meets &= np.abs(points - end) > tolerance
    return np.nonzero(meets)[1], points[meets], our_places[meets], places[meets]


def _meeting_places(ours: Edges, theirs: Edges) -> Floats:
    """On theirs, were both endless. With arcs there are three rows: where they would graze, and both crossings."""
    shift, stretch = (theirs.middle - ours.middle) / ours.half_chord, theirs.half_chord / ours.half_chord
    if not (ours.has_arcs or theirs.has_arcs):
        return np.array([-shift.imag / stretch.imag])
    # A place s on theirs is the place (a·s + b) / (c·s + d) on ours, which is real where the curves meet.
    lean, our_lean = 1j * theirs.bulge, 1j * ours.bulge
    slope, offset = stretch - shift * lean, shift - stretch * lean
    a, b, c, d = slope - our_lean * lean, offset + our_lean, our_lean * slope - lean, 1 + our_lean * offset
    square, linear, constant = (a * c.conj()).imag, (a * d.conj() + b * c.conj()).imag, (b * d.conj()).imag
    return np.array([-linear / (2 * square), *quadratic_roots(square, linear, constant)])

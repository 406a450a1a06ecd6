"""Closed loops out of loose edges: first those that plainly close, then the rest by cutting them against each other."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from kernline_core.arrays import Floats, Mask, distinct, owners, span
from kernline_core.geometry.edges import Edges
from kernline_core.topology.chains import free_ends, join_ends, plain_loops
from kernline_core.topology.flaws import Flaw, FlawError, Kind
from kernline_core.topology.gaps import bridges
from kernline_core.topology.network import Network
from kernline_core.topology.noding import Noded, node
from kernline_core.topology.proximity import cluster_sizes, lying_on, near_edges
from kernline_core.topology.regions import EXACT

ROUNDING = 1e-4  # of the drawing's size: a gap this small closes by itself…
_WIDEST_ROUNDING = 1e-3  # …but never more than this of the figure's own size


@dataclass
class Closed:
    """All closed loops, the lines that are part of none, and what was repaired."""

    loops: list[Edges]
    leftover: Network | None = None
    flaws: list[Flaw] = field(default_factory=list)


def close_loops(loops: Sequence[Edges], loose: Edges, gap: float | None, resolution: float) -> Closed:
    """`gap` is the widest gap to close; None closes only rounding."""
    closed = Closed(list(loops))
    loose = loose[np.abs(loose.end - loose.start) > resolution]
    if not len(loose):
        return closed
    extent = span(np.concatenate([loose.start, loose.end, *(loop.start for loop in loops)]))
    loose = _take_plain_loops(closed, loose, np.maximum(1e-7 * loose.length, resolution), None)
    if not len(loose):
        return closed

    def tolerances(edges: Edges) -> tuple[Floats, Floats]:
        size = cluster_sizes(edges)
        rounding = np.minimum(_WIDEST_ROUNDING * size, min(ROUNDING * extent, np.inf if gap is None else gap))
        return size, np.maximum(rounding, np.maximum(EXACT * size, resolution))

    size, snap = tolerances(loose)
    loose = _take_plain_loops(closed, loose, np.minimum(snap, np.maximum(loose.length / 4, resolution)), size)
    if len(loose) and closed.loops:
        snap = tolerances(loose)[1]
        apart = ~lying_on(loose, Edges.joined(closed.loops), snap)
        loose = _with_loops_it_rests_on(closed, loose[apart], snap[apart])
    if not len(loose):
        return closed

    size, snap = tolerances(loose)
    noded = node(loose, snap, np.maximum(EXACT * size, resolution))
    drawn = len(loose)
    if gap and len(added := bridges(noded.network, gap)):
        loose = Edges.joined((loose, added))
        size, snap = tolerances(loose)
        noded = node(loose, snap, np.maximum(EXACT * size, resolution))
    in_loop = _take_faces(closed, noded)

    link_source = np.empty(len(noded.network), dtype=np.intp)
    link_source[noded.halves >> 1] = noded.source
    closed.flaws += _wide_joints(noded.network.only(in_loop), noded.miss, size[link_source[in_loop]])
    used = loose[distinct(link_source[in_loop & (link_source >= drawn)])]
    closed.flaws += [
        Flaw(Kind.GAP_CLOSED, *gap) for gap in zip(used.middle.tolist(), used.length.tolist(), strict=True)
    ]
    closed.leftover = noded.network.only(~in_loop & (link_source < drawn))
    return closed


def _take_plain_loops(closed: Closed, loose: Edges, snap: Floats, size: Floats | None) -> Edges:
    """Returns the other edges, with their ends joined and without duplicates."""
    network, halves, miss = join_ends(loose, snap)
    loops, used = plain_loops(network)
    closed.loops += loops
    if size is not None:
        link_size = np.empty(len(network))
        link_size[halves[halves >= 0] >> 1] = size[halves >= 0]
        closed.flaws += _wide_joints(network, np.where(network.degrees > 1, miss, 0), link_size)
    return network.links[~used]


def _wide_joints(network: Network, miss: Floats, link_size: Floats) -> list[Flaw]:
    wide = distinct(network.tails[miss[network.tails] > ROUNDING * np.repeat(link_size, 2)])
    return [Flaw(Kind.GAP_CLOSED, complex(network.nodes[joint]), float(miss[joint])) for joint in wide]


def _with_loops_it_rests_on(closed: Closed, loose: Edges, snap: Floats) -> Edges:
    """A bent chain with both ends on closed loops bounds a face with them, so they are cut against each other too."""
    if not len(loose):
        return loose
    network, halves, _ = join_ends(loose, np.minimum(snap, loose.length / 4))
    tips, lengths = free_ends(network)
    leaving = network.halves[tips]
    bent = (lengths > leaving.length * (1 + 1e-9)) | (leaving.bulge != 0)
    reach = np.empty(len(network))
    reach[halves[halves >= 0] >> 1] = snap[halves >= 0]
    tips = tips[bent]
    tip, edge, _, _ = near_edges(leaving.start[bent], reach[tips >> 1], Edges.joined(closed.loops))
    island = network.islands[network.tails[tips]]
    resting = np.bincount(island[distinct(tip)], minlength=len(network.nodes))[island[tip]] >= 2
    touched = set(owners(closed.loops)[edge[resting]].tolist())
    taken = [closed.loops[index] for index in sorted(touched)]
    closed.loops = [loop for index, loop in enumerate(closed.loops) if index not in touched]
    return Edges.joined((loose, *taken))


def _take_faces(closed: Closed, noded: Noded) -> Mask:
    """Add the outer boundary of each set of adjoining faces. Returns the links that bound a face."""
    if not len(noded.network):
        return np.zeros(0, dtype=bool)
    left = noded.network.faces.left
    in_loop: Mask = left[::2] != left[1::2]
    if not in_loop.any():
        return in_loop
    network = noded.network.only(in_loop)
    faces = network.faces
    outer = faces.outside[faces.left].reshape(-1, 2).any(axis=1)
    whole = np.zeros(len(network.nodes))
    whole[faces.island[faces.outside]] = -faces.area[faces.outside]
    real = faces.area > 1e-5 * whole[faces.island]
    enclosed = real & (np.bincount(faces.left, np.repeat(outer, 2)) == 0)
    if enclosed.any():
        raise FlawError(Kind.AMBIGUOUS_FACES, network.loop(faces.walks[int(enclosed.argmax())]).at(0.0).mean())
    dividing = np.flatnonzero(real[faces.left].reshape(-1, 2).all(axis=1))
    dividing = dividing[np.unique(network.islands[network.first[dividing]], return_index=True)[1]]
    closed.flaws += [Flaw(Kind.FACES_JOINED, at) for at in network.links[dividing].at(0.0).tolist()]

    for face in np.flatnonzero(faces.outside).tolist():
        walks = network.simple_walks(faces.walks[face])
        lobes = [walk for walk in walks if -network.loop(walk).area() > 1e-5 * whole[faces.island[face]]]
        if len(lobes) > 1:
            nodes, visits = np.unique(network.tails[[half for walk in lobes for half in walk]], return_counts=True)
            if len(crossings := nodes[(visits > 1) & ~noded.drawn[nodes]]):
                raise FlawError(Kind.SELF_INTERSECTION, network.nodes[crossings[0]])
        closed.loops += [network.loop(walk) for walk in lobes]
    return in_loop

"""From closed loops that may nest, touch and overlap to regions of material."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from kernline_core.arrays import Indices, Mask, owners, to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline, Region
from kernline_core.topology.convex import lone_convex
from kernline_core.topology.flaws import Flaw, FlawError, Kind
from kernline_core.topology.graph import components, cycles
from kernline_core.topology.nesting import Nesting
from kernline_core.topology.network import Network
from kernline_core.topology.noding import Noded, node
from kernline_core.topology.proximity import Boxes, enclosing, grown, loop_boxes, overlapping

TOUCH = 1e-5  # of a loop's size: nearer than this, two loops touch up to rounding
EXACT = 1e-9  # of a loop's size: only this near does a loop touch itself
_THINNEST = 1e-6  # of a loop's size: an even wall of this is a wall
_TWIST = 1e-5  # of a loop's area: a smaller twist is rounding at a corner


def build_outlines(
    loops: Sequence[Edges], groups: Sequence[int], resolution: float = 0.0, cutting: Sequence[int] = ()
) -> tuple[list[Outline], list[Flaw]]:
    """One outline for each set of regions that touch.

    Within a group, a loop inside another is a hole. `resolution` is the rounding of the coordinates.
    The material of the groups in `cutting` is taken away from the rest.
    """
    if not loops:
        return [], []
    if not cutting and (plain := lone_convex(loops, resolution)):
        return plain, []
    owner = owners(loops)
    low, high = loop_boxes(loops)
    size = np.abs(high - low)[owner]
    foils = _foils(loops, (low, high))
    touch = np.full(len(loops), TOUCH)
    touch[foils] = _THINNEST / 10
    noded = node(Edges.joined(loops), touch[owner] * size, np.maximum(EXACT * size, resolution), owner)
    network, piece_loop = noded.network, owner[noded.source]
    if not len(network):
        return [], []
    covers = covers_of(loops, noded, piece_loop)
    areas = network.faces.area.tolist()  # an outside face is negative, which cuts its island out of the face around it
    _refuse_twists(noded, piece_loop, covers, areas)
    nesting = Nesting(
        covers, areas, groups, [complex(loop.start[0]) for loop in loops], set(map(tuple, foils.tolist()))
    )
    thin = [Flaw(Kind.THIN_WALL, complex(loops[inner].start[0])) for _, inner in foils.tolist() if nesting.depth[inner]]
    cutters = {loop for loop, group in enumerate(groups) if group in cutting}
    filled = [
        nesting.is_material(cover.keys() - cutters) and not nesting.is_material(cover.keys() & cutters)
        for cover in covers
    ]
    material = np.array(filled)[network.faces.left]
    return outlines_of(network, material), nesting.flaws + thin + _flush_holes(noded, piece_loop, nesting)


def _foils(loops: Sequence[Edges], boxes: Boxes) -> Indices:
    """Rows of an outer and an inner loop a hair apart all round. A copy that is off by rounding lies to one side."""
    low, high = boxes
    if len(low) < 2:
        return np.empty((0, 2), dtype=np.intp)
    size = np.abs(high - low)
    outer, inner = overlapping(grown((low, low), 3 * TOUCH * size), (low, low))
    gaps = np.hstack((to_xy(low[inner] - low[outer]), to_xy(high[outer] - high[inner])))
    even = (gaps.min(axis=1) > _THINNEST * size[outer]) & (gaps.max(axis=1) < 1.02 * gaps.min(axis=1))
    pairs = np.stack((outer[even], inner[even]), axis=1)
    return pairs[[abs(loops[inner].area()) > 0.999 * abs(loops[outer].area()) for outer, inner in pairs.tolist()]]


def covers_of(loops: Sequence[Edges], noded: Noded, piece_loop: Indices) -> list[dict[int, int]]:
    """For each face, the winding number of every loop around it. Found by stepping over edges, so slivers are safe."""
    network, faces = noded.network, noded.network.faces
    on_link: dict[tuple[int, int], int] = defaultdict(int)
    for half, loop in zip(noded.halves.tolist(), piece_loop.tolist(), strict=True):
        on_link[half >> 1, loop] += -1 if half & 1 else 1
    left = faces.left.tolist()
    # One link is enough between each pair of faces.
    doors = {(left[half], left[half ^ 1]): half >> 1 for half in range(0, len(left), 2)}
    changes: dict[int, list[tuple[int, int]]] = {link: [] for link in doors.values()}
    for (link, loop), turns in on_link.items():
        if link in changes:
            changes[link].append((loop, turns))
    steps = defaultdict(list)
    for (inner, outer), link in doors.items():
        steps[outer].append((inner, link, 1))
        steps[inner].append((outer, link, -1))

    outside = np.flatnonzero(faces.outside)
    island_of_loop = np.full(len(loops), -1)
    island_of_loop[piece_loop] = network.islands[network.tails[noded.halves]]
    covers: dict[int, dict[int, int]] = {face: {} for face in outside.tolist()}
    if len(outside) > 1:
        probes = network.nodes[faces.island[outside]]
        for probe, loop, turns in enclosing(loops, probes, (faces.island[outside], island_of_loop)):
            covers[int(outside[probe])][loop] = turns
    queue = outside.tolist()
    for face in queue:
        for neighbour, link, sign in steps[face]:
            if neighbour not in covers:
                cover = dict(covers[face])
                for loop, turns in changes[link]:
                    cover[loop] = cover.get(loop, 0) + sign * turns
                covers[neighbour] = {loop: turns for loop, turns in cover.items() if turns}
                queue.append(neighbour)
    return [covers[face] for face in range(len(faces.walks))]


def _refuse_twists(noded: Noded, piece_loop: Indices, covers: list[dict[int, int]], areas: list[float]) -> None:
    """A loop that crosses itself winds around some faces otherwise than around the rest."""
    wound: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for cover, area in zip(covers, areas, strict=True):
        for loop, turns in cover.items():
            wound[loop][turns] += area
    for loop, by_turns in wound.items():
        usual = max(by_turns, key=by_turns.__getitem__)
        if sum(by_turns.values()) > (1 + _TWIST) * by_turns[usual]:
            network = noded.network
            odd = [face for face, cover in enumerate(covers) if cover.get(loop, usual) != usual]
            corners = network.tails[network.faces.walks[max(odd, key=areas.__getitem__)]]
            visits = np.bincount(network.tails[noded.halves[piece_loop == loop]], minlength=len(network.nodes))
            raise FlawError(Kind.SELF_INTERSECTION, network.nodes[corners[visits[corners].argmax()]])


def _flush_holes(noded: Noded, piece_loop: Indices, nesting: Nesting) -> list[Flaw]:
    links = noded.halves >> 1
    shared = np.bincount(links)[links] > 1
    if not shared.any():
        return []
    sharing = defaultdict(set)
    for link, loop in zip(links[shared].tolist(), piece_loop[shared].tolist(), strict=True):
        sharing[link].add(loop)
    places = {tuple(sorted(loops)): link for link, loops in sharing.items()}
    flush = [link for loops, link in places.items() if nesting.is_flush(loops)]
    return [Flaw(Kind.FLUSH_HOLE, at) for at in noded.network.links[np.array(flush, dtype=np.intp)].at(0.0).tolist()]


def outlines_of(network: Network, material: Mask) -> list[Outline]:
    """`material` tells for each half whether there is material on its left."""
    sides = material.reshape(-1, 2)
    bounding = sides[:, 0] != sides[:, 1]
    border = network if bounding.all() else network.only(bounding)
    if not len(border):
        return []
    outers: list[tuple[float, Edges, int]] = []  # area, loop, island
    holes: list[tuple[float, Edges, int]] = []
    for whole in cycles(border.successor, np.flatnonzero(sides[bounding].ravel())):
        for walk in border.simple_walks(whole):
            loop = border.loop(walk)
            area, length = loop.area(), float(np.abs(loop.end - loop.start).sum())
            if abs(area) > 1e-8 * length**2:  # anything thinner is a sliver between edges that were meant to coincide
                (outers if area > 0 else holes).append((abs(area), loop, int(border.islands[border.tails[walk[0]]])))
    if not outers:
        return []

    outers.sort(key=lambda outer: -outer[0])
    parent = dict.fromkeys(range(len(holes)), 0)
    if len(outers) > 1 and holes:
        probes = np.array([loop[:1].at(0.0)[0] for _, loop, _ in holes])
        apart = np.full(len(holes), -1), np.zeros(len(outers), dtype=np.intp)
        parent = {hole: outer for hole, outer, _ in enclosing([loop for _, loop, _ in outers], probes, apart)}
    inner = defaultdict(list)
    for hole, outer in parent.items():
        inner[outer].append(holes[hole][1])
    ties = np.array([(holes[hole][2], outers[outer][2]) for hole, outer in parent.items()], dtype=np.intp)
    touching = components(len(border.nodes), *ties.reshape(-1, 2).T)
    regions = defaultdict(list)
    for index, (_, loop, island) in enumerate(outers):
        regions[touching[island]].append(Region(loop, tuple(inner[index])))
    return [Outline(tuple(together)) for together in regions.values()]

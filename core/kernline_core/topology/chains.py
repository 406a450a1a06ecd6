"""Loose edges joined end to end."""

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask
from kernline_core.geometry.edges import Edges
from kernline_core.topology.graph import components, dangling
from kernline_core.topology.network import Network
from kernline_core.topology.proximity import grown, overlapping


def join_ends(edges: Edges, snap: Floats) -> tuple[Network, Indices, Floats]:
    """Ends within `snap` become one node. Also each edge's half, and by how much the ends at each node missed."""
    points, end_point = np.unique(np.concatenate((edges.start, edges.end)), return_inverse=True)
    reach = np.zeros(len(points))
    np.maximum.at(reach, end_point, np.concatenate((snap, snap)))
    boxes = grown((points, points), reach / 2)
    ours, theirs = overlapping(boxes, boxes)
    near = np.abs(points[ours] - points[theirs]) <= np.minimum(reach[ours], reach[theirs])
    label = components(len(points), ours[near], theirs[near])
    miss = np.zeros(len(points))
    np.maximum.at(miss, label, np.abs(points - points[label]))
    first, second = label[end_point].reshape(2, -1)
    return *Network.of(points, first, second, edges.bulge, snap), miss


def plain_loops(network: Network) -> tuple[list[Edges], Mask]:
    """The loops without a fork, spurs aside, and the links that they use up."""
    used = np.zeros(len(network), dtype=bool)
    kept = np.flatnonzero(~dangling(len(network.nodes), network.first, network.second))
    core = network.only(kept)
    if len(kept):
        forks = np.bincount(core.islands[core.degrees > 2], minlength=len(core.nodes))
        kept = kept[forks[core.islands[core.first]] == 0]
    if not len(kept):
        return [], used
    core = core if len(kept) == len(core) else network.only(kept)
    faces = core.faces
    perimeter = np.bincount(faces.left, core.halves.length)
    loops = []
    # Collinear overlaps also form loops, but without area.
    for face in np.flatnonzero(faces.area > 1e-6 * perimeter**2).tolist():
        loops.append(core.loop(faces.walks[face]))
        used[kept[np.array(faces.walks[face]) >> 1]] = True
    return loops, used


def free_ends(network: Network) -> tuple[Indices, Floats]:
    """The halves that leave a free end, and the length from each to the next fork or end."""
    tips = np.flatnonzero(network.degrees[network.tails] == 1)
    order = np.argsort(network.tails, kind="stable")
    through = order[network.degrees[network.tails[order]] == 2] >> 1
    branch = components(len(network), through[::2], through[1::2])
    return tips, np.bincount(branch, network.links.length)[branch[tips >> 1]].astype(np.float64)

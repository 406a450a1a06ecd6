"""What lies near or inside what. Shapely's tree proposes; the exact edges decide."""

from collections.abc import Sequence

import numpy as np
import shapely

from kernline_core.arrays import Floats, Indices, Points, owners, to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.topology.flaws import FlawError, Kind
from kernline_core.topology.graph import components, grouped

MAX_PAIRS = 5_000_000  # of edges whose boxes overlap; a clean outline has about as many as it has edges
_FEW = 40_000  # comparing this many boxes outright is quicker than building a tree
_BATCH = 2_000
_PAIRS_AT_ONCE = 50_000  # each takes some hundred bytes while it is measured
_PROBES = np.linspace(-1, 1, 5)[:, None]

Boxes = tuple[Points, Points]


def grown(boxes: Boxes, margin: Floats | float) -> Boxes:
    return boxes[0] - margin * (1 + 1j), boxes[1] + margin * (1 + 1j)


def overlapping(first: Boxes, second: Boxes) -> tuple[Indices, Indices]:
    """All pairs of a box of `first` and a box of `second` that overlap."""
    if len(first[0]) * len(second[0]) <= _FEW:
        low, high = first[0][:, None], first[1][:, None]
        across = (high.real >= second[0].real) & (low.real <= second[1].real)
        ours, theirs = (across & (high.imag >= second[0].imag) & (low.imag <= second[1].imag)).nonzero()
        return ours, theirs
    asked = diagonals(first)
    tree = shapely.STRtree(asked if second is first else diagonals(second))
    found, total = [], 0
    batch = max(1, min(_BATCH, 4 * MAX_PAIRS // len(second[0])))
    for start in range(0, len(asked), batch):
        pairs = tree.query(asked[start : start + batch])
        pairs[0] += start
        found.append(pairs)
        total += pairs.shape[1]
        if total > 2 * MAX_PAIRS:
            raise FlawError(Kind.CROWDED, (first[0][start] + first[1][start]) / 2)
    ours, theirs = np.concatenate(found, axis=1)
    return ours, theirs


def diagonals(boxes: Boxes) -> np.ndarray:
    return np.asarray(shapely.linestrings(to_xy(np.stack(boxes, axis=1))))


def near_edges(points: Points, reach: Floats, edges: Edges) -> tuple[Indices, Indices, Floats, Floats]:
    """Each point and edge within that point's reach of one another, the nearest place on the edge, and the distance."""
    point, edge = overlapping(grown((points, points), reach), edges.boxes())
    place, distance = nearest_places(edges, edge, points, point)
    near = distance <= reach[point]
    return point[near], edge[near], place[near], distance[near]


def in_batches(pairs: int) -> list[slice]:
    """A crowded sheet has millions of pairs, too many to measure at once. There is at least one batch."""
    return [slice(start, start + _PAIRS_AT_ONCE) for start in range(0, max(pairs, 1), _PAIRS_AT_ONCE)]


def nearest_places(edges: Edges, edge: Indices, points: Points, point: Indices) -> tuple[Floats, Floats]:
    """`Edges.nearest` for those pairs."""
    if len(edge) <= _PAIRS_AT_ONCE:
        return edges[edge].nearest(points[point])
    place, distance = np.empty(len(edge)), np.empty(len(edge))
    for some in in_batches(len(edge)):
        place[some], distance[some] = edges[edge[some]].nearest(points[point[some]])
    return place, distance


def lying_on(edges: Edges, others: Edges, reach: Floats) -> np.ndarray:
    """Which of `edges` run along `others` from end to end."""
    probes = edges.at(_PROBES).ravel()
    hit = np.zeros(len(probes), dtype=bool)
    hit[near_edges(probes, np.tile(reach, 5), others)[0]] = True
    return np.asarray(hit.reshape(5, -1).all(axis=0))


def group_boxes(boxes: Boxes, labels: Indices, count: int) -> Boxes:
    """The box around each group of boxes."""
    low, high = np.full((count, 2), np.inf), np.full((count, 2), -np.inf)
    np.minimum.at(low, labels, to_xy(boxes[0]))
    np.maximum.at(high, labels, to_xy(boxes[1]))
    return low.view(np.complex128)[:, 0], high.view(np.complex128)[:, 0]


def loop_boxes(loops: Sequence[Edges]) -> Boxes:
    owner = owners(loops)
    return group_boxes(Edges.joined(loops).boxes(), owner, len(loops))


def cluster_sizes(edges: Edges) -> Floats:
    """For each edge, the size of the figure it belongs to, so that tolerances suit a wire beside a pier."""
    boxes = edges.boxes()
    reach = grown(boxes, 0.05 * np.abs(boxes[1] - boxes[0]))
    labels = components(len(edges), *overlapping(reach, reach))
    low, high = group_boxes(boxes, labels, len(edges))
    return np.abs(high[labels] - low[labels])


def enclosing(loops: Sequence[Edges], points: Points, own: tuple[Indices, Indices]) -> list[tuple[int, int, int]]:
    """(point, loop, winding number) wherever that is not zero. Points and loops with equal `own` labels are skipped."""
    boxes = loop_boxes(loops)
    point, loop = overlapping((points, points), boxes)
    foreign = own[0][point] != own[1][loop]
    point, loop = point[foreign], loop[foreign]
    found = []
    for group in grouped(loop):
        index, inside = int(loop[group[0]]), point[group]
        turns = winding_numbers(loops[index], points[inside])
        found += [(at, index, turn) for at, turn in zip(inside.tolist(), turns.tolist(), strict=True) if turn]
    return found


def winding_numbers(loop: Edges, points: Points) -> Indices:
    """How often a closed loop runs counter-clockwise around each point that is not on it."""
    low, high = loop.boxes()
    ray, edge = overlapping((points, high.real.max() + 1j * points.imag), (low, high))
    edges = loop[edge]
    start, end = edges.start - points[ray], edges.end - points[ray]
    side = (start.conj() * end).imag
    # The crossings of the ray with the chords. A point on a chord counts as just right of it, and then just above.
    chord = end - start
    side = np.where(side != 0, side, np.where(chord.imag != 0, -chord.imag, chord.real))
    turns = ((start.imag <= 0) & (end.imag > 0) & (side > 0)).astype(int)
    turns -= (start.imag > 0) & (end.imag <= 0) & (side < 0)
    # Plus the circular segment between each chord and its arc.
    local, bulge = -(start + end) / chord, edges.bulge
    in_circle = np.abs(bulge) * (np.abs(local) ** 2 - 1) < np.sign(bulge) * (1 - bulge**2) * local.imag
    turns += np.where(in_circle & (side * bulge < 0), np.sign(bulge), 0).astype(int)
    return np.bincount(ray, turns, len(points)).astype(np.intp)

"""Every closed line that can be followed in a view, whatever else crosses or touches it."""

from contextlib import suppress
from dataclasses import dataclass, field
from enum import IntEnum, auto
from functools import cached_property

import numpy as np
import shapely

from kernline.dxf.content import Role
from kernline.sheets.lines import Lines
from kernline_core.arrays import Floats, Mask, Points, distinct, to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Region
from kernline_core.topology.chains import join_ends, plain_loops
from kernline_core.topology.flaws import Flaw, FlawError, Kind
from kernline_core.topology.gaps import bridges
from kernline_core.topology.graph import dangling
from kernline_core.topology.network import Network
from kernline_core.topology.noding import node
from kernline_core.topology.proximity import Boxes, group_boxes, grown, near_edges, overlapping

_SAMPLES = np.linspace(0, 1, 60, endpoint=False) + 0.004


class Closure(IntEnum):
    """How a contour closes, the surest first."""

    DRAWN = auto()
    """By itself, or end to end."""
    HATCHED = auto()
    AROUND = auto()
    """Around lines that touch or cross."""
    BETWEEN = auto()
    """One face among such lines."""


@dataclass(eq=False)
class Contour:
    loop: Edges
    closure: Closure
    gaps: list[Flaw] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.area = abs(self.loop.area())

    @cached_property
    def slack(self) -> float:
        """How far its flattened shape may be off."""
        return min(2e-4 * float(self.loop.length.sum()), 0.02 * self.area / float(self.loop.length.sum())) * bool(
            self.loop.has_arcs
        )

    @cached_property
    def shape(self) -> shapely.Polygon:
        return Region(self.loop).polygon(self.slack or np.inf)

    @cached_property
    def rim(self) -> shapely.LinearRing:
        return self.shape.exterior

    @cached_property
    def width(self) -> float:
        """The side of a square, the diameter of a circle, and up to twice the thickness of a strip."""
        return 4 * self.area / self.rim.length

    @cached_property
    def samples(self) -> np.ndarray:
        return np.asarray(shapely.line_interpolate_point(self.rim, _SAMPLES, normalized=True))

    def distances_to(self, other: "Contour") -> Floats:
        """From points evenly spread along this contour, rising."""
        return np.sort(shapely.distance(self.samples, other.rim))

    def lies_in(self, other: "Contour") -> bool:
        inside = (
            shapely.dwithin(self.samples, other.shape, 1e-3 * self.width + self.slack + other.slack)
            if other.area > self.area
            else [0]
        )
        return bool(np.mean(inside) > 0.9)

    def shares_with(self, other: "Contour") -> float:
        """The share of this contour that runs along the other."""
        return float(np.mean(self.distances_to(other) < 2e-3 * min(self.width, other.width) + self.slack + other.slack))


def find_contours(lines: Lines, seeds: Points, tips: Boxes | None = None, gap: float = 0.0) -> list[Contour]:
    """The smallest first; of the faces between lines only those around `seeds`.

    A loose line that ends in one of `tips` is a leader. Free ends up to `gap` apart are joined.
    """
    found = []
    for index in np.flatnonzero(~lines.are(Role.LOOSE)).tolist():
        trace = lines.traces[index]
        closure = Closure.DRAWN if trace.role in (Role.LOOP, Role.STROKE) else Closure.HATCHED
        found += [Contour(loop, closure) for loop in (trace.parts if trace.spine is None else [trace.spine])]
    loose = lines.are(Role.LOOSE)[lines.owner]
    with suppress(FlawError):  # tangled lines still leave what closes by itself
        closing, pointing = sort_lines(lines, tips)
        if (closing & loose).any():
            network = _joined(lines.edges[closing & loose], lines.size)[0]
            loops, used = plain_loops(network)
            found += [Contour(loop, Closure.DRAWN) for loop in loops]
            found += _faces(network.links[~used], seeds, lines.size, 0.0)
        if (loose & ~closing & ~pointing).any() or len(found) > 1:
            found += _faces(lines.edges[~pointing & ~lines.are(Role.HATCH)[lines.owner]], seeds, lines.size, gap)
    return _distinct([contour for contour in found if len(contour.loop) > 1 and contour.area > 0])


def sort_lines(lines: Lines, tips: Boxes | None = None) -> tuple[Mask, Mask]:
    """The edges that close end to end, and those that only point: they cross the first, or end in one of `tips`."""
    edges, closing = lines.edges, ~lines.are(Role.LOOSE)[lines.owner]
    loose = np.flatnonzero(~closing)
    pointing = np.zeros(len(edges), dtype=bool)
    if not len(loose):
        return closing, pointing
    network, halves = _joined(edges[loose], lines.size)
    closing[loose] = np.append(~dangling(len(network.nodes), network.first, network.second), False)[halves >> 1]
    free, firm = np.flatnonzero(~closing), np.flatnonzero(closing & ~lines.are(Role.HATCH, Role.SOLID)[lines.owner])
    if len(free) and len(firm):
        chords, source = edges[firm].divided(edges[firm].pieces_for(np.inf))
        ours, theirs = overlapping(edges[free].boxes(), chords.boxes())
        large = edges.length[firm[source[theirs]]] > 0.04 * edges.length[free[ours]]
        pointing[free[ours[large & _cross(edges[free[ours]], chords[theirs])]]] = True
    if len(free) and tips is not None:
        for ends in (edges.start[free], edges.end[free]):
            pointing[free[overlapping((ends, ends), tips)[0]]] = True
        pointing[free] |= _leading_from(edges[free], tips, lines.size)
    return closing, pointing


def _leading_from(edges: Edges, tips: Boxes, size: float) -> Mask:
    """The runs of edges that start in the middle of a tip: leaders, with the shelves for their texts."""
    network, halves = _joined(edges, size)
    middles = (tips[0] + tips[1]) / 2
    cores = grown((middles, middles), 0.15 * np.abs(tips[1] - tips[0]))
    starts = overlapping((network.nodes, network.nodes), cores)[0]
    starts = starts[network.degrees[starts] == 1]
    run = network.islands
    return np.asarray(np.append(np.isin(run[network.first], run[starts]), False)[halves >> 1])


def _joined(edges: Edges, size: float) -> tuple[Network, np.ndarray]:
    return join_ends(edges, np.minimum(3e-4 * size, 0.01 * edges.length))[:2]


def _cross(ours: Edges, theirs: Edges) -> Mask:
    """Whether each of ours runs well past the other on both sides. Arcs count as their chords."""

    def side(points: Points, edges: Edges) -> Floats:
        return np.asarray(((points - edges.middle) * edges.half_chord.conj()).imag / np.abs(edges.half_chord))

    start, end = side(ours.start, theirs), side(ours.end, theirs)
    past = np.minimum(np.abs(start), np.abs(end)) > 0.01 * np.minimum(ours.length, theirs.length)
    past &= np.minimum(np.abs(start), np.abs(end)) > 1.5 * np.abs(theirs.bulge * theirs.half_chord)
    through = side(theirs.start, ours) * side(theirs.end, ours) < np.abs(theirs.bulge) * (1e-6 * theirs.length) ** 2
    return np.asarray((ours.bulge == 0) & past & (start * end < 0) & through)


def _faces(edges: Edges, seeds: Points, size: float, gap: float) -> list[Contour]:
    def noded(edges: Edges) -> Network:
        return node(edges, np.minimum(3e-4 * size, 1e-3 * edges.length), np.full(len(edges), 1e-9 * size)).network

    if len(edges) < 2:
        return []
    network = noded(edges)
    added = bridges(network, gap) if gap else edges[:0]
    if len(added):
        network = noded(Edges.joined((edges, added)))
    if len(network):
        left = network.faces.left
        network = network.only(left[::2] != left[1::2])
    if not len(network):
        return []
    faces = network.faces
    wanted = faces.outside.copy()
    wanted[overlapping(group_boxes(network.halves.boxes(), faces.left, len(wanted)), (seeds, seeds))[0]] = True
    found = []
    for face in np.flatnonzero(wanted).tolist():
        closure, sign = (Closure.AROUND, -1) if faces.outside[face] else (Closure.BETWEEN, 1)
        for loop in map(network.loop, network.simple_walks(faces.walks[face])):
            if sign * loop.area() > 1e-6 * loop.length.sum() ** 2:
                used = added[distinct(near_edges(added.middle, 1e-3 * added.length, loop)[0])] if len(added) else added
                gaps = [
                    Flaw(Kind.GAP_CLOSED, *each)
                    for each in zip(used.middle.tolist(), used.length.tolist(), strict=True)
                ]
                found.append(Contour(loop, closure, gaps))
    return found


def _distinct(contours: list[Contour]) -> list[Contour]:
    """Of those that run alike, the one that closes most surely."""
    if len(contours) < 2:
        return contours
    owner = np.repeat(np.arange(len(contours)), [len(contour.loop) for contour in contours])
    low, high = group_boxes(Edges.joined(contour.loop for contour in contours).boxes(), owner, len(contours))
    reach = 3e-3 * np.minimum(*to_xy(high - low).T) * (1 + 1j)
    first, second = overlapping((low - reach, low + reach), (low, low))
    area, rank = np.array([(each.area, each.closure * len(contours) + at) for at, each in enumerate(contours)]).T
    alike = (np.abs(high[first] - high[second]) < np.abs(reach[first])) & (
        np.abs(area[first] / area[second] - 1) < 6e-3
    )
    hatched = np.array([each.closure is Closure.HATCHED for each in contours])  # often a coarser copy
    alike &= hatched[first] | hatched[second] | (np.abs(area[first] / area[second] - 1) < 1.5e-3)
    copies = set(first[alike & (rank[second] < rank[first])].tolist())
    return sorted((each for index, each in enumerate(contours) if index not in copies), key=lambda each: each.area)

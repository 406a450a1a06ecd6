"""The exact convex hull of lines and arcs, held as its support function."""

import heapq
import math
from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats, Indices, Points
from kernline_core.geometry.edges import FLAT, Edges

_NOTHING = -1e300  # the radius of a gap between arcs, which loses against every corner


@dataclass(frozen=True, eq=False)
class Hull:
    """For outward normals from `angles[i]` up to the next angle, the hull is the circle `centres[i]`, `radii[i]`.

    A corner is a circle of radius 0. The angles rise from −π.
    """

    angles: Floats
    centres: Points
    radii: Floats

    @classmethod
    def around(cls, edges: Edges, points: Points | None = None) -> "Hull":
        """Of closed loops with material on their left, and of any further points."""
        hull = _around_corners(edges.start if points is None else np.concatenate((edges.start, points)))
        convex = edges.bulge > FLAT
        if not np.count_nonzero(convex):
            return hull
        layers = [hull, *_layers_of_arcs(edges[convex])]
        while len(layers) > 1:
            merged = [_outermost(*pair) for pair in zip(layers[::2], layers[1::2], strict=False)]
            layers = merged + layers[2 * len(merged) :]
        return layers[0]

    @property
    def is_curved(self) -> bool:
        return bool(np.count_nonzero(self.radii))

    def feature(self, angles: Floats) -> Indices:
        return self.angles.searchsorted(angles, "right") - 1

    def farthest(self, directions: Points) -> Points:
        """The point of the hull that lies farthest along each direction."""
        angles = np.arctan2(directions.imag, directions.real)
        index = self.feature(angles)
        if not self.is_curved:
            return self.centres[index]
        return np.asarray(self.centres[index] + self.radii[index] * np.exp(1j * angles))

    def reach(self, directions: Points) -> Floats:
        """The largest dot product of a point of the hull with each direction."""
        return (self.farthest(directions) * directions.conj()).real

    def sides(self) -> tuple[Points, Points, Points]:
        """Normal, first and last point of the straight side at each angle; of no length on a smooth hull."""
        normals = np.exp(1j * self.angles)
        before = np.arange(len(normals)) - 1
        return normals, self.centres[before] + self.radii[before] * normals, self.centres + self.radii * normals


def _around_corners(points: Points) -> Hull:
    """Andrew's monotone chain. It starts at the lowest of the leftmost points, which is where the normal is −π."""
    ordered = np.sort(points).tolist()
    first, last = ordered[0], ordered[-1]
    across = (last - first).conjugate()
    lower, upper = [], []
    for point in ordered[1:-1]:
        if ((point - first) * across).imag < 0:
            lower.append(point)
        else:
            upper.append(point)
    corners = _left_turns(first, [*lower, last]) + _left_turns(last, [*upper[::-1], first])
    angles = [-math.pi]
    for corner, ahead in zip(corners, corners[1:] + corners[:1], strict=True):
        angles.append(math.atan2(corner.real - ahead.real, ahead.imag - corner.imag))
    if angles[-1] < 0:  # an upright left side, which comes last
        angles[-1] = math.pi
    return Hull(np.array(angles), np.array(corners + corners[:1]), np.zeros(len(angles)))


def _left_turns(start: complex, points: list[complex]) -> list[complex]:
    """From `start` up to the last point, which is left out."""
    chain: list[complex] = []
    tip = start
    for point in points:
        while chain and ((point - tip) * (tip - chain[-1]).conjugate()).imag <= 0:
            tip = chain.pop()
        chain.append(tip)
        tip = point
    return chain


def _layers_of_arcs(arcs: Edges) -> list[Hull]:
    """The arcs, dealt into as few partial hulls as keep their ranges of normals from overlapping."""
    centres, radii = arcs.circles()
    sweep = arcs.sweep
    first = (np.angle(arcs.half_chord * -1j) - sweep / 2 + np.pi) % (2 * np.pi) - np.pi
    ranges = [(low, high, arc) for arc, (low, high) in enumerate(zip(first, first + sweep, strict=True))]
    ranges += [(-np.pi, high - 2 * np.pi, arc) for _, high, arc in ranges if high > np.pi]
    layers: list[list[tuple[float, complex, float]]] = []
    free_from: list[tuple[float, int]] = []
    for low, high, arc in sorted(ranges):
        if free_from and free_from[0][0] <= low:
            layer = heapq.heappop(free_from)[1]
        else:
            layer = len(layers)
            layers.append([(-np.pi, 0j, _NOTHING)])
        layers[layer] += [(low, centres[arc], radii[arc]), (min(high, np.pi), 0j, _NOTHING)]
        heapq.heappush(free_from, (high, layer))
    return [Hull(*(np.array(column) for column in zip(*layer, strict=True))) for layer in layers]


def _outermost(first: Hull, second: Hull) -> Hull:
    """The upper envelope of two support functions."""
    angles = np.union1d(first.angles, second.angles)
    ours, theirs = first.feature(angles), second.feature(angles)
    offset = first.centres[ours] - second.centres[theirs]
    with np.errstate(all="ignore"):
        spread = np.arccos((second.radii[theirs] - first.radii[ours]) / np.abs(offset))
    tangents = (np.angle(offset) + np.array([spread, -spread]) + np.pi) % (2 * np.pi) - np.pi
    angles = np.union1d(angles, tangents[(tangents > angles) & (tangents < np.append(angles[1:], np.pi))])
    angles = angles[angles < np.pi]

    ours, theirs = first.feature(angles), second.feature(angles)
    ends = np.append(angles[1:], np.pi)
    # Two probes, since the circles may touch without crossing at one of them.
    probe = (np.exp(1j * (0.7 * angles + 0.3 * ends)) + np.exp(1j * (0.3 * angles + 0.7 * ends))).conj() / 2
    lead = ((first.centres[ours] - second.centres[theirs]) * probe).real + first.radii[ours] - second.radii[theirs]
    centres = np.where(lead >= 0, first.centres[ours], second.centres[theirs])
    radii = np.where(lead >= 0, first.radii[ours], second.radii[theirs])
    changes = np.concatenate(([True], (centres[1:] != centres[:-1]) | (radii[1:] != radii[:-1])))
    return Hull(angles[changes], centres[changes], radii[changes])

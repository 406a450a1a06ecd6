"""Directed lines and circular arcs, held as arrays."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from kernline_core.arrays import Floats, Indices, Mask, Points, following, ramps, to_xy

FLAT = 1e-8  # an arc with a smaller bulge has no usable centre; it is a line wherever one is needed
_QUARTERS = np.array([1, 1j, -1, -1j])[:, None]


@dataclass(frozen=True, eq=False, slots=True)
class Edges:
    """Edges from `start` to `end`. The bulge is tan(sweep / 4), positive counter-clockwise, at most 1 in size.

    Places on an edge are named by `s` in [−1, 1] through the map w = (s − ib) / (1 − ibs) onto the chord's frame.
    It needs no centre or radius, so lines and the flattest arcs take the same exact path as half circles.
    """

    start: Points
    end: Points
    bulge: Floats

    @classmethod
    def through(cls, points: ArrayLike, bulges: ArrayLike | None = None, *, closed: bool = True) -> "Edges":
        """A polyline through complex points. Repeated points are dropped and arcs beyond a half circle halved."""
        start = np.asarray(points, dtype=np.complex128)
        bulge = np.zeros(len(start)) if bulges is None else np.asarray(bulges, dtype=np.float64)
        edges = cls(start, following(start), bulge) if closed else cls(start[:-1], start[1:], bulge[: len(start) - 1])
        proper = edges.start != edges.end
        if not proper.all():
            edges = edges[proper]
        major = np.abs(edges.bulge) > 1 + 1e-9
        return edges.divided(major.astype(np.intp) + 1)[0] if major.any() else edges

    @classmethod
    def circle(cls, centre: complex, radius: float) -> "Edges":
        ends = np.array([centre + radius, centre - radius], dtype=np.complex128)
        return cls(ends, ends[::-1], np.ones(2))

    @classmethod
    def joined(cls, parts: Iterable["Edges"]) -> "Edges":
        listed = list(parts)
        if len(listed) == 1:
            return listed[0]
        if not listed:
            return cls(np.empty(0, np.complex128), np.empty(0, np.complex128), np.empty(0))
        return cls(
            np.concatenate([part.start for part in listed]),
            np.concatenate([part.end for part in listed]),
            np.concatenate([part.bulge for part in listed]),
        )

    def __len__(self) -> int:
        return len(self.start)

    def __getitem__(self, index: Indices | Mask | slice) -> "Edges":
        return Edges(self.start[index], self.end[index], self.bulge[index])

    def reversed(self) -> "Edges":
        return Edges(self.end[::-1], self.start[::-1], -self.bulge[::-1])

    def mapped(self, factor: complex = 1, shift: complex = 0, *, mirror: bool = False) -> "Edges":
        """Mirrored in the x axis if asked, then turned and scaled by `factor`, then shifted."""
        if mirror:
            return Edges(self.start.conj() * factor + shift, self.end.conj() * factor + shift, -self.bulge)
        if factor == 1:
            return Edges(self.start + shift, self.end + shift, self.bulge)
        return Edges(self.start * factor + shift, self.end * factor + shift, self.bulge)

    @property
    def has_arcs(self) -> bool:
        return bool(np.count_nonzero(self.bulge))

    @property
    def middle(self) -> Points:
        """The middle of each chord."""
        return (self.start + self.end) / 2

    @property
    def half_chord(self) -> Points:
        return (self.end - self.start) / 2

    @property
    def sweep(self) -> Floats:
        """The signed angle through which each edge turns."""
        return 4 * np.arctan(self.bulge)

    @property
    def length(self) -> Floats:
        chord = np.abs(self.end - self.start)
        return chord / np.sinc(self.sweep / (2 * np.pi)) if self.has_arcs else chord

    def circles(self) -> tuple[Points, Floats]:
        """Centres and radii. Every edge must be an arc."""
        half, bulge = self.half_chord, self.bulge
        return self.middle + half * (0.5j * (1 / bulge - bulge)), np.abs(half * (1 / bulge + bulge)) / 2

    def at(self, place: Floats | float) -> Points:
        """One point per edge; the last axis of `place` runs over the edges."""
        if not self.has_arcs:
            return np.asarray(self.middle + self.half_chord * place)
        lean = 1j * self.bulge
        return np.asarray(self.middle + self.half_chord * (place - lean) / (1 - lean * place))

    def place_at(self, share: Floats | float) -> Floats:
        """The place `s` that lies `share` in [−1, 1] of the way from the middle to the end, by length."""
        bulge = np.where(self.bulge == 0, 1e-100, self.bulge)
        return np.asarray(np.tan(share * np.arctan(bulge)) / bulge)

    def nearest(self, points: Points) -> tuple[Floats, Floats]:
        """For one point per edge: the nearest place on that edge, and the distance to it."""
        middle, half = self.middle, self.half_chord
        local, bulge = (points - middle) / half, self.bulge
        if not self.has_arcs:
            place = np.minimum(np.maximum(local.real, -1), 1)
            return place, np.abs(middle + half * place - points)
        # The angle seen from the centre, over 2·bulge so that it stays finite on a line.
        across = (1 - bulge**2) - 2 * bulge * local.imag
        tiny = np.where(bulge == 0, 1e-100, bulge)
        angle = np.arctan2(2 * tiny * local.real, across)
        place = np.clip(np.tan(angle / 2) / tiny, -1, 1)
        return place, np.abs(self.at(place) - points)

    def between(self, low: Floats, high: Floats) -> "Edges":
        """The part of each edge from place `low` to place `high`."""
        bulge = np.tan((np.arctan(self.bulge * high) - np.arctan(self.bulge * low)) / 2)
        return Edges(np.where(low == -1, self.start, self.at(low)), np.where(high == 1, self.end, self.at(high)), bulge)

    def divided(self, counts: Indices) -> tuple["Edges", Indices]:
        """Each edge cut into equal pieces, and for each piece the edge it came from."""
        owner, step = ramps(counts)
        source, count = self[owner], counts[owner]
        start = np.where(step == 0, source.start, source.at(source.place_at(2 * step / count - 1)))
        end = np.where(step == count - 1, source.end, following(start))
        return Edges(start, end, np.tan(np.arctan(source.bulge) / count)), owner

    def pieces_for(self, tolerance: float) -> Indices:
        """How many chords keep each edge within `tolerance`; never coarser than 22.5° a chord."""
        sweep = np.abs(self.sweep)
        needed = np.maximum(np.sqrt(self.length * sweep / (8 * tolerance)), sweep * 8 / np.pi)
        return np.asarray(np.maximum(np.ceil(needed), 1), dtype=np.intp)

    def flattened(self, tolerance: float) -> Points:
        """The points of a chain of edges with its arcs as chords, both ends included."""
        start = self.divided(self.pieces_for(tolerance))[0].start if self.has_arcs else self.start
        return np.concatenate((start, self.end[-1:]))

    def boxes(self) -> tuple[Points, Points]:
        """Lower left and upper right corners of each edge's exact bounding box."""
        if not self.has_arcs:
            start, end = np.array((self.start, self.end)).view(np.float64)
            return np.minimum(start, end).view(np.complex128), np.maximum(start, end).view(np.complex128)
        # The angles from the arc's middle to where its outward normal points along each axis.
        angles = np.angle(_QUARTERS * (np.sign(self.bulge) * self.half_chord.conj()))
        within = np.abs(angles) < np.abs(self.sweep) / 2
        places = np.divide(np.tan(angles / 2), self.bulge, out=np.ones(angles.shape), where=within)
        points = to_xy(np.concatenate(([self.start, self.end], np.where(within, self.at(places), self.end))))
        return points.min(axis=0).view(np.complex128)[:, 0], points.max(axis=0).view(np.complex128)[:, 0]

    def bounds(self) -> tuple[complex, complex]:
        low, high = self.boxes()
        return complex(low.real.min(), low.imag.min()), complex(high.real.max(), high.imag.max())

    def area_terms(self, origin: Points | complex) -> Floats:
        """The signed area that each edge sweeps as seen from `origin`; over a closed loop they sum to its area."""
        triangle = ((self.start - origin).conj() * (self.end - origin)).imag / 2
        if not self.has_arcs:
            return np.asarray(triangle)
        sweep = self.sweep
        flat = np.abs(sweep) < 1e-2
        safe = np.where(flat, 1, sweep)
        segment = np.where(flat, sweep / 3 + sweep**3 / 90, (safe - np.sin(safe)) / (2 * np.sin(safe / 2) ** 2))
        return np.asarray(triangle + np.abs(self.half_chord) ** 2 * segment)

    def area(self) -> float:
        """The signed area of a closed loop, positive counter-clockwise."""
        return float(self.area_terms(complex(self.start[0])).sum())

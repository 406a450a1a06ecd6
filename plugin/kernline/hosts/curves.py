"""A host's edges in 3D, and the same as lines and arcs in a plane."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from kernline.model.plane import Plane, projected
from kernline_core.arrays import Floats, Points, following
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.fitting import fit_arcs

CurveKind = Literal["line", "circle", "other"]


@dataclass(frozen=True)
class Curve:
    """`point` maps a parameter from `first` to `last` to model coordinates. It is smooth between `knots`."""

    kind: CurveKind
    point: Callable[[float], Sequence[float]]
    first: float
    last: float
    backward: bool = False
    """Its wire runs from `last` to `first`."""
    knots: Sequence[float] = ()

    def at(self, places: Floats) -> Floats:
        return np.array([self.point(place) for place in places.tolist()], dtype=np.float64)

    def breaks(self, pieces: int) -> Floats:
        """The ends and the knots, with each span cut into `pieces`."""
        margin = 1e-9 * (self.last - self.first)
        inner = sorted({knot for knot in self.knots if self.first + margin < knot < self.last - margin})
        bounds = [self.first, *inner, self.last]
        return np.interp(np.arange((len(bounds) - 1) * pieces + 1) / pieces, np.arange(len(bounds)), bounds)

    def probes(self) -> Floats:
        """Enough points to tell which plane it lies in."""
        return self.at(self.breaks(1 if self.kind == "line" else 7))

    def edges(self, plane: Plane) -> Edges:
        """In the direction of its wire."""

        def flat(places: Floats) -> Points:
            return projected(self.at(places), plane)

        if self.kind == "line":
            edges = Edges.through(flat(self.breaks(1)), closed=False)
        elif self.kind == "circle":
            points = flat(self.breaks(2 if self.last - self.first <= np.pi else 4))
            sweep = (self.last - self.first) / (len(points) // 2)
            left = np.sign(((points[2] - points[1]) * (points[1] - points[0]).conjugate()).imag)
            edges = Edges.through(points[::2], np.full(len(points[::2]), left * np.tan(sweep / 4)), closed=False)
        else:
            edges = fit_arcs(flat, self.breaks(4 if len(self.knots) < 5 else 1))
        return edges.reversed() if self.backward else edges


def closed_loops(chains: Sequence[Edges], tolerance: float) -> list[Edges] | None:
    """The chains joined head to tail, in any order; None where they do not close that way."""
    chains = [chain for chain in chains if len(chain)]
    starts = np.array([chain.start[0] for chain in chains], dtype=np.complex128)
    free = np.ones(len(chains), dtype=bool)
    loops = []
    while free.any():
        walk = [int(free.argmax())]
        while True:
            misses = np.where(free, np.abs(starts - chains[walk[-1]].end[-1]), np.inf)
            if misses[after := int(misses.argmin())] > tolerance:
                return None
            free[after] = False
            if after == walk[0]:
                break
            walk.append(after)
        loop = Edges.joined(chains[index] for index in walk)
        loop = Edges(loop.start, following(loop.start), loop.bulge)
        loops.append(loop[loop.start != loop.end])
    return [loop for loop in loops if len(loop)]

"""Any entries of a large matrix, cheaply and nearly, for the skeleton."""

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points, ramps
from kernline_core.section.torsion.cauchy import OnBoundary
from kernline_core.section.torsion.galerkin import test_functions, tested_rows
from kernline_core.section.torsion.quadrature import blocks, powers
from kernline_core.section.torsion.unknowns import Unknowns

_CLOSE = 1.2  # half chords of the longer of two panels, between them
_BLIND = 0.02  # half chords within which two points are one


class Entries:
    """Each unknown acts and is tested at its own point alone, with corrections for close panels.

    Integrated by parts and by the rule of the nodes, a test is Re(`along` R′ + `mass` R) there.
    """

    def __init__(self, cauchy: OnBoundary, unknowns: Unknowns) -> None:
        panels, self._unknowns = cauchy.panels, unknowns
        self._each = each = panels.degree + 1
        self.points = panels.nodes.ravel()[unknowns.first]
        self._conjugates = self.points.conj()
        self._masses = test_functions(panels.degree).real.sum(axis=1)
        self._charges = panels.weights * unknowns.share / (2j * np.pi)
        self._alongs = 1j * panels.weights
        self._charge, self._along = unknowns.gathered(self._charges), unknowns.gathered(self._alongs)
        self._mass = unknowns.gathered(np.tile(self._masses, (len(panels), 1)))
        self._blind = _BLIND * np.minimum.reduceat(
            np.abs(panels.edges.half_chord)[unknowns.nodes // each], unknowns.starts[:-1]
        )

        target, source, exact = _close_pairs(cauchy)
        for rows in blocks(len(target), 8 * each**2):
            exact[rows] *= unknowns.share[source[rows], None]
            exact[rows] -= self._by_points(target[rows], source[rows])
        self._sides = [self._side(target, source, exact), self._side(source, target, exact.swapaxes(1, 2))]
        self._slot = np.full(len(unknowns), -1)

    def around(self, own: Indices, others: Indices, alive: Mask) -> tuple[Floats, Floats]:
        """The block of `own` with itself; and its columns and rows, as columns, at `others` and its close panels."""
        corrections = [self._corrections(own, *side) for side in self._sides]
        slot = self._slot
        linked = np.zeros(len(slot), dtype=bool)
        linked[others] = linked[corrections[0][1]] = linked[corrections[1][1]] = True
        linked[own] = False
        every = np.concatenate((own, np.flatnonzero(linked & alive)))
        slot[every] = np.arange(len(every))
        # Single precision is enough here, and twice as quick.
        count, both = len(own), np.empty((2, len(every), len(own)))
        inverse = self._inverse(every[:, None], own, np.complex64)
        charge, along, mass = (
            values[every, None].astype(np.complex64) for values in (self._charge, self._along, self._mass)
        )
        both[0] = ((inverse * along[:count].T - mass[:count].T) * (inverse * charge)).real
        both[1] = ((inverse * along + mass) * (inverse * charge[:count].T)).real
        for matrix, (ours, theirs, values) in zip(both, corrections, strict=True):
            index = (slot[theirs] + 1) * len(own) + ours[:, None]
            matrix += np.bincount(index.ravel(), values.ravel(), matrix.size + len(own))[len(own) :].reshape(
                -1, len(own)
            )
        slot[every] = -1
        return both[1, : len(own)], both[:, len(own) :].reshape(-1, len(own))

    def beyond(self, own: Indices, centre: complex, radius: float, terms: int) -> Floats:
        """Rows that span what `own` exchanges with everything outside a circle."""
        series = powers((self.points[own] - centre) / radius, terms)
        received = series * self._mass[own]
        received[1:] += series[:-1] * (self._along[own] / radius) * np.arange(1, terms)[:, None]
        both = np.concatenate((series * (self._charge[own] * (2 * np.pi / radius)), received))
        return np.concatenate((both.real, both.imag))

    def _inverse(self, target: Indices, source: Indices, kind: type = np.complex128) -> Points:
        """1 / (ζ − z), fading to 0 where points coincide; their panels are close, so the correction is all."""
        offset: Points = (self._conjugates[source] - self._conjugates[target]).astype(kind, copy=False)
        square = offset.real**2 + offset.imag**2
        blind = self._blind[source].astype(square.dtype) * self._blind[target].astype(square.dtype)
        offset *= 1 / np.maximum(square, blind)
        return np.asarray(offset)

    def _by_points(self, target: Indices, source: Indices) -> Floats:
        of_node = self._unknowns.of_node
        inverse = self._inverse(of_node[target, :, None], of_node[source, None])
        value = inverse * self._charges[source, None]
        entries = (value * (inverse * self._alongs[target, :, None] + self._masses[:, None])).real
        # What integrating by parts leaves at a panel's ends cancels only in the sum over all panels.
        entries[:, 0] -= value[:, 0].imag
        entries[:, -1] += value[:, -1].imag
        return np.asarray(entries)

    def _side(self, ours: Indices, theirs: Indices, values: Floats) -> tuple[Indices, Indices, Indices, Floats]:
        order = np.argsort(ours, kind="stable")
        return np.searchsorted(ours[order], np.arange(len(self._charges) + 1)), order, theirs, values

    def _corrections(
        self, own: Indices, starts: Indices, order: Indices, theirs: Indices, values: Floats
    ) -> tuple[Indices, Indices, Floats]:
        """A row for each node of `own` and each close panel: the place in `own`, the panel's unknowns, the values."""
        unknowns = self._unknowns
        place, step = ramps(unknowns.starts[own + 1] - unknowns.starts[own])
        panel, node = np.divmod(unknowns.nodes[unknowns.starts[own[place]] + step], self._each)
        row, step = ramps(starts[panel + 1] - starts[panel])
        pair = order[starts[panel[row]] + step]
        return place[row], unknowns.of_node.take(theirs[pair], axis=0), values[pair, node[row]]


def _close_pairs(cauchy: OnBoundary) -> tuple[Indices, Indices, Floats]:
    """Target and source panels, and their exact entries by test function and node."""
    middle, half = cauchy.panels.edges.middle, np.abs(cauchy.panels.edges.half_chord)
    each, found = cauchy.points.shape[1], []
    for targets, sources, near, _ in cauchy.blocks:
        ours, theirs = half[targets], half[sources, None]
        gap = np.abs(middle[targets] - middle[sources, None]) - ours - theirs
        source, target = np.nonzero(gap < _CLOSE * np.maximum(ours, theirs))
        chosen = near.reshape(each, -1, each).take(source * len(targets) + target, axis=1)
        found.append((targets[target], sources[source], tested_rows(chosen).reshape(each, -1, each).transpose(1, 2, 0)))
    target, source, exact = (np.concatenate(column) for column in zip(*found, strict=True))
    return target, source, exact

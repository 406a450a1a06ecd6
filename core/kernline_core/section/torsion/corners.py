"""Where the stress is judged by its mean along the boundary: at re-entrant corners, and on polygons for curves."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.turning import KINK, SHARP, turns, turns_at_bonds

_REACH = 0.05  # of the mean wall thickness
_TIGHT = 0.04  # of the reach; an arc of a smaller radius is a corner
_SLIGHT = 0.2  # of the reach; a smaller notch counts less and less
_DETOUR = 8  # reaches, along the boundary
_STRIDES = 30
_ALIKE = 3  # the ratio of two sides that still belong to one polygon


@dataclass(frozen=True, eq=False)
class Corners:
    """The stress is averaged from `back` before each corner to `ahead` after it. They are in the chain's order."""

    chain: Chain
    edge: Indices
    """The edge that starts at the corner."""
    turn: Floats
    """Positive where it is re-entrant."""
    back: Floats
    ahead: Floats
    spans: Floats
    """The lengths over which the mean is taken, before and after: `back` and `ahead` without their detours."""
    reach: Floats
    """How far into the material the mean is a limit."""
    facet: Mask
    """Whether it is a vertex of a polygon that stands for a curve."""
    sharp: Mask

    @classmethod
    def of(cls, chain: Chain, thickness: Floats, stiffness: Floats) -> "Corners":
        """With the mean wall thickness and the shear modulus for each loop."""
        length, sweep = chain.edges.length, chain.edges.sweep
        usual = np.minimum(_REACH * thickness, np.bincount(chain.loop, length) / 8)[chain.loop]
        turn = turns_at_bonds(chain, stiffness[chain.loop]) if chain.bonded.any() else turns(chain)
        turn = turn + np.where((length < _TIGHT * usual * np.abs(sweep)) & ~chain.bonded, sweep, 0)
        edge = np.flatnonzero(np.abs(turn) > KINK)
        if not len(edge):
            none = turn[edge]
            return cls(chain, edge, none, none, none, np.empty((2, 0)), none, edge > 0, edge > 0)
        ring, turn, usual = _Ring(chain, edge), turn[edge], usual[edge]
        facet = _facets(ring, turn, usual) & ~(chain.bonded | chain.bonded[chain.before])[edge]
        corner = (turn < 0) & ~facet
        reach = _reaches(ring, turn, usual)
        facet &= ~ring.covered(corner, reach)
        before, after = ring.gap[ring.before] / 2, ring.gap / 2
        shorter = np.minimum(before, after)
        ways, spans = np.array([reach, reach]), np.array([reach, reach])
        if corner.any():
            ways[:, corner], spans[:, corner] = _ways_out(chain, edge[corner], reach[corner])
        sides = np.where([facet[ring.before], facet[ring.after]], [before, after], shorter)
        (back, ahead), spans = np.where(facet, sides, ways), np.where(facet, sides, spans)
        sharp = _sharp(ring, np.where(corner, -turn, 0), usual)
        reach = np.where(facet, np.minimum(usual, shorter) * (turn < 0), reach)
        kept = corner | facet
        return cls(
            chain,
            edge[kept],
            -turn[kept],
            back[kept],
            ahead[kept],
            spans[:, kept],
            reach[kept],
            facet[kept],
            sharp[kept],
        )

    @property
    def at(self) -> Points:
        return self.chain.edges.start[self.edge]

    @cached_property
    def position(self) -> Floats:
        """Along all loops, one after another."""
        length = self.chain.edges.length
        return np.asarray((length.cumsum() - length)[self.edge])

    @cached_property
    def stretches(self) -> tuple[Floats, Floats, Indices]:
        """From where to where each mean holds, and whose it is: in order, and in two parts across a loop's start."""
        if not len(self.edge):
            return self.position, self.position, self.edge
        ring = _Ring(self.chain, self.edge)
        # Where two corners claim a point, the nearer one has it.
        ahead = np.minimum(self.ahead, np.maximum(ring.gap / 2, ring.gap - self.back[ring.after]))
        back = np.minimum(self.back, (ring.gap - ahead)[ring.before])
        middle = self.position + np.array([[-1], [0], [1]]) * ring.around
        low, high = np.maximum(middle - back, ring.first), np.minimum(middle + ahead, ring.first + ring.around)
        real = high > low
        order = np.argsort(low[real])
        return low[real][order], high[real][order], np.nonzero(real)[1][order]

    def owner(self, positions: Floats) -> Indices:
        """The corner whose mean holds at each, or −1."""
        low, high, whose = self.stretches
        stretch = np.searchsorted(low, positions) - 1
        return np.where(positions < np.append(high, -np.inf)[stretch], np.append(whose, -1)[stretch], -1)


class _Ring:
    """Some joints of a chain, and the ways between them."""

    def __init__(self, chain: Chain, edge: Indices) -> None:
        length, loop = chain.edges.length, chain.loop[edge]
        joints = Chain.free(chain.edges[edge], loop)
        self.before, self.after = joints.before, joints.after
        starts = length.cumsum() - length
        self.first, self.around = starts[chain.firsts][loop], np.bincount(chain.loop, length)[loop]
        self.gap = starts[edge[self.after]] - starts[edge]
        self.gap += np.where(self.gap > 0, 0, self.around)
        swept = np.abs(chain.edges.sweep).cumsum() - np.abs(chain.edges.sweep)
        self.swept = swept[edge[self.after]] - swept[edge]
        self.swept += np.where(
            self.after > np.arange(len(edge)), 0, np.bincount(chain.loop, np.abs(chain.edges.sweep))[loop]
        )
        # Each loop three times over, so that a search may pass its start.
        self.position = starts[edge] + 2 * self.first + self.around
        thrice = (self.position + np.array([[-1], [0], [1]]) * self.around).ravel()
        order = np.argsort(thrice)
        self._line, self._joint = thrice[order], order % len(edge)

    def total(self, values: Floats, reach: Floats) -> Floats:
        """The sum over the joints within reach of each."""
        sums = np.concatenate(([0], values[self._joint].cumsum()))
        low, high = np.searchsorted(self._line, self.position + np.array([[-1], [1]]) * reach)
        return np.asarray(sums[high] - sums[low])

    def nearest(self, chosen: Mask) -> Floats:
        """The way from each joint to the nearest chosen one."""
        line = np.concatenate(([-np.inf], self._line[chosen[self._joint]], [np.inf]))
        after = np.searchsorted(line, self.position)
        return np.asarray(np.minimum(line[after] - self.position, self.position - line[after - 1]))

    def covered(self, chosen: Mask, reach: Floats) -> Mask:
        """Whether each joint lies within reach of a chosen one."""
        some = chosen[self._joint]
        line, way = self._line[some], reach[self._joint[some]]
        entered, left = (np.searchsorted(np.sort(ends), self.position) for ends in (line - way, line + way))
        return np.asarray(entered > left)


def _reaches(ring: _Ring, turn: Floats, usual: Floats) -> Floats:
    """In a notch or at a step the boundary soon turns back, and a mean taken past there would smooth it away."""
    notch = ring.total(turn, 2 * usual) > turn / 2
    way = ring.nearest(turn > SHARP)
    return np.where(notch, np.clip(usual - way / _SLIGHT, np.minimum(way / 2, usual), usual), usual)


def _ways_out(chain: Chain, edge: Indices, reach: Floats) -> tuple[Floats, Floats]:
    """The ways back and ahead until a string from each corner, taut in the material, is `reach` long; its lengths.

    A burr or a scratch adds to the way and nothing to ∫τ ds, so a mean by the way would come out too low.
    """
    edges, length, loop, ring = chain.edges, chain.edges.length, chain.loop[edge], _Ring(chain, edge)
    starts, at = length.cumsum() - length, edges.start[edge]
    longest, ways = np.minimum(_DETOUR * reach, ring.around / 4), np.array([reach, reach])
    # The string may bend at one other corner: these, at these ways.
    others, apart = [np.tile(np.arange(len(edge)), (2, 1))], [np.zeros_like(ways)]
    while (apart[-1] < longest).any() and len(others) < _STRIDES:
        earlier, later = others[-1]
        others.append(np.array([ring.before[earlier], ring.after[later]]))
        apart.append(apart[-1] + ring.gap[np.array([ring.before[earlier], later])])
    bends = at[np.array(others)]
    for _ in range(_STRIDES):
        position = ring.first + (starts[edge] - ring.first + np.array([[-1], [1]]) * ways) % ring.around
        on = (np.searchsorted(starts, position, side="right") - 1).clip(chain.firsts[loop], chain.lasts[loop])
        ends = edges[on].at(edges[on].place_at(2 * (position - starts[on]) / length[on] - 1))
        taut, found = ((np.abs(bends - at) + np.abs(ends - bends)) * (apart < ways)).max(axis=0), ways
        ways = np.where(taut < 0.999 * reach, np.minimum(ways + reach - taut, longest), ways)
        if (ways == found).all():
            break
    # A boundary that curls up within the reach never gets that far.
    return np.where(taut > 0.9 * reach, found, reach), np.where(taut > 0.9 * reach, taut, reach)


def _sharp(ring: _Ring, turn: Floats, usual: Floats) -> Mask:
    """By its own re-entrant turn, or as the first of several slight ones that lie too close to be told apart."""
    close, alone = _SLIGHT * usual, turn > SHARP
    together = (turn > 0) & (ring.total(turn, close) > SHARP) & (ring.nearest(alone) > close)
    return np.asarray(alone | together & ~(together & (ring.gap < close))[ring.before])


def _facets(ring: _Ring, turn: Floats, usual: Floats) -> Mask:
    """Runs of four or more slight turns to one side, with straight sides of like lengths between them."""
    slight = np.abs(turn) <= SHARP
    side = slight & slight[ring.after] & (turn * turn[ring.after] > 0)
    side &= (ring.swept < np.abs(turn) / 2) & (ring.gap > _TIGHT * usual * np.abs(turn))
    ratio = ring.gap / ring.gap[ring.before]
    between = side & side[ring.before] & (ratio < _ALIKE) & (ratio > 1 / _ALIKE)
    inner = between & (between[ring.before] | between[ring.after])
    return np.asarray(inner | inner[ring.before] | inner[ring.after])

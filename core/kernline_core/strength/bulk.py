"""The worst of very many load cases, and how many fail, without searching the section under each."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask
from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.bulk_bounds import Bounds, stages_for
from kernline_core.strength.criteria import Criteria

Progress = Callable[[int, int], None]

_AT_ONCE = 16384


class Worst(NamedTuple):
    rows: Indices
    """In rising order."""
    failed: int
    """Of all the cases."""


def worst_of(
    section: CrossSection, forces: Floats, criteria: Criteria, keep: int, twin: Mask, progress: Progress | None = None
) -> Worst:
    """The `keep` rows (N, Mx, My, T, Vx, Vy) that `Case.severity` puts first.

    A row that is a `twin` makes one case with those before it, and the worst of them stands for it.
    """
    starts, case = np.flatnonzero(~twin), np.cumsum(~twin) - 1
    low, high = np.zeros((3, len(forces))), np.full((3, len(forces)), np.inf)
    rows = np.arange(len(forces))
    for stage, size in stages_for(section, criteria):
        for start in range(0, len(rows), min(size, _AT_ONCE)):
            some = rows[start : start + min(size, _AT_ONCE)]
            low[:, some], high[:, some] = stage(forces[some])
            if progress and len(rows) > min(size, _AT_ONCE):
                progress(len(forces) - len(rows) + start, len(forces))
        rows = np.flatnonzero(_undecided(Bounds(low, high), starts, case, keep))
    best = _best_rows(low, starts, case)
    return Worst(best[_top(low[:, best], keep)], int(low[0, best].sum()))


def _undecided(bounds: Bounds, starts: Indices, case: Indices, keep: int) -> Mask:
    """Rows whose verdict is open, or that may yet be the worst of a case that is listed."""
    low, high = bounds
    best = low[:, _best_rows(low, starts, case)]
    listed = best[:, _top(best, keep)]
    least = listed[:, np.lexsort(listed[::-1])[0]]
    may_count = ~_below(high, least[:, None]) & ~_below(high, best[:, case])
    return np.asarray((low != high).any(axis=0) & (may_count | (high[0] > best[0, case])))


def _below(these: Floats, those: Floats) -> Mask:
    """By the first of the three parts that differs."""
    later = (these[1] < those[1]) | ((these[1] == those[1]) & (these[2] < those[2]))
    return np.asarray((these[0] < those[0]) | ((these[0] == those[0]) & later))


def _best_rows(severity: Floats, starts: Indices, case: Indices) -> Indices:
    """The first of equals, so that rounding does not turn a sign."""
    if len(starts) == len(case):
        return starts
    leads = np.ones(len(case), dtype=bool)
    for part in severity:
        leads &= part >= np.maximum.reduceat(np.where(leads, part, -np.inf), starts)[case] * (1 - 1e-9)
    return np.minimum.reduceat(np.where(leads, np.arange(len(case)), len(case)), starts)


def _top(severity: Floats, count: int) -> Indices:
    """In rising order. Of equals, the first."""
    chosen, tied = [], np.arange(severity.shape[1])
    for part in severity:
        if len(tied) <= count:
            break
        values = part[tied]
        least = np.partition(values, -count)[-count]
        chosen.append(tied[values > least])
        tied, count = tied[values == least], count - len(chosen[-1])
    return np.sort(np.concatenate([*chosen, tied[:count]]))

"""Where along a part a measure of its sections is largest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

Severity = tuple[float, ...]
"""Compared as a whole; its last entry is a positive size that varies smoothly, such as a stress."""

_GOLDEN = 0.381966
_NARROWINGS = 14  # to a thousandth of a step; a smooth peak is then right to a millionth
_RIVAL = 0.8  # of the worst so far: a lower peak does not overtake it between two stations
_STEPS = 8  # even, so that the middle of a hole or a groove is a station


@dataclass(frozen=True)
class Stretch:
    low: float
    high: float
    constant: bool
    """Every face along it is parallel to the axis, so one cut stands for all."""
    hair: float
    knots: tuple[float, ...] = ()
    """Where a free-form face may change its course."""

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    def stations(self) -> list[float]:
        """In order. The outer ones keep a hair from the ends, where a cut would belong to both sides."""
        if self.constant or self.high - self.low < 8 * self.hair:
            return [self.middle]
        first, last = self.low + self.hair, self.high - self.hair
        inner = [*np.linspace(self.low, self.high, _STEPS + 1).tolist(), *self.knots]
        return sorted({first, last, *(each for each in inner if first < each < last)})


def worst_station(stretches: Sequence[Stretch], severity: Callable[[float], Severity], *, refine: bool = True) -> float:
    """Of equals, the first."""

    def rounded(station: float) -> Severity:
        return tuple(float(f"{value:.9g}") for value in severity(station))

    runs = [stretch.stations() for stretch in stretches]
    stations = [station for run in runs for station in run]
    worst = rounded(max(stations, key=rounded))
    peaks: dict[Severity, tuple[float, float, float]] = {}  # a row of equal holes is searched once
    for run in runs if refine else ():
        for index, station in enumerate(run):
            low, high = run[max(index - 1, 0)], run[min(index + 1, len(run) - 1)]
            here, beside = rounded(station), (rounded(low), rounded(high))
            if here >= max(beside) and here > min(beside) and here[-1] >= _RIVAL * worst[-1]:
                peaks.setdefault(here, (low, station, high))
    return max([*stations, *(_narrowed(*bracket, rounded) for bracket in peaks.values())], key=rounded)


def _narrowed(low: float, best: float, high: float, severity: Callable[[float], Severity]) -> float:
    """Golden-section search, which needs only comparisons."""
    if best in (low, high):  # the end of a stretch: only a rise inward is worth a search
        inward = best + 1e-2 * (low + high - 2 * best)
        if severity(inward) <= severity(best):
            return best
        best = inward
    for _ in range(_NARROWINGS):
        trial = best + _GOLDEN * (high - best if high - best > best - low else low - best)
        if severity(trial) > severity(best):
            best, trial = trial, best
        low, high = (trial, high) if trial < best else (low, trial)
    return best

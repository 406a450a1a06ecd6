"""The search for the smallest value that passes, where more material can also do harm."""

import math
from collections.abc import Callable
from dataclasses import replace

from kernline_core.errors import Notice
from kernline_core.strength.sizing_result import Sized, demand_of

_PRECISION = 1e-10


class Search:
    """A value passes where its demand is at most 1. `attempt` gives None for one that makes no section."""

    def __init__(self, attempt: Callable[[float], Sized | None]) -> None:
        self._attempt = attempt
        self._tried: dict[float, Sized | None] = {}

    def demand(self, value: float) -> float:
        if value not in self._tried:
            self._tried[value] = self._attempt(value)
        return demand_of(self._tried[value])

    def best(self) -> Sized | None:
        return min((sized for sized in self._tried.values() if sized), key=demand_of, default=None)

    def smallest(self, grid: list[float]) -> Sized | None:
        demands = [math.inf, *map(self.demand, grid), math.inf]
        for index, value in enumerate(grid):
            before, here, after = demands[index : index + 3]
            below, above = grid[max(index - 1, 0)], grid[min(index + 1, len(grid) - 1)]
            if here > 1 and before > here <= after:
                value = self._dip(below, above)
            if self.demand(value) <= 1:
                return self._with_warning(self._edge(below, value))
        return None

    def _dip(self, low: float, high: float) -> float:
        """A value that passes between grid points that fail, else the best one: a golden-section search."""
        share = (3 - math.sqrt(5)) / 2
        left, right = low + share * (high - low), high - share * (high - low)
        for _ in range(30):
            if min(self.demand(left), self.demand(right)) <= 1:
                break
            if self.demand(left) < self.demand(right):
                high, right, left = right, left, low + share * (right - low)
            else:
                low, left, right = left, right, high - share * (high - left)
        return min(left, right, key=self.demand)

    def _edge(self, failing: float, passing: float) -> float:
        """The passing side of the limit: the Illinois rule, with bisection where the demand jumps."""
        tolerance = _PRECISION * max(abs(failing), abs(passing))
        over, under, side, step = self.demand(failing) - 1, 1 - self.demand(passing), None, 0
        while (width := passing - failing) > tolerance:
            step += 1
            share = over / (over + under) if over < math.inf and step % 6 else 0.5
            value = failing + min(max(share * width, tolerance / 2), width - tolerance / 2)
            excess = self.demand(value) - 1
            damping = 0.5 if side == (excess > 0) else 1.0
            side = excess > 0
            if side:
                failing, over, under = value, excess, under * damping
            else:
                passing, under, over = value, -excess, over * damping
        return passing

    def _with_warning(self, value: float) -> Sized | None:
        """People round a size up, and must hear where that is not safe."""
        sized = self._tried[value]
        margin = 1e-4 * abs(value)
        larger = [tried for tried, found in self._tried.items() if found and tried > value + margin]
        failing = min((tried for tried in larger if self.demand(tried) > 1), default=None)
        if sized is None or failing is None:
            return sized
        message = f"a larger size fails again: {failing / value if sized.scale else failing:.4g}"
        message += f"{' times this one' if sized.scale else ''} does. Check the size that you round to."
        return replace(sized, warnings=(Notice("larger-fails", message),))

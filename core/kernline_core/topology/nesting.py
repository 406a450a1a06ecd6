"""Which closed loops are material and which are holes, told from the faces that they cover."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import combinations

from kernline_core.topology.flaws import Flaw, FlawError, Kind

MAX_OVERLAPS = 5_000_000  # pairs of loops over a common face; some 300 loops inside one another
_INSIDE = 1 - 1e-6  # of a loop's area
_SAME = 1 - 1e-4  # a thinner wall than this is one outline drawn twice
_RETRACED = 0.99  # the same, for outlines that cross
_DEEP = 0.4  # an overlap this large may have been meant as a notch


class Nesting:
    """Loops nest only within their own group; groups, and loops that merely overlap, add up."""

    def __init__(
        self,
        covers: Sequence[dict[int, int]],
        areas: Sequence[float],
        groups: Sequence[int],
        places: Sequence[complex],
        walls: Collection[tuple[int, ...]] = (),
    ) -> None:
        """`covers[f]` holds the loops around face f, `areas[f]` its area; `places` has a point on each loop.

        `walls` are pairs of an outer and an inner loop that are two, however close.
        """
        if sum(len(cover) ** 2 for cover in covers) > 2 * MAX_OVERLAPS:
            deepest = max(covers, key=len)
            raise FlawError(Kind.CROWDED, places[min(deepest)])
        size = [0.0] * len(groups)
        shared: dict[tuple[int, int], float] = defaultdict(float)
        for cover, area in zip(covers, areas, strict=True):
            for loop in cover:
                size[loop] += area
            for pair in combinations(sorted(cover), 2):
                if groups[pair[0]] == groups[pair[1]]:
                    shared[pair] += area

        self.repeats: set[int] = set()
        self.containers: list[set[int]] = [set() for _ in groups]
        deep = []
        for pair, area in shared.items():
            large, small = sorted(pair, key=lambda loop: -size[loop])
            inside = area >= _INSIDE * size[small]
            if area >= (_SAME if inside else _RETRACED) * size[large] and (large, small) not in walls:
                self.repeats.add(small)
            elif inside:
                self.containers[small].add(large)
            elif area >= _DEEP * size[small]:
                deep.append((small, large))
        self.depth = [0] * len(groups)
        for loop in sorted(range(len(groups)), key=lambda loop: -size[loop]):
            self.containers[loop] -= self.repeats
            self.depth[loop] = max((self.depth[outer] + 1 for outer in self.containers[loop]), default=0)
        self.flaws = [Flaw(Kind.DEEP_OVERLAP, places[pair[0]]) for pair in deep if self.repeats.isdisjoint(pair)]

    def is_material(self, around: set[int]) -> bool:
        """For a face with these loops around it."""
        loops = around - self.repeats
        holes = [loop for loop in loops if self.depth[loop] % 2]
        return any(
            self.depth[loop] % 2 == 0 and not any(loop in self.containers[hole] for hole in holes) for loop in loops
        )

    def is_flush(self, loops: Sequence[int]) -> bool:
        """Whether, of loops that share an edge, one lies inside another."""
        return any(not self.containers[loop].isdisjoint(loops) for loop in loops if loop not in self.repeats)

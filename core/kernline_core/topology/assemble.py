"""The one way from drawn lines to outlines."""

from collections.abc import Sequence
from typing import NamedTuple

from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline
from kernline_core.topology.flaws import Flaw
from kernline_core.topology.gaps import judge_leftovers
from kernline_core.topology.loose import close_loops
from kernline_core.topology.regions import build_outlines


class Assembly(NamedTuple):
    outlines: list[Outline]
    """One for each set of regions that touch."""
    flaws: list[Flaw]


def assemble(
    loops: Sequence[Edges] = (),
    loose: Sequence[Edges] = (),
    fills: Sequence[Sequence[Edges]] = (),
    *,
    gap: float | None = None,
    resolution: float = 0.0,
) -> Assembly:
    """Raises `FlawError` where no trustworthy outline results.

    Closed `loops`, and those that `loose` edges form, nest in one another. Each of `fills` is material by itself,
    with its own holes. `gap` is the widest gap to close, `resolution` the rounding of the coordinates.
    """
    closed = close_loops(loops, Edges.joined(loose), gap, resolution)
    groups = [-1] * len(closed.loops) + [group for group, fill in enumerate(fills) for _ in fill]
    outlines, flaws = build_outlines(closed.loops + [loop for fill in fills for loop in fill], groups, resolution)
    strays = [] if closed.leftover is None else judge_leftovers(closed.leftover, outlines)
    return Assembly(outlines, closed.flaws + flaws + strays)

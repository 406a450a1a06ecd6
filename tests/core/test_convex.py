"""The short way for convex polygons against the noding that all other loops get."""

import numpy as np
import pytest

from kernline_core.geometry.edges import Edges
from kernline_core.topology.convex import lone_convex
from kernline_core.topology.regions import build_outlines

SQUARE = Edges.through([0, 1, 1 + 1j, 1j])


@pytest.mark.parametrize("seed", range(20))
def test_it_gives_what_noding_gives(seed):
    random, loops = np.random.default_rng(seed), []
    for place in range(random.integers(1, 4)):
        count = random.integers(3, 9)
        angles = (np.arange(count) + random.uniform(0, 0.5, count)) * 2 * np.pi / count * random.choice([-1, 1])
        loops.append(Edges.through(10 * place + random.uniform(1, 4) * np.exp(1j * angles)))
    short = lone_convex(loops, 0.0)
    *long, _ = build_outlines([*loops, Edges.circle(-50, 0.01)], [-1] * (len(loops) + 1))[0]
    for ours, theirs in zip(short, long, strict=True):
        assert (ours.edges.start.tolist(), ours.edges.end.tolist()) == (
            theirs.edges.start.tolist(),
            theirs.edges.end.tolist(),
        )


@pytest.mark.parametrize(
    "loops",
    [
        [Edges.through([0, 1, 1j, 1 + 1j])],
        [Edges.through(np.exp(4j * np.pi / 5 * np.arange(5)))],
        [Edges.through([0, 2, 2 + 2j, 1 + 1j, 2j])],
        [Edges.through([0, 1])],
        [Edges.through([0, 1, 1 + 1e-9j, 1e-9j])],
        [SQUARE, SQUARE.mapped(shift=1 + 1e-6)],
        [SQUARE, SQUARE.mapped(0.2, 0.4 + 0.4j)],
    ],
    ids=["bow tie", "star", "notch", "line", "sliver", "touching", "hole"],
)
def test_all_else_is_left_to_noding(loops):
    assert lone_convex(loops, 0.0) is None

"""The small array helpers against numpy's own, and the short way for straight edges against that for arcs."""

import numpy as np
import pytest

from kernline_core.arrays import distinct, quantile, without
from kernline_core.geometry.clipping import above_axis
from kernline_core.geometry.edges import Edges
from kernline_core.topology.graph import grouped


@pytest.mark.parametrize("count", [0, 1, 2, 7, 40])
def test_sets_of_labels(count):
    first, second = np.random.default_rng(count).integers(0, 12, (2, count))
    assert distinct(first, second).tolist() == np.union1d(first, second).tolist()
    assert without(first, second).tolist() == [each for each in first if each not in second]
    assert [each.tolist() for each in grouped(first)] == [np.flatnonzero(first == n).tolist() for n in np.unique(first)]


@pytest.mark.parametrize("count", [1, 2, 7, 40])
@pytest.mark.parametrize("share", [0, 0.3, 0.5, 1])
def test_quantile(count, share):
    values = np.random.default_rng(count).normal(size=count)
    assert quantile(values, share) == pytest.approx(np.quantile(values, share))


@pytest.mark.parametrize("seed", range(5))
def test_straight_edges_are_the_same_beside_an_arc(seed):
    random = np.random.default_rng(seed)
    corners, points = random.integers(-3, 4, (2, 60, 2)) @ [1, 1j]  # many lie on the axis
    lines = Edges.through(corners)
    mixed, count = Edges.joined((lines, Edges.circle(-9j, 1))), len(lines)
    points = np.resize(points, len(mixed))
    assert lines.length == pytest.approx(mixed.length[:count])
    assert lines.at(0.3) == pytest.approx(mixed.at(0.3)[:count])
    assert np.array(lines.boxes()) == pytest.approx(np.array(mixed.boxes())[:, :count])
    assert np.array(lines.nearest(points[:count])) == pytest.approx(np.array(mixed.nearest(points))[:, :count])
    short, long = above_axis(lines), above_axis(mixed)
    assert np.array([short.start, short.end]) == pytest.approx(np.array([long.start, long.end]))

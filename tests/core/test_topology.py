"""Unions of lines and arcs, against shapely on finely flattened copies."""

import cmath

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kernline_core.geometry.edges import Edges
from kernline_core.topology.assemble import assemble
from kernline_core.topology.proximity import winding_numbers
from shapes import box, dense_points, random_loops


def flat(loop):
    points = dense_points(loop, 1500)
    return shapely.Polygon(np.c_[points.real, points.imag])


def area_of(assembly):
    return sum(loop.area() for outline in assembly.outlines for loop in outline.loops)


def parts_on_a_grid(rng):
    """Whole-number sizes, so that edges coincide and circles touch all the time."""
    for _ in range(rng.integers(2, 8)):
        x, y, width, height = (*rng.integers(0, 6, 2), *rng.integers(1, 4, 2))
        yield box(x, y, width, height) if rng.random() < 0.5 else Edges.circle(complex(x, y), width)


@settings(max_examples=150)
@given(st.integers(0, 10**6), st.sampled_from([15, 9, 6]))
def test_union_of_parts_that_touch_in_every_way(seed, decimals):
    rng = np.random.default_rng(seed)
    parts = list(parts_on_a_grid(rng))
    turned = [part.mapped(cmath.rect(1, seed)) for part in parts]
    rounded = [Edges.through(np.round(part.start, decimals), part.bulge) for part in turned]
    expected = shapely.union_all([flat(part) for part in parts])
    assert area_of(assemble(fills=[[part] for part in rounded])) == approx(expected.area, rel=1e-5)


@given(st.integers(0, 10**6))
def test_union_of_parts_with_holes(seed):
    parts = [
        [loop.mapped(shift=shift) for loop in random_loops(seed + k)] for k, shift in enumerate((0, 90, 60 + 130j))
    ]
    expected = shapely.union_all([flat(outer) - flat(hole) for outer, hole in parts])
    assert area_of(assemble(fills=parts)) == approx(expected.area, rel=1e-6)


@pytest.mark.parametrize("turn", [1, 1j, -1, 1 + 1j])
def test_winding_number_on_the_chord_of_a_half_circle(turn):
    circle = Edges.circle(0, 10).mapped(turn)
    assert winding_numbers(circle, np.array([0, 5, -5, 5j, 11, -11, 8 + 8j]) * turn).tolist() == [1, 1, 1, 1, 0, 0, 0]
    assert winding_numbers(circle.reversed(), np.array([0j])).tolist() == [-1]


def test_rings_within_rings():
    assembly = assemble([Edges.circle(0, radius) for radius in (3, 1, 4, 2, 5)])
    assert sorted(len(outline.loops) for outline in assembly.outlines) == [1, 2, 2]
    assert area_of(assembly) == approx(np.pi * (25 - 16 + 9 - 4 + 1))

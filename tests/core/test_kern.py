import cmath
import math

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kernline_core.errors import KernlineError
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.hull import Hull
from kernline_core.geometry.outline import Outline, Region
from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.load import Load
from shapes import dense_points, random_loops, rectangle, solid

seeds = st.integers(0, 10_000)


def test_rectangle_has_the_middle_third():
    section = rectangle(300, 600)
    assert np.array(section.kern) == approx(np.array([(0, 100), (-50, 0), (0, -100), (50, 0)]), abs=1e-10)
    (corner,) = [corner for corner in section.kern_corners if corner.at.y > 1]
    assert corner.edge == ((-150, -300), (150, -300))


def test_triangle_has_a_similar_kern_a_quarter_its_size():
    section = solid(Edges.through([0, 120, 30 + 90j]))
    expected = sorted((50 + (x - 50) / 4, 30 + (y - 30) / 4) for x, y in [(0, 0), (120, 0), (30, 90)])
    assert np.array(sorted(section.kern)) == approx(np.array(expected), rel=1e-12)


def test_ring_has_a_round_kern_without_corners():
    section = solid(Edges.circle(0, 100), Edges.circle(0, 80))
    assert np.abs(section.kern_offsets) == approx((100**2 + 80**2) / 400, rel=1e-12)
    assert shapely.LinearRing(section.kern).distance(shapely.Point(0, 0)) > 41 - 1e-4 * 82
    assert section.kern_corners == []


@pytest.mark.parametrize("degrees", [0, 17, 90, 133.3])
def test_rounded_coordinates_add_no_corners(degrees):
    channel = np.array([0, 80, 80 + 10j, 10 + 10j, 10 + 190j, 80 + 190j, 80 + 200j, 200j, 100j])
    section = solid(Edges.through(np.round(channel * cmath.rect(1, math.radians(degrees)), 8)))
    assert len(section.kern) == len(section.kern_corners) == 4


@pytest.mark.parametrize("turn", [1, 1j, -1, -1j])
def test_an_arc_inside_the_hull_costs_no_corner(turn):
    points = np.array([0, 80, 80 + 10j, 10 + 90j, 10 + 110j, 80 + 190j, 80 + 200j, 200j])
    assert len(solid(Edges.through(points * turn, [0, 0, 0, 1, 0, 0, 0, 0])).kern) == 4


@given(seeds)
def test_the_kern_misses_no_corner(seed):
    rng = np.random.default_rng(seed)
    points = np.array([0, 50, 100, 100 + 60j, 50 + 60j + 1j * rng.integers(-20, 20), 60j]) * 1j ** rng.integers(4)
    section = solid(Edges.through(points, rng.choice([0, 0, 0.1, -0.1], 6)))
    probes = np.exp(1j * np.linspace(0, 2 * np.pi, 200))
    cases = check(section, [Load(n=1, ex=p.real, ey=p.imag) for p in probes], Criteria())
    true = probes / [case.kern_ratio for case in cases] + section.origin
    assert shapely.distance(shapely.LinearRing(section.kern), shapely.points(true.real, true.imag)).max() < 2e-3


@given(seeds)
def test_hull_of_scattered_discs(seed):
    rng = np.random.default_rng(seed)
    centres, radii = rng.normal(size=7) * 50 + rng.normal(size=7) * 50j, rng.uniform(1, 40, 7)
    hull = Hull.around(Edges.joined(Edges.circle(c, r) for c, r in zip(centres, radii, strict=True)))
    normals = np.exp(1j * np.linspace(-np.pi, np.pi, 721))
    assert hull.reach(normals) == approx(((centres * normals.conj()[:, None]).real + radii).max(axis=1), abs=1e-10)


@given(seeds)
def test_a_force_on_the_kern_leaves_zero_stress_at_the_hull(seed):
    outer, hole = random_loops(seed)
    section = solid(outer, hole)
    assert shapely.LinearRing(section.kern).is_ccw
    edge = dense_points(outer) - section.origin
    inertia = np.array([[section.iyy, section.ixy], [section.ixy, section.ixx]])
    for offset in section.kern_offsets[::7]:
        slope = np.linalg.solve(inertia, [offset.real, offset.imag]) * section.area
        assert (1 + slope[0] * edge.real + slope[1] * edge.imag).min() == approx(0, abs=1e-7)


@pytest.mark.parametrize("distance", [3, 30, 3000])
def test_curved_kern_is_within_its_tolerance_on_slender_sections(distance):
    far = cmath.rect(distance, 0.4)
    section = CrossSection(Outline((Region(Edges.circle(0, 1)), Region(Edges.circle(far, 1.5)))))
    turns = np.exp(1j * np.linspace(0, 2 * np.pi, 500))
    probes = (turns.real * section.r1 + 1j * turns.imag * section.r2) * far / distance
    cases = check(section, [Load(n=1, ex=p.real, ey=p.imag) for p in probes], Criteria())
    true = probes / [case.kern_ratio for case in cases] + section.origin
    missed = shapely.distance(shapely.LinearRing(section.kern), shapely.points(true.real, true.imag))
    assert missed.max() < 1e-4 * max(np.ptp(true.real), np.ptp(true.imag))


@given(seeds, st.complex_numbers(min_magnitude=1, max_magnitude=300))
def test_duality_goes_both_ways(seed, offset):
    section = solid(*random_loops(seed))
    force = (section.centroid.x + offset.real, section.centroid.y + offset.imag)
    axis = section.neutral_axis(force)
    assert section.force_point(axis.point, axis.angle) == approx(force, abs=1e-6)


def test_intercepts():
    section = rectangle(40, 80)
    assert section.intercepts((10, -20)) == approx((-(40**2) / 12 / 10, 80**2 / 12 / 20))
    assert section.intercepts((0, 20))[0] == math.inf
    assert section.neutral_axis((0, 0)) is None
    with pytest.raises(KernlineError, match="pure bending"):
        section.force_point((0, 0), 30)

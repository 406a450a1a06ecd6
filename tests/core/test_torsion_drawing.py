"""The peak shear stress belongs to the shape, not to the way in which it was drawn."""

import cmath
import math

import numpy as np
import pytest
from pytest import approx

from kernline_core.geometry.edges import Edges
from shapes import solid


def angle_with(*corner, bulges=None):
    """100 × 100 × 10, with these points for its inner corner."""
    points = [0, 100, 100 + 10j, *corner, 10 + 100j, 100j]
    return solid(Edges.through(points, None if bulges is None else [0, 0, 0, *bulges, 0, 0])).torsion


def ring(radius, sides):
    return Edges.through(radius * np.exp(2j * np.pi * np.arange(sides) / sides))


def rounded_box(x, y, radius):
    corners = [x + 1j * (y - radius), x - radius + 1j * y, radius - x + 1j * y, -x + 1j * (y - radius)]
    loop = Edges.through([*corners, *np.negative(corners)], [math.tan(math.pi / 8), 0] * 4)
    return loop.mapped(cmath.rect(1, 0.2), 0.123 + 0.456j)


@pytest.fixture(scope="module")
def plain_angle():
    return angle_with(10 + 10j)


@pytest.mark.parametrize(
    "corner",
    [
        (10.01 + 10j, 10.01 + 10j + cmath.rect(0.01, math.radians(181))),
        (10.01 + 10j, 10.01 + 10j + cmath.rect(0.01, math.radians(179))),
        (10.3 + 10j, 10 + 10.005j),
        (10.01 + 10j, 10 + 10.01j),
        (10.01 + 10j, 10.01 + 10.01j, 10 + 10.01j),
        (50.01 + 10j, 50 + 9.99j, 49.99 + 10j, 10 + 10j),
        (10.03 + 10j, 10.1 + 10.1j, 10 + 10.03j),
        (10.35 + 10j, 10.3 + 10.08j, 10.25 + 10j, 10 + 10j),
        (10.302 + 10j, 10.3 + 10.002j, 10.298 + 10j, 10 + 10j),
    ],
    ids=["kink out", "kink in", "kink further off", "chamfer", "step", "scratch", "spike", "burr", "speck"],
)
def test_a_tiny_change_makes_a_tiny_difference(plain_angle, corner):
    assert angle_with(*corner).wt == approx(plain_angle.wt, rel=0.02)


def test_a_fillet_too_small_to_see_is_a_sharp_corner(plain_angle):
    rounded = angle_with(10.01 + 10j, 10 + 10.01j, bulges=[-math.tan(math.pi / 8), 0])
    assert rounded.wt == approx(plain_angle.wt, rel=0.01)
    assert [notice.code for notice in rounded.warnings] == ["sharp-corner"]


def test_so_is_one_drawn_as_a_polygon(plain_angle):
    rounded = angle_with(*(10.005 + 10.005j - 0.005j * np.exp(-1j * np.linspace(0, np.pi / 2, 7))))
    assert rounded.wt == approx(plain_angle.wt, rel=0.01)
    assert [notice.message for notice in rounded.warnings] == [notice.message for notice in plain_angle.warnings]


def test_a_notch_within_the_usual_reach_is_not_smoothed_away():
    plain = solid(Edges.through([0, 100, 100 + 100j, 100j])).torsion
    notched = solid(Edges.through([0, 49, 50 + 1j, 51, 100, 100 + 100j, 100j])).torsion
    assert plain.wt / notched.wt > 1.3


@pytest.mark.parametrize(("sides", "inner"), [(20, 90), (20, 0), (36, 98), (72, 60)])
def test_a_polygon_for_a_tube_has_the_stress_of_the_tube_of_its_area(sides, inner):
    torsion = solid(ring(100, sides), *([ring(inner, sides)] if inner else [])).torsion
    shrink = math.sqrt(np.sinc(2 / sides))
    outer, inner = 100 * shrink, inner * shrink
    assert torsion.wt == approx(math.pi * (outer**4 - inner**4) / 2 / outer, rel=0.01)
    sheared = torsion.peaks(np.array([[torsion.wt, 1e-3, 0]]), lambda _case, _at, tau: tau)
    assert sheared.value == approx(1, rel=1e-3)
    assert [notice.code for notice in torsion.warnings] == (["faceted-curve"] if sides < 45 else [])


def test_an_octagon_is_no_curve():
    """The handbook figures for the width d across the flats: J = 0.108 d⁴ and Wt = 0.223 A·d."""
    torsion, area = solid(ring(50 / math.cos(math.pi / 8), 8)).torsion, 8e4 / 4 * math.tan(math.pi / 8)
    assert (torsion.j, torsion.wt) == approx((0.108e8, 0.223 * area * 100), rel=5e-3)
    assert torsion.warnings == ()


@pytest.mark.parametrize(("count", "digits", "size"), [(5000, 2, 1), (5000, 3, 1), (1000, 2, 1), (5000, 2, 0.2)])
def test_rounded_points_give_the_curve(count, digits, size):
    a, b, turn = 100 * size, 50 * size, np.arange(count) * 2 * np.pi / count
    torsion = solid(Edges.through(np.round(a * np.cos(turn) + 1j * b * np.sin(turn), digits))).torsion
    assert torsion.j == approx(math.pi * a**3 * b**3 / (a * a + b * b), rel=2e-4)
    assert torsion.wt == approx(math.pi * a * b * b / 2, rel=5e-3)
    assert torsion.warnings == ()


def test_rounded_points_keep_their_corners():
    arc = 100 * np.exp(1j * np.linspace(0, np.pi, 3000))
    points = np.concatenate((arc, np.linspace(-100, 100, 2000)[1:-1])) * cmath.rect(1, 0.3)
    torsion = solid(Edges.through(np.round(points, 2))).torsion
    assert torsion.j == approx((math.pi / 2 - 4 / math.pi) * 1e8, rel=1e-4)
    assert torsion.j / torsion.wt == approx(800 / (3 * math.pi), rel=5e-3)


def test_rounded_points_of_a_hollow_section_give_its_shear_stress():
    """Smoothing moves the centroid a little, about which the flexure of a closed section must be solved."""
    loops = [rounded_box(50, 100, 12), rounded_box(44, 94, 6)]
    points = [np.round(loop.divided(np.ceil(4 * loop.length).astype(int))[0].start, 2) for loop in loops]
    exact, rounded = solid(*loops).torsion, solid(*map(Edges.through, points)).torsion
    assert rounded.shear_bound(np.eye(3)) == approx(exact.shear_bound(np.eye(3)), rel=0.02)
    assert rounded.warnings == ()


def test_a_fine_knurl_is_not_taken_for_scatter():
    teeth = np.arange(160)
    torsion = solid(Edges.through((100 + 0.5 * (-1) ** teeth) * np.exp(2j * np.pi * teeth / 160))).torsion
    assert torsion.j < 0.998 * math.pi * 1e8 / 2
    assert "sharp-corner" in [notice.code for notice in torsion.warnings]

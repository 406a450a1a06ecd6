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
from kernline_core.geometry.outline import Outline, Region
from kernline_core.section.cross_section import CrossSection
from shapes import box, dense_points, polygon_integrals, random_loops, rectangle, solid

seeds = st.integers(0, 10_000)


def test_rectangle():
    section = rectangle(120, 240)
    assert (section.area, section.perimeter) == approx((120 * 240, 720), rel=1e-12)
    assert (section.ixx, section.iyy) == approx((120 * 240**3 / 12, 240 * 120**3 / 12), rel=1e-12)
    assert (section.wx_top, section.wy_left) == approx((120 * 240**2 / 6, 240 * 120**2 / 6), rel=1e-12)
    assert (section.wpl_x, section.wpl_y) == approx((120 * 240**2 / 4, 240 * 120**2 / 4), rel=1e-12)
    assert (section.rx, section.r2, section.angle) == approx((240 / 12**0.5, 120 / 12**0.5, 0), rel=1e-12)


@pytest.mark.parametrize("centre", [0, 5e8 + 6e9j])
def test_tube_anywhere(centre):
    section = solid(Edges.circle(centre, 100), Edges.circle(centre, 80))
    assert section.area == approx(math.pi * (100**2 - 80**2), rel=1e-12)
    assert section.ixx == approx(math.pi / 4 * (100**4 - 80**4), rel=1e-12)
    assert section.wpl_x == approx(4 / 3 * (100**3 - 80**3), rel=1e-12)
    assert section.perimeter == approx(2 * math.pi * 180, rel=1e-12)
    assert (section.angle, section.holes) == (0, 1)


def test_half_disc():
    section = solid(Edges.through([50, -50], [1, 0]))
    assert section.centroid.y == approx(200 / (3 * math.pi), rel=1e-12)
    assert section.ixx == approx((math.pi / 8 - 8 / (9 * math.pi)) * 50**4, rel=1e-12)


def test_major_arc():
    sweep = math.radians(300)
    section = solid(Edges.through([10, cmath.rect(10, sweep)], [math.tan(sweep / 4), 0]))
    assert section.area == approx(50 * (sweep - math.sin(sweep)), rel=1e-12)


@pytest.mark.parametrize("bulge", [1e-5, 1e-9, 1e-14])
def test_flat_arc_adds_its_parabola(bulge):
    section = solid(Edges.through([0, 100, 100 + 1j, 1j], [bulge, 0, 0, 0]))
    assert section.area == approx(100 + 2 / 3 * 100 * 50 * bulge, rel=1e-11)


def test_triangle_plastic_modulus():
    assert solid(Edges.through([0, 60, 30 + 90j])).wpl_x == approx(60 * 90**2 * (2 - 2**0.5) / 6, rel=1e-11)


def test_plastic_modulus_across_a_gap():
    section = CrossSection(Outline((Region(box(0, 0, 10, 10)), Region(box(0, 90, 10, 30)))))
    assert section.wpl_x == approx(100 * 95 + 100 * 5 + 200 * 10, rel=1e-11)


@given(seeds)
def test_against_a_fine_polygon(seed):
    outer, hole = random_loops(seed)
    section = solid(outer, hole)
    loops = dense_points(outer), dense_points(hole)[::-1]
    area, sx, sy, yy, xx, xy = polygon_integrals(*loops)
    assert section.area == approx(area, rel=1e-7)
    assert section.centroid == approx((sx / area, sy / area), abs=1e-5)
    expected = (yy - sy * sy / area, xx - sx * sx / area, xy - sx * sy / area)
    assert (section.ixx, section.iyy, section.ixy) == approx(expected, abs=1e-7 * yy)
    assert section.wx_top == approx(section.ixx / (loops[0].imag.max() - sy / area), rel=1e-7)


def test_plastic_modulus_against_bisection():
    outer, hole = random_loops(3)
    shape = shapely.Polygon(*[np.c_[p.real, p.imag] for p in [dense_points(outer)]])
    shape -= shapely.Polygon(np.c_[dense_points(hole).real, dense_points(hole).imag])
    low, high = -200, 200
    for _ in range(45):
        level = (low + high) / 2
        top = shapely.clip_by_rect(shape, -300, level, 300, 300)
        low, high = (level, high) if top.area > shape.area / 2 else (low, level)
    assert solid(outer, hole).wpl_x == approx(2 * top.area * (top.centroid.y - shape.centroid.y), rel=1e-6)


@given(seeds, st.floats(-180, 180), st.floats(1e-3, 1e3), st.complex_numbers(max_magnitude=1e3), st.booleans())
def test_follows_moves_rotations_mirrors_and_scaling(seed, degrees, scale, shift, mirror):
    outline = Outline.of(*random_loops(seed))
    factor = cmath.rect(scale, math.radians(degrees))
    before, after = CrossSection(outline), CrossSection(outline.mapped(factor, shift, mirror=mirror))

    def moved(point):
        return complex(point[0], -point[1] if mirror else point[1]) * factor + shift

    assert after.area == approx(before.area * scale**2, rel=1e-9)
    assert (after.i1, after.i2) == approx((before.i1 * scale**4, before.i2 * scale**4), rel=1e-9)
    assert complex(*after.centroid) == approx(moved(before.centroid), abs=1e-7 * scale)
    turned = after.angle - degrees - (-before.angle if mirror else before.angle)
    assert math.sin(math.radians(turned)) == approx(0, abs=1e-7)
    directions = np.exp(1j * np.linspace(0, 6, 13))[:, None]
    reach = [
        (np.array(points) * directions).real.max(axis=1)
        for points in ([moved(p) for p in before.kern], [complex(*p) for p in after.kern])
    ]
    assert reach[0] == approx(reach[1], abs=5e-3 * scale)


def test_no_area_is_refused():
    with pytest.raises(KernlineError, match="no area"):
        solid(Edges.through([0, 10, 20]))

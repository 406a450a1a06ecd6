import cmath
import math

import numpy as np
import pytest
from pytest import approx

from kernline_core.errors import KernlineError
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.integrals import Integrals
from kernline_core.geometry.outline import Outline, Region
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.tabulated import TabulatedPart
from shapes import box, random_loops, rectangle, solid

ODD = np.arange(1, 400, 2)


def polygon(*points):
    return solid(Edges.through(points))


def codes(section):
    return [notice.code for notice in section.torsion.warnings]


def rectangle_series(long, short):
    """J and Wt by Saint-Venant's series."""
    angles = np.minimum(ODD * np.pi * long / (2 * short), 300)
    j = long * short**3 / 3 * (1 - 192 * short / (np.pi**5 * long) * (np.tanh(angles) / ODD**5.0).sum())
    return j, j / (short * (1 - 8 / np.pi**2 * (1 / (ODD**2 * np.cosh(angles))).sum()))


def angle_section(leg=100, wall=10):
    return [0, leg, leg + 1j * wall, wall + 1j * wall, wall + 1j * leg, 1j * leg]


@pytest.mark.parametrize("ratio", [1, 1.5, 4, 10, 1000])
def test_rectangle_follows_the_series(ratio):
    torsion = solid(box(0, 0, 20 * ratio, 20).mapped(cmath.rect(1, 0.4), 5e6 + 3e6j)).torsion
    j, wt = rectangle_series(20 * ratio, 20)
    assert abs(torsion.j / j - 1) <= torsion.error + 1e-8 < 1e-4
    assert torsion.j == approx(j, rel=1e-5)
    assert torsion.wt == approx(wt, rel=2e-4)
    assert torsion.warnings == ()


def test_tube_does_not_warp():
    torsion = solid(Edges.circle(0, 100), Edges.circle(0, 98)).torsion
    polar = math.pi * (100**4 - 98**4) / 2
    assert (torsion.j, torsion.wt) == approx((polar, polar / 100), rel=1e-7)
    assert torsion.iw == approx(0, abs=1e-2)
    assert torsion.twist_rate(1e6, 80e3) == approx(1e6 / 80e3 / polar)
    assert torsion.warnings == ()


def test_equilateral_triangle():
    torsion = polygon(0, 100, cmath.rect(100, math.pi / 3)).torsion
    exact = (math.sqrt(3) * 100**4 / 80, 100**3 / 20, math.sqrt(3) * 100**6 / 40320)
    assert (torsion.j, torsion.wt, torsion.iw) == approx(exact, rel=1e-6)


def test_ellipse_of_5000_edges():
    a, b, turn = 100, 50, np.arange(5000) * 2 * np.pi / 5000
    torsion = polygon(*(a * np.cos(turn) + 1j * b * np.sin(turn))).torsion
    assert torsion.j == approx(math.pi * a**3 * b**3 / (a * a + b * b), rel=1e-5)
    assert torsion.wt == approx(math.pi * a * b * b / 2, rel=1e-3)
    assert torsion.iw == approx(((a * a - b * b) / (a * a + b * b)) ** 2 * math.pi * (a * b) ** 3 / 24, rel=1e-5)


def test_hollow_ellipse_warps_like_the_solid_one():
    turn = np.arange(3000) * 2 * np.pi / 3000
    outer = Edges.through(100 * np.cos(turn) + 50j * np.sin(turn))
    torsion = solid(outer, outer.mapped(0.6)).torsion
    assert torsion.j == approx(math.pi * 5000**3 / 12500 * (1 - 0.6**4), rel=1e-5)
    assert torsion.iw == approx(0.6**2 * math.pi * 5000**3 / 24 * (1 - 0.6**6), rel=1e-4)


def test_shaft_with_a_round_groove_has_webers_peak():
    radius, groove = 50, 5
    reach = math.acos(groove / (2 * radius))
    top = cmath.rect(groove, reach)
    loop = Edges.through([top, top.conjugate()], [-math.tan(reach / 2), math.tan(reach)])
    torsion = solid(loop).torsion
    assert torsion.j / torsion.wt == approx(2 * radius - groove, rel=3e-4)
    assert torsion.warnings == ()


def test_half_disc():
    torsion = solid(Edges.through([10, -10], [1, 0])).torsion_with(0)
    assert torsion.j == approx((math.pi / 2 - 4 / math.pi) * 1e4, rel=1e-5)
    assert torsion.shear_centre == approx((0, 80 / (5 * math.pi)), abs=1e-4)


def test_thin_channel_follows_thin_wall_theory():
    b, h, half = 70, 200, 0.05
    upper = [b + 1j * (h / 2 - half), b + 1j * (h / 2 + half), -half + 1j * (h / 2 + half)]
    upper.insert(0, half + 1j * (h / 2 - half))
    torsion = polygon(*upper, *np.conj(upper[::-1])).torsion
    assert torsion.j == approx((2 * b + h) * 0.1**3 / 3, rel=1e-3)
    assert torsion.shear_centre == approx((-3 * b * b / (6 * b + h), 0), abs=1e-2)
    assert torsion.iw == approx(0.1 * b**3 * h * h * (3 * b + 2 * h) / (12 * (6 * b + h)), rel=1e-3)


def test_two_thin_cells_follow_bredt():
    wall, half = 0.1, 0.05
    holes = box(half, half, 100 - wall, 100 - wall), box(100 + half, half, 200 - wall, 100 - wall)
    areas = np.array([1e4, 2e4])
    j = 4 * areas @ np.linalg.solve(np.array([[400, -100], [-100, 600]]) / wall, areas)
    assert solid(box(-half, -half, 300 + wall, 100 + wall), *holes).torsion.j == approx(j, rel=1e-3)


def slit_tube(gap):
    ends = [cmath.rect(radius, side * gap / (2 * radius)) for radius in (100, 98) for side in (1, -1)]
    return solid(Edges.through([ends[0], -100, ends[1], ends[3], -98, ends[2]], [1, 1, 0, -1, -1, 0]))


@pytest.mark.parametrize("gap", [0, 1e-9, 1e-5])
def test_a_hairline_slit_opens_a_tube(gap):
    section = slit_tube(gap)
    assert section.torsion.j == approx(rectangle_series(2 * math.pi * 99, 2)[0], rel=2e-4)
    assert section.torsion.shear_centre == approx((-198, 0), abs=0.05)
    assert codes(section) == ["hairline-slit"]


def test_a_hole_that_touches_is_open():
    touching = solid(box(0, 0, 100, 100), Edges.through([50, 80 + 50j, 20 + 50j]))
    notched = polygon(0, 49.999, 20 + 50j, 80 + 50j, 50.001, 100, 100 + 100j, 100j)
    assert touching.torsion.j == approx(notched.torsion.j, rel=2e-4)
    assert "point-contact" in codes(touching)


def test_a_tangent_hole_is_found_without_a_vertex():
    first, second = (solid(Edges.circle(0, 100), Edges.circle(cmath.rect(20, turn), 80)) for turn in (0, 0.7))
    assert second.torsion.j == approx(first.torsion.j, rel=1e-5)
    assert codes(first) == codes(second) == ["point-contact"]


def test_pieces_that_touch_at_a_corner_twist_side_by_side():
    section = CrossSection(Outline((Region(box(0, 0, 10, 10)), Region(box(10, 10, 10, 10)))))
    assert section.torsion.j == approx(2 * rectangle_series(10, 10)[0], rel=1e-5)
    assert codes(section) == ["separate-pieces"]


def test_separate_flanges_share_shear_by_their_inertia():
    section = CrossSection(Outline((Region(box(-50, 99, 100, 2)), Region(box(-25, -1, 50, 2)))))
    torsion, top, bottom = section.torsion_with(0), 2 * 100**3 / 12, 2 * 50**3 / 12
    assert torsion.shear_centre == approx((0, 100 * top / (top + bottom)), abs=1e-4)
    assert torsion.iw == approx(100**2 * top * bottom / (top + bottom), rel=1e-3)
    assert torsion.shear_stress((0, 100), vx=900) == approx([1.5 * 800 / 200, 0], abs=1e-4)


def test_a_sharp_corner_is_named_and_judged_the_same_however_it_is_drawn():
    plain = polygon(*angle_section())
    (notice,) = plain.torsion.warnings
    assert (notice.code, notice.at) == ("sharp-corner", approx((10, 10)))
    edges = Edges.through(np.roll(angle_section(), 3)).divided(np.array([7, 1, 2, 3, 1, 40]))[0]
    redrawn = solid(edges.mapped(cmath.rect(3, 1)))
    assert redrawn.torsion.wt / 27 == approx(plain.torsion.wt, rel=2e-3)
    near = plain.torsion.shear_stress([(10, 10), (10 - 1e-4, 10 - 1e-4)], t=plain.torsion.wt)
    assert np.hypot(*near.T) == approx(1)


def test_a_fillet_drawn_as_a_polygon_gives_the_stress_of_the_arc():
    first, second, third, _, *rest = angle_section()
    smooth = Edges.through(
        [first, second, third, 15 + 10j, 10 + 15j, *rest], [0, 0, 0, -math.tan(math.pi / 8), 0, 0, 0]
    )
    faceted = polygon(*smooth.divided(np.array([1, 1, 1, 16, 1, 1, 1]))[0].start)
    assert faceted.torsion.wt == approx(solid(smooth).torsion.wt, rel=0.02)
    assert codes(faceted) == []


def test_a_scaled_section_shares_the_solve():
    section = solid(*random_loops(3))
    large = section.scaled(2.5)
    fresh = CrossSection(large.outline, large.origin).torsion
    assert large.torsion.assembly is section.torsion.assembly
    for name in ("j", "wt", "iw", "shear_centre", "shear_area"):
        assert getattr(large.torsion, name) == approx(getattr(fresh, name), rel=1e-3)
    load = {"t": 1e6, "vx": 3e4, "vy": -2e4}
    assert large.torsion.shear_stress((90, 40), **load) == approx(fresh.shear_stress((90, 40), **load), rel=1e-4)


def test_refusals():
    teeth = np.arange(30_000)
    with pytest.raises(KernlineError, match="20,000 edges") as refusal:
        polygon(*((100 + teeth % 2) * np.exp(2j * np.pi * teeth / len(teeth)))).torsion_with(0)
    assert refusal.value.code == "too-large"
    part = TabulatedPart(Integrals.from_inertia(10, 5, 5, 0), np.array([1, 1j, -1]))
    with pytest.raises(KernlineError, match="table values"):
        CrossSection(rectangle(1, 1).outline, tabulated=[part]).torsion_with(0)
    with pytest.raises(KernlineError, match="Poisson"):
        rectangle(1, 1).torsion_with(0.7)

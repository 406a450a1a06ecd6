import cmath
import math

import numpy as np
import pytest
import shapely
from pytest import approx

from kernline_core.arrays import to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline, Region
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.half_open import half_open_region
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.load import Load
from shapes import box, dense_points, polygon_integrals, random_loops, rectangle, solid

FOOTING = rectangle(3000, 2000)


def cracked(section, n=-1e6, compression=None, **load):
    return check(section, [Load(n=n, **load)], Criteria(no_tension=True, compression=compression))[0]


@pytest.mark.parametrize("margin", [900, 600, 1, 1e-4])
@pytest.mark.parametrize("turn", [0, 0.7])
def test_one_way(margin, turn):
    section, force = solid(box(-1500, -1000, 3000, 2000).mapped(cmath.rect(1, turn))), cmath.rect(1500 - margin, turn)
    state = cracked(section, ex=force.real, ey=force.imag).no_tension
    assert state.sigma_min.value == approx(-2e6 / (3 * 2000 * margin), rel=1e-6)
    assert state.contact_share == approx(margin / 1000, rel=1e-6)
    assert complex(*state.neutral_axis.point) == approx(cmath.rect(1500 - 3 * margin, turn), abs=1e-4)


@pytest.mark.parametrize(("across", "up"), [(500, 300), (1e-3, 1e-3), (400, 1e-3)])
def test_a_triangle_stays_in_contact(across, up):
    case = cracked(FOOTING, ex=1500 - across, ey=1000 - up, compression=2)
    assert case.no_tension.contact_area == approx(8 * across * up, rel=1e-6)
    assert (case.critical.at, case.critical.sigma) == (approx((1500, 1000)), approx(-3e6 / (8 * across * up)))
    assert (case.utilisation, case.verdict) == (approx(-case.critical.sigma / 2), "fail")


def test_half_a_disc_stays_in_contact():
    state = cracked(solid(Edges.circle(0, 100)), ey=300 * math.pi / 16).no_tension
    assert (state.contact_share, state.sigma_min.value) == approx((0.5, -150))
    (zone,) = state.contact_zone
    assert polygon_integrals(zone)[0] == approx(state.contact_area, rel=1e-3)
    assert zone.imag.min() == approx(0, abs=1e-6)


def test_inside_the_kern_it_is_elastic():
    case = cracked(FOOTING, ex=200, ey=-100, compression=1)
    assert (case.no_tension.sigma_min, case.no_tension.contact_share) == (case.sigma_min, 1)
    assert (case.no_tension.neutral_axis, case.verdict, case.warnings) == (case.neutral_axis, "pass", ())


@pytest.mark.parametrize("seed", range(12))
def test_the_pressure_balances_the_force(seed):
    rng, (outer, hole) = np.random.default_rng(seed), random_loops(seed)
    foot = box(300, -20, 30, 40)
    section = CrossSection(Outline((Region.of(outer, [hole]), Region(foot))))
    shape = shapely.Polygon(to_xy(dense_points(outer)), [to_xy(dense_points(hole))]) | shapely.box(300, -20, 330, 20)
    edge = complex(*shape.convex_hull.exterior.interpolate(rng.random(), normalized=True).coords[0])
    force = edge + (section.origin - edge) * 10 ** rng.uniform(-3, -0.5)
    state = cracked(section, n=-1, x=force.real, y=force.imag).no_tension
    on_axis, down = complex(*state.neutral_axis.point), -state.gradient / abs(state.gradient)
    zone = shape & shapely.Polygon(to_xy(on_axis + 1e3 * down * np.array([-1j, 1 - 1j, 1 + 1j, 1j])))
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(zone)))
    area, x, _, _, xx, xy = polygon_integrals(*((np.array(ring.coords) @ [1, 1j] - on_axis) / down for ring in rings))
    assert (area, x * abs(state.gradient)) == approx((state.contact_area, 1), rel=1e-4)
    assert on_axis + down * complex(xx, xy) / x == approx(force, abs=1e-2)


@pytest.mark.parametrize(
    ("load", "word"),
    [
        ({"ex": 1600}, "overturns"),
        ({"ex": 1500}, "overturns"),
        ({"n": 1}, "pulls"),
        ({"n": 0, "mx": 1}, "moment"),
        ({"n": 0, "vx": 1}, "shear"),
    ],
)
def test_no_equilibrium_fails_and_says_why(load, word):
    case = cracked(FOOTING, **load)
    assert (case.verdict, case.no_tension, case.utilisation) == ("fail", None, None)
    assert word in case.reason
    assert cracked(FOOTING, compression=1, **load).utilisation == math.inf


def test_shear_is_left_to_a_check_of_sliding():
    case = cracked(FOOTING, ex=900, vx=1e5, compression=1)
    assert (case.critical.tau, [notice.code for notice in case.warnings]) == (0, ["shear-not-judged"])


def test_half_open_region_of_a_rectangle_and_a_disc():
    region = shapely.Polygon(half_open_region(FOOTING))
    assert region.is_valid and region.exterior.is_ccw
    assert region.bounds == approx((-1000, -2000 / 3, 1000, 2000 / 3))
    assert region.exterior.distance(shapely.Point(750, 500)) < 0.5
    assert np.hypot(*np.transpose(half_open_region(solid(Edges.circle(0, 16))))) == approx(3 * math.pi, rel=3e-4)


def test_half_the_depth_opens_on_the_edge_of_that_region():
    loops = random_loops(5)
    section, rim = solid(*loops), dense_points(loops[0])
    for x, y in half_open_region(section)[::17]:
        state = cracked(section, x=x, y=y).no_tension
        stress = state.mean + ((rim - section.origin) * state.gradient.conjugate()).real
        assert stress.max() == approx(-stress.min(), rel=3e-3)

"""Sizes against closed forms."""

import math

import numpy as np
import pytest

from kernline_core.errors import KernlineError
from kernline_core.profiles.catalogue import find_family
from kernline_core.profiles.family import Family
from kernline_core.profiles.shapes import rectangle, tube
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria, Theory
from kernline_core.strength.load import Load
from kernline_core.strength.sizing import (
    by_weight,
    size_circle,
    size_parameter,
    size_profile,
    size_rectangle,
    size_section,
)
from shapes import box, solid

KERN = Criteria(require_kern=True)


def allow(stress, **more):
    return Criteria(tension=stress, compression=stress, **more)


def codes(sized):
    return [notice.code for notice in sized.warnings]


@pytest.mark.parametrize("moment", [1.0, 5e6, 1e13])
def test_a_circle_in_bending_leaves_the_overstress_unused(moment):
    sized = size_circle([Load(mx=moment)], allow(160, overstress=0.05))
    assert sized.dimensions == pytest.approx({"d": (32 * moment / (math.pi * 160)) ** (1 / 3)}, rel=1e-9)
    assert 1 - 1e-8 < sized.utilisation <= 1
    assert (sized.scale, sized.profile, sized.warnings) == (None, None, ())


def test_the_worst_case_governs_with_its_axial_force():
    loads = [Load(mx=1e6), Load(n=-4e5, mx=8e6, my=2e6, name="ULS"), Load(n=1e5)]
    b = np.roots([120, 0, -4e5 / 2, -(6 * 8e6 / 4 + 6 * 2e6 / 2)]).real.max()
    sized = size_rectangle(2, loads, allow(120))
    assert sized.dimensions == pytest.approx({"b": b, "h": 2 * b}, rel=1e-9)
    assert sized.governing.name == "ULS"
    assert {case.verdict for case in check(rectangle(**sized.dimensions), loads, allow(120))} == {"pass"}


def test_a_shaft_in_bending_and_torsion():
    sized = size_circle([Load(mx=3e6, t=4e6)], allow(100, theory=Theory.TRESCA))
    assert sized.dimensions["d"] == pytest.approx((32 * 5e6 / (math.pi * 100)) ** (1 / 3), rel=1e-5)


@pytest.mark.parametrize("criteria", [KERN, Criteria(tension=0, compression=500), allow(500, require_kern=True)])
def test_the_force_stays_in_the_kern(criteria):
    assert size_circle([Load(n=-1e3, ex=30, ey=40)], criteria).dimensions["d"] == pytest.approx(400, rel=1e-7)


def test_a_force_at_drawing_coordinates_stays_put():
    sized = size_section(solid(box(1000, 2000, 60, 120)), [Load(n=-1e3, x=1030, y=2100)], KERN)
    assert sized.scale == pytest.approx(2)
    assert sized.section.centroid == pytest.approx((1030, 2060))
    assert codes(sized) == ["load-stays"]


def test_a_footing_that_lifts_off():
    # 2N / (3b·(b/2 − e)) = 0.4 MPa at b = 2000, e = 500
    sized = size_rectangle(1, [Load(n=-6e5, ey=500)], Criteria(compression=0.4, no_tension=True))
    assert sized.dimensions["b"] == pytest.approx(2000, rel=1e-7)


def test_the_clamp():
    sized = size_parameter(lambda h: rectangle(14, h), 1, 500, lambda h: [Load(n=1e4, ey=80 + h / 2)], allow(100))
    assert sized.parameter == pytest.approx(np.roots([1400, -4e4, -4.8e6]).max(), rel=1e-9)
    assert round(sized.parameter, 2) == 74.56


@pytest.mark.parametrize("stress", [24, 20.001])
def test_a_window_of_sizes_is_found_and_its_end_is_told(stress):
    # A strip grows on one side of a force 50 from its edge: σ = 2000·(6·50/h − 2)/h below h = 100 and
    # 2000·(4 − 6·50/h)/h above, which falls to 20 MPa at h = 100 and rises again to 26.7 MPa at h = 150.
    sized = size_parameter(lambda h: solid(box(0, 0, 1, h)), 20, 170, [Load(n=2000, y=50)], allow(stress))
    assert sized.parameter == pytest.approx(np.roots([stress, 4000, -6e5]).max(), rel=1e-8)
    assert codes(sized) == ["larger-fails"]


def test_the_limits_of_a_parameter():
    pull, area = [Load(n=1e5)], 1e5 / 100
    sized = size_parameter(lambda d: tube(d, 10), 0, 200, pull, allow(100))
    assert sized.parameter == pytest.approx(area / (10 * math.pi) + 10)
    assert codes(size_parameter(lambda d: tube(d, 10), 100, 200, pull, allow(100))) == ["at-lower-limit"]
    with pytest.raises(KernlineError, match=r"No value from 21 to 30 passes. At best, at 30, .*1.592"):
        size_parameter(lambda d: tube(d, 10), 21, 30, pull, allow(100))
    with pytest.raises(KernlineError, match="must be less than d"):
        size_parameter(lambda d: tube(d, 10), 1, 15, pull, allow(100))


@pytest.mark.parametrize(("overstress", "name"), [(0.05, "GOST-I16"), (0.08, "GOST-I14")])
def test_a_profile_may_use_the_overstress(overstress, name):
    # By the tabulated moduli No. 14 works at 171.6 MPa and No. 16 at 133.6 MPa.
    sized = size_profile(find_family("GOST-I"), [Load(m=5e6, angle=15)], allow(160, overstress=overstress))
    assert sized.profile == name
    assert sized.utilisation * 160 == pytest.approx({"GOST-I14": 171.6, "GOST-I16": 133.6}[name], rel=0.005)
    assert [other.profile for other in sized.lighter][:2] == ["GOST-I10", "GOST-I12"]


def test_the_lightest_wins_whatever_the_order_of_rows():
    sizes = {"flat": (200, 10), "heavy": (40, 100), "deep": (10, 100), "thin": (2, 100)}
    family = Family.of("Stock", [(name, "rectangle", {"b": b, "h": h}) for name, (b, h) in sizes.items()])
    assert size_profile(family, [Load(mx=1e6)], allow(100)).profile == "deep"
    with pytest.raises(KernlineError, match=r"No profile of Stock passes. At best, on heavy, .*utilisation 15\)"):
        size_profile(family, [Load(mx=1e8)], allow(100))


def test_designs_by_weight():
    round_bar, square = size_circle([Load(mx=1e6)], allow(100)), size_rectangle(1, [Load(mx=1e6)], allow(100))
    ratio = math.pi / 4 * (32 / (6 * math.pi)) ** (2 / 3)
    assert by_weight([round_bar, square]) == [(square, 1), (round_bar, pytest.approx(ratio))]


@pytest.mark.parametrize(
    ("loads", "criteria", "words"),
    [
        ([Load(mx=1e6)], KERN, "However large.*outside the kern"),
        ([Load(n=1e3)], Criteria(tension=0, compression=10), "However large.*tension"),
        ([Load(n=1e3)], Criteria(compression=10, no_tension=True), "However large"),
        ([Load(n=-1e3)], KERN, "Every size passes"),
        ([Load()], allow(100), "Every size passes"),
        ([], allow(100), "no load"),
        ([Load(n=1e3)], Criteria(), "nothing to size against"),
        ([Load(n=-1e3, ex=5)], Criteria(no_tension=True), "allow-compression"),
    ],
)
def test_no_size_says_why(loads, criteria, words):
    with pytest.raises(KernlineError, match=words):
        size_circle(loads, criteria)

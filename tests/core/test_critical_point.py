import math

import numpy as np
import pytest
from pytest import approx

from kernline_core.arrays import to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria, Theory
from kernline_core.strength.load import Load
from shapes import box, dense_points, random_loops, rectangle, solid

SHAFT = solid(Edges.circle(0, 10))
BAR = rectangle(10, 10)


def one(section, load, **criteria):
    return check(section, [load], Criteria(**criteria))[0]


def codes(case):
    return [notice.code for notice in case.warnings]


def test_the_peak_lies_between_the_textbook_points():
    """Corner and mid-sides give 221 MPa; Saint-Venant's series gives 232.003 between them."""
    case = one(rectangle(197, 98.5), Load(n=20e3, mx=-30e6, my=80e6, t=45e6), theory=Theory.TRESCA, tension=225)
    assert case.critical.equivalent == approx(232.003, abs=0.05)
    assert case.verdict == "fail"


@pytest.mark.parametrize(
    ("theory", "equivalent"),
    [("rankine", 80), ("saint-venant", 86), ("tresca", 100), ("mises", math.sqrt(8400)), ("mohr", 90)],
)
def test_shaft_with_principal_stresses_80_and_minus_20(theory, equivalent):
    modulus = math.pi * 1000 / 4
    load = Load(m=60 * modulus, angle=25, t=80 * modulus)
    case = one(SHAFT, load, theory=Theory(theory), tension=100, compression=200)
    assert (abs(case.critical.sigma), case.critical.tau) == approx((60, 40), rel=1e-5)
    assert (case.critical.equivalent, case.utilisation) == approx((equivalent, equivalent / 100), rel=1e-5)
    assert codes(case) == (["ductile-theory"] if theory in ("tresca", "mises") else [])


def test_shear_peaks_inside_a_round_bar():
    critical = one(SHAFT, Load(vx=60 * math.pi, vy=80 * math.pi)).critical
    assert critical.at == approx((0, 0), abs=0.1)
    assert critical.tau == approx(3.6 / 2.6, rel=1e-5)
    assert critical.principal == approx((critical.tau, 0, -critical.tau))
    assert (critical.state.tzx, critical.state.tyz) == approx((0.6 * critical.tau, 0.8 * critical.tau), rel=1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_no_point_is_worse_than_the_critical_one(seed):
    outer, hole = random_loops(seed)
    loops = (outer, hole) if seed else (box(-60, -90, 120, 180),)
    section, rng = solid(*loops), np.random.default_rng(seed)
    rim = [dense_points(loop.divided(np.full(len(loop), 100))[0], 2) for loop in loops]
    points = np.concatenate([*rim, rng.uniform(-110, 110, (1000, 2)) @ [1, 1j]])
    sizes = rng.normal(size=(8, 6)) * (rng.random((8, 6)) < 0.7) * [1e5, 3e6, 3e6, 3e6, 1e5, 1e5]
    loads = [Load(**dict(zip(("n", "mx", "my", "t", "vx", "vy"), row, strict=True))) for row in sizes]
    inertia = [[section.iyy, section.ixy], [section.ixy, section.ixx]]
    for load, case in zip(loads, check(section, loads, Criteria()), strict=True):
        sigma = load.n / section.area + to_xy(points - section.origin) @ np.linalg.solve(inertia, [-load.my, load.mx])
        tau = section.torsion.shear_stress(to_xy(points), t=load.t, vx=load.vx, vy=load.vy)
        sampled = np.nanmax(np.sqrt(sigma**2 + 3 * (tau**2).sum(axis=1)))
        assert sampled * (1 - 1e-4) <= case.critical.equivalent <= sampled * 1.02


def test_torsion_warnings_go_only_on_cases_with_shear():
    section = solid(box(0, 0, 40, 40), box(10, 10, 20, 20))
    assert [codes(case) for case in check(section, [Load(n=1), Load(t=1)], Criteria())] == [[], ["sharp-corner"]]


@pytest.mark.parametrize(
    ("theory", "equivalent"), [("rankine", 10), ("saint-venant", 30), ("tresca", 100), ("mises", 100), ("mohr", 10)]
)
def test_the_theory_holds_without_shear_too(theory, equivalent):
    case = one(BAR, Load(n=-1e4), theory=Theory(theory), tension=20, compression=200)
    assert (case.critical.equivalent, case.utilisation) == approx((equivalent, equivalent / 20))


@pytest.mark.parametrize("torque", [0, 1e-3])
def test_compression_never_passes_its_own_allowable(torque):
    case = one(BAR, Load(n=1000, mx=1e4, t=torque), theory=Theory.MISES, tension=200, compression=40)
    assert (case.critical.sigma, case.utilisation, case.verdict) == (approx(-50), approx(1.25), "fail")


def test_an_allowable_tension_of_zero():
    on_kern = Load(n=-1000, ey=10 / 6)
    assert one(BAR, on_kern, tension=0, compression=40).utilisation == approx(0.5)
    assert one(BAR, Load(n=-1000, t=100), tension=0, compression=40).utilisation == math.inf
    alone = one(BAR, on_kern, tension=0)
    assert (alone.verdict, codes(alone)) == ("pass", ["not-judged"])


@pytest.mark.parametrize(("given", "force"), [("tension", -1000), ("compression", 1000)])
def test_one_allowable_stands_for_both(given, force):
    case = one(BAR, Load(n=force), **{given: 5})
    assert (case.utilisation, codes(case)) == (approx(2), ["allowable-assumed"])
    assert codes(one(BAR, Load(n=-force), **{given: 5})) == []
    assert one(SHAFT, Load(t=500 * math.pi), **{given: 1}).utilisation == approx(math.sqrt(3))

"""Cracked and ultimate states against fibres and closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import kernline
from kernline import KernlineError, Load, Material, shapes
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.several import severities
from reinforced import CONCRETE, NAMES, STEEL, bars, box, specimen

pytestmark = pytest.mark.filterwarnings("ignore::kernline.KernlineWarning")
SHARE = st.integers(-20, 20)
LOADS = st.tuples(SHARE, SHARE, SHARE).filter(any).map(lambda k: Load(n=5e4 * k[0], mx=1e7 * k[1], my=5e6 * k[2]))
BAR = math.pi * 20**2 / 4


def parabola(strain):
    return -20 * (1 - (1 - np.clip(-strain / 0.002, 0, 1)) ** 2)


def assert_carried(found, load, factor, within):
    wanted, arms = factor * np.array([load.n, load.mx, load.my]), np.array([150, 1, 1])
    assert np.linalg.norm((found - wanted) * arms) <= within * np.linalg.norm(wanted * arms)


@settings(max_examples=25)
@given(st.sampled_from(NAMES), LOADS)
def test_cracked_stresses_integrate_back_to_the_load(name, load):
    own = specimen(name)
    mean, gradient = own.section.check(load).materials[0].plane
    found = own.forces(mean / 33_000, gradient / 33_000, lambda e: 33_000 * np.minimum(e, 0), lambda e: 200_000 * e)
    assert_carried(found, load, 1, 5e-3)


@settings(max_examples=25)
@given(st.sampled_from(NAMES), LOADS)
def test_ultimate_stresses_integrate_back_to_the_grown_load(name, load):
    own = specimen(name)
    state = own.section.check(load, ultimate=True).ultimate
    assert_carried(own.forces(*state.plane, parabola, lambda e: np.clip(2e5 * e, -435, 435)), load, state.factor, 5e-3)
    arms = np.concatenate([points for points, _ in own.concrete]) - complex(*own.section.centroid)
    assert (state.plane[0] + (arms * state.plane[1].conjugate()).real).min() >= -0.0035 * (1 + 1e-9)


@settings(max_examples=6)
@given(LOADS)
def test_uncracked_stresses_integrate_back_to_the_load(load):
    own = specimen("ell")
    outline = box(600, 200, 300, 100) + box(200, 300, 100, 350)
    steel = bars(20, [(50, 50), (550, 50), (550, 150), (50, 450)])
    result = kernline.composite({Material("timber", 33_000): outline, STEEL: steel}).check(load)
    mean, gradient = result.materials[0].plane
    assert result.cracked is None
    assert_carried(own.forces(mean, gradient, lambda stress: stress, lambda stress: stress * 200 / 33), load, 1, 1e-4)


def test_cracked_beam_by_the_textbook():
    steel = 200 / 33 * 3 * BAR
    depth = (math.sqrt(steel**2 + 2 * 300 * steel * 450) - steel) / 300
    inertia = 300 * depth**3 / 3 + steel * ((450 - depth) ** 2 + 20**2 / 16)
    result = specimen("beam").section.check("Mx=-90kNm")
    assert result.cracked.neutral_axis.point.y == approx(250 - depth, rel=1e-9)
    assert (result.cracked.ixx, result.cracked.compressed_area) == approx((inertia, 300 * depth), rel=1e-9)
    assert result.materials[0].sigma_min.value == approx(-90e6 * depth / inertia, rel=1e-9)
    assert result.materials[0].sigma_max.value == 0
    assert result.materials[1].bars == approx([200 / 33 * 90e6 * (450 - depth) / inertia] * 3, rel=1e-9)
    assert (result.utilisation, result.verdict) == (approx(90e6 * depth / inertia / 18), "pass")


def test_the_bars_alone_carry_tension():
    result = specimen("column").section.check("N=2000kN")
    assert result.materials[1].bars == approx([2e6 / (8 * math.pi * 12.5**2)] * 8)
    assert (result.cracked.compressed_area, result.cracked.neutral_axis) == (0, None)
    assert (result.verdict, result.reason) == ("fail", "the stress in steel exceeds its allowable")


def test_under_reinforced_beam_at_the_limit():
    depth = 435 * 3 * BAR / (17 / 21 * 20 * 300)
    state = specimen("beam").section.check("Mx=-100kNm", ultimate=True).ultimate
    assert state.factor * 100e6 == approx(435 * 3 * BAR * (450 - 99 / 238 * depth), rel=1e-9)
    assert (state.neutral_axis.point.y, state.strain_min) == approx((250 - depth, -0.0035))


def test_a_wholly_compressed_section_turns_about_three_sevenths_of_its_depth():
    section, steel = specimen("column").section, 8 * math.pi * 12.5**2
    assert section.ultimate_factors([-1, 1]) == approx([20 * (240_000 - steel) + 400 * steel, 435 * steel])
    state = section.check("N=-5000kN Mx=100kNm", ultimate=True).ultimate
    assert state.strain_max < 0
    assert state.strain_min + 3 / 7 * (state.strain_max - state.strain_min) == approx(-0.002)


def test_strains_can_be_set():
    brittle = Material("c", 40_000, law="parabola-rectangle", strength=50, strain_peak="2.5‰", strain_limit=0.0025)
    # A whole parabola has 2/3 of the block's force, 3/8 of the depth from the edge.
    assert kernline.composite({brittle: box(300, 500)}).ultimate_factors(-1, 175) == approx(2 / 3 * 50 * 300 * 200)


@given(st.floats(-1, 1), st.floats(0.001, 1))
def test_plastic_rectangle(n, m):
    (factor,) = shapes.rectangle(100, 200).ultimate_factors(n * 355 * 20_000, m * 355e6, strength=355)
    assert factor * m + (factor * n) ** 2 == approx(1, rel=1e-7)


def test_plastic_moment_is_strength_times_the_plastic_modulus():
    profile = kernline.profile("IPE300")
    factors = profile.ultimate_factors([1, 0, 0], [0, 1, 0], [0, 0, 1], strength="355MPa")
    assert factors == approx(355 * np.array([profile.area, profile.wpl_x, profile.wpl_y]), rel=1e-7)
    assert shapes.circle(100).ultimate_factors(0, 0.6, 0.8, strength=1) == approx(100**3 / 6, rel=1e-7)


def test_a_stress_block_without_tension():
    pad = shapes.rectangle(300, 500)
    assert pad.ultimate_factors(-1, 200, strength=10, no_tension=True) == approx(10 * 300 * 100, rel=1e-7)
    over = pad.check("N=-10kN ey=260", ultimate=True, strength=10, no_tension=True)
    assert (over.ultimate.factor, over.utilisation, over.verdict) == (0, math.inf, "fail")


def test_no_equilibrium_is_told_with_the_place():
    masonry = {
        Material("brick", 5000, no_tension=True): box(400, 200),
        Material("stone", 9000, no_tension=True): box(400, 200, 0, 200),
    }
    section = kernline.composite(masonry)
    result = section.check("N=-10kN x=0 y=350")
    assert result.verdict == "fail" and "no equilibrium" in result.reason and "(at 0, 350 mm)" in result.reason
    assert result.materials == ()
    assert section.check("N=-10kN x=0 y=280").materials[1].sigma_min.value == approx(-2e4 / (3 * 400 * 20))


@pytest.mark.parametrize("name", ["beam", "slab on a plate"])
def test_loads_near_the_poles_converge(name):
    """There Newton's method stalls, and the section is loaded step by step."""
    section, tiny = specimen(name).section, 10.0 ** np.arange(-6, 1)
    for n in (-1, 1):
        factors = section.ultimate_factors(n, tiny, -tiny / 3)
        assert factors[:2] == approx(section.ultimate_factors(n)[0], rel=1e-5)


@pytest.mark.parametrize("name", ["column", "ell"])
def test_every_point_of_a_curve_is_an_ultimate_state(name):
    section = specimen(name).section
    level, plane = section.interaction(n=-500e3), section.interaction(angle=30)
    assert level[:, 0] == approx(-500e3) and plane[:, 2] == approx(plane[:, 1] / math.sqrt(3))
    assert section.ultimate_factors(*np.vstack((level, section.interaction()[::7].reshape(-1, 3))).T) == approx(
        1, rel=1e-6
    )
    assert len(section.interaction(n=1e8)) == 0


@pytest.mark.parametrize("options", [{}, {"ultimate": True}, {"require_kern": True}])
def test_arrays_rank_cases_as_the_cases_do(options):
    section, forces = (
        specimen("column").section,
        np.random.default_rng(2).normal(size=(12, 6)) * [1e6, 2e8, 1e8, 0, 0, 0],
    )
    results = section.check_all([Load(n=n, mx=mx, my=my) for n, mx, my in forces[:, :3].tolist()], **options)
    assert np.transpose(severities(section, forces, Criteria(**options))) == approx(
        np.array([r.severity for r in results])
    )


def test_the_ultimate_state_needs_strengths_and_tells_of_shear():
    with pytest.raises(KernlineError, match="--strength"):
        shapes.circle(50).check("N=1kN", ultimate=True)
    with pytest.raises(KernlineError, match="Give timber its strength"):
        kernline.composite({Material("timber", 1e4): box(9, 9), STEEL: box(9, 9, 9)}).check("N=1kN", ultimate=True)
    result = shapes.circle(50).check("N=1kN Vy=900kN", ultimate=True, strength=355)
    assert [notice.code for notice in result.warnings] == ["shear-not-judged"]


@pytest.mark.slow
def test_sizing_by_the_ultimate_state():
    assert kernline.size("circle", "Mx=10kNm", ultimate=True, strength=355).dimensions["d"] == approx(
        (6e7 / 355) ** (1 / 3)
    )
    depth = 435 * 3 * BAR / (17 / 21 * 20 * 300)
    load = Load(mx=-435 * 3 * BAR * (450 - 99 / 238 * depth))

    def beam(d):
        return kernline.composite({CONCRETE: box(300, 500), STEEL: bars(d, [(x, -200) for x in (-100, 0, 100)])})

    assert kernline.size(beam, load, between=(19, 21), ultimate=True).parameter == approx(20)
    scaled = kernline.size(beam(20), Load(mx=8 * load.mx), ultimate=True)
    assert (scaled.scale, scaled.section.materials[1].area) == approx((2, 12 * BAR))

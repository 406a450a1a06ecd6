import math

import pytest
from pytest import approx

from kernline_core.errors import KernlineError
from kernline_core.strength.theories import StressState, equivalent_stress, principal_stresses, safety_factor


def test_plane_state():
    state = StressState(sy=60, sz=-20, tyz=30)
    assert principal_stresses(state) == approx((70, 0, -30))
    assert equivalent_stress(state) == approx(88.9, abs=0.05)
    assert equivalent_stress(state, "rankine", ratio=3) == approx(90)
    assert equivalent_stress(state, "saint-venant", poisson=0.25) == approx(77.5)


def test_tresca_in_three_dimensions():
    state = StressState(sx=-30, sy=-15, sz=45, tyz=40)
    assert equivalent_stress(state, "tresca") == approx(100)
    assert safety_factor(state, 240, theory="tresca") == approx(2.4)


def test_mohr_is_the_default_for_unequal_limits():
    state = StressState(sx=40, sy=-20, sz=-60, txy=30)
    assert principal_stresses(state) == approx((52.43, -32.43, -60), abs=0.005)
    assert equivalent_stress(state, "mohr", ratio=200 / 750) == approx(68.43, abs=0.005)
    assert safety_factor(state, 200, 750) == approx(200 / 68.43, rel=1e-4)


def test_no_theory_passes_a_normal_stress_beyond_its_limit():
    assert safety_factor(StressState(sx=200, sy=200, sz=200), 100) == approx(0.5)
    assert safety_factor(StressState(sx=-200), 300, 100, theory="mises") == approx(0.5)


def test_limits_of_the_safety_factor():
    assert safety_factor(StressState(), 100) == math.inf
    assert safety_factor(StressState(txy=1), 0, 10) == 0
    assert safety_factor(StressState(sx=-2), 0, 10) == approx(5)


def test_bad_input_is_refused():
    with pytest.raises(KernlineError, match="tresca"):
        equivalent_stress(StressState(), "hooke")
    with pytest.raises(KernlineError):
        StressState(sx=math.nan)

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kernline import KernlineError, KernlineWarning, Load, Section
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline
from shapes import box, dense_points, polygon_integrals, random_loops


def rectangle(width, height):
    return Section(Outline.of(box(-width / 2, -height / 2, width, height)))


def test_signs():
    section = rectangle(100, 200)
    assert section.check("Mx=10kNm").sigma_max.at.y == 100
    assert section.check("My=10kNm").sigma_max.at.x == -50
    result = section.check("N=-100kN ex=10 ey=-20")
    assert (result.mx, result.my) == approx((2e6, 1e6))
    assert (result.sigma_min.value, result.sigma_min.at) == (approx(-5 * (1 + 0.6 + 0.6)), (50, -100))
    assert result.kern_ratio == approx(1.2)


def test_moment_at_an_angle():
    result = rectangle(100, 200).check("M=10kNm angle=30")
    assert result.sigma_max.value == approx(1e7 * (0.75**0.5 / (100 * 200**2 / 6) + 0.5 / (200 * 100**2 / 6)))
    assert math.tan(math.radians(result.neutral_axis.angle)) == approx(4 * math.tan(math.radians(30)))


def test_peak_on_an_arc():
    result = Section(Outline.of(Edges.circle(0, 100))).check(Load(n=-400e3, ex=24, ey=32))
    assert result.sigma_min.value == approx(-400e3 / (math.pi * 1e4) * (1 + 40 / 25), rel=1e-12)
    assert result.sigma_min.at == approx((60, 80))


@given(st.integers(0, 10_000), st.floats(-1e5, 1e5), st.floats(-1e7, 1e7), st.floats(-1e7, 1e7))
def test_stresses_integrate_back_to_the_load(seed, n, mx, my):
    outer, hole = random_loops(seed)
    section = Section(Outline.of(outer, hole))
    x, y = section.centroid
    mean, right, up = section.stress(Load(n=n, mx=mx, my=my), [(x, y), (x + 1, y), (x, y + 1)])
    loops = dense_points(outer) - complex(x, y), dense_points(hole)[::-1] - complex(x, y)
    area, sx, sy, yy, xx, xy = polygon_integrals(*loops)
    integrals = np.array([[area, sx, sy], [sy, xy, yy], [-sx, -xx, -xy]]) @ [mean, right - mean, up - mean]
    assert integrals * [100, 1, 1] == approx([100 * n, mx, my], abs=10)


def test_arrays_of_cases():
    rng = np.random.default_rng(1)
    n, mx, my = rng.normal(size=(3, 500)) * [[1e5], [1e6], [1e6]]
    peaks = rectangle(100, 200).peaks(n, mx, my)
    bending = np.abs(mx) / (100 * 200**2 / 6) + np.abs(my) / (200 * 100**2 / 6)
    assert peaks.sigma_max == approx(n / 20000 + bending)
    assert peaks.utilisation(2, 5) == approx(np.maximum((n / 20000 + bending) / 2, (bending - n / 20000) / 5))
    assert peaks.kern_ratio == approx(bending / np.abs(n / 20000))


def test_separate_allowables_and_the_load_factor():
    result = rectangle(100, 200).check("N=-100kN ey=50", allow_tension=2, allow_compression="25MPa")
    assert (result.utilisation, result.load_factor, result.verdict) == (approx(1.25), approx(0.8), "fail")
    assert result.critical.sigma == approx(2.5)


def test_no_tension_allowed():
    section = rectangle(100, 210)
    assert section.check("N=-100kN ey=35", allow_tension=0, allow_compression=20).verdict == "pass"
    assert section.check("N=-100kN ey=35.01", allow_tension=0, allow_compression=20).utilisation == math.inf


def test_stress_without_an_allowable_is_a_warning():
    with pytest.warns(KernlineWarning, match="tension"):
        rectangle(100, 200).check("N=-100kN ey=50", allow_compression=25)


def test_load_from_three_measured_stresses():
    load = rectangle(120, 240).load_from_stresses([(30, 30), (30, -30), (-30, 30)], [9, 6, 12])
    assert (load.n, load.mx, load.my) == approx((259.2e3, 6.912e6, 1.728e6))


def test_more_measurements_are_averaged():
    load = rectangle(120, 240).load_from_stresses([(30, 30), (30, -30), (-30, 30), (-30, -30)], [11, 9, 9, 11])
    assert (load.n, load.mx, load.my) == approx((288e3, 0, 0), abs=1e-6)


def test_measurements_on_one_line_are_refused():
    with pytest.raises(KernlineError, match="one line"):
        rectangle(120, 240).load_from_stresses([(0, 0), (10, 10), (30, 30)], [1, 2, 4])

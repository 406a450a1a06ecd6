import math

import numpy as np
import pytest
from pytest import approx

from kernline_core.arrays import to_xy
from kernline_core.geometry.edges import Edges
from shapes import box, random_loops, rectangle, solid


@pytest.mark.parametrize("poisson", [0, 0.3, 0.5])
def test_round_bar_has_the_elastic_solution_up_to_its_edge(poisson):
    points = np.array([0, 0.3, 0.9, 1 - 1e-4, 1 - 1e-10, 1])[:, None] * 10 * np.exp(1j * np.linspace(0, 2 * np.pi, 9))
    x, y, inertia = points.real, points.imag, math.pi * 1e4 / 4
    along = ((3 + 2 * poisson) * (100 - x * x) - (1 - 2 * poisson) * y * y) / (8 * (1 + poisson) * inertia)
    across = -(1 + 2 * poisson) * x * y / (4 * (1 + poisson) * inertia)
    exact = 1000 * (along + 1j * across) + 5000j * points / (2 * inertia)
    torsion = solid(Edges.circle(7 + 9j, 10)).torsion_with(poisson)
    assert torsion.shear_stress(to_xy(points + 7 + 9j), vx=1000, t=5000) == approx(to_xy(exact), abs=1e-4)
    factor = 6 * (1 + poisson) ** 2 / (7 + 14 * poisson + 8 * poisson**2)
    assert torsion.shear_area == approx((factor * math.pi * 100,) * 2, rel=1e-6)


@pytest.mark.parametrize("width", [20, 4000])
def test_rectangle_without_poisson_has_the_parabola(width):
    torsion = rectangle(width, 40).torsion_with(0)
    heights = np.linspace(-20, 20, 9)
    stress = torsion.shear_stress([(3, height) for height in heights], vy=40 * width)
    assert stress == approx(np.column_stack((0 * heights, 1.5 * (1 - heights**2 / 400))), abs=1e-5)
    assert torsion.shear_area == approx((40 * width * 5 / 6,) * 2, rel=1e-6)


def test_square_with_poisson_has_timoshenkos_factors():
    """For ν = 1/4 the parabola's peak is multiplied by 0.940 at the centre and by 1.126 at the side."""
    stress = rectangle(1, 1).torsion_with(0.25).shear_stress([(0, 0), (0.5, 0)], vy=1 / 1.5)
    assert stress[:, 1] == approx([0.940, 1.126], abs=1e-3)


def test_stresses_add_up_to_the_load_at_the_shear_centre():
    section = solid(box(0, 0, 60, 40), box(10, 10, 10, 10), box(30, 10, 20, 20))
    nodes, weights = np.polynomial.legendre.leggauss(8)
    x, y = ((np.arange(5, end, 10)[:, None] + 5 * nodes).ravel() for end in (60, 40))
    areas = np.outer(np.tile(weights, 4), np.tile(weights, 6)) * 25
    points = x + 1j * y[:, None]
    stress = np.nan_to_num(section.torsion.shear_stress(to_xy(points), t=3e4, vx=1e3, vy=-2e3)) @ [1, 1j]
    assert (stress * areas).sum() == approx(1e3 - 2e3j, rel=2e-3)
    arms = points - complex(*section.torsion.shear_centre)
    assert ((arms.conj() * stress).imag * areas).sum() == approx(3e4, rel=2e-3)
    alone = np.nan_to_num(section.torsion.shear_stress(to_xy(points), vy=1))
    assert 1 / ((alone**2).sum(axis=2) * areas).sum() == approx(section.torsion.shear_area[1], rel=5e-3)


def test_there_is_no_stress_outside():
    torsion = solid(Edges.circle(0, 10), Edges.circle(0, 5)).torsion
    assert np.isnan(torsion.shear_stress([(0, 0), (4.999, 0), (7.08, 7.08), (1e9, 0), (np.nan, 0)], t=1)).all()
    assert torsion.shear_stress(np.empty((0, 2)), t=1).shape == (0, 2)


def test_boundary_stress_has_the_circulation_of_bredts_theorem():
    outer, hole = random_loops(1)
    torsion = solid(outer, hole).torsion
    for loop, area in zip(torsion.boundary_stress(t=torsion.j), (abs(outer.area()), -hole.area()), strict=True):
        steps = np.abs(np.roll(loop.points, -1) - loop.points)
        assert steps @ (loop.tau + np.roll(loop.tau, -1)) / 2 == approx(2 * area, rel=1e-2)


@pytest.mark.parametrize("poisson", [0, 0.3, 0.5])
def test_half_disc_has_its_centre_of_flexure(poisson):
    """The closed form is 8a (3 + (40/π² − 1) ν) / (15π (1 + ν)) from the diameter."""
    torsion = solid(Edges.through([10, -10], [1, 0])).torsion_with(poisson)
    height = 80 * (3 + (40 / math.pi**2 - 1) * poisson) / (15 * math.pi * (1 + poisson))
    assert torsion.shear_centre_elastic == approx((0, height), abs=1e-4)
    assert torsion.shear_centre == approx((0, 80 / (5 * math.pi)), abs=1e-4)


def test_narrow_triangle_has_duncans_centre_of_flexure():
    """It lies (1 + 3ν) / (1 + ν) · 2L / 15 from the centroid, toward the thick end."""
    torsion = solid(Edges.through([0, 100 - 0.05j, 100 + 0.05j]).mapped(1j)).torsion_with(0.3)
    assert torsion.shear_centre_elastic == approx((0, 200 / 3 + 200 / 15 * 1.9 / 1.3), abs=0.05)

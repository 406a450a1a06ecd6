import cmath
import math

import numpy as np
import pytest
from pytest import approx

from kernline_core.arrays import to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.integrals import integrate
from kernline_core.geometry.outline import Outline, Region
from kernline_core.section.torsion.solver import Solver
from kernline_core.section.torsion.zones import Zone
from shapes import box, solid

ODD = np.arange(1, 2000, 2.0)


def bonded(*materials):
    """From (outline, E, ν) for each."""
    moments = [(integrate(outline.edges), e) for outline, e, _ in materials]
    centroid = sum(own.first * e for own, e in moments) / sum(own.area * e for own, e in moments)
    zones = [Zone(outline.mapped(shift=-centroid), e, poisson) for outline, e, poisson in materials]
    return Solver(zones).torsion(0, centroid, 1)


def peak(torsion, load, material=None):
    return torsion.peaks(np.array([load], dtype=float), lambda _case, _at, tau: tau, material).value[0]


def muskhelishvili_strip(a1, a2, depth, g):
    """GJ / G1 of two rectangles side by side, from Prandtl's function as a sine series over the depth."""
    k = ODD * np.pi / depth
    source = 8 / (np.pi * ODD * k**2)
    t1, t2 = np.tanh(k * a1 / 2), np.tanh(k * a2 / 2)
    at_bond = source * (t1 + t2) / (1 / np.tanh(k * a1) + 1 / (g * np.tanh(k * a2)))
    across = source * (a1 - 2 * t1 / k + g * (a2 - 2 * t2 / k)) + at_bond * (t1 + t2) / k
    return (4 / k * across).sum()


@pytest.mark.parametrize(("a1", "a2", "depth", "g"), [(30, 20, 40, 7), (50, 2, 60, 300), (5, 40, 20, 0.01)])
def test_two_bonded_rectangles_follow_the_series(a1, a2, depth, g):
    turn = cmath.rect(1, 0.3)
    left, right = (Outline.of(loop.mapped(turn)) for loop in (box(-a1, 0, a1, depth), box(0, 0, a2, depth)))
    torsion = bonded((left, 1, 0.3), (right, g, 0.3))
    assert torsion.j == approx(muskhelishvili_strip(a1, a2, depth, g), rel=2e-5)
    assert torsion.warnings == ()


def test_pilkeys_strip_of_aluminium_and_copper():
    """Example 5.13 of Analysis and Design of Elastic Beams: two strips of 15 × 2 in, end to end."""
    torsion = bonded((Outline.of(box(0, 0, 15, 2)), 10.4, 0.3), (Outline.of(box(15, 0, 15, 2)), 18.5, 0.3))
    assert torsion.j == approx(106.12, abs=0.01)


def test_filled_tube():
    tube, core = Outline.of(Edges.circle(0, 100), Edges.circle(0, 90)), Outline.of(Edges.circle(0, 90).mapped(1j))
    torsion, g = bonded((tube, 210, 0.3), (core, 30, 0.2)), 30 / 1.2 / (210 / 1.3)
    j = math.pi / 2 * (100**4 - 90**4 + g * 90**4)
    assert torsion.j == approx(j, rel=1e-7)
    assert [peak(torsion, (j, 0, 0), material) for material in (0, 1)] == approx([100, 90 * g], rel=1e-5)
    assert torsion.shear_stress([(50, 0), (95, 0)], t=j)[:, 1] == approx([50 * g, 95], rel=1e-5)
    assert torsion.warnings == ()


def test_round_bar_off_the_centre_of_a_round_one():
    """Muskhelishvili's problem, as the sum of the images of the eccentricity in both circles."""
    outer, radius, offset, g = 50, 12, 25, 8
    bar = Edges.circle(offset, radius)
    torsion = bonded((Outline.of(Edges.circle(0, outer), bar), 1, 0.25), (Outline.of(bar), g, 0.25))
    contrast = (g - 1) / (g + 1)
    strength, at, total = 1.0, offset, 1.0
    for _ in range(50):
        image = outer**2 / at
        factor = -contrast * (outer / at) ** 2 * (radius / (image - offset)) ** 2
        strength, at = strength * factor, offset + radius**2 / (image - offset)
        total += strength
    own = math.pi / 2 * (outer**4 + (g - 1) * radius**4)
    assert torsion.j == approx(own + 2 * math.pi * contrast * (radius * offset) ** 2 * total, rel=1e-6)


def test_equal_materials_are_one_however_they_are_parted():
    whole = solid(Edges.through([0, 60, 60 + 20j, 20 + 20j, 20 + 70j, 70j]), box(4, 10, 8, 30)).torsion
    foot = Edges.through([0, 60, 60 + 20j, 12 + 20j, 12 + 10j, 4 + 10j, 4 + 20j, 20j])
    leg = Edges.through([20j, 4 + 20j, 4 + 40j, 12 + 40j, 12 + 20j, 20 + 20j, 20 + 70j, 70j])
    parted = bonded((Outline.of(foot), 5, 0.3), (Outline.of(leg), 5, 0.3))
    for name in ("j", "iw", "shear_area", "shear_centre", "shear_centre_elastic"):
        assert getattr(parted, name) == approx(getattr(whole, name), rel=1e-4), name
    points, load = [(2, 19.9), (16, 20.1), (40, 5), (10, 60), (16, 20)], {"t": 1e5, "vx": 2e3, "vy": -3e3}
    assert parted.shear_stress(points, **load) == approx(whole.shear_stress(points, **load), abs=0.02)


def test_layers_without_poisson_follow_the_shear_flow_formula():
    """Then τ = V·∫Ey dA / (EI·b) is exact."""
    skins = Outline((Region(box(-20, 20, 40, 5)), Region(box(-20, -25, 40, 5))))
    torsion = bonded((Outline.of(box(-20, -20, 40, 40)), 1, 0), (skins, 20, 0))
    heights, weights = np.polynomial.legendre.leggauss(5)
    inertia = 40 * (40**3 + 20 * (50**3 - 40**3)) / 12
    core, skin = 10 + 10 * heights, 22.5 + 2.5 * heights
    in_core, in_skin = (20 * 225 + 400 - core**2) / 2 / inertia, 20 * (625 - skin**2) / 2 / inertia
    found = torsion.shear_stress(to_xy(7 + 1j * np.concatenate((core, skin))), vy=1)
    assert found[:, 1] == approx(np.concatenate((in_core, in_skin)), rel=1e-4)
    energy = 80 * (10 * weights @ in_core**2 + 2.5 * weights @ in_skin**2 / 20)
    assert torsion.shear_area[1] == approx(1 / energy, rel=1e-5)
    exact = [(20 * 225 + 400) / 2 / inertia, 20 * 225 / 2 / inertia]
    assert [peak(torsion, (0, 0, 1), material) for material in (0, 1)] == approx(exact, rel=1e-3)


@pytest.mark.slow
def test_stresses_in_unlike_materials_add_up_to_the_load():
    core, cap = box(10, 10, 20, 10), box(30, 40, 30, 10)
    body = Outline.of(box(0, 0, 60, 40), core, box(40, 10, 10, 20))
    torsion = bonded((body, 1, 0.1), (Outline.of(core), 3, 0.45), (Outline.of(cap), 0.5, 0.3))
    nodes, weights = np.polynomial.legendre.leggauss(10)
    x, y = ((np.arange(5, end, 10)[:, None] + 5 * nodes).ravel() for end in (60, 50))
    areas, points = np.outer(np.tile(weights, 5), np.tile(weights, 6)) * 25, x + 1j * y[:, None]
    stress = np.nan_to_num(torsion.shear_stress(to_xy(points), t=3e4, vx=1e3, vy=-2e3)) @ [1, 1j]
    assert (stress * areas).sum() == approx(1e3 - 2e3j, rel=2e-3)
    assert (((points - complex(*torsion.shear_centre)).conj() * stress).imag * areas).sum() == approx(3e4, rel=2e-3)
    in_core = (abs(points.real - 20) < 10) & (abs(points.imag - 15) < 5)
    g = np.where(in_core, 3 / 1.45, np.where(points.imag > 40, 0.5 / 1.3, 1 / 1.1)) * 1.1
    for load, stiffness in (("t", torsion.j), ("vx", torsion.shear_area[0]), ("vy", torsion.shear_area[1])):
        alone = np.nan_to_num(torsion.shear_stress(to_xy(points), **{load: 1}))
        assert 1 / ((alone**2).sum(axis=2) * areas / g).sum() == approx(stiffness, rel=3e-3)


def test_thin_flanges_of_two_materials_place_the_shear_centre_by_their_stiffness():
    web = Outline.of(
        Edges.through([-40, 40, 40 + 0.5j, 0.25 + 0.5j, 0.25 + 100j, -0.25 + 100j, -0.25 + 0.5j, -40 + 0.5j])
    )
    torsion = bonded((web, 1, 0.3), (Outline.of(box(-40, 100, 80, 0.5)), 3, 0.2))
    assert torsion.shear_centre == approx((0, 75.25), abs=0.02)
    assert torsion.iw == approx(0.5 * 80**3 / 12 * 0.75 * 100**2, rel=1e-3)


def test_materials_that_do_not_touch_are_separate_pieces():
    torsion = bonded((Outline.of(Edges.circle(0, 10)), 1, 0.3), (Outline.of(Edges.circle(30, 10)), 4, 0.3))
    assert torsion.j == approx(5 * math.pi * 1e4 / 2)
    assert [notice.code for notice in torsion.warnings] == ["separate-pieces"]


@pytest.mark.slow
def test_refining_does_not_turn_rounding_into_stress():
    """A nearly rigid round bar twists about its own axis, so its stress is G·θ·r."""
    bars = [Edges.circle(complex(x, y), 10) for x in range(50, 451, 80) for y in (50, 250, 450)]
    around, within = Outline.of(box(0, 0, 500, 500), *bars), Outline(tuple(map(Region.of, bars)))
    torsion = bonded((around, 1, 0.2), (within, 1e4, 0.3))
    assert peak(torsion, (torsion.j, 0, 0), 1) == approx(1e4 * 1.2 / 1.3 * 10, rel=0.01)

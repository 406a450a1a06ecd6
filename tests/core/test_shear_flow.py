"""Shear flow against V·S / I and Bredt's formula."""

import math

import pytest
from pytest import approx

import kernline
from kernline import Load, Material, shapes
from reinforced import box, specimen

pytestmark = pytest.mark.filterwarnings("ignore::kernline.KernlineWarning")


def flow(section, load, cut, **options):
    result = section.check(load, cut=cut, **options)
    return (
        result.cuts[0].length,
        result.cuts[0].flow,
        {notice.code for notice in result.warnings} & {"cut-misses", "cut-unsure"},
    )


def test_a_cut_may_run_on_along_a_face():
    tee = box(200, 20, 0, 190) + box(20, 180, 0, 90)
    expected = 5e4 * 4000 * (190 - tee.centroid.y) / tee.ixx
    for cut in ((-150, 180, 150, 180), (10, 180, -10, 180)):
        assert flow(tee, "Vy=50kN", cut) == (approx(20), approx(expected), set())


def test_a_cut_takes_off_only_what_hangs_on_it():
    beam = box(200, 20, 0, 190) + box(10, 360) + box(200, 20, 0, -190)
    assert flow(beam, "Vy=50kN", (40, 170, 40, 210))[1] == approx(5e4 * 60 * 20 * 190 / beam.ixx)
    # The two tips carry opposite flows, which must not cancel.
    assert flow(beam, "Vy=50kN", (40, -210, 40, 210))[:2] == approx((40, 2 * 5e4 * 60 * 20 * 190 / beam.ixx))


def test_a_slanting_cut_through_arcs():
    assert flow(shapes.circle(100), Load(vx=-600, vy=800), (-80, -60, 80, 60))[:2] == approx(
        (100, 4 / 3 * 1000 / (math.pi * 2500) * 100), rel=1e-6
    )


def test_an_angle_bends_about_both_axes():
    angle = box(10, 100, 5, 50) + box(90, 10, 55, 5)
    x, y = 5 - angle.centroid.x, 75 - angle.centroid.y
    expected = 1e4 * 500 * (angle.iyy * y - angle.ixy * x) / (angle.ixx * angle.iyy - angle.ixy**2)
    assert flow(angle, "Vy=10kN", (-5, 50, 15, 50), ultimate=True, strength=1)[1] == approx(expected)


def test_closed_cells():
    tube = shapes.tube(200, 10)
    statics = 1e4 * (200**3 - 180**3) / 12 / tube.ixx
    assert flow(tube, "Vy=10kN", (-120, 0, 120, 0))[:2] == approx((20, statics), rel=1e-6)
    assert flow(tube, "Vy=10kN", (80, 0, 120, 0))[:2] == approx((10, statics / 2), rel=1e-3)
    twisted = 1e6 / (2 * tube.ixx) * (100**2 - 90**2) / 2
    assert flow(tube, "T=1kNm", (-120, 0, 120, 0))[1] == approx(2 * twisted, rel=1e-3)


def test_a_glue_line_between_materials():
    section = kernline.composite(
        {Material("timber", 1e4): box(100, 200, 0, 100), Material("steel", 2e5): box(100, 10, 0, -5)}
    )
    centroid = (20_000 * 100 - 20_000 * 5) / 40_000
    inertia = 100 * 200**3 / 12 + 20 * 100 * 10**3 / 12 + 40_000 * (centroid + 5) ** 2
    assert flow(section, "Vy=10kN", (-60, 0, 60, 0))[:2] == approx((100, 1e4 * 20_000 * (centroid + 5) / inertia))


def test_below_the_neutral_axis_of_a_cracked_beam_the_flow_is_v_over_z():
    section = specimen("beam").section
    lever = 450 - (250 - section.check("Mx=-50kNm").cracked.neutral_axis.point.y) / 3
    for load in ("Mx=-50kNm Vy=80kN", "Vy=80kN"):
        assert flow(section, load, (-200, 0, 200, 0))[1] == approx(8e4 / lever, rel=1e-3)


def test_doubtful_cuts_are_told():
    plate = shapes.rectangle(100, 200)
    assert flow(plate, "Vy=10kN", (-80, 100, 80, 100)) == (0, None, {"cut-misses"})
    assert flow(plate, "Vy=10kN", (-80, 0, 0, 0), poisson=0) == (approx(50), approx(37.5, rel=1e-3), {"cut-unsure"})
    assert flow(shapes.tube(200, 10), "N=-10kN ey=80 Vy=1kN", (80, 0, 120, 0), no_tension=True)[1:] == (
        None,
        {"cut-unsure"},
    )

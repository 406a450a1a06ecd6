"""Profiles, shapes, parts from table values, and sections built from them."""

import math

import ezdxf
import pytest
from pytest import approx

import kernline
from kernline import shapes


def corners(left, right, bottom, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def handbook_beam():
    """GOST 8239 No. 20."""
    return shapes.tabulated(area=2680, ixx=1840e4, iyy=115e4, points=corners(-50, 50, -100, 100))


def handbook_channel():
    """GOST 8240 No. 10; its centroid is 14.4 mm from the back of its web."""
    return shapes.tabulated(area=1090, ixx=174e4, iyy=20.4e4, points=corners(-14.4, 31.6, -50, 50))


def rolled_parts():
    channel = kernline.profile("GOST-U10")
    return kernline.profile("GOST-I20"), channel, channel.iyy / channel.wy_left


@pytest.mark.parametrize("parts", [rolled_parts, lambda: (handbook_beam(), handbook_channel(), 14.4)])
def test_a_channel_welded_to_one_flange_raises_the_stress(parts):
    beam, channel, to_web = parts()
    assert beam.check("N=200kN").sigma_max.value == approx(74.6, rel=0.005)
    both = beam + channel.rotated(90).moved(dy=100 + to_web)
    assert both.check("N=200kN x=0 y=0").sigma_max.value == approx(83.7, rel=0.015)


def test_a_drawn_part_and_a_handbook_part_act_together():
    both = handbook_beam() + shapes.rectangle(120, 10).moved(dy=105)
    rise = 1200 * 105 / 3880
    assert both.centroid == approx((0, rise))
    assert both.ixx == approx(1840e4 + 120 * 10**3 / 12 + 1200 * 105**2 - 3880 * rise**2)
    assert both.wy_left == approx((115e4 + 10 * 120**3 / 12) / 60)


def test_the_moment_that_a_tee_purlin_carries():
    tee = shapes.tabulated(area=794, ixx=23.8e4, iyy=12.2e4, points=[(-30, 18.6), (30, 18.6), (0, -41.4)])
    result = tee.check("M=1Nm angle=12.5", allow="150MPa")
    assert result.load_factor == approx(883, abs=0.5)
    assert result.critical.at == approx((0, -41.4))


@pytest.mark.parametrize("plate", [False, True])
def test_a_handbook_part_prints_and_draws(tmp_path, plate):
    section = handbook_beam() + shapes.rectangle(120, 10).moved(dy=105) if plate else handbook_beam()
    result = section.check("N=-100kN ey=40mm", allow=160)
    assert "Ixx" in repr(section) and "PASS" in repr(result)
    for name in ("part.dxf", "part.svg"):
        kernline.write(tmp_path / name, result)
    assert len(ezdxf.readfile(tmp_path / "part.dxf").modelspace().query('LWPOLYLINE[layer=="KERN_CORE"]')) == 1


def test_a_handbook_part_refuses_what_needs_an_outline():
    with pytest.raises(kernline.KernlineError, match="table values"):
        handbook_beam().check("T=1kNm")
    with pytest.raises(kernline.KernlineError, match="table values"):
        handbook_beam() - shapes.circle(10)


@pytest.mark.parametrize(
    "slip",
    [
        {"area": 26.8},
        {"ixx": 1840, "iyy": 115},
        {"area": 26.8, "ixx": 1840, "iyy": 115},
        {"ixx": 115e4, "iyy": 1840e4},
        {"ixy": 1e7},
        {"area": "2680"},
        {"points": corners(-5, 5, -10, 10)},
        {"points": corners(0, 100, 0, 200)},
        {"points": [(0, 100), (0, -100)]},
        {"points": [1, 2, 3]},
    ],
)
def test_table_values_that_cannot_belong_together_are_refused(slip):
    values = {"area": 2680, "ixx": 1840e4, "iyy": 115e4, "points": corners(-50, 50, -100, 100)}
    with pytest.raises(kernline.KernlineError) as caught:
        shapes.tabulated(**values | slip)
    assert caught.value.code == "bad-dimension"


def test_turning_mirroring_and_scaling():
    angle = shapes.angle(h=100, b=100, t=10)
    ixy = -((100 * 10 * 90) ** 2) / (4 * 1900)  # −(b·t·(b − t))² / 4A
    assert angle.ixy == approx(ixy)
    assert angle.mirrored().ixy == approx(-ixy) == angle.rotated(90).ixy
    assert angle.scaled(2).ixy == approx(16 * ixy)
    assert angle.moved(30, 0).rotated(90, about=(0, 0)).centroid == approx((0, 30))
    assert angle.moved(30, 0).mirrored(about=(10, 0)).centroid == approx((-10, 0))


def test_joining_counts_material_once_and_cutting_keeps_arcs():
    bar = shapes.rectangle(100, 20)
    assert (bar + bar.rotated(90)).area == approx(2 * 2000 - 400)
    drilled = shapes.rectangle(100, 200) - shapes.circle(40)
    assert (drilled.holes, drilled.ixx) == (1, approx(100 * 200**3 / 12 - math.pi * 40**4 / 64))


def test_two_channels_toe_to_toe_make_a_closed_box():
    half = shapes.channel(h=100, b=40, tw=5, tf=5)
    closed = half + half.mirrored(about=(half.iyy / half.wy_right, 0))
    assert (closed.regions, closed.holes, closed.ixx) == (1, 1, approx((80 * 100**3 - 70 * 90**3) / 12))


def test_profiles_do_not_share_what_a_user_changes():
    kernline.profile("IPE300").name = "mine"
    assert kernline.profile("profile:ipe 300").name == "IPE300"

"""Each kind of entity against a closed form."""

import math

import numpy as np
import pytest
from ezdxf.acis import api as acis
from ezdxf.math import BSpline, Matrix44, fit_points_to_cad_cv
from ezdxf.render import MeshBuilder
from pytest import approx

from drafting import codes, corners, read, run
from shapes import polygon_integrals

FLIPPED = {"extrusion": (0, 0, -1)}


def test_full_arc_and_a_circle_in_survey_coordinates(sheet):
    centre = (540_000_000.123, 6_100_000_000.456)
    sheet.space.add_arc(centre, 7.3, 0, 360)
    sheet.space.add_circle(centre, 4.1)
    assert sheet.one().ixx == approx(math.pi / 4 * (7.3**4 - 4.1**4), rel=1e-10)


@pytest.mark.parametrize("ratio", [1, 0.6, 0.02])
def test_ellipse(sheet, ratio):
    sheet.space.add_ellipse((5, 5), (60, 80), ratio)
    section = sheet.one()
    a, b = 100, 100 * ratio
    assert (section.area, section.i1, section.i2) == approx(
        (math.pi * a * b, math.pi * a**3 * b / 4, math.pi * a * b**3 / 4), rel=1e-7
    )
    assert section.wx_top == approx(section.ixx / math.hypot(0.8 * a, 0.6 * b), rel=1e-6)
    assert section.kern_corners == []


def test_mirrored_half_ellipse(sheet):
    sheet.space.add_ellipse((0, 0), (50, 0), 0.5, 0, math.pi, FLIPPED)
    sheet.space.add_line((-50, 0), (50, 0))
    assert sheet.one().centroid == approx((0, -100 / (3 * math.pi)), abs=1e-5)


def test_rational_spline_is_a_circle(sheet):
    square = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
    weights, knots = [1, 0.5**0.5] * 4 + [1], [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]
    sheet.space.add_rational_spline(np.array(square) * 40.0, weights, 2, knots)
    assert sheet.one().area == approx(math.pi * 1600, rel=1e-10)


def test_spline_with_an_inner_corner(sheet):
    """Two parabolas that meet at a point."""
    sheet.space.add_open_spline([(0, 0), (30, 40), (60, 0), (30, -20), (0, 0)], 2, [0, 0, 0, 1, 1, 2, 2, 2])
    assert sheet.one().area == approx(2 / 3 * 60 * 30, rel=1e-7)


def dense_area(curve, first=0.0, last=None):
    points = np.array([complex(p.x, p.y) for p in curve.points(np.linspace(first, last or curve.max_t, 20_001))])
    return abs(polygon_integrals(points)[0])


def test_periodic_spline(sheet):
    spline = sheet.space.add_spline()
    spline.set_closed([(0, 0, 0), (90, -10, 0), (120, 70, 0), (40, 110, 0), (-30, 50, 0)])
    curve = BSpline(spline.control_points, 4, spline.knots)
    assert sheet.one().area == approx(dense_area(curve, curve.knots()[3], curve.knots()[curve.count]), rel=1e-6)


def test_spline_of_fit_points(sheet):
    points = [(0, 0), (20, 50), (70, 60), (100, 0)]
    sheet.space.add_spline(points)
    sheet.space.add_line((0, 0), (100, 0))
    assert sheet.one().area == approx(dense_area(fit_points_to_cad_cv(points)), rel=1e-6)


def test_closed_spline_of_fit_points_is_smooth(sheet):
    """Through (±r, 0) and (0, ±r) the periodic cubic has Bézier handles of r/2, and so an area of 3.05 r²."""
    sheet.space.add_spline([(50, 0), (0, 50), (-50, 0), (0, -50)]).closed = True
    assert sheet.one().area == approx(3.05 * 2500, rel=1e-6)


def test_polyline_in_3d_at_one_elevation(sheet):
    sheet.space.add_polyline3d([(*corner, 70) for corner in corners(0, 0, 30, 20)], close=True)
    assert sheet.one().area == approx(600)


def test_wide_polyline_is_mitred(sheet):
    sheet.space.add_lwpolyline([(0, 100), (0, 0), (60, 0), (100, 30)], dxfattribs={"const_width": 4})
    section = sheet.one()
    assert (section.area, section.regions, codes(section)) == (approx(4 * 210, rel=1e-9), 1, set())


def test_tapered_polyline(sheet):
    sheet.space.add_lwpolyline([(0, 0, 10, 2, 0), (100, 0, 4, 8, 1), (100, 80, 0, 0, 0)])
    assert sheet.one().area == approx(600 + 6 * 40 * math.pi, rel=1e-6)


def test_tapered_arc_wider_than_its_radius(sheet):
    sheet.space.add_lwpolyline([(10, 0, 20, 40, 1), (-10, 0, 0, 0, 0)])
    assert sheet.one().area == approx(math.pi / 2 * (30**3 - 20**3) / 30, rel=1e-6)


def test_ellipse_with_its_axes_swapped(sheet):
    sheet.space.add_ellipse((0, 0), (20, 0), 0.625)
    sheet.path.write_text(sheet.save().read_text().replace("\n0.625\n", "\n2.0\n"))
    drawing = run("check", sheet.path, "--json", "--out", sheet.out).drawing
    assert drawing["sections"][0]["area"] == approx(800 * math.pi) == read(sheet.written)[0].area


@pytest.mark.parametrize(("width", "inner"), [(10, 15), (40, 0)])
def test_donut(sheet, width, inner):
    sheet.space.add_lwpolyline([(-20, 0, 1), (20, 0, 1)], "xyb", close=True, dxfattribs={"const_width": width})
    section = sheet.one()
    assert (section.area, section.holes) == (approx(math.pi * ((20 + width / 2) ** 2 - inner**2)), bool(inner))


def test_an_outline_drawn_bold_is_a_warning(sheet):
    sheet.space.add_lwpolyline(corners(0, 0, 300, 500), close=True, dxfattribs={"const_width": 1})
    assert codes(sheet.one()) == {"wide-polyline"}


def test_a_hole_drawn_bold_is_a_warning(sheet):
    sheet.box(0, 0, 300, 500)
    sheet.space.add_lwpolyline(corners(50, 50, 30, 30), close=True, dxfattribs={"const_width": 1})
    assert codes(sheet.one()) == {"wide-polyline"}


def test_solids_join(sheet):
    sheet.space.add_solid([(0, 0), (40, 0), (0, 10), (40, 10)])
    sheet.space.add_solid([(0, 10), (40, 10), (20, 40)])
    assert sheet.one().area == approx(400 + 600)


@pytest.mark.parametrize("ccw", [True, False])
def test_hatch_of_edges(sheet, ccw):
    hatch = sheet.space.add_hatch(dxfattribs=FLIPPED)
    path = hatch.paths.add_edge_path()
    path.add_line((10, -50), (10, 50))
    path.add_arc((10, 0), 50, -90, 90, ccw=ccw)
    hatch.paths.add_edge_path().add_ellipse((30, 0), (0, 20), 0.5, ccw=ccw)
    hatch.paths.add_polyline_path(corners(12, 25, 5, 5), flags=8)
    section = sheet.one()
    assert (section.area, section.holes) == (approx(math.pi * (1250 - 200), rel=1e-7), 1)
    assert section.centroid.x < -10


def test_hatch_with_its_edges_out_of_order(sheet):
    path = sheet.space.add_hatch().paths.add_edge_path()
    a, b, c, d = corners(0, 0, 30, 20)
    for line in ((a, b), (c, d), (c, b), (d, a)):
        path.add_line(*line)
    assert sheet.one().area == approx(600)


def test_array_of_stretched_mirrored_blocks(sheet):
    sheet.document.blocks.new("BAR", base_point=(3, 0)).add_circle((8, 0), 10)
    insert = sheet.space.add_blockref("BAR", (0, 0), {"xscale": -2, "zscale": 0, "rotation": 90})
    insert.grid((2, 3), (50, 100))
    section = sheet.one(one_section=True)
    assert (section.regions, section.area) == (6, approx(6 * 200 * math.pi, rel=1e-7))
    assert section.centroid == approx((-25, 90))


def region(sheet, points):
    mesh = MeshBuilder()
    mesh.add_face([(*point, 0) for point in points])
    acis.export_dxf(sheet.space.add_region(), [acis.body_from_mesh(mesh)])


def test_region_with_straight_edges(sheet):
    region(sheet, corners(10, 20, 30, 40))
    section = sheet.one()
    assert (section.area, *section.centroid) == approx((1200, 25, 40))


def test_what_cannot_be_decoded_is_named(sheet):
    sheet.space.add_region().sat = ["not ACIS"]
    refusal = sheet.refusal()
    assert refusal.code == "unsupported-entity"
    assert "REGION" in refusal.message and "EXPLODE" in refusal.message
    sheet.box(0, 0, 50, 50)
    assert codes(sheet.one()) == {"unsupported-entity"}


def test_out_of_plane_is_named(sheet):
    sheet.space.add_circle((0, 0), 10).transform(Matrix44.x_rotate(0.5))
    assert "XY plane" in sheet.refusal().message


def test_a_tilted_edge_is_blamed_for_the_gap_it_leaves(sheet):
    sheet.lines((0, 0, 0), (50, 0, 0), (50, 50, 9), (0, 50, 0))
    assert sheet.refusal().code == "unsupported-entity"


def test_different_elevations_are_a_warning(sheet):
    sheet.box(0, 0, 50, 50)
    sheet.space.add_circle((25, 25, 30), 10)
    assert codes(sheet.one()) == {"elevations-differ"}


def test_missing_external_reference_is_a_warning(sheet):
    sheet.box(0, 0, 50, 50)
    sheet.document.add_xref_def("holes.dxf", "HOLES")
    sheet.space.add_blockref("HOLES", (0, 0))
    assert codes(sheet.one()) == {"unsupported-entity"}


def test_a_full_turn_that_was_rounded_up(sheet):
    sheet.box(0, 0, 200, 200)
    sheet.space.add_ellipse((50, 100), (30, 0), 0.5, 0, 6.2832)
    sheet.space.add_arc((150, 100), 20, 0, 360.0001)
    assert sheet.one().area == approx(40000 - 850 * math.pi)


def test_crossings_are_found_across_batches(sheet, monkeypatch):
    monkeypatch.setattr("kernline_core.topology.proximity._PAIRS_AT_ONCE", 3)
    sheet.box(0, 0, 100, 20)
    sheet.box(40, -40, 20, 100)
    assert read(sheet.save())[0].area == approx(3600)

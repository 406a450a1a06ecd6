"""Real headless FreeCAD, started once. inside_freecad.py does the work there."""

import json
import math
from pathlib import Path

import ezdxf
import pytest
import shapely
from pytest import approx

import kernline
from headless_freecad import run_in_freecad

pytestmark = [pytest.mark.freecad, pytest.mark.xdist_group("cadquery")]


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = tmp_path_factory.mktemp("freecad")
    run_in_freecad(Path(__file__).with_name("inside_freecad.py"), folder)
    findings = json.loads((folder / "findings.json").read_text())

    def finding(name):
        if isinstance(findings[name], dict) and "crash" in findings[name]:
            pytest.fail(findings[name]["crash"])
        return findings[name]

    return finding


def properties(section):
    return [section.area, *section.centroid, section.ixx, section.iyy, section.ixy]


def test_every_form_of_a_plate_agrees_with_opencascade(found):
    forms = found("agreement")
    assert forms["sketch"][0] == approx(6000 + math.pi * (1250 - 144 - 180), rel=1e-8)
    for name, values in forms.items():
        assert values == approx(forms["opencascade"], rel=1e-6), name


def test_same_plate_as_dxf(found):
    document = ezdxf.new(units=4)
    document.modelspace().add_lwpolyline([(0, 0, 0), (100, 0, 0), (100, 60, 1), (0, 60, 0)], "xyb", close=True)
    document.modelspace().add_circle((30, 25), 12)
    document.modelspace().add_ellipse((60, 70), (20, 0), 9 / 20)
    assert properties(kernline.read(document)[0]) == approx(found("agreement")["sketch"], rel=1e-8)


def test_same_plate_in_cadquery(found, cq):
    plate = cq.Workplane("YZ").lineTo(100, 0).lineTo(100, 60).threePointArc((50, 110), (0, 60)).close()
    plate = plate.pushPoints([(30, 25)]).circle(12).pushPoints([(60, 70)]).ellipse(20, 9)
    assert properties(kernline.section(plate)) == approx(found("agreement")["sketch"], rel=1e-8)


def test_closed_spline_against_a_fine_polygon(found):
    spline = found("closed_spline")
    assert spline["area"] == approx(shapely.Polygon(spline["points"]).area, rel=1e-6)


def test_results_land_on_the_section(found):
    for name, (landed, expected) in found("places").items():
        assert landed == approx(expected), name


def test_edited_sketch_is_not_read_stale(found):
    assert found("edit") == approx(100 * math.pi)


def test_refusals(found):
    assert found("refusals") == {
        "open": "open-outline",
        "empty": "no-section",
        "curved": "not-planar",
        "solid": "not-planar",
        "nothing": "no-section",
    }


def test_macro_replaces_its_own_objects_only(found):
    macro = found("macro")
    assert macro["first"] == macro["second"]
    assert {"Sketch kern", "Sketch neutral axis", "Sketch critical points", "Mine", "Renamed"} <= set(macro["second"])
    assert macro["kern"] == approx([150, 300, 50])


def test_cut_of_a_solid_and_a_linked_face(found):
    assert found("cut") == approx([math.pi * (20**4 - 15**4) / 4, 30 * 60**3 / 12])


def test_sample_runs_without_cadquery(found):
    assert found("sample") == {"area": approx(1160 * 380 + 510 * 390), "cadquery": False}

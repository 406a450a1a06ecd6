"""The annotated drawing, read back from the file."""

import itertools
from collections import Counter
from xml.etree import ElementTree

import ezdxf
import ezdxf.path
import numpy as np
import pytest
import shapely
from pytest import approx

import kernline
from drafting import Sheet, read, run
from figure.reading import on, overlaps, words

ANGLE = np.array([(0, 0), (0.7, 0), (0.7, 0.15), (0.15, 0.15), (0.15, 1), (0, 1)])
LOADS = ["N=-10kN ex=0.1 ey=0.2", "Mx=2kNm My=1kNm", "N=5kN", "N=-10kN T=0.1kNm Vy=1kN"]


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize(("units", "size"), [(4, 5), (6, 20)])
def test_text_is_sized_to_the_section_and_overlaps_nothing(tmp_path, units, size, load):
    sheet = Sheet(tmp_path, units=units)
    sheet.space.add_lwpolyline(ANGLE * size, close=True)
    sheet.text("A1", 0.3 * size, 0.3 * size, size / 15)
    assert sheet.check("--load", load, "--allow", "1e6MPa").status == 0
    assert overlaps(sheet.written) == []
    assert all(size / 50 < text.dxf.height < size / 15 for text in on(sheet.written, "KERN_TABLE", "TEXT"))


def test_a_crowded_sheet_gets_details(sheet):
    for row, column in itertools.product(range(4), repeat=2):
        sheet.box(130 * column, 260 * row, 100, 200)
    assert sheet.check("--load", "N=-100kN ex=20 ey=30").status == 0
    assert overlaps(sheet.written) == []
    assert len(on(sheet.written, "KERN_CORE", "LWPOLYLINE")) == len(on(sheet.written, "KERN_NEUTRAL", "LINE")) == 16
    assert sum(word.startswith("Ixx") for word in words(sheet.written)) == 16


def test_what_stands_on_each_layer(sheet):
    sheet.box(0, 0, 300, 600)
    loads = ["Light: N=-90kN ex=10", "Heavy: N=-900kN ey=150", "N=-10kN ey=-50"]
    sheet.check(*itertools.chain(*(("--load", load) for load in loads)), "--allow", "12MPa")
    path = sheet.written
    (kern,) = on(path, "KERN_CORE", "LWPOLYLINE")
    assert kern.closed
    assert np.array(sorted(kern.get_points("xy"))) == approx(np.array([(100, 300), (150, 200), (150, 400), (200, 300)]))
    forces = {tuple(circle.dxf.center.round(6).vec2) for circle in on(path, "KERN_LOAD", "CIRCLE")}
    assert forces == {(160, 300), (150, 450), (150, 250)}
    (axis,) = on(path, "KERN_NEUTRAL", "LINE")
    assert (axis.dxf.start.y, axis.dxf.end.y) == approx((100, 100))
    assert {text.dxf.text for text in on(path, "KERN_CRITICAL", "TEXT")} == {"max +2.5 MPa", "min -12.5 MPa"}
    assert {text.dxf.text for text in on(path, "KERN_STRESS", "TEXT")} == {"+2.5", "-12.5"}
    assert {"FAIL", "K4", "A = 180000 mm2", "1.042"} <= set(words(path))
    assert all(word.isascii() for word in words(path))


def test_the_diagram_stands_square_to_the_neutral_axis(sheet):
    sheet.box(0, 0, 300, 600)
    axis = sheet.check("--load", "N=-900kN ex=60 ey=90").drawing["sections"][0]["cases"][0]["neutral_axis"]
    outline = next(line for line in on(sheet.written, "KERN_STRESS", "LWPOLYLINE") if line.closed)
    first, _, _, last = (complex(*point) for point in outline.get_points("xy"))
    assert ((last - first) * np.exp(-1j * np.radians(axis["angle"]))).real == approx(0, abs=1e-9)


@pytest.mark.parametrize("version", ["R12", "R2010"])
def test_checking_the_copy_again_changes_nothing(tmp_path, version):
    sheet = Sheet(tmp_path, version)
    sheet.box(0, 0, 300, 600)
    first = sheet.check("--load", "N=-900kN ey=150").drawing
    again = run("check", sheet.written, "--json", "--out", tmp_path / "again", "--load", "N=-900kN ey=150").drawing
    assert again["sections"] == first["sections"]
    counts = [
        Counter((each.dxftype(), each.dxf.layer) for each in ezdxf.readfile(path).modelspace())
        for path in (sheet.written, *(tmp_path / "again").glob("*.dxf"))
    ]
    assert counts[0] == counts[1]
    assert [line.is_closed for line in on(sheet.written, "KERN_CORE", "LWPOLYLINE POLYLINE")] == [True]


def test_text_and_binary_copies_hold_the_same_entities(sheet):
    sheet.space.add_circle((0, 0), 100)
    copies = []
    for form in ("asc", "bin"):
        sheet.document.saveas(sheet.path, fmt=form)
        kernline.write(sheet.written, read(sheet.path)[0].check("N=-90kN ex=40"))
        keys = ("layer", "color", "linetype", "insert", "text", "height", "center", "radius", "start", "end", "flags")
        copies.append(
            [
                [getattr(each.dxf, key) for key in keys if each.dxf.is_supported(key)]
                + list(getattr(each, "lwpoints", []))
                for each in ezdxf.readfile(sheet.written).modelspace()
            ]
        )
    assert str(copies[0]) == str(copies[1])


def test_no_tension_draws_the_contact_zone(sheet):
    sheet.box(0, 0, 3000, 2000)
    drawing = sheet.check("--load", "N=-1MN ex=900", "--no-tension").drawing
    zones = [
        shapely.Polygon(line.get_points("xy")).area
        for line in on(sheet.written, "KERN_STRESS", "LWPOLYLINE")
        if line.closed
    ]
    assert approx(1800 * 2000) in zones
    assert max(x for x, _ in drawing["sections"][0]["half_open"]) == approx(1500 + 3000 / 3)
    assert overlaps(sheet.written) == []


def test_warnings_and_refusals_are_marked(sheet):
    sheet.lines((0, 0), (100, 0), (100, 50), (0, 50), (0, 8), close=False)
    assert sheet.check("--gap", "10mm").status == 0
    assert [circle.dxf.center.vec2 for circle in on(sheet.written, "KERN_WARNING", "CIRCLE")] == [(0, 4)]
    assert sheet.check().status == 2
    assert [circle.dxf.center.vec2 for circle in on(sheet.written, "KERN_WARNING", "CIRCLE")] == [(0, 4)]
    assert on(sheet.written, "KERN_CORE") == []
    assert not sheet.written.with_suffix(".svg").exists()
    assert sheet.check("--gap", "10mm").status == 0  # the marked copy is known as ours, and replaced


def test_names_stay_text(sheet):
    sheet.box(0, 0, 300, 600)
    name = "<script>%%d\\U+0041^J&"
    kernline.write(sheet.written, result := sheet.one().check(kernline.Load(n=-1e3, ey=5, name=name)))
    stored = [text.dxf.text for text in on(sheet.written, "KERN_TABLE", "TEXT")]
    assert "<script>%%%%%%d\\U+005CU+0041^ J&" in stored
    kernline.write(picture := sheet.out / "picture.svg", result)
    assert name in [element.text for element in ElementTree.parse(picture).iter("{http://www.w3.org/2000/svg}text")]


def test_the_source_is_never_overwritten(sheet):
    sheet.box(0, 0, 300, 600)
    with pytest.raises(kernline.KernlineError, match="source"):
        kernline.write(sheet.path, sheet.one())


def test_sections_without_a_drawing_bring_their_outlines_and_keep_apart(sheet):
    sheet.box(0, 0, 300, 600)
    section = sheet.one()
    kernline.write(sheet.written, section.moved(10, 0), section.rotated(90))
    assert [each.area for each in read(sheet.written)] == approx([180000, 180000])
    assert overlaps(sheet.written) == []


def test_a_cloud_of_forces_is_thinned_but_keeps_its_outliers(sheet):
    sheet.box(0, 0, 300, 600)
    places = [*np.random.default_rng(1).normal(0, 30, (1500, 2)).tolist(), (0, 900), (0, -800)]
    kernline.write(sheet.written, sheet.one().check_all(kernline.Load(n=-1e5, ex=x, ey=y) for x, y in places))
    dots = [circle.dxf.center.y for circle in on(sheet.written, "KERN_LOAD", "CIRCLE")]
    assert 300 < len(dots) <= 1001
    assert (min(dots), max(dots)) == approx((-500, 1200))

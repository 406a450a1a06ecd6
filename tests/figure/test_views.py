"""Results on views that are not drawn true size, on layouts, and as an overlay."""

from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from pytest import approx

import kernline
from drafting import corners, read, run
from figure.reading import on, overlaps, words
from kernline.model.section import Section
from kernline.model.source import Rebar, View
from kernline_core.arrays import Point


def true_size(drawn, scale, **view):
    outline, origin = drawn.outline.mapped(scale), drawn.origin * scale
    return Section(outline, origin, name=drawn.name, source=drawn.source, view=View(scale, **view))


def test_each_view_of_a_sheet_is_annotated_at_its_own_scale(sheet):
    sheet.box(1000, 0, 30, 60)
    sheet.box(5000, 0, 600, 1200)
    small, large = sorted(sheet.read(), key=lambda section: section.area)
    sections = true_size(small, 10, scale_source="from 2 dimensions"), true_size(large, 0.5)
    kernline.write(sheet.written, *(section.check("N=-900kN ey=150") for section in sections))

    kerns = [sorted(kern.get_points("xy")) for kern in on(sheet.written, "KERN_CORE", "LWPOLYLINE")]
    rhombus = np.array([(-1, 0), (0, -2), (0, 2), (1, 0)])
    assert np.array(kerns) == approx(np.array([(1015, 30) + 5 * rhombus, (5300, 600) + 100 * rhombus]))
    assert [axis.dxf.start.y for axis in on(sheet.written, "KERN_NEUTRAL", "LINE")] == approx([10, 200])
    assert words(sheet.written).count("A = 180000 mm2") == 2
    stated = [word.partition(";")[0] for word in words(sheet.written) if word.startswith("drawn at")]
    assert stated == ["drawn at 1:10 (from 2 dimensions)", "drawn at 2:1"]
    assert overlaps(sheet.written) == []


def test_a_warning_of_the_check_is_circled_on_the_view_as_drawn(sheet):
    sheet.space.add_lwpolyline([(100, 0), (110, 0), (110, 2), (102, 2), (102, 10), (100, 10)], close=True)
    with pytest.warns(kernline.KernlineWarning):
        kernline.write(sheet.written, true_size(sheet.one(), 10).check("T=1kNm"))
    (circle,) = on(sheet.written, "KERN_WARNING", "CIRCLE")
    assert tuple(circle.dxf.center.vec2) == approx((102, 2), abs=0.5)


def test_bars_are_stated(sheet):
    sheet.box(0, 0, 300, 600)
    bars = tuple(Rebar(Point(x, y), d) for x in (50, 250) for y, d in ((50, 20), (550, 12)))
    assert "reinforcing bars seen: 2 x 20, 2 x 12 mm" in repr(true_size(sheet.one(), 1, bars=bars))


def test_warnings_can_be_read_with_the_whole_sheet_in_sight(sheet):
    sheet.lines((0, 0), (100, 0), (100, 50), (0, 50), (0, 8), close=False, layer="SECTION")
    sheet.lines(*corners(-20_000, -10_000, 42_000, 29_700), layer="FRAME")
    assert sheet.check("--gap", "10mm", "--layer", "SECTION").status == 0
    heights = {text.dxf.text.partition(" ")[0]: text.dxf.height for text in on(sheet.written, "KERN_WARNING", "TEXT")}
    assert heights["gap-closed:"] >= 42_000 / 150
    assert heights["gap-closed"] >= 42_000 / 400


def test_a_section_on_a_layout_is_annotated_there(sheet):
    sheet.document.layouts.new("Details").add_lwpolyline(corners(0, 0, 30, 60), close=True)
    kernline.write(sheet.written, sheet.one())
    kernline.write(again := sheet.out / "again.dxf", *read(sheet.written))
    copy = ezdxf.readfile(again)
    assert len(copy.modelspace()) == 0
    assert len(copy.layouts.get("Details").query('LWPOLYLINE[layer=="KERN_CORE"]')) == 1


def test_on_a_large_sheet_the_detail_stands_near_and_the_picture_is_compact(sheet):
    for x in (0, 200_000):
        sheet.box(x, 0, 300, 600, layer="SECTION")
        sheet.text("a note in the sheet's own size", x + 400, 300, 100)
    assert sheet.check("--layer", "SECTION", "--load", "N=-900kN ey=150", "--allow", "5MPa").status == 1
    texts = on(sheet.written, "KERN_TABLE", "TEXT")
    assert sum(text.dxf.text.endswith("FAIL, see detail") for text in texts) == 2
    assert min(text.dxf.height for text in texts) > 50
    assert [round(text.dxf.insert.x, -4) for text in texts if text.dxf.text.startswith("Ixx")] == [0, 200_000]
    assert overlaps(sheet.written) == []
    assert float(ElementTree.parse(sheet.written.with_suffix(".svg")).getroot().get("width")) < 1600


def test_the_diagram_leaves_the_table_its_only_room(samples, tmp_path):
    """Right of section B-B there is room for the diagram or the table, and left of it only for the diagram."""
    assert run("check", samples / "sheet" / "sheet.dxf", "--out", tmp_path).status == 0
    written = tmp_path / "sheet.kern.dxf"
    assert not any("see detail" in text.dxf.text for text in on(written, "KERN_TABLE", "TEXT"))
    assert overlaps(written) == []

"""Results on views that are not drawn true size, on layouts, and as an overlay."""

import numpy as np
import pytest
from pytest import approx

import kernline
from drafting import corners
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
    assert "reinforcing bars seen: 2 of 20, 2 of 12 mm" in repr(true_size(sheet.one(), 1, bars=bars))


def test_warnings_can_be_read_with_the_whole_sheet_in_sight(sheet):
    sheet.lines((0, 0), (100, 0), (100, 50), (0, 50), (0, 8), close=False, layer="SECTION")
    sheet.lines(*corners(-20_000, -10_000, 42_000, 29_700), layer="FRAME")
    assert sheet.check("--gap", "10mm", "--layer", "SECTION").status == 0
    heights = {text.dxf.text.partition(" ")[0]: text.dxf.height for text in on(sheet.written, "KERN_WARNING", "TEXT")}
    assert heights["gap-closed:"] >= 42_000 / 150
    assert heights["gap-closed"] >= 42_000 / 400

"""What the walk through a drawing collects, before any section is chosen."""

import math
import pickle

import numpy as np
import pytest
from ezdxf.math import Matrix44
from ezdxf.xclip import XClip
from pytest import approx

from drafting import codes, corners
from dxf.specimens import HALF_DISC, dxf_of_all_kinds
from kernline.dxf.content import boxes_of, edges_of, sketched
from kernline.dxf.texts import plain
from kernline.dxf.walk import read_content
from kernline_core.geometry.edges import Edges


def test_boxes_hold_their_traces_and_bulk_edges_are_the_same():
    content = read_content(dxf_of_all_kinds())
    assert not content.doubts
    assert {label.text for label in content.labels} == {"B1", "SECTION A-A", "two\nlines", "4 bars"}
    bulk, owner = edges_of(content.traces)
    for index, (trace, low, high) in enumerate(zip(content.traces, *boxes_of(content.traces), strict=True)):
        edges = Edges.joined(trace.parts)
        assert np.array_equal(bulk[owner == index].at(0.5), edges.at(0.5))
        slack = np.array([edges.bounds()[0] - low, high - edges.bounds()[1]]).view(float)
        assert slack.min() > -1e-4
        assert slack.max() < 1e-4 or trace.kind == "SPLINE" or trace.width
        assert sketched(trace).box == approx(trace.box)
    assert pickle.loads(pickle.dumps(content.traces[0])).box == content.traces[0].box


def test_a_wide_polyline_keeps_its_spine_and_its_box_holds_the_mitre(sheet):
    sheet.document.blocks.new("B").add_lwpolyline([(0, 20), (100, 0), (0, -20)], dxfattribs={"const_width": 4})
    sheet.space.add_blockref("B", (0, 0), {"xscale": 3, "yscale": 3, "color": 5})
    (trace,) = read_content(sheet.document).traces
    assert (trace.width, trace.spine.length.sum()) == approx((12, 6 * math.hypot(100, 20)))
    assert trace.box[1].real >= Edges.joined(trace.parts).bounds()[1].real


@pytest.mark.parametrize(("style", "areas", "doubts"), [(0, [900, 400, 25], 0), (1, [900, 400], 0), (2, [900], 1)])
def test_hatch_styles(sheet, style, areas, doubts):
    sheet.hatch(corners(0, 0, 30, 30), corners(5, 5, 20, 20), corners(10, 10, 5, 5)).dxf.hatch_style = style
    content = read_content(sheet.document)
    assert ([loop.area() for loop in content.traces[0].parts], len(content.doubts)) == (areas, doubts)


def test_region_with_an_arc_and_an_elliptic_hole(sheet):
    sheet.space.add_region().sat = HALF_DISC
    section, first_moment = sheet.one(), 2 / 3 * 50**3 - 50 * math.pi * 20
    assert (section.area, *section.centroid) == approx((4800 * math.pi, 1000, 2 * first_moment / (1200 * math.pi)))


def test_a_spline_with_one_end_tangent(sheet):
    """From (0, 0), upwards, to (60, 0) without curvature: x = 30 t² (3 − t) and y = 30 t (1 − t) (2 − t)."""
    sheet.space.add_spline([(0, 0), (60, 0)], dxfattribs={"start_tangent": (0, 1, 0)})
    sheet.space.add_line((0, 0), (60, 0))
    t = np.polynomial.Polynomial([0, 1])
    assert sheet.one().area == approx((30 * t * (1 - t) * (2 - t) * (30 * t**2 * (3 - t)).deriv()).integ()(1), rel=1e-6)


def test_equal_negative_weights_are_no_weights(sheet):
    sheet.space.add_rational_spline([(0, 0), (30, 40), (60, 0)], [-1, -1, -1], 2)
    sheet.space.add_line((0, 0), (60, 0))
    assert sheet.one().area == approx(2 / 3 * 60 * 20, rel=1e-6)


@pytest.mark.parametrize("axes", [((1, 0, 0), (0, 0, 1), (0, -1, 0)), ((0, 1, 0), (0, 0, 1), (1, 0, 0))])
def test_an_upright_outline(sheet, axes):
    for entity in (*sheet.lines(*corners(0, 0, 40, 100)), sheet.space.add_circle((20, 50), 10)):
        entity.transform(Matrix44.translate(0, 0, 7) @ Matrix44.ucs(*axes))
    section = sheet.one()
    assert (section.ixx, *section.centroid) == approx((40 * 100**3 / 12 - 2500 * math.pi, 20, 50))
    assert codes(section) == {"plane-turned"}


def test_a_clip_hides_trims_and_reports_what_it_cuts(sheet):
    block = sheet.document.blocks.new("B", base_point=(10, 0))
    for x in (10, 50, 90):
        block.add_circle((x, 0), 5)
    block.add_line((0, 8), (100, 8))
    block.add_text("hidden").set_placement((80, 0))
    insert = sheet.space.add_blockref("B", (1000, 0), {"xscale": 2, "yscale": 2})
    XClip(insert).set_block_clipping_path([(0, -10), (50, 10)])
    content = read_content(sheet.document)
    assert [trace.box[1].real for trace in content.traces] == approx([1010, 1090, 1080])
    assert (content.labels, [doubt.at for doubt in content.doubts]) == ([], [approx(1075)])
    XClip(insert).disable_clipping()
    assert len(read_content(sheet.document).traces) == 4


@pytest.mark.parametrize(("path", "flags", "doubts"), [("a.dwg", 4, 1), ("a.dwg", 8, 1), ("a.overlay.kern.dxf", 8, 0)])
def test_references_are_named_but_for_our_own_overlay(sheet, path, flags, doubts):
    sheet.document.add_xref_def(path, "A", flags)
    sheet.space.add_blockref("A", (5, 5))
    assert [(doubt.at, doubt.box) for doubt in read_content(sheet.document).doubts] == [(5 + 5j, None)] * doubts


@pytest.mark.parametrize(("layer", "doubts"), [("KERN_BETON", 1), ("KERN_CORE", 0), ("a.overlay.kern$0$KERN_CORE", 0)])
def test_reserved_layers_in_a_block(sheet, layer, doubts):
    sheet.document.blocks.new("B").add_circle((0, 0), 5, {"layer": layer})
    sheet.space.add_blockref("B", (0, 0))
    content = read_content(sheet.document)
    assert (content.traces, [doubt.code for doubt in content.doubts]) == ([], ["outline-left-out"] * doubts)


def test_what_cannot_be_read_has_its_extent(sheet):
    sheet.space.add_3dsolid().sat = HALF_DISC
    sheet.space.add_mline([(0, 0), (100, 0)], dxfattribs={"scale_factor": 10})
    sheet.space.add_line((0, 0), (math.nan, 5))
    sheet.box(0, 0, 5, 5)
    content = read_content(sheet.document, strict=False)
    body, multiline, broken = content.doubts
    assert (*body.box, *multiline.box) == approx((900 - 100j, 1100 + 100j, -10j, 100))
    assert (len(content.traces), broken.code) == (1, "unsupported-entity")


@pytest.mark.parametrize(
    ("stored", "font", "seen"),
    [
        ("%%USECTION%%u %%C20 %%d %%p %%176 100%%%", "", "SECTION Ø20 ° ± ° 100%"),
        ("MAËT CAÉT DAÀM", "vni-helve.ttf", "MẶT CẮT DẦM"),
        ("MC MOÙNG", "other.ttf", "MC MÓNG"),
        ("MÆt c¾t", ".VnArialH", "MẶT CẮT"),
        ("MÆt c¾t", "other.ttf", "Mặt cắt"),
        ("Coupe où Raphaël a coûté", "arial.ttf", "Coupe où Raphaël a coûté"),
    ],
)
@pytest.mark.parametrize("paragraph", [False, True])
def test_text_as_it_is_seen(stored, font, seen, paragraph):
    assert plain(stored, font, paragraph=paragraph) == seen

"""Bars and links are no holes; voids and bolt holes are."""

import math

import pytest
from ezdxf.math import Matrix44
from pytest import approx

from drafting import codes, corners
from sheets.reinforcing import BARS, LINKS, beam, cage, chords, circle, closed_link, donut, dot


@pytest.mark.parametrize(
    ("bar", "link"), [*((bar, closed_link) for bar in BARS), *((circle, link) for link in LINKS[1:])]
)
def test_a_cage_leaves_the_gross_section(sheet, bar, link):
    beam(sheet, 0, 0, bar=bar, link=link)
    section = sheet.one()
    assert (section.area, section.holes, codes(section)) == (approx(150000), 0, set())
    assert sorted((*bar.at, bar.d) for bar in section.bars) == [
        approx((x, y, 20), abs=0.5) for x in (45, 205) for y in (45, 555)
    ]


def test_a_turned_section_of_loose_lines_with_leaders(sheet):
    sheet.lines(*corners(0, 0, 250, 600))
    cage(sheet.space, 0, 0, 250, 600, bar=donut)
    for x in (45, 205):
        sheet.space.add_line((x, 555), (x + 60, 700))
    sheet.space.add_line((105, 700), (400, 700))
    sheet.text("2 T20", 280, 710, 25)
    for entity in sheet.space:
        entity.transform(Matrix44.z_rotate(0.4))
    assert sheet.one().area == approx(150000)


def test_a_hollow_pier_keeps_its_void(sheet):
    for inset in (0, 50, 250, 300):
        sheet.box(inset, inset, 2400 - 2 * inset, 1600 - 2 * inset)
    for x in range(300, 2200, 300):
        for y in (62.5, 237.5, 1362.5, 1537.5):
            donut(sheet.space, (x, y), 25)
    section = sheet.one()
    assert (section.area, len(section.bars), codes(section)) == (approx(2400 * 1600 - 1800 * 1000), 28, set())


def test_a_round_column_with_a_spiral_and_a_duct(sheet):
    for radius in (300, 260, 60):
        sheet.space.add_circle((0, 0), radius)
    for step in range(8):
        circle(sheet.space, (247.5 * math.cos(step * math.pi / 4), 247.5 * math.sin(step * math.pi / 4)), 25)
    section = sheet.one()
    assert (section.area, len(section.bars)) == (approx(math.pi * (300**2 - 60**2), rel=1e-12), 8)


def test_hatched_concrete_with_islands_around_its_bars(sheet):
    beam(sheet, 0, 0, bar=dot)
    hatch = sheet.hatch(corners(0, 0, 250, 600))
    hatch.set_pattern_fill("AR-CONC")
    for at in corners(45, 45, 160, 510):
        hatch.paths.add_edge_path(flags=16).add_arc(at, 10)
    assert sheet.one().area == approx(150000)


def test_a_tee_with_slab_bars_and_no_links_on_a_layer_of_their_own(sheet):
    points = [(0, 0), (300, 0), (300, 450), (700, 450), (700, 600), (-400, 600), (-400, 450), (0, 450)]
    sheet.space.add_lwpolyline(points, close=True, dxfattribs={"layer": "SECTION"})
    for at in [(50, 50), (150, 50), (250, 50), (-300, 560), (600, 560)]:
        circle(sheet.space, at, 20, layer="S-REBAR")
    section = sheet.one()
    assert (section.area, len(section.bars), codes(section)) == (approx(300000), 5, set())


@pytest.mark.parametrize("inner", ["none", "opening", "pitch circle"])
def test_bolt_holes_stay_holes(sheet, inner):
    sheet.box(0, 0, 400, 400)
    for at in corners(60, 60, 280, 280):
        circle(sheet.space, at, 22)
    if inner == "opening":
        sheet.box(90, 90, 220, 220)
    if inner == "pitch circle":
        sheet.space.add_circle((200, 200), 140 * 2**0.5, {"linetype": "CENTER"})
    sheet.text("4 holes Ø22", 420, 200, 15)
    section = sheet.one()
    assert (section.area, section.bars) == (approx(160000 - 484 * math.pi - 48400 * (inner == "opening")), ())


def test_a_link_without_bars_is_a_hole_with_a_warning_where_a_note_speaks_of_it(sheet):
    sheet.box(0, 0, 250, 600)
    sheet.box(35, 35, 180, 530)
    sheet.text("T8 stirrups @ 150 c/c", 270, 300, 20)
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(54600), {"ambiguous-hole"})
    assert sheet.one(at=section.view.pick, solid=True).area == approx(150000)


def test_a_link_is_not_taken_for_concrete_whose_outline_is_open(sheet):
    sheet.lines((0, 20), (0, 600), (250, 600), (250, 0), (0, 0), close=False)
    cage(sheet.space, 0, 0, 250, 600, bar=donut)
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(150000), {"gap-closed"})


def test_a_slab_cut_off_by_a_break_line_is_a_warning(sheet):
    zigzag = [(500, 450), (500, 510), (530, 520), (470, 530), (500, 540), (500, 600)]
    sheet.lines((0, 0), (250, 0), (250, 450), *zigzag, (0, 600))
    cage(sheet.space, 0, 0, 250, 600)
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(150000 + 250 * 150), {"break-line"})


def test_a_sheet_in_wide_lines_as_a_pdf_import_gives(sheet):
    for box in [(-2000, -2000, 6000, 5000), *((x, 0, 250, 600) for x in (0, 1000))]:
        insets = (0, 35) if box[2] == 250 else (0,)
        for inset in insets:
            points = corners(box[0] + inset, box[1] + inset, box[2] - 2 * inset, box[3] - 2 * inset)
            for pair in zip(points, points[1:] + points[:1], strict=True):
                sheet.space.add_lwpolyline(pair, dxfattribs={"const_width": 4})
    for x in (0, 1000):
        for at in corners(x + 45, 45, 160, 510):
            BARS[-1](sheet.space, at, 20)
        sheet.text("SECTION 1-1", x, -150, 40)
    assert [section.area for section in sheet.read()] == approx([150000] * 2)


def test_a_gap_is_not_closed_through_the_shelf_of_a_leader(sheet):
    sheet.lines((-150, 600), (-150, 480), (0, 480), (0, 0), (250, 0), (250, 480), (400, 480), (400, 660), close=False)
    sheet.lines((-147, 600), (400, 600), close=False)
    cage(sheet.space, 0, 0, 250, 600, dot)
    sheet.lines((45, 555), (90, 680), (460, 680), close=False)
    section = sheet.one()
    assert section.area == approx(250 * 480 + 550 * 120, rel=1e-3)
    assert "gap-closed" in codes(section)


def test_a_line_around_the_concrete_is_told_of_with_a_pick_for_it(sheet):
    beam(sheet, 0, 0, 400, 600, bar=dot)
    sheet.box(-30, -30, 460, 660)
    section = sheet.one()
    (warning,) = section.warnings
    assert (section.area, warning.code) == (approx(400 * 600), "outline-left-out")
    assert sheet.one(at=warning.message.split("--at ")[1].split()[0], solid=True).area == approx(460 * 660)


def test_bars_that_go_on_beyond_the_outline_are_a_warning(sheet):
    beam(sheet, 0, 0, 400, 600, bar=dot)
    sheet.lines((400, 600), (1200, 600), close=False)
    sheet.lines((400, 450), (1200, 450), close=False)
    for x in range(480, 1200, 100):
        dot(sheet.space, (x, 560), 20)
    section = sheet.read()[0]
    assert section.area == approx(400 * 600)
    assert "outline-left-out" in codes(section)


@pytest.mark.parametrize("link", LINKS)
def test_bars_exploded_into_short_lines(sheet, link):
    beam(sheet, 0, 0, bar=chords, link=link)
    section = sheet.one()
    assert (section.area, [bar.d for bar in section.bars]) == (approx(250 * 600), approx([20] * 4))


@pytest.mark.parametrize(
    "bar",
    [
        lambda space, at, d: space.add_point(at),
        lambda space, at, d: space.add_text("•", height=12, dxfattribs={"insert": (at[0] - 4, at[1] - 6)}),
        lambda space, at, d: space.add_solid([(at[0] + x, at[1] + y) for y in (-6, 6) for x in (-6, 6)]),
        lambda space, at, d: at[1] < 100 and circle(space, at, d),
    ],
    ids=["points", "bullets", "squares", "only two"],
)
def test_a_link_around_marks_that_are_not_plainly_bars_is_no_silent_hole(sheet, bar):
    beam(sheet, 0, 0, bar=bar)
    assert "ambiguous-hole" in codes(sheet.read()[0])


def test_a_note_makes_bars_of_circles_that_stand_off_their_link(sheet):
    sheet.box(0, 0, 300, 500)
    closed_link(sheet.space, 30, 30, 240, 440)
    for at in corners(55, 55, 190, 390):
        circle(sheet.space, at, 16)
    sheet.text("4 T16", 350, 400, 30)
    assert sheet.one().area == approx(300 * 500)


def test_the_cavity_of_an_extrusion_with_screw_ports_is_no_link(sheet):
    sheet.box(0, 0, 80, 40)
    half = [(3, 3), (77, 3), (77, 15), (62, 15), (62, 25), (77, 25)]
    sheet.lines(*half, (77, 37), (3, 37), (3, 25), (18, 25), (18, 15), (3, 15))
    for x in (12, 68):
        sheet.space.add_circle((x, 20), 2.5)
    assert codes(sheet.one()) == set()

"""Sections among elevations, plans and schedules."""

import math

import pytest
from pytest import approx

from drafting import codes, corners
from kernline.sheets.words import Title, title_of
from sheets.reinforcing import beam, elevation


def mesh(sheet, x, y):
    for step in range(0, 1001, 200):
        sheet.space.add_line((x + step, y), (x + step, y + 1000))
        sheet.space.add_line((x, y + step), (x + 1000, y + step))


def test_hatched_walls_do_not_take_the_sheet_over(sheet):
    elevation(sheet, 0, 2000)
    sheet.box(1800, 0, 240, 420)
    sheet.text("SECTION A-A", 1780, -120, 35)
    drawing = sheet.check().drawing
    assert [(each["name"], each["area"]) for each in drawing["sections"]] == [("SECTION A-A", approx(100800))]
    assert drawing["warnings"] == []
    assert [sheet.one(at=offer["pick"]).area for offer in drawing["offered"]] == approx([200000] * 2)


def test_an_untidy_view_costs_only_itself(sheet):
    mesh(sheet, 1000, 0)
    sheet.box(0, 0, 200, 300)
    assert (sheet.one().area, codes(sheet.one())) == (approx(60000), {"ambiguous-faces"})
    sheet.text("A-A", 60, 350, 30)
    assert codes(sheet.one()) == set()


def test_other_views_do_not_stand_in_for_a_section_that_cannot_be_read(sheet):
    sheet.lines((0, 0), (200, 0), (200, 300), (0, 300), (0, 8), close=False)
    sheet.text("SECTION A-A", 0, -80, 25)
    sheet.box(1000, 0, 3000, 300)
    assert sheet.refusal().code == "open-outline"


@pytest.mark.parametrize("side", ["above", "below"])
def test_captions_stand_on_one_side_even_where_another_view_is_nearer(sheet, side):
    for row, width in enumerate((200, 300, 400)):
        sheet.box(0, -700 * row, width, 400)
        sheet.text(f"{row + 1}-{row + 1}", 60, -700 * row + (560 if side == "above" else -200), 40)
    assert [(each.name, each.area) for each in sheet.read()] == [
        ("1-1", approx(8e4)),
        ("2-2", approx(12e4)),
        ("3-3", approx(16e4)),
    ]


@pytest.mark.parametrize(
    ("text", "title"),
    [
        *((text, Title.SECTION) for text in ("Section A-A", "SEC. 2-2", "Schnitt B - B", "Разрез 1-1", "MẶT CẮT 3-3")),
        *(
            (text, Title.SECTION)
            for text in ("CORTE A-A'", "А-А (1:5)", "1-1剖面图", "TYPICAL CROSS SECTION", "9-9\nTL 1/25")
        ),
        *((text, Title.OTHER) for text in ("FOUNDATION PLAN", "LONGITUDINAL SECTION", "Ansicht", "Elevation A-A")),
        *((text, None) for text in ("See section A-A", "SECOND FLOOR", "1-2", "4-16", "All sections are in S355")),
    ],
)
def test_what_a_caption_stands_for(text, title):
    assert title_of(text) is title


def test_a_caption_in_two_texts_with_formatting(sheet):
    beam(sheet, 0, 0)
    sheet.text("%%USECTION", -100, -120, 35)
    sheet.text("B-B", 150, -120, 35)
    assert sheet.one().name == "SECTION B-B"


def test_a_schedule_names_its_sections_by_their_rows(sheet):
    sheet.lines(*corners(0, 0, 2200, 2000))
    for y in (900, 1800):
        sheet.space.add_line((0, y), (2200, y))
    sheet.space.add_line((900, 0), (900, 1800))
    sheet.text("BEAM SCHEDULE", 600, 1860, 80)
    for name, y, depth in (("B1", 1050, 550), ("B2", 200, 400)):
        sheet.text(name, 300, y + 200, 80)
        beam(sheet, 1200, y, 250, depth)
        sheet.text("4 T20", 1600, y + 100, 50)
    assert [(each.name, each.area, codes(each)) for each in sheet.read()] == [
        ("B1", approx(137500), set()),
        ("B2", approx(100000), set()),
    ]


def test_a_frame_that_other_lines_touch(sheet):
    sheet.lines(*corners(0, 0, 8000, 5000))
    sheet.lines((-300, 0), (0, 0), close=False)
    sheet.lines((0, 2000), (-300, 2000), (-300, 0), close=False)
    sheet.box(1000, 1000, 300, 500)
    sheet.text("SECTION 1-1", 950, 800, 60)
    elevation(sheet, 3000, 3000)
    assert sheet.one().area == approx(150000)


def test_a_section_within_an_elevation(sheet):
    sheet.lines(*corners(0, 0, 4000, 1500))
    sheet.space.add_line((0, 1200), (4000, 1200))
    beam(sheet, 2000, 300)
    assert sheet.one().area == approx(150000)


def test_a_dimension_exploded_to_lines_that_touch_the_outline(sheet):
    sheet.lines(*corners(0, 0, 30, 30))
    sheet.lines(*corners(2.5, 2.5, 25, 25))
    sheet.space.add_line((0, -8), (30, -8))
    for x, way in ((0, 1), (30, -1)):
        sheet.space.add_line((x, 0), (x, -9))
        sheet.space.add_solid([(x, -8), (x + 1.5 * way, -7.7), (x + 1.5 * way, -8.3)])
    sheet.text("30", 13, -7.5, 2.5)
    assert (sheet.one().area, codes(sheet.one())) == (approx(275), set())


def test_a_layout_is_read_where_model_space_has_no_section(sheet):
    sheet.space.add_line((0, 0), (100, 0))
    sheet.document.layout().add_lwpolyline(corners(10, 10, 30, 40), close=True)
    assert sheet.one().area == approx(1200)


def test_different_hatches_join_with_a_word(sheet):
    sheet.hatch(corners(0, 0, 80, 20)).set_pattern_fill("ANSI31")
    sheet.hatch(corners(10, 20, 30, 40)).set_pattern_fill("ANSI31", angle=90)
    assert (sheet.one().area, codes(sheet.one())) == (approx(2800), {"parts-joined"})
    assert sheet.one(at=(20, 40)).area == approx(1200)


def test_a_very_thin_wall_is_a_wall_and_a_shifted_copy_is_none(sheet):
    sheet.space.add_circle((0, 0), 500)
    inner = sheet.space.add_circle((0, 0), 499.985)
    assert sheet.one().area == approx(math.pi * (500**2 - 499.985**2))
    inner.dxf.center, inner.dxf.radius = (0.004, 0), 500
    assert sheet.one().area == approx(math.pi * 500**2, rel=1e-4)


def test_an_uncaptioned_choice_among_views_is_called_a_guess(sheet):
    mesh(sheet, 1000, 0)
    sheet.hatch(corners(0, 0, 200, 300)).set_pattern_fill("ANSI31")
    assert codes(sheet.one()) == {"section-guessed"}


def litter(sheet):
    """Dimensions as bare lines and open arrowheads around the square (0, 0)..(100, 100)."""
    for step in range(5):
        x, y = 10 + 18 * step, 115 + 6 * step
        sheet.lines((x, 100), (x, y), close=False)
        sheet.lines((x - 2, y - 4), (x, y - 1), (x + 2, y - 4), close=False)
    sheet.lines((100, 20), (130, 20), (130, 80), (104, 80), close=False)


def test_an_outline_among_dimensions_exploded_with_their_lettering(sheet):
    sheet.lines(*corners(0, 0, 100, 100))
    sheet.space.add_circle((50, 50), 10)
    litter(sheet)
    section = sheet.one()
    assert section.area == approx(100**2 - math.pi * 10**2)
    assert section.warnings


def test_the_hole_of_an_open_outline_does_not_stand_in_for_it(sheet):
    sheet.lines((0, 4), (0, 100), (100, 100), (100, 0), (0, 0), close=False)
    sheet.box(5, 5, 90, 90)
    litter(sheet)
    assert sheet.refusal().code == "open-outline"


def test_the_arrow_of_a_cut_mark_is_no_section(sheet):
    beam(sheet, 0, 0, caption="B-B")
    sheet.hatch([(1000, 0), (1100, 100), (1000, 200)])
    sheet.text("A-A", 990, 85, 30)
    assert sheet.one().name == "B-B"


def test_a_caption_within_the_box_of_a_large_view_stays_with_the_section_above_it(sheet):
    beam(sheet, 0, 200, caption="4-4")
    sheet.lines((-2000, -500), (2300, -500), (2300, 150), (2000, 150), (2000, -200), (-2000, -200))
    assert sheet.one().area == approx(250 * 600)
    assert sheet.one().name == "4-4"


def test_feet_and_inches_are_no_cut():
    assert [title_of(text) for text in ("6'-6\"", "6'-6''", "6'-6'")] == [None, None, Title.SECTION]

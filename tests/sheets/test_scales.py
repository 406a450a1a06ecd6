"""True size, from each view's own dimensions."""

import pytest
from pytest import approx

from drafting import codes, corners
from sheets.reinforcing import beam, cage


def dimensioned(space, x, width, height, factor=1, typed=("<>", "<>")):
    space.add_lwpolyline(corners(x, 0, width, height), close=True)
    style = {"dimlfac": factor, "dimtxt": height / 20, "dimasz": height / 30}
    places = [((x, -height / 4), (x + width, 0), 0), ((x - width / 4, 0), (x, height), 90)]
    for text, (base, end, angle) in zip(typed, places, strict=False):
        space.add_linear_dim(base, (x, 0), end, angle=angle, text=text, dimstyle="Standard", override=style).render()


def test_each_view_has_its_own_scale(sheet):
    dimensioned(sheet.space, 0, 50, 100, 4)
    dimensioned(sheet.space, 200, 50, 100, 0.5)
    first, second = sheet.read()
    assert (first.scale, first.area, first.centroid) == (4, approx(80000), approx((100, 200)))
    assert (second.scale, second.area, codes(second)) == (0.5, approx(1250), set())


@pytest.mark.parametrize(
    ("typed", "scale", "warned"),
    [(("300", "450"), 1.5, False), (("0.3 m", "45cm"), 1.5, False), (("200", "600"), 1, True), (("400",), 1, True)],
)
def test_typed_values_count_where_they_agree(sheet, typed, scale, warned):
    dimensioned(sheet.space, 0, 200, 300, typed=typed)
    section = sheet.one()
    assert (section.scale, codes(section)) == (approx(scale), {"dimension-differs"} if warned else set())


def test_an_enlarged_block(sheet):
    dimensioned(sheet.document.blocks.new("DETAIL"), 0, 200, 300)
    sheet.space.add_blockref("DETAIL", (0, 0), {"xscale": 20, "yscale": 20})
    assert sheet.one().area == approx(60000)


def test_a_factor_that_only_changes_the_unit_is_no_scale(sheet):
    sheet.document.units = 6
    dimensioned(sheet.space, 0, 0.2, 0.3, 1000)
    assert (sheet.one().area, codes(sheet.one())) == (approx(60000), set())
    assert sheet.one(units="mm").area == approx(60000)


def test_a_factor_that_may_be_either_is_a_warning(sheet):
    dimensioned(sheet.space, 0, 200, 300, 0.1)
    assert (sheet.one().scale, codes(sheet.one())) == (1, {"scale-assumed"})
    sheet.text("A-A (10:1)", 50, 340, 15)
    assert (sheet.one().area, codes(sheet.one())) == (approx(600), set())


def test_a_caption_alone_is_only_the_plot_scale(sheet):
    sheet.box(0, 0, 2000, 700)
    sheet.text("SECTION 1-1 (1:50)", 0, 900, 200)
    assert (sheet.one().scale, codes(sheet.one())) == (1, set())


def test_a_view_without_dimensions_follows_the_sheet_with_a_warning(sheet):
    dimensioned(sheet.space, 0, 50, 100, 4)
    sheet.box(400, 0, 10, 20)
    first, second = sheet.read()
    assert (second.area, codes(first)) == (approx(3200), {"scale-assumed"})


def test_a_given_scale_wins(sheet):
    dimensioned(sheet.space, 0, 50, 100, 4)
    assert sheet.one(scale="1:2").area == approx(20000)


def test_views_at_different_scales_do_not_act_as_one(sheet):
    dimensioned(sheet.space, 0, 50, 100, 4)
    dimensioned(sheet.space, 200, 50, 100, 2)
    assert "dimension-differs" in codes(sheet.one(one_section=True))


@pytest.mark.parametrize("arrow", ["", "ARCHTICK", "DOT", "OPEN"])
def test_exploded_dimensions_reach_to_the_tips_of_their_arrows(sheet, arrow):
    sheet.box(0, 0, 1200, 2000)
    style = {"dimlfac": 0.25, "dimtxt": 70, "dimasz": 60, "dimblk": arrow, "dimtsz": 0, "dimexe": 30, "dimexo": 20}
    for base, end, angle in [((0, -300), (1200, 0), 0), ((-300, 0), (0, 2000), 90)]:
        sheet.space.add_linear_dim(base, (0, 0), end, angle=angle, dimstyle="Standard", override=style).render()
    for dimension in sheet.space.query("DIMENSION"):
        dimension.explode()
    assert sheet.one().area == approx(300 * 500)


def test_concrete_in_an_enlarged_block_without_dimensions_is_doubted(sheet):
    block = sheet.document.blocks.new("DETAIL")
    block.add_lwpolyline(corners(0, 0, 300, 500), close=True)
    cage(block, 0, 0, 300, 500)
    sheet.space.add_blockref("DETAIL", (0, 0), {"xscale": 4, "yscale": 4})
    (warning,) = sheet.one().warnings
    assert (warning.code, "--scale 4:1" in warning.message) == ("scale-assumed", True)


@pytest.mark.parametrize(
    ("texts", "remedy"),
    [
        ([("B1 (300x500)", 0, -300)], "--scale 4:1"),
        ([("30 x 50", 1300, 900)], "--scale 4:1"),
        ([("300", 450, -200), ("500", -350, 950)], "--scale 4:1"),
        ([("1200x1800", 0, -300)], "Redraw"),
        ([("120x200", 0, -300), ("2x16", 1300, 900), ("4x250=1000", 1300, 200)], None),
        ([("1200", 450, -200), ("2000", -450, 950)], None),
    ],
)
def test_a_lettered_size_that_does_not_fit_is_a_warning(sheet, texts, remedy):
    beam(sheet, 0, 0, 1200, 2000, cover=100, d=60)
    for text in texts:
        sheet.text(*text, 100)
    section = sheet.one()
    assert section.area == approx(1200 * 2000)
    assert [(each.code, remedy in each.message) for each in section.warnings] == [("dimension-differs", True)] * bool(
        remedy
    )


def test_a_scale_on_the_line_below_the_caption_is_the_captions(sheet):
    sheet.box(0, 0, 15, 25)
    sheet.text("SECTION A-A", 0, -8, 3.5)
    sheet.text("SCALE 1:20", 0, -13, 2.5)
    assert codes(sheet.one()) == {"scale-assumed"}

"""True size, from each view's own dimensions."""

import pytest
from pytest import approx

from drafting import codes, corners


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

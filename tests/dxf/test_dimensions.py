"""What dimensions measure and show."""

import pytest
from pytest import approx

from kernline.dxf.walk import layouts_with_lines, read_content


def dimension(space, text="<>", end=(40, 30), **override):
    space.add_linear_dim((0, -10), (0, 0), end, text=text, dimstyle="Standard", override=override).render()


@pytest.mark.parametrize(
    ("text", "shown", "unit", "step"),
    [
        ("250", 250, None, 1),
        ("0,25 m", 0.25, "m", 0.01),
        ("1,200", 1200, None, 1),
        ("1 200", 1200, None, 1),
        ("%%c300", 300, None, 1),
        ("{\\fArial|b0;\\H0.8x;450мм}", 450, "mm", 1),
        ("1'-6\"", 18, "in", 1),
        ("2'", 2, "ft", 1),
        ('10 1/2"', 10.5, "in", 0.5),
        ("\\A1;1'-2{\\H0.7x;\\S3#4;}\"", 14.75, "in", 0.25),
        ("5x200=1000", 1000, None, 1),
        ("300%%p5", 300, None, 1),
        ("b", None, None, 0),
        (" ", None, None, 0),
        ("8 @ 150 c/c", None, None, 0),
        ("300x450", None, None, 0),
    ],
)
def test_typed_text(sheet, text, shown, unit, step):
    dimension(sheet.space, text)
    (found,) = read_content(sheet.document).dimensions
    assert (found.shown, found.unit and found.unit.name, found.step, found.typed) == (shown, unit, approx(step), True)


def test_factor_and_unit_of_the_style_and_its_overrides(sheet):
    sheet.document.dimstyles.get("Standard").update_dxf_attribs({"dimlfac": 4, "dimdec": 1, "dimpost": "<> cm"})
    dimension(sheet.space)
    dimension(sheet.space, "<> TYP", dimlfac=10, dimrnd=5)
    dimension(sheet.space, dimlfac=-3)
    content = read_content(sheet.document)
    found = [(each.shown, each.unit.name, each.step, each.typed) for each in content.dimensions]
    assert found == [(160, "cm", 0.1, False), (400, "cm", 5, False), (40, "cm", 0.1, False)]
    assert not content.labels


def test_in_an_enlarged_and_turned_block(sheet):
    block = sheet.document.blocks.new("VIEW")
    dimension(block, dimlfac=1)
    block.add_radius_dim((5, 5), radius=8, angle=0, dimstyle="Standard", override={"dimlfac": 1}).render()
    sheet.space.add_blockref("VIEW", (100, 0), {"xscale": 20, "yscale": 20, "rotation": 90})
    linear, radius = read_content(sheet.document).dimensions
    assert (*linear.ends, linear.direction, linear.length, linear.shown) == approx((100, -500 + 800j, 1j, 800, 40))
    assert (radius.radial, radius.length, radius.shown, radius.pen.enlarged) == (True, approx(160), approx(8), 20)


def test_on_a_layout(sheet):
    paper = sheet.document.layouts.new("A3")
    paper.add_circle((0, 0), 5)
    dimension(paper, dimlfac=-3)
    assert layouts_with_lines(sheet.document) == ["A3"]
    content = read_content(sheet.document, "A3")
    assert (content.layout, len(content.traces), content.dimensions[0].shown) == ("A3", 1, 120)

"""Drawings that can be read in two ways get a warning, whose pick gives the other reading."""

import math
import re

import pytest
from pytest import approx

from drafting import codes
from sheets.reinforcing import beam, circle, donut


def pick_in(section):
    (warning,) = section.warnings
    return re.search(r"--at (-?[\d.]+,-?\d+(\.\d+)?)", warning.message)[1]


@pytest.mark.parametrize("sign", ["layer", "A", "DETAIL 3"])
def test_a_detail_circle_is_doubted(sheet, sign):
    sheet.box(-100, -200, 200, 400)
    sheet.space.add_circle((0, 0), 260, {"layer": "MARKS" if sign == "layer" else "0"})
    if sign != "layer":
        sheet.text(sign, 200, 200, 30)
    ring = sheet.one()
    assert codes(ring) == {"ambiguous-hole"}
    assert sheet.one(at=pick_in(ring)).area == approx(80_000)


def test_a_round_bar_with_a_square_hole_is_not(sheet):
    sheet.box(-20, -20, 40, 40)
    sheet.space.add_circle((0, 0), 40)
    sheet.text("Socket", -20, 50, 8)
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(1600 * math.pi - 1600), set())


def test_the_stones_of_an_exploded_hatch_are_doubted(sheet):
    sheet.box(0, 0, 300, 500)
    for x, y in ((40, 60), (200, 130), (90, 300), (220, 410)):
        sheet.lines((x, y), (x + 18, y + 3), (x + 6, y + 15))
    section = sheet.one()
    assert codes(section) == {"ambiguous-hole"}
    solid = sheet.one(at=pick_in(section), solid=True)
    assert (solid.area, codes(solid)) == (approx(150_000), set())


@pytest.mark.parametrize(
    ("wall", "words", "is_doubted"),
    [(35, "C30/37", True), (35, "RC beam", True), (35, "Бетон", True), (35, "S355", False), (150, "C30/37", False)],
)
def test_concrete_with_a_wall_as_thin_as_a_cover_is_doubted(sheet, wall, words, is_doubted):
    sheet.box(0, 0, 900, 1200)
    sheet.box(wall, wall, 900 - 2 * wall, 1200 - 2 * wall)
    sheet.text(words, 0, -100, 40)
    assert codes(sheet.one()) == ({"ambiguous-hole"} if is_doubted else set())
    assert codes(sheet.one(solid=True)) == set()


@pytest.mark.parametrize("bar", [circle, donut])
def test_a_bar_across_the_face_is_told_of(sheet, bar):
    beam(sheet, 0, 0, bar=bar)
    bar(sheet.space, (125, 600), 20)
    section = sheet.one()
    assert (section.area, len(section.bars)) == (approx(150_000), 4)
    assert [(each.code, each.at) for each in section.warnings] == [("outline-left-out", approx((125, 600)))]


def test_a_link_drawn_again_is_only_offered(sheet):
    beam(sheet, 0, 0)
    sheet.box(600, 35, 180, 530)
    drawing = sheet.check().drawing
    assert ([each["area"] for each in drawing["sections"]], drawing["warnings"]) == (approx([150_000]), [])
    assert sheet.one(at=drawing["offered"][0]["pick"]).area == approx(180 * 530)
    sheet.box(1200, 0, 200, 300)
    assert [each.area for each in sheet.read()] == approx([150_000, 60_000])


@pytest.mark.parametrize(("level", "upright"), [(True, True), (True, False), (False, True), (False, False)])
def test_a_schedule_without_a_border_names_by_its_marks(sheet, level, upright):
    for x, heading in ((100, "MARK"), (1100, "CROSS SECTION"), (2300, "BARS")):
        sheet.text(heading, x, 100, 60)
    for row in range(3):
        sheet.text(f"C{row + 1}", 100, -1000 * row - 500, 60)
        beam(sheet, 1200, -1000 * row - 800, 300 + 50 * row, 600)
        if level:
            sheet.space.add_line((0, -1000 * row), (3000, -1000 * row))
    for x in (1000, 2200) * upright:
        sheet.space.add_line((x, 300), (x, -3000))
    assert {each.name: each.area for each in sheet.read()} == approx({"C1": 180_000, "C2": 210_000, "C3": 240_000})
    assert sheet.one(section="C2").area == approx(210_000)
    assert sheet.one(at=(1300, -1500)).name == "C2"

"""What stands at a captioned section without being part of it, and whose caption is whose."""

import math

import pytest
from pytest import approx

from drafting import codes, corners
from sheets.reinforcing import beam


def areas(sheet, **picks):
    return {section.name: section.area for section in sheet.read(**picks)}


@pytest.fixture
def captioned(sheet):
    sheet.box(0, 0, 300, 500)
    sheet.text("SECTION A-A", 0, -100, 35)
    return sheet


def test_a_revision_cloud_is_no_outline(captioned):
    turns = [step * math.pi / 10 for step in range(20)]
    puffs = [(150 + 520 * math.cos(turn), 200 + 620 * math.sin(turn), 0.5) for turn in turns]
    captioned.space.add_lwpolyline(puffs, "xyb", close=True)
    assert captioned.one().area == approx(150000)


def test_hatched_earth_is_no_material(captioned):
    captioned.hatch(corners(300, 0, 600, 450)).set_pattern_fill("EARTH", scale=20)
    captioned.box(300, 0, 600, 450)
    assert captioned.one().area == approx(150000)


@pytest.mark.parametrize(
    "mark",
    [
        lambda sheet: sheet.space.add_circle((300, 500), 90),
        lambda sheet: sheet.lines((100, 500), (70, 550), (130, 550)),
    ],
    ids=["detail", "level"],
)
def test_a_mark_that_is_joined_is_a_warning(captioned, mark):
    mark(captioned)
    assert "parts-joined" in codes(captioned.one())


def test_a_profile_on_its_base_plate_is_no_silent_hole(captioned):
    half = [(250, 50), (250, 65), (155, 65), (155, 435), (250, 435), (250, 450)]
    profile = half + [(300 - x, 500 - y) for x, y in half]
    captioned.lines(*profile)
    (warning,) = captioned.one().warnings
    assert warning.code == "ambiguous-hole"
    captioned.hatch(profile).set_pattern_fill("ANSI31")
    assert captioned.one(at=warning.message.split("--at ")[1].rstrip(".")).area == approx(2 * 200 * 15 + 370 * 10)


@pytest.mark.parametrize("gap", [10, 160])
def test_twin_profiles_share_their_caption(sheet, gap):
    angle = [(0, 0), (100, 0), (100, 10), (10, 10), (10, 100), (0, 100)]
    for side in (1, -1):
        sheet.lines(*((side * (x + gap / 2), y) for x, y in angle))
    sheet.text("SECTION A-A", -55, -40, 12)
    assert list(areas(sheet).values()) == list(areas(sheet, section="A-A").values()) == approx([1900, 1900])


def test_sections_on_common_level_lines_keep_their_own_captions(sheet):
    beam(sheet, 0, 0, 300, 500, caption="1-1")
    beam(sheet, 800, 0, 400, 500, caption="2-2")
    for level in (0, 500):
        sheet.space.add_line((-200, level), (1400, level))
    assert areas(sheet) == approx({"1-1": 150000, "2-2": 200000})
    assert sheet.one(section="1-1").area == approx(150000)


def test_a_schedule_of_separate_cells(sheet):
    for place, width in enumerate((300, 400)):
        sheet.box(1200 * place, 0, 1200, 1100)
        sheet.box(1200 * place, 1100, 1200, 300)
        sheet.text(f"B{place + 1}", 400 + 1200 * place, 1200, 80)
        sheet.box(400 + 1200 * place, 300, width, 500)
    assert areas(sheet) == approx({"B1": 150000, "B2": 200000})


def test_the_heading_of_a_schedules_row_is_no_caption(sheet):
    for x in (0, 800, 2000, 3200):
        sheet.space.add_line((x, 0), (x, 1400))
    for y in (0, 1100, 1400):
        sheet.space.add_line((0, y), (3200, y))
    sheet.text("SECTION", 100, 500, 80)
    for place, width in enumerate((300, 400)):
        sheet.text(f"C{place + 1}", 1200 + 1200 * place, 1200, 80)
        beam(sheet, 1200 + 1200 * place, 300, width, 500)
    assert areas(sheet) == approx({"C1": 150000, "C2": 200000})


def test_the_refusal_is_a_layouts_where_model_space_is_empty(sheet):
    sheet.space = sheet.document.paperspace()
    sheet.lines((0, 4), (0, 100), (100, 100), (100, 0), (0, 0), close=False)
    assert sheet.refusal().code == "open-outline"

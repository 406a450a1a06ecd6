"""Saying which section is meant."""

import json
import math
import re

import pytest
from pytest import approx

from drafting import codes, run
from sheets.reinforcing import beam, elevation, hooked_link


@pytest.fixture
def busy(sheet):
    elevation(sheet, 0, 2000)
    beam(sheet, 500, 0, 240, 420, "SECTION A-A")
    beam(sheet, 2500, 0, 300, 500, "SECTION B-B (1:20)")
    return sheet


@pytest.mark.parametrize(
    ("pick", "areas"),
    [
        ({"at": (620, 200)}, [100800]),
        ({"at": "510,10"}, [100800]),
        ({"at": (545, 45)}, [100800]),
        ({"at": (500, 0)}, [100800]),
        ({"at": [(620, 200), (510, 10), (100, 1500)]}, [200000, 100800]),
        ({"at": [(620, 200), (2600, 200)], "one_section": True}, [250800]),
        ({"section": "b-b"}, [150000]),
        ({"section": "В - В"}, [150000]),
        ({"section": "section *"}, [100800, 150000]),
        ({"window": "2900,600,2400,-100"}, [150000]),
    ],
)
def test_picks(busy, pick, areas):
    assert [section.area for section in busy.read(**pick)] == approx(areas)


@pytest.mark.parametrize("pick", [{"at": (1500, 300)}, {"section": "C-C"}])
def test_a_pick_that_finds_nothing_offers_one_that_does(busy, pick):
    refusal = busy.refusal(**pick)
    assert refusal.code == "no-section"
    assert busy.one(at=re.search(r"--at (-?[\d.]+,-?[\d.]+\d)", refusal.message)[1]).area == approx(100800)


def test_a_pick_in_a_void(sheet):
    sheet.space.add_circle((0, 0), 50)
    sheet.space.add_circle((0, 0), 49.5)
    message = sheet.refusal(at=(0, 0)).message
    assert sheet.one(at=re.search(r"--at (\S+?),? or", message)[1]).area == approx(math.pi * (50**2 - 49.5**2))
    assert sheet.one(at=(0, 0), solid=True).area == approx(2500 * math.pi)


def test_a_pick_among_lines_that_make_no_plain_outline(busy):
    section = busy.one(at=(2100, 2010))
    assert (section.area, codes(section)) == (approx(4000 * 420), {"outline-traced"})


def test_a_pick_reaches_a_layer_that_is_off(busy):
    busy.document.layers.add("OLD").off()
    busy.box(6000, 0, 100, 200, layer="OLD")
    section = busy.one(at=(6050, 50))
    assert (section.area, codes(section)) == (approx(20000), {"hidden-lines"})


def test_a_pick_inside_an_unnoticed_border(sheet):
    sheet.space.add_lwpolyline([(0, 0), (3000, 0), (3200, 2000), (0, 2200)], close=True)
    sheet.box(500, 500, 200, 300)
    sheet.text("Pier", 520, 420, 40)
    assert sheet.one(at=(600, 600)).area == approx(60000)


def test_what_cannot_be_read_matters_only_near_the_pick(busy):
    busy.space.add_hatch().paths.add_edge_path().add_line((2600, 100), (2700, 200))
    assert codes(busy.one(section="A-A")) == set()
    assert codes(busy.one(section="B-B")) == {"unsupported-entity"}


def test_settings_for_one_drawing_and_one_section_of_a_folder(busy):
    busy.document.saveas(busy.path.with_name("other.dxf"))
    busy.save().with_name("kernline.toml").write_text(
        'allow = "10MPa"\nload = "N=-1200kN"\n'
        '[drawings."part.dxf"]\nat = [[620, 200]]\n[sections."A-*"]\nallow = "20MPa"\n'
    )
    other, part = json.loads(run("check", busy.path.parent, "--json", "--jobs", 1, "--out", busy.out).out)["drawings"]
    found = [[each["cases"][0]["utilisation"] for each in drawing["sections"]] for drawing in (part, other)]
    assert found == [approx([1.2e6 / 100800 / 20]), approx([1.2e6 / 100800 / 20, 1.2e6 / 150000 / 10])]


@pytest.mark.parametrize(
    "caption",
    [
        "SECTION-A-A",
        "SECT.A-A",
        "SECTION AA",
        "C/S AT A-A",
        "A-A剖面图",
        "ΤΟΜΗ Α-Α",
        "SECTIONAL VIEW A-A",
        "SECTION A-A FOR B1",
    ],
)
def test_a_cut_is_found_however_its_caption_is_spelled(sheet, caption):
    sheet.box(0, 0, 300, 500)
    sheet.text(caption, 0, -100, 30)
    sheet.box(2000, 0, 400, 500)
    assert sheet.one().area == sheet.one(section="A-A").area == approx(300 * 500)


def test_a_point_in_a_column_of_a_bare_plan(sheet):
    sheet.box(0, 0, 10000, 8000)
    sheet.box(1000, 1000, 300, 500)
    sheet.space.add_circle((5000, 1000), 200)
    section = sheet.one(at=(1100, 1100))
    assert (section.area, codes(section)) == (approx(150000), {"outline-traced"})
    assert sheet.refusal(at=(5000, 1000)).code == "no-section"


def test_a_point_within_a_hooked_link_without_bars(sheet):
    sheet.box(0, 0, 300, 500)
    hooked_link(sheet.space, 35, 35, 230, 430)
    assert "ambiguous-hole" in codes(sheet.one())
    section = sheet.one(at=(150, 250))
    assert section.area == approx(150000)
    assert "ambiguous-hole" in codes(section)


def test_a_window_that_cuts_off_the_concrete_is_a_warning(sheet):
    beam(sheet, 0, 0, 300, 500)
    assert "outline-left-out" in codes(sheet.one(window=(20, 20, 280, 480)))
    assert codes(sheet.one(window=(-20, -20, 320, 520))) == set()


def test_a_point_in_the_hatched_part_of_an_outline_is_a_warning(sheet):
    sheet.box(0, 0, 300, 500)
    sheet.hatch([(0, 350), (300, 350), (300, 500), (0, 500)]).set_pattern_fill("ANSI31")
    assert codes(sheet.one(at=(100, 400))) == {"outline-left-out"}


def test_a_flange_drawn_across_a_reinforced_web_is_not_left_out_in_silence(sheet):
    beam(sheet, 0, 0, 300, 550)
    sheet.box(-400, 400, 1100, 150)
    section = sheet.one(at=(150, 200))
    assert (section.area, codes(section)) == (approx(300 * 550), {"outline-left-out"})


def test_too_many_figures_to_search_can_still_be_picked(sheet):
    sheet.document.blocks.new("PILE").add_circle((0, 0), 10)
    sheet.space.add_blockref("PILE", (0, 0)).grid((101, 100), (50, 50))
    assert sheet.refusal().code == "too-large"
    assert sheet.one(at=(500, 500)).centroid == approx((500, 500))

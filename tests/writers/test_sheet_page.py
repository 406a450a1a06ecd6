"""The sheet's page: what it marks, and that the lines it gives to copy pick what was clicked."""

import re
import shlex

import numpy as np
import pytest

from kernline.dxf.content import Content, Pen, Role, Style, Trace
from kernline.writers.sketch.sheet import SheetSketch
from kernline_core.geometry.edges import Edges

in_browser = pytest.mark.browser


def opened(tab, sheet):
    tab.goto(next(sheet.out.glob("kernline-pages/*-0.html")).as_uri())


def areas(run):
    return sorted(round(section["area"]) for section in run.drawing["sections"])


@in_browser
@pytest.mark.xdist_group("browser")
def test_a_click_gives_an_option_and_settings_that_pick_it(tab, sheet):
    sheet.path = sheet.path.with_name("пирс [1].dxf")
    sheet.document.units = 6
    sheet.box(-5000.2, 700, 0.2, 0.4)
    sheet.box(-4999, 700, 0.5, 0.3)
    assert areas(sheet.check()) == [80_000, 150_000]
    opened(tab, sheet)
    tab.locator(".outline").last.click()
    assert areas(sheet.check(*shlex.split(tab.inner_text("#option")))) == [150_000]

    opened(tab, sheet)
    box = tab.locator(".drawn").bounding_box()  # 1.7 m by 0.4 m
    tab.mouse.click(box["x"] + box["width"] * 0.1 / 1.7, box["y"] + box["height"] / 4)
    if tab.locator("#points g").count():
        x, y = map(float, shlex.split(tab.inner_text("#option"))[1].split(","))
        assert (x, y) == pytest.approx((-5000.1, 700.3), abs=0.01)
    sheet.path.with_name("kernline.toml").write_text(tab.inner_text("#toml"), encoding="utf-8")
    tab.click("#keep")
    both = shlex.split(tab.inner_text("#option"))
    assert areas(sheet.check()) == [80_000] and areas(sheet.check(*both)) == [80_000, 150_000]


@in_browser
@pytest.mark.xdist_group("browser")
def test_a_refused_drawing_shows_its_flaw_at_its_place(tab, sheet):
    sheet.lines((0, 8), (0, 100), (200, 100), (200, 0), (0, 0), close=False)
    assert sheet.check().status == 2
    opened(tab, sheet)
    lines, pin = tab.locator(".drawn").bounding_box(), tab.locator(".pin circle").first.bounding_box()
    assert "open-outline" in tab.inner_text(".alert")
    assert pin["x"] + pin["width"] / 2 == pytest.approx(lines["x"], abs=4)
    assert pin["y"] + pin["height"] / 2 == pytest.approx(
        lines["y"] + 0.96 * lines["height"], abs=0.05 * lines["height"]
    )


def test_a_crowded_sheet_stays_light_and_keeps_what_lies_at_the_section():
    chance = np.random.default_rng(1)
    start = chance.uniform(0, 1000, 200_000) + 1j * chance.uniform(0, 600, 200_000)
    start[0] = 1e7  # a stray line must not decide the view
    clutter = Trace(Role.LOOSE, [Edges(start, start + 1, np.zeros(len(start)))], Pen("0", Style.VISIBLE), "1", 0.0)
    sketch = SheetSketch(Content(0j, [clutter]), [500 + 300j])
    assert sketch.thinned and len(sketch.lines[0]) < 1e6 and sketch.frame.size.real / sketch.frame.scale < 1200
    steps = np.array(re.findall(r"[mM](-?\d+) (-?\d+)l(-?\d+) (-?\d+)", sketch.lines[0]), dtype=float).reshape(-1, 2)
    drawn = np.cumsum(steps @ [1, 1j])[::2]
    near = np.count_nonzero(np.abs(drawn - sketch.frame.at(500 + 300j)) < 20 * sketch.frame.scale)
    assert near == pytest.approx(np.count_nonzero(np.abs(start - 500 - 300j) < 20), abs=3)


def marked(sheet):
    page = next(sheet.out.glob("kernline-pages/*-0.html")).read_text(encoding="utf-8")
    return re.findall(r'class="outline offer" data-pick="([^"]*)"', page), "was not searched" in page


@pytest.mark.parametrize("pick", ["--at=50,50", "--window=-9,-9,150,250", "--section=S1"])
def test_after_a_pick_the_other_candidates_are_marked(sheet, pick):
    sheet.box(0, 0, 100, 200)
    sheet.box(500, 0, 300, 200)
    assert areas(sheet.check(pick)) == [20_000]
    assert marked(sheet) == (["650,100"], False)


def test_after_a_pick_that_misses_all_are_marked(sheet):
    sheet.box(0, 0, 100, 200)
    sheet.box(500, 0, 300, 200)
    assert sheet.check("--at=300,900").status == 2
    assert marked(sheet) == (["50,100", "650,100"], False)


def test_a_large_sheet_is_not_searched_after_a_pick_and_says_so(sheet):
    sheet.box(0, 0, 100, 200)
    sheet.box(500, 0, 300, 200)
    for step in range(2000):
        sheet.space.add_line((step * 50, 1000), (step * 50, 1010))
    assert areas(sheet.check("--at=50,50")) == [20_000]
    assert marked(sheet) == ([], True)

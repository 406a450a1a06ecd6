"""A section's page in a real browser: whatever is dragged, it shows what Python works out for that load."""

import json
import math
import random

import pytest

import kernline
from drafting import corners
from kernline.units.display import Display, number, ratio
from kernline.units.measures import MM

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("browser"), pytest.mark.filterwarnings("ignore")]

FAR = 4_500_000  # as on a survey grid
ANGLE = [(x + FAR, y + FAR, 0) for x, y in ((0, 0), (300, 0), (300, 80), (80, 80), (80, 400), (0, 400))]
ARCHED = [(0, 0, 0), (400, 0, 0), (400, 200, 0.6), (60, 240, -0.2)]
BOX = [(x, y, 0) for x, y in corners(0, 0, 200, 300)]
SHOW = Display(MM)


class Page:
    def __init__(self, tab, sheet, outline, load, *flags, **options):
        sheet.space.add_lwpolyline(outline, "xyb", close=True)
        if outline is ARCHED:
            sheet.space.add_circle((260, 150), 60)
        flags += tuple(
            f"--{key.replace('_', '-')}{f'={value}' * (value is not True)}" for key, value in options.items()
        )
        assert sheet.check("--load", load, *flags).status < 2
        self.tab, self.section, self.options = tab, sheet.one(), options
        tab.goto(next(sheet.out.glob("kernline-pages/*-1.html")).as_uri())

    def middle(self, selector):
        box = self.tab.locator(selector).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def dragged(self, selector, offsets):
        """Python's result for the page's load, at each offset in pixels from the middle of the section."""
        x, y = self.middle(".material")
        self.tab.mouse.move(*self.middle(selector))
        self.tab.mouse.down()
        for right, down in offsets:
            self.tab.mouse.move(x + right, y + down)
            n, mx, my = json.loads(self.tab.get_attribute(".live", "data-load"))
            yield self.section.check(kernline.Load(n=n, mx=mx, my=my), **self.options)
        self.tab.mouse.up()

    def shown(self):
        texts = self.tab.eval_on_selector_all("output", "all => all.map(each => [each.name, each.value])")
        return {name: text.replace("−", "-") for name, text in texts}

    def handle_is_in_region(self):
        return self.tab.evaluate(
            """() => { const { e, f } = document.querySelector(".handle").transform.baseVal[0].matrix;
                return document.querySelector("path.passes").isPointInFill(new DOMPoint(e, f)); }"""
        )


def scattered(reach, count=8):
    chance = random.Random(7)
    return [(chance.uniform(-reach, reach), chance.uniform(-reach, reach)) for _ in range(count)]


def stress(value):
    return f"{SHOW.signed_stress(value)} MPa"


@pytest.mark.parametrize(
    ("outline", "load", "options"),
    [
        (ANGLE, "N=-300kN ex=10mm", {"allow_tension": "6MPa", "allow_compression": "24MPa"}),
        (ARCHED, "N=400kN ey=20mm", {"allow_tension": "16MPa", "allow_compression": "4MPa", "theory": "saint-venant"}),
        (BOX, "Mx=30kNm My=4kNm", {"allow": "18MPa"}),
    ],
    ids=["skew", "arcs", "moment"],
)
def test_the_numbers_follow_the_force(tab, sheet, outline, load, options):
    page, verdicts = Page(tab, sheet, outline, load, **options), set()
    for result in page.dragged(".handle", [(2, 3), (-35, 45), *scattered(130)]):
        shown = page.shown()
        assert (shown["max"], shown["min"]) == (stress(result.sigma_max.value), stress(result.sigma_min.value))
        assert (shown["used"], shown["kern"] or "-") == (ratio(result.utilisation), ratio(result.kern_ratio))
        assert ("It passes" in shown["outcome"]) == (result.verdict == "pass") == page.handle_is_in_region()
        verdicts.add(result.verdict)
    assert verdicts == {"pass", "fail"} and "Elastic state only" in shown["scope"] and tab.is_visible(".trial")
    tab.click("text=Reset")
    assert page.shown()["used"] == tab.inner_text(".headline b") and not tab.is_visible(".trial")


def test_without_tension_the_section_opens_and_at_last_overturns(tab, sheet):
    page, shares = Page(tab, sheet, ARCHED, "N=-400kN", no_tension=True, allow_compression="15MPa"), []
    for result in page.dragged(".handle", [(0, 20), *scattered(170), (290, -190)]):
        shown, state = page.shown(), result.no_tension
        shares.append(state and state.contact_share)
        if state is None:
            assert (shown["min"], shown["used"]) == ("", "infinite") and "No equilibrium" in shown["outcome"]
        else:
            assert (shown["min"], shown["contact"]) == (stress(state.sigma_min.value), f"{100 * shares[-1]:.1f} %")
            assert shown["used"] == ratio(result.utilisation)
        assert page.handle_is_in_region() == (result.verdict == "pass")
    assert shares[0] == 1 and shares[-1] is None and min(filter(None, shares)) < 0.5


def test_rolling_the_neutral_axis_traces_the_kern(tab, sheet):
    page = Page(tab, sheet, ARCHED, "N=-100kN ey=60mm")
    around = [(150 * math.cos(step / 2), 150 * math.sin(step / 2)) for step in range(13)]
    for (right, down), result in zip(around, page.dragged(".knob", around), strict=True):
        assert result.kern_ratio == pytest.approx(1, abs=1e-9) and "on the edge" in page.shown()["outcome"]
        assert -result.my / result.n * right - result.mx / result.n * down < 0  # on the side away from the axis


def test_a_case_with_shear_is_never_passed_by_its_normal_stress(tab, sheet):
    shown = Page(tab, sheet, BOX, "N=-60kN T=40kNm", allow="10MPa").shown()
    assert shown["used"] == "0.100" and "passes" not in shown["outcome"] and "left out" in shown["scope"]
    assert "FAIL" in tab.inner_text("h1") and tab.is_visible("text=utilisation by σ alone")


def test_the_ultimate_state_gets_no_elastic_number(tab, sheet):
    page = Page(tab, sheet, BOX, "N=-600kN Mx=60kNm", "--ultimate", "--strength=30MPa")
    assert tab.locator(".charts svg").count() == 2 and "Normal stress" not in tab.text_content("details")
    assert not tab.locator(".axis.uncracked").count()
    for result in page.dragged(".handle", [(10, 20)]):
        assert tab.locator(".axis.uncracked").count() and tab.is_visible("text=if elastic and uncracked")
        shown = page.shown()
        assert shown["kern"] == ratio(result.kern_ratio) and "uncracked" in shown["scope"]
        assert not (shown["max"] or shown["min"] or shown["used"] or tab.get_attribute("path.passes", "d"))


def test_numbers_are_written_as_python_writes_them(tab, sheet):
    Page(tab, sheet, BOX, "N=-1kN")
    chance = random.Random(3)
    values = [chance.uniform(-1, 1) * 10 ** chance.uniform(-8, 12) for _ in range(300)]
    values += [0, 1.0005, 0.00099996, 999999.4, 999999.6, 1e6, 12.125, 1.00004, 1 + 1e-12, 999.96e6]
    written = tab.evaluate("values => values.map(each => [number(each), ratio(Math.abs(each))])", values)
    assert written == [[number(each, plain=False), ratio(abs(each))] for each in values]


def test_a_section_without_loads_marks_its_trial_also_in_print(tab, sheet):
    sheet.box(0, 0, 200, 300)
    sheet.check()
    tab.goto(next(sheet.out.glob("kernline-pages/*-1.html")).as_uri())
    tab.emulate_media(media="print")
    assert tab.locator("svg text", has_text="Trial load").is_visible() and "NOT JUDGED" in tab.inner_text("h1")

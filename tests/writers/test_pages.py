"""The report in a real browser, from files and offline."""

from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest

from kernline.writers.html.index_page import index_page
from kernline.writers.listing import Listed
from writers.reported import ODD_NAME, SCRIPT

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("browser")]


@pytest.fixture
def page(tab, reported):
    tab.goto((reported.out / "index.html").as_uri())
    return tab


def column(page, number):
    return [text.strip() for text in page.locator(f"tbody td:nth-child({number})").all_text_contents()]


def test_the_index_puts_failures_first_and_sorts(page):
    assert column(page, 1) == ["FAIL", "FAIL", "NOT CHECKED", "NOT JUDGED", "PASS"]
    page.click("th >> text=Utilisation")
    assert column(page, 5) == ["infinite", "2.827", "0.433", "-", "-"]
    page.click("th >> text=Utilisation")
    assert column(page, 5) == ["0.433", "2.827", "infinite", "-", "-"]
    page.click("th >> text=Kern ratio")
    assert column(page, 6) == ["3.600", "1.500", "0.060", "-", "-"]


def test_the_index_filters_and_says_so_in_print(page):
    page.select_option("[name=verdict]", "fail")
    assert column(page, 2) == ["thin.dxf", "tips/a.dxf"]
    page.fill("[name=kern]", "1")
    assert column(page, 2) == ["tips/a.dxf"]
    page.select_option("[name=verdict]", "")
    page.fill("[name=kern]", "")
    page.fill("[name=utilisation]", "0.5")
    assert column(page, 2) == ["thin.dxf", "tips/a.dxf"]
    page.fill("[name=search]", "THIN")
    page.emulate_media(media="print")
    assert page.is_visible("text=Filtered: 1 of 5 rows") and not page.is_visible("form")


def test_every_link_leads_to_a_file_and_names_stay_text(page):
    def links_hold():
        addresses = page.eval_on_selector_all("a", "links => links.map(link => link.href)")
        return all(Path(url2pathname(urlparse(address).path)).is_file() for address in addresses)

    assert (column(page, 2)[-1], column(page, 3)[-1]) == (ODD_NAME, SCRIPT)
    page.click("tbody tr:last-child td:nth-child(2) a")
    assert page.inner_text("h1").strip() == ODD_NAME and links_hold() and page.locator("script, img").count() == 1
    assert page.text_content(".lettering").strip() == SCRIPT
    page.go_back()
    assert links_hold() and page.title() == "Section checks" and page.locator("img").count() == 0
    page.click("tbody tr:last-child td:nth-child(3) a")
    page.wait_for_selector("figure svg")
    assert links_hold() and page.inner_text("h1").startswith(SCRIPT) and page.locator("script, img").count() == 1
    for expected in ("=SUM(A1) (governs)", "−100kN20000mm²", "Tension is positive"):
        assert expected in page.text_content("body")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 680, "height": 1000})  # A4 within its margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 680


def test_each_section_has_a_thumbnail_and_a_bar(page):
    thin = page.locator("tr", has_text="thin.dxf")
    outline = page.locator(f"{thin.locator('use').get_attribute('href')} path").first
    assert set(outline.get_attribute("d").strip("MZ").split()) == {"-30,60", "30,60", "30,-60", "-30,-60"}  # 50 by 100
    assert thin.locator(".bar.over").is_visible()
    assert page.locator("tbody tr:last-child .bar:not(.over)").get_attribute("style") == "--used:0.433"


def many(reported, count, **options):
    record = reported.results()["thin.dxf"]
    return index_page([Listed(f"p{number}.dxf", "", record, ["page.html"]) for number in range(count)], **options)


def test_a_large_index_shows_a_part_but_searches_and_prints_all(tab, reported, tmp_path):
    (tmp_path / "index.html").write_text(many(reported, 300), encoding="utf-8")
    tab.goto((tmp_path / "index.html").as_uri())
    assert (
        len(column(tab, 2)) == 200 and tab.is_visible("text=Show all 300 rows") and tab.locator("symbol").count() == 1
    )
    tab.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert len(column(tab, 2)) == 300
    tab.fill("[name=search]", "p299")
    assert column(tab, 2) == ["p299.dxf"]


def test_a_watched_index_refreshes_itself_and_keeps_filter_and_order(tab, reported, tmp_path):
    index = tmp_path / "index.html"
    index.write_text(many(reported, 3, watched=True), encoding="utf-8")
    tab.clock.install()
    tab.goto(index.as_uri())
    tab.fill("[name=search]", "p1")
    tab.dblclick("th >> text=Drawing")
    index.write_text(many(reported, 12), encoding="utf-8")
    with tab.expect_event("load"):
        tab.clock.fast_forward(10_000)
    assert column(tab, 2) == ["p11.dxf", "p10.dxf", "p1.dxf"] and not tab.is_visible("#watched")

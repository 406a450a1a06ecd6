"""The report in a real browser, from files and offline."""

import shutil
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest

from kernline.writers.html.index_page import index_page
from kernline.writers.listing import Listed
from writers.reported import ODD_NAME, SCRIPT

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="browser tests need the playwright package")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("chromium is not on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def page(browser, reported):
    page, complaints = browser.new_page(offline=True), []
    page.on("pageerror", lambda error: complaints.append(error))
    page.on("console", lambda message: complaints.append(message.text))
    page.on("request", lambda request: request.is_navigation_request() or complaints.append(request.url))
    page.goto((reported.out / "index.html").as_uri())
    yield page
    page.close()
    assert not complaints


def column(page, number):
    return page.locator(f"tbody td:nth-child({number})").all_text_contents()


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
    assert links_hold() and page.title() == "Section checks" and page.locator("img").count() == 0
    page.click("tbody tr:last-child td:nth-child(3) a")
    page.wait_for_selector("figure svg")
    assert links_hold() and page.inner_text("h1").startswith(SCRIPT) and page.locator("script, img").count() == 0
    for expected in ("=SUM(A1) (governs)", "N/A + Mx·y/Ixx − My·x/Iyy", "−100000/20000", "Tension is positive"):
        assert expected in page.inner_text("body")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 680, "height": 1000})  # A4 within its margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 680


def test_a_large_index_shows_a_part_but_searches_and_prints_all(page, reported, tmp_path):
    record = reported.results()["thin.dxf"]
    listing = [Listed(f"p{number}.dxf", "", record, ["page.html"]) for number in range(1200)]
    (tmp_path / "index.html").write_text(index_page(listing), encoding="utf-8")
    page.goto((tmp_path / "index.html").as_uri())
    assert len(column(page, 2)) == 500 and page.is_visible("text=Show all 1200 rows")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert len(column(page, 2)) == 1200
    page.fill("[name=search]", "p1199")
    assert column(page, 2) == ["p1199.dxf"]

import shutil

import pytest

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="package")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="browser tests need the playwright package")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    with playwright.sync_playwright() as driver:
        try:
            started = driver.chromium.launch(executable_path=chromium, args=QUIET)
        except playwright.Error:
            if chromium:
                raise
            pytest.skip("neither is chromium on PATH, nor has `playwright install chromium` been run")
        yield started


@pytest.fixture
def tab(browser):
    """Offline. Any error, and any request but for the page itself, fails the test."""
    page, complaints = browser.new_page(offline=True, viewport={"width": 1200, "height": 900}), []
    page.on("pageerror", lambda error: complaints.append(error))
    page.on("console", lambda message: complaints.append(message.text))
    page.on("request", lambda request: request.is_navigation_request() or complaints.append(request.url))
    yield page
    page.close()
    assert not complaints

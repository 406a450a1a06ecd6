"""The manual lists every code that the source can give, and the pages link to what exists."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_every_code_is_listed():
    source = "".join(path.read_text("utf-8") for root in ("core", "plugin") for path in (ROOT / root).rglob("*.py"))
    given = set(re.findall(r'(?:Notice|KernlineError|Doubt|\.notice|Kind\.\w+: )\(\s*"([a-z-]{4,})",', source))
    listed = set(re.findall(r"`([a-z-]+)`", "".join(page.read_text("utf-8") for page in PAGES)))
    assert len(given) > 50
    assert given - listed == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]

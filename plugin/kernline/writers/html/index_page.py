"""index.html: a row per section, failures first."""

from collections.abc import Sequence

from kernline.writers.html.page import address, page
from kernline.writers.listing import VERDICTS, Listed, tally
from kernline.writers.sketch.thumbnail import thumbnail
from kernline.writers.working.summary import summary_rows

_SHOWN = 200  # rows laid out at first; thousands would stall the page


def index_page(listing: Sequence[Listed], alert: str | None = None, *, watched: bool = False, pdf: bool = False) -> str:
    rows = sorted(summary_rows(listing), key=lambda row: VERDICTS.index(row.verdict))
    shapes: dict[tuple[str, str], int] = {}
    icons = [row.section and shapes.setdefault(thumbnail(row.section), len(shapes) + 1) for row in rows]
    return page(
        "index.html",
        "Section checks",
        ("index.js",),
        alert=alert,
        tally=tally(listing),
        files=[*["report.pdf"] * pdf, "results.xlsx", "results.csv", "results.json"],
        verdicts=VERDICTS,
        rows=list(zip(rows, icons, strict=True)),
        shapes=shapes,
        shown=_SHOWN,
        refresh=3 + len(rows) // 500 if watched else 0,
        address=address,
    )

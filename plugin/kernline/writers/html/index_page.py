"""index.html: a row per section, failures first."""

import math
from collections.abc import Iterator, Sequence

from kernline.model.records.section import Record, governing
from kernline.units.display import ratio
from kernline.writers.html.layout import badge, link, page, text, verdict_words
from kernline.writers.listing import (
    VERDICTS,
    Listed,
    fails_by_warnings,
    is_unbounded,
    largest,
    section_verdict,
    tally,
)

_HEADINGS = (
    ("Verdict", 'data-key="rank" aria-sort="ascending"'),
    ("Drawing", ""),
    ("Section", ""),
    ("Governing case", ""),
    ("Utilisation", 'data-key="utilisation" class="number"'),
    ("Kern ratio", 'data-key="kern" class="number"'),
    ("Notes", ""),
)


def index_page(listing: Sequence[Listed], alert: str | None = None) -> str:
    rows = sorted((row for drawing in listing for row in _rows(drawing)), key=lambda row: VERDICTS.index(row[0]))
    options = "".join(f'<option value="{verdict}">{verdict_words(verdict)}</option>' for verdict in VERDICTS)
    headings = "".join(f'<th {marks}><button type="button">{name}</button></th>' for name, marks in _HEADINGS)
    files = ", ".join(link(name, name) for name in ("results.xlsx", "results.csv", "results.json"))
    body = [
        "<h1>Section checks</h1>",
        f'<p class="alert">{text(alert)}</p>' if alert else "",
        f'<p>{text(tally(listing))}. <b id="count"></b></p><nav>Every load case: {files}</nav>',
        '<form id="filters" hidden><label>Search <input type="search" name="search"></label>',
        f'<label>Verdict <select name="verdict"><option value="">all</option>{options}</select></label>',
        '<label>Utilisation from <input type="number" name="utilisation" min="0" step="any"></label>',
        '<label>Kern ratio from <input type="number" name="kern" min="0" step="any"></label></form>',
        f'<table id="sections"><thead><tr>{headings}</tr></thead><tbody>',
        *(markup for _, markup in rows),
        '</tbody></table><p><button id="more" type="button" hidden></button></p>',
        '<p class="quiet">Utilisation and kern ratio are each the largest among the load cases of a section. '
        "A kern ratio above 1 puts the force outside the kern.</p>",
    ]
    return page("Section checks", body, "index.js")


def _rows(drawing: Listed) -> Iterator[tuple[str, str]]:
    record = drawing.record
    name = link(drawing.annotated, drawing.label) if drawing.annotated else text(drawing.label)
    if record is None or record["error"]:
        note = record["error"]["message"] if record else "Changed, and not yet checked."
        yield _row(drawing.verdict, [name, "", ""], {}, [note])
        return
    criteria, warnings = record["criteria"], list(dict.fromkeys(warning["code"] for warning in record["warnings"]))
    for section, address in zip(record["sections"], drawing.pages, strict=True):
        cases = section["cases"]
        case = cases[governing(cases, criteria["require_kern"])] if cases else {"name": "", "reason": "no loads"}
        notes = [case["reason"], f"warning: {', '.join(warnings)}" if warnings else None]
        notes += ["warnings count as failures"] * fails_by_warnings(record)
        cells = [name, link(address, section["name"]), text(case["name"])]
        yield _row(section_verdict(record, section), cells, _figures(cases, criteria), notes)


def _figures(cases: Sequence[Record], criteria: Record) -> dict[str, tuple[float | None, float]]:
    """Each with its limit."""
    unbounded = any(is_unbounded(case, criteria) for case in cases)
    return {
        "utilisation": (math.inf if unbounded else largest(cases, "utilisation"), 1 + criteria["overstress"]),
        "kern": (largest(cases, "kern_ratio"), 1),
    }


def _row(
    verdict: str, cells: list[str], figures: dict[str, tuple[float | None, float]], notes: Sequence[str | None]
) -> tuple[str, str]:
    marks, numbers = f'data-verdict="{verdict}" data-rank="{VERDICTS.index(verdict)}"', ""
    for key in ("utilisation", "kern"):
        value, limit = figures.get(key, (None, 1))
        marks += "" if value is None else f' data-{key}="{"Infinity" if math.isinf(value) else value}"'
        numbers += f'<td class="number">{ratio(value, limit + 1e-9)}</td>'
    named = "".join(f"<td>{cell}</td>" for cell in (badge(verdict), *cells))
    return verdict, f"<tr {marks}>{named}{numbers}<td>{text('; '.join(filter(None, notes)))}</td></tr>"

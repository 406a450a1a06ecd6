"""A section's page: a live figure, and all that a checker needs to follow its verdict by hand."""

from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath

from markupsafe import Markup

from kernline.model.records.types import DrawingRecord, SectionRecord
from kernline.writers.html.live import live_data
from kernline.writers.html.mathml import mathml
from kernline.writers.html.page import address, page
from kernline.writers.listing import section_verdict
from kernline.writers.sketch.interaction import CAPTION, interaction_charts
from kernline.writers.sketch.section import SectionSketch
from kernline.writers.working.calculation import ASSUMPTIONS, SIGNS, Calculation, notice_text

_MOST_CASES, _MOST_WORKED = 200, 12


def section_page(
    record: DrawingRecord, index: int, picture: str, label: str, annotated: str | None, sheet: str | None = None
) -> str:
    """`picture` is Kernline's own SVG. `annotated` and `sheet` are paths from the index."""
    targets = {"All sections": "index.html", "Place on the sheet": sheet, "Annotated drawing": annotated}
    links = {text: address(str(PurePosixPath("..", path))) for text, path in targets.items() if path}
    links |= {text: f"{link}#c{index + 1}" for text, link in links.items() if targets[text] == sheet}
    section = record["sections"][index]
    return _page(record, [_section(record, section, picture, 0)], f"{section['name']}, {label}", label, links)


def lone_page(record: DrawingRecord, title: str) -> str:
    """All its sections in one file, with no link to any other."""
    sections = [_section(record, section, "", index) for index, section in enumerate(record["sections"])]
    return _page(record, sections, title, title, {})


def _page(
    record: DrawingRecord, sections: Sequence[object], title: str, label: str, links: Mapping[str, object]
) -> str:
    return page(
        "section.html",
        title,
        ("numbers.js", "mechanics.js", "live.js"),
        sections=sections,
        label=label,
        links=links,
        warnings=[notice_text(warning) for warning in record["warnings"]],
        assumptions=[*ASSUMPTIONS, *SIGNS],
        mathml=mathml,
        chart_caption=CAPTION,
    )


def _section(record: DrawingRecord, section: SectionRecord, picture: str, index: int) -> dict[str, object]:
    sketch = SectionSketch(section, 500 + 400j)
    return {
        "sheet": Calculation.of(record, section, section_verdict(record, section), _MOST_CASES, _MOST_WORKED),
        "sketch": sketch.svg(str(index)),
        "live": live_data(section, sketch.frame, _MOST_CASES),
        "tints": sketch.tints,
        "charts": interaction_charts(section),
        "picture": Markup(picture),
    }

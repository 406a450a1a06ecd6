"""Sections and results as one report that stands alone."""

from pathlib import Path

from kernline.model.records.section import blank_record, criteria_record, units_record
from kernline.settings.values import Settings
from kernline.writers.html.pages import lone_page
from kernline.writers.listing import Listed
from kernline.writers.pdf.documents import set_pdf
from kernline.writers.rendering import Rendering
from kernline_core.errors import KernlineError


def report_of(rendering: Rendering, target: Path) -> bytes:
    """A PDF or a web page, as the target's name says."""
    subjects, drawing = rendering.subjects, rendering.drawing
    for mixed in (each for each in subjects if len({case.criteria for case in each.cases}) > 1):
        message = f"{target.name}: {mixed.section.name} was checked with different options. Write a report for each."
        raise KernlineError("bad-option", message)
    title = drawing.path.name if drawing and drawing.path else target.stem
    record = blank_record(title)
    record["units"] = units_record((drawing or subjects[0].section).units)
    first = next((case for subject in subjects for case in subject.cases), None)
    record["criteria"] = criteria_record(first.criteria if first else Settings().criteria())
    rendering.fill(record)
    if target.suffix.lower() == ".pdf":
        return set_pdf([Listed(title, title, record)], Settings())
    return lone_page(record, title).encode()

"""The pages of one drawing: one for its sheet, and one for each section."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from kernline.model.records.types import DrawingRecord
from kernline.model.source import Offer
from kernline.writers.html.layout import PAGES
from kernline.writers.html.section_page import lone_page, section_page
from kernline.writers.html.sheet_page import sheet_page

if TYPE_CHECKING:
    from kernline.sheets.reader import Drawing

__all__ = ["Pages", "drawing_pages", "lone_page"]


class Pages(NamedTuple):
    """Paths count from the index."""

    files: dict[str, str]
    sections: list[str]
    sheet: str | None


def drawing_pages(
    record: DrawingRecord,
    pictures: Sequence[str],
    drawing: "Drawing | None",
    offers: Sequence[Offer] | None,
    *,
    label: str,
    annotated: str | None,
    stem: str,
) -> Pages:
    """A refused drawing gets its sheet's page too, as far as it was read. Without `offers`, none were sought."""
    sections = [f"{PAGES}/{stem}-{index + 1}.html" for index in range(len(record["sections"]))]
    files, sheet = {}, None
    if drawing is not None and drawing.content.traces:
        sheet = f"{PAGES}/{stem}-0.html"
        files[sheet] = sheet_page(record, drawing, offers, label, sections, None if record["error"] else annotated)
    for index, path in enumerate(sections):
        files[path] = section_page(record, index, pictures[index], label, annotated, sheet)
    return Pages(files, sections, sheet)

"""The chapters that the documents of a set, a sizing and a bar share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from kernline.model.records.types import NoticeRecord, OutcomeRecord, SectionRecord
from kernline.writers.pdf.typesetting import Block, block_of
from kernline.writers.sketch.interaction import CAPTION, interaction_charts
from kernline.writers.sketch.section import SectionSketch
from kernline.writers.working.calculation import ASSUMPTIONS, SIGNS, Calculation, notice_text

Inputs = Sequence[Mapping[str, str]]
_MOST_CASES = 60


def basis(sources: Iterable[tuple[str, Mapping[str, str]]]) -> Iterator[Block]:
    """`sources` has each file with the drawing that it served."""
    yield "chapter", "Basis"
    yield "heading", "Assumptions"
    yield "list", ASSUMPTIONS
    yield "heading", "Axes and signs"
    yield "list", SIGNS
    served: dict[tuple[str, str, str], list[str]] = {}
    for drawing, file in sources:
        name = drawing if drawing.rpartition("/")[2] == file["name"] else file["name"]
        if file["sha256"]:
            served.setdefault((name, file["date"], file["sha256"]), []).append(drawing)
    if served:
        yield "heading", "Source files"
        yield "sources", [[*file, _served(file[0], drawings)] for file, drawings in served.items()]


def _served(name: str, drawings: list[str]) -> str:
    if drawings[0] in (name, ""):
        return ""
    return f"for {drawings[0].rpartition('/')[2]}" if len(drawings) == 1 else f"for {len(drawings)} drawings"


def warning_blocks(warnings: Sequence[NoticeRecord], title: str = "Warnings") -> Iterator[Block]:
    if warnings:
        yield "warnings", title, [notice_text(warning) for warning in warnings]


def section_blocks(
    record: OutcomeRecord, section: SectionRecord, verdict: str, source: str, key: int, warned: Block | None = None
) -> Iterator[Block]:
    """`key` is what the summary knows its page by. `warned` stands in for warnings that are listed elsewhere."""
    sheet = Calculation.of(record, section, verdict, _MOST_CASES, 1)
    yield "section", sheet.name, source, verdict, sheet.utilisation.text, key
    yield "lines", sheet.summary
    yield from [warned] if warned else warning_blocks(record["warnings"])
    sketch = SectionSketch(section, 395 + 215j)
    yield "sketch", str(sketch.svg()), sketch.frame.size.real, list(sketch.legend())
    yield "heading", "Properties"
    yield "properties", sheet.properties
    yield "notes", sheet.notes
    if sheet.cases:
        yield "heading", "Load cases"
        yield block_of(sheet.cases)
        yield from [("notes", sheet.load_notes)] * bool(sheet.load_notes)
    if charts := interaction_charts(section):
        yield "heading", "Ultimate states"
        yield "charts", [str(chart) for chart in charts], CAPTION
    for name, steps in sheet.worked:
        yield "heading", f"Governing case: {name}"
        yield from map(block_of, steps)

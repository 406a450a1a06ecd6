"""The chapters that the documents of a set, a sizing and a bar share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from kernline.model.records.section import governing_case
from kernline.model.records.types import NoticeRecord, OutcomeRecord, SectionRecord
from kernline.model.words.shown import display_of
from kernline.writers.pdf.typesetting import Block, block_of
from kernline.writers.sketch.interaction import CAPTION, interaction_charts
from kernline.writers.sketch.section import force_point, section_frame, section_sketch, tints
from kernline.writers.sketch.state import state_of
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
        if file["sha256"]:
            served.setdefault((file["name"], file["date"], file["sha256"]), []).append(drawing)
    if served:
        yield "heading", "Source files"
        yield "sources", [[*file, _served(file[0], drawings)] for file, drawings in served.items()]


def _served(name: str, drawings: list[str]) -> str:
    if len(drawings) > 1:
        return f"for {len(drawings)} drawings"
    return (
        "" if drawings[0] in (name, "") else drawings[0] if drawings[0].endswith(f"/{name}") else f"for {drawings[0]}"
    )


def warning_blocks(warnings: Sequence[NoticeRecord]) -> Iterator[Block]:
    if warnings:
        yield "warnings", [notice_text(warning) for warning in warnings]


def section_blocks(
    record: OutcomeRecord, section: SectionRecord, verdict: str, source: str, key: int
) -> Iterator[Block]:
    """`key` is what the summary knows its page by."""
    sheet = Calculation.of(record, section, verdict, _MOST_CASES, 1)
    yield "section", sheet.name, source, verdict, sheet.utilisation.text, key
    yield "lines", sheet.summary
    yield from warning_blocks(record["warnings"])
    frame = section_frame(section, 420 + 215j)
    yield "sketch", str(section_sketch(section, frame)), frame.size.real, list(_key(section))
    yield "heading", "Properties"
    yield "properties", sheet.properties
    yield "note", " ".join(sheet.notes)
    if sheet.cases:
        yield "heading", "Load cases"
        yield block_of(sheet.cases)
        if sheet.unlisted:
            yield "note", sheet.unlisted
    if charts := interaction_charts(section):
        yield "heading", "Ultimate states"
        yield "charts", [str(chart) for chart in charts], CAPTION
    for name, steps in sheet.worked:
        yield "heading", f"Governing case: {name}"
        yield from map(block_of, steps)


def _key(section: SectionRecord) -> Iterator[tuple[str, str]]:
    """What the sketch shows: a sign of document.typ or a colour, and its meaning."""
    yield from (("kern", "kern"), ("chain", "principal axes, through the centroid C"))
    if case := governing_case(section):
        state = state_of(section, case, display_of(section))
        yield from [("force", "force")] * bool(force_point(section, case) is not None)
        for _, ultimate in state.axes:
            yield ("ultimate", "neutral axis at failure") if ultimate else ("axis", "neutral axis")
        if state.uniform:
            yield from [("#6fa8dc", "compression"), ("#f0916b", "tension")][: 2 - state.cracked]
    yield from ((tint, name) for name, tint in tints(section))

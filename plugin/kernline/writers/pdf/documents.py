"""One calculation document for a set of drawings, for a sizing, or for a bar."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from kernline.model.records.bar import BarRecord
from kernline.model.records.sizing import ChoiceRecord, SizeRecord
from kernline.model.size_names import description
from kernline.model.words.bar import KEY, check_rows, closing_lines, force_rows, reaction_rows
from kernline.model.words.section import verdict_of
from kernline.model.words.shown import display_of
from kernline.model.words.sizing import choice_lines
from kernline.settings.output import OutputSettings
from kernline.units.display import Display, ratio
from kernline.writers.listing import VERDICTS, Listed, counted, tally
from kernline.writers.pdf.parts import Inputs, basis, section_blocks, warning_blocks
from kernline.writers.pdf.typesetting import Block, block_of, to_pdf
from kernline.writers.working.calculation import sentence
from kernline.writers.working.steps import Table
from kernline.writers.working.summary import Row, summary_rows, warning_codes
from kernline_core.errors import KernlineError

MOST_CHAPTERS = 400  # typst holds about 5 MB for each
_MOST_REPEATED = 2  # more warnings of a drawing stand once, and not with each of its sections
_OF_ALL_CASES = "Utilisation and kern ratio are each the largest among a section's cases. The mark on a bar is at 1."


def set_pdf(listing: Sequence[Listed], settings: OutputSettings, alert: str | None = None) -> bytes:
    """The sections keep the order of their drawings; the summary has failures first."""
    rows = list(summary_rows(listing))
    ranked = sorted(range(len(rows)), key=lambda key: VERDICTS.index(rows[key].verdict))
    sections = [key for key in ranked if rows[key].section]
    worst = sorted(sections, key=lambda key: (rows[key].verdict != "fail", -(rows[key].utilisation.value or 0)))
    worked = set(worst[:MOST_CHAPTERS])
    summary = [_summary_row(rows[key], key if key in worked else None) for key in ranked]
    blocks: list[Block] = [("chapter", "Summary"), ("summary", summary), ("notes", [_OF_ALL_CASES])]
    warned: dict[str, Block] = {}
    for key, drawing in enumerate(listing):
        record = drawing.record
        if record and len(record["sections"]) > 1 and len(warnings := record["warnings"]) > _MOST_REPEATED:
            blocks += [("chapter", "Warnings")] * (not warned)
            blocks += [("anchor", key), *warning_blocks(warnings, drawing.label)]
            warned[drawing.label] = (
                "warned",
                f"Its drawing has {len(warnings)} warnings: {warning_codes(warnings)}.",
                key,
            )
    blocks += basis((drawing.label, file) for drawing in listing for file in drawing.inputs)
    for key, row in enumerate(rows):
        if key in worked and row.section and row.drawing.record:
            label = row.drawing.label
            blocks += section_blocks(row.drawing.record, row.section, row.verdict, label, key, warned.get(label))
    failed = sum(rows[key].verdict == "fail" for key in sections)
    outcome = [f"{tally(listing)}.", f"{counted(len(sections), 'section')}, of which {failed} failed."]
    if len(worked) < len(sections):
        outcome.append(f"Only the worst {len(worked)} are worked here. For the others, check each folder by itself.")
    verdict = rows[ranked[0]].verdict if rows else "unjudged"
    return to_pdf("Section checks", verdict, [*outcome, *filter(None, [alert])], blocks, settings)


def _summary_row(row: Row, key: int | None) -> dict[str, object]:
    used = row.utilisation
    return {
        "key": key,
        "verdict": row.verdict,
        "drawing": row.drawing.label,
        "section": row.section["name"] if row.section else "",
        "case": row.case,
        "used": used.text,
        "bar": None if used.value is None else min(used.value, 1.5),
        "over": used.exceeded,
        "kern": row.kern.text,
        "notes": row.notes,
    }


def sizing_pdf(record: SizeRecord, settings: OutputSettings, inputs: Inputs = ()) -> bytes:
    if (section := record["section"]) is None:
        raise KernlineError("no-pdf", "No size was found, so there is nothing to report. Mend that first.")
    show = display_of(section)
    verdict = "fail" if record["status"] == "fail" else verdict_of(section) or "unjudged"
    blocks: list[Block] = [("chapter", "Summary"), *_choice(record, show), *basis(("", file) for file in inputs)]
    blocks += section_blocks(record, section, verdict, "the chosen section", 0)
    return to_pdf("Sizing", verdict, [choice_lines(record, show)[0]], blocks, settings)


def _choice(size: ChoiceRecord, show: Display) -> Iterator[Block]:
    yield "text", f"The lightest section that passes is {choice_lines(size, show)[0]}."
    area = show.length_unit(2)
    rows = [
        [
            description(each, show),
            show.length(each["area"] or 0, 2),
            f"{each['weight']:.2f}",
            ratio(each["utilisation"]),
        ]
        for each in size["candidates"]
    ]
    if len(rows) > 1:
        yield "heading", "Candidates"
        yield block_of(Table([["candidate", "A", "weight", "util."], ["", area, "", ""], *rows]))
    rejected = sorted(size["rejected"], key=lambda each: -(each["area"] or float("inf")))[:12]
    rows = [
        [
            each["name"],
            show.length(each["area"], 2) if each["area"] else "-",
            ratio(each["utilisation"]),
            each["reason"],
        ]
        for each in rejected
    ]
    if rows:
        yield "heading", "The nearest that fail"
        yield block_of(Table([["rejected", "A", "util.", "reason"], ["", area, "", ""], *rows]))


def bar_pdf(record: BarRecord, diagrams: Sequence[str], settings: OutputSettings, inputs: Inputs = ()) -> bytes:
    """`diagrams` has an SVG for each picture of the bar."""
    show, name, critical = display_of(record), Path(record["file"]).name, record["critical"]
    verdict = "fail" if record["status"] == "fail" else record["verdict"] or "unjudged"
    outcome = [sentence(line) for line in closing_lines(record, show)]
    blocks: list[Block] = [("chapter", "Summary"), ("lines", outcome), *warning_blocks(record["warnings"])]
    if record["checks"]:
        failed = {index for index, check in enumerate(record["checks"]) if check["verdict"] == "fail"}
        blocks += [("heading", "The worst place of each member"), block_of(Table(check_rows(record, show), failed))]
    if size := record["size"]:
        blocks += [("chapter", "Sizing"), *_choice(size, display_of(size))]
    blocks += basis(("", file) for file in inputs)
    blocks += [("chapter", "Statics"), ("heading", "Reactions"), block_of(Table(reaction_rows(record, show)))]
    blocks += [("heading", "Internal forces"), block_of(Table(force_rows(record, show)))]
    blocks += [("heading", "Diagrams"), ("pictures", diagrams), ("notes", KEY)]
    if critical and "section" in critical:
        of_section: BarRecord = {**record, "units": None}  # the bar's are not the section's
        where = f"critical section: member {critical['member']} at z = {show.measure(critical['distance'])}"
        title, *rest = section_blocks(of_section, critical["section"], critical["verdict"] or "unjudged", where, 0)
        roll = next(member["roll"] for member in record["members"] if member["name"] == critical["member"])
        rolled = f"In the bar it is rolled by {show.angle(roll)}. Here the section and its forces are in its own axes."
        blocks += [title, *[("text", rolled)] * bool(roll), *rest]
    return to_pdf(f"Bar {name}", verdict, outcome, blocks, settings)

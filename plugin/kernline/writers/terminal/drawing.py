"""Results in the terminal. Styled by click, which is already loaded and knows Windows consoles."""

import re
import sys
from collections.abc import Sequence
from pathlib import Path

import click

from kernline.model.records.types import DrawingRecord, FileRecord, NoticeRecord, SectionRecord
from kernline.model.words.columns import aligned
from kernline.model.words.materials import material_lines
from kernline.model.words.notes import note_lines, offer_lines
from kernline.model.words.properties import kern_line, property_cells
from kernline.model.words.section import case_rows, listed_cases, unlisted_lines, verdict_lines, verdict_of
from kernline.model.words.shown import display_of, units_text
from kernline.units.display import Display

_MOST_CASES = 30
_COLOURS = {"PASS": "green", "FAIL": "red"}
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """A name from a drawing must not steer the terminal."""
    return _CONTROL.sub(" ", text)


def is_plain() -> bool:
    """Whether the console cannot show σ and mm⁴. Those of CAD programs have no encoding at all."""
    return "utf" not in (getattr(sys.stdout, "encoding", None) or "").lower()


def print_drawing(record: DrawingRecord, written: Sequence[Path] = ()) -> None:
    """A checked drawing in full. Warnings and errors are for `print_problems`."""
    if record["sections"] and record["units"]:
        units = f"{units_text(record['units'], display_of(record['sections'][0]))}, tension positive"
        click.echo(f"{click.style(printable(record['file']), bold=True)}: {units}")
        for section in record["sections"]:
            verdict = (verdict_of(section) or "").upper()
            click.echo(f"\n{click.style(printable(section['name']), bold=True)}  {_coloured(verdict)}".rstrip())
            for line in section_lines(section, display_of(section, plain=is_plain())):
                print_indented(line)
        click.echo()
    for line in offer_lines(record):
        click.echo(printable(line))
    if written:
        click.echo(f"Wrote {', '.join(printable(str(path)) for path in written)}")


def print_problems(record: FileRecord) -> None:
    """On standard error, a line each."""
    for warning in record["warnings"]:
        print_problem("warning", warning, f"{Path(record['file']).name}: ")
    if record["error"]:
        print_problem("error", record["error"])


def print_problem(kind: str, notice: NoticeRecord, about: str = "") -> None:
    label = click.style(kind, fg="yellow" if kind == "warning" else "red")
    click.echo(f"{label}: {printable(about + notice['message'])} [{notice['code']}]", err=True)


def print_indented(line: str) -> None:
    """With a verdict at its end in colour."""
    click.echo(re.sub("(PASS|FAIL)$", lambda found: _coloured(found[0]), f"  {printable(line)}".rstrip()))


def section_lines(section: SectionRecord, show: Display) -> list[str]:
    lines = [*note_lines(section, show), *aligned(property_cells(section, show)), kern_line(section, show)]
    lines += material_lines(section, show)
    if shown := listed_cases(section, _MOST_CASES):
        lines += ["", *aligned(case_rows(shown, show, section), numbers=True)]
        lines += unlisted_lines(section, shown)
        lines += ["", *verdict_lines(section, show)]
    return lines


def _coloured(verdict: str) -> str:
    return click.style(verdict, fg=_COLOURS[verdict], bold=True) if verdict else ""

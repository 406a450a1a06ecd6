"""What `size` and `bar` print."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

import click

from kernline.display import SOURCES, Display
from kernline.reports.bar_text import bar_lines
from kernline.reports.records import Record, to_json
from kernline.reports.sizing_text import choice_lines
from kernline.reports.terminal import display_for, printable, section_lines

_COLOURS = {"PASS": "green", "FAIL": "red"}


def report(
    key: str, record: Record, written: Sequence[Path], lines: Callable[[Record, Display], list[str]], *, as_json: bool
) -> int:
    """Results on standard output, problems on standard error. Returns the exit status."""
    if as_json:
        click.echo(to_json(**{key: record}))
    elif not record["error"]:
        title, *body = map(printable, lines(record, display_for(record)))
        click.echo(click.style(title, bold=True))
        for line in body:
            line = re.sub("(PASS|FAIL)$", lambda found: click.style(found[0], fg=_COLOURS[found[0]], bold=True), line)
            click.echo(f"  {line}".rstrip())
        click.echo(f"\nWrote {printable(', '.join(map(str, written)))}")
    about = f"{Path(record['file']).name}: " if "file" in record else ""
    for warning in record["warnings"]:
        _problem("warning", "yellow", about, warning)
    if record["error"]:
        _problem("error" if record["status"] == "error" else "fail", "red", "", record["error"])
    return ("ok", "fail", "error").index(record["status"])


def sizing_lines(size: Record, show: Display) -> list[str]:
    units = f"lengths in {show.length_unit()} ({SOURCES[size['units']['source']]}), tension positive"
    return [*choice_lines(size, show), "", *section_lines(size["section"], size["criteria"], show), units]


def checked_bar_lines(bar: Record, show: Display) -> list[str]:
    return [f"{bar['file']}: forces on the face whose normal is +z, tension positive", "", *bar_lines(bar, show)]


def _problem(kind: str, colour: str, about: str, notice: Record) -> None:
    message = printable(f"{about}{notice['message']} [{notice['code']}]")
    click.echo(f"{click.style(kind, fg=colour)}: {message}", err=True)

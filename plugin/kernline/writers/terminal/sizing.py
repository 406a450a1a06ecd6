"""What `size` and `bar` print."""

from collections.abc import Callable, Sequence
from pathlib import Path

import click

from kernline.model.records.section import Record, exit_status, to_json
from kernline.model.words.bar import bar_lines
from kernline.model.words.sizing import choice_lines
from kernline.units.display import SOURCES, Display
from kernline.writers.terminal.drawing import display_for, print_indented, print_problem, printable, section_lines


def report(
    key: str, record: Record, written: Sequence[Path], lines: Callable[[Record, Display], list[str]], *, as_json: bool
) -> int:
    """Results on standard output, problems on standard error. Returns the exit status."""
    if as_json:
        click.echo(to_json(**{key: record}))
    elif not record["error"]:
        title, *body = lines(record, display_for(record))
        click.echo(click.style(printable(title), bold=True))
        for line in body:
            print_indented(line)
        click.echo(f"\nWrote {printable(', '.join(map(str, written)))}")
    about = f"{Path(record['file']).name}: " if "file" in record else ""
    for warning in record["warnings"]:
        print_problem("warning", warning, about)
    if record["error"]:
        print_problem("error" if record["status"] == "error" else "fail", record["error"])
    return exit_status(record)


def sizing_lines(size: Record, show: Display) -> list[str]:
    units = f"lengths in {show.length_unit()} ({SOURCES[size['units']['source']]}), tension positive"
    return [*choice_lines(size, show), "", *section_lines(size["section"], size["criteria"], show), units]


def checked_bar_lines(bar: Record, show: Display) -> list[str]:
    return [f"{bar['file']}: forces on the face whose normal is +z, tension positive", "", *bar_lines(bar, show)]

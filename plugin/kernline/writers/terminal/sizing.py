"""What `size` and `bar` print."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

import click

from kernline.model.records.bar import BarRecord
from kernline.model.records.section import exit_status, to_json
from kernline.model.records.sizing import SizeRecord
from kernline.model.words.bar import bar_lines
from kernline.model.words.shown import display_of, units_text
from kernline.model.words.sizing import choice_lines
from kernline.writers.terminal.drawing import is_plain, print_indented, print_problem, printable, section_lines

_Record = TypeVar("_Record", SizeRecord, BarRecord)


def report(
    key: str, record: _Record, written: Sequence[Path], lines: Callable[[_Record], list[str]], *, as_json: bool
) -> int:
    """Results on standard output, problems on standard error. Returns the exit status."""
    if as_json:
        click.echo(to_json(**{key: record}))
    elif not record["error"]:
        title, *body = lines(record)
        click.echo(click.style(printable(title), bold=True))
        for line in body:
            print_indented(line)
        click.echo(f"\nWrote {printable(', '.join(map(str, written)))}")
    about = f"{Path(str(file)).name}: " if (file := record.get("file")) else ""
    for warning in record["warnings"]:
        print_problem("warning", warning, about)
    if record["error"]:
        print_problem("error" if record["status"] == "error" else "fail", record["error"])
    return exit_status(record)


def sizing_lines(size: SizeRecord) -> list[str]:
    section, units = size["section"], size["units"]
    assert section and units  # only a refusal has none
    show = display_of(section, plain=is_plain())
    return [
        *choice_lines(size, show),
        "",
        *section_lines(section, show),
        f"{units_text(units, show)}, tension positive",
    ]


def checked_bar_lines(bar: BarRecord) -> list[str]:
    title = f"{bar['file']}: forces on the face whose normal is +z, tension positive"
    return [title, "", *bar_lines(bar, display_of(bar, plain=is_plain()))]

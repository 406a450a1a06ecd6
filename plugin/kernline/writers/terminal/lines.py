"""A line per drawing in the terminal, for a batch and for a watcher."""

import contextlib
import time
from collections.abc import Sequence
from pathlib import Path

import click

from kernline.model.records.section import governing_case
from kernline.model.records.types import DrawingRecord
from kernline.model.words.loads import place_words
from kernline.model.words.shown import display_of
from kernline.units.display import ratio, scale_text
from kernline.writers.listing import VERDICTS, Listed, counted, fails_by_warnings, results_json, tally
from kernline.writers.terminal.drawing import print_problems, printable

_COLOURS = {"fail": "red", "error": "red", "pass": "green"}
_MOST_UNREMARKABLE = 20


def drawing_line(drawing: Listed, width: int = 0) -> str:
    verdict = click.style(f"{drawing.verdict.upper():8}", fg=_COLOURS.get(drawing.verdict), bold=True)
    return f"{verdict}  {printable(drawing.file):{width}}  {printable(_finding(drawing.record))}".rstrip()


def print_summary(listing: Sequence[Listed], unchanged: int) -> None:
    """Failures first, and all of them."""
    ranked = sorted(listing, key=lambda drawing: VERDICTS.index(drawing.verdict))
    shown = ranked[: sum(drawing.verdict in ("fail", "error") for drawing in ranked) + _MOST_UNREMARKABLE]
    width = min(max(len(drawing.file) for drawing in shown), 48)
    for drawing in shown:
        click.echo(drawing_line(drawing, width))
    if len(shown) < len(ranked):
        click.echo(f"and {len(ranked) - len(shown)} more that did not fail")
    click.echo(f"\n{tally(listing)}.{f' {unchanged} unchanged since the last run.' * bool(unchanged)}")


def _finding(record: DrawingRecord | None) -> str:
    if record is None:
        return ""
    if record["error"]:
        return record["error"]["code"]
    sections = record["sections"]
    parts = [f"{counted(len(sections), 'section')}, no loads"]
    if record["governing"] is not None and (case := governing_case(section := sections[record["governing"]])):
        limit = 1 + section["criteria"]["overstress"]
        figures = [f"utilisation {ratio(case['utilisation'], limit)}"] * (case["utilisation"] is not None)
        figures += [f"kern ratio {ratio(case['kern_ratio'])}"] * (case["kern_ratio"] is not None)
        names = filter(None, (section["name"], case["name"], place_words(case, display_of(section).measure)))
        parts = [f"{', '.join(names)}: {', '.join(figures)}".rstrip(": "), case["reason"] or ""]
    if scales := sorted({section["scale"] for section in sections} - {1}):
        parts.append(f"drawn at {', '.join(map(scale_text, scales))}")
    if record["offered"]:
        parts.append(f"{counted(len(record['offered']), 'other outline')} not checked")
    if record["warnings"]:
        parts.append(counted(len(record["warnings"]), "warning") + ", and --strict" * fails_by_warnings(record))
    return "; ".join(filter(None, parts))


class WatchLog:
    """With `as_json`, standard output holds a JSON document a line, one for each check, and nothing else."""

    def __init__(self, *, as_json: bool) -> None:
        self._as_json = as_json

    def started(self, folder: Path, index: Path, drawings: int, unchanged: int) -> None:
        found = f"{counted(drawings, 'drawing')}, {unchanged} up to date"
        self._say(printable(f"Watching {folder} ({found}). Report: {index}. Ctrl-C ends."))

    def checked(self, drawing: Listed) -> None:
        with contextlib.suppress(OSError):
            if self._as_json:
                click.echo(results_json([drawing]), nl=False)
            else:
                self._say(drawing_line(drawing))
            if drawing.record:
                print_problems(drawing.record)

    def removed(self, label: str) -> None:
        self._say(f"{'REMOVED':8}  {printable(label)}")

    def trouble(self, message: str) -> None:
        self._say(f"{click.style('error', fg='red')}: {printable(message)}", err=True)

    def recovered(self, message: str) -> None:
        self._say(printable(message), err=True)

    def _say(self, line: str, *, err: bool = False) -> None:
        with contextlib.suppress(OSError):  # the log may be on the disk that is full
            click.echo(f"{time.strftime('%H:%M:%S')}  {line}", err=err or self._as_json)

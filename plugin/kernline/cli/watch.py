"""kernline watch"""

import os
import signal
from dataclasses import replace
from pathlib import Path

import click

from kernline.cli.arguments import the_one
from kernline.cli.options import refusals
from kernline.cli.options.loading import load_options
from kernline.cli.options.output import output_options
from kernline.cli.options.reading import reading_options
from kernline.cli.options.running import run_options, seconds
from kernline.cli.options.strength import criteria_options

_EXAMPLES = """\b
Examples:
  kernline watch drawings
  kernline watch //server/piers --out //server/checked --allow 12MPa
"""
# Ctrl-C, a service manager, Ctrl-Break on Windows
ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGBREAK") if hasattr(signal, name)]


@click.command(epilog=_EXAMPLES)
@click.argument("name", metavar="FOLDER")
@load_options
@criteria_options
@reading_options
@output_options
@run_options
@click.option(
    "--patience",
    type=seconds,
    metavar="SECONDS",
    default=10,
    help="How long a copy may pause before the drawing is refused as cut off. Default: 10.",
)
def watch(name: str, as_json: bool, timeout: float | None, patience: float, **options: object) -> int:
    """Check the drawings in a folder whenever they change, and keep the report current."""
    folder = Path(the_one(name))
    if not (name and os.path.isdir(folder)):  # noqa: PTH112 (Path.is_dir raises where access is denied)
        raise click.UsageError(f"There is no folder '{name}'. Name the one that holds the drawings.")
    received: list[int] = []

    def end_soon(number: int, _frame: object) -> None:
        received.append(number)
        signal.signal(number, signal.SIG_DFL)  # a second one ends it at once, also when stuck on a share

    for number in ENDING_SIGNALS:
        signal.signal(number, end_soon)

    from kernline.files.paths import real
    from kernline.pipeline.watch.watcher import Watcher
    from kernline.settings.values import Settings
    from kernline.writers.terminal.lines import WatchLog

    with refusals():
        given = Settings.parse(**options)
        if not folder.name:
            # The working folder itself: a process follows it when it is renamed, and loses it when it is replaced.
            folder = folder.absolute()
            tables = given.loads and tuple(real(table) for table in given.loads)
            given = replace(given, out=given.out and real(given.out), loads=tables)
            os.chdir(folder.anchor)
        watcher = Watcher(folder, given, WatchLog(as_json=as_json), patience=patience, seconds=timeout)
        watcher.run(stopped=lambda: bool(received))
    return 0

"""kernline check"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from kernline.cli.arguments import expanded, tell_of_waiting
from kernline.cli.options import refusals
from kernline.cli.options.loading import load_options
from kernline.cli.options.output import output_options
from kernline.cli.options.reading import reading_options
from kernline.cli.options.running import run_options
from kernline.cli.options.strength import criteria_options

if TYPE_CHECKING:
    from kernline.pipeline.batch.run import Finished

_EXAMPLES = """\b
Examples:
  kernline check pier.dxf --load "N=-900kN ey=120mm" --allow 12MPa
  kernline check sheet.dxf --loads loads.xlsx --require-kern
  kernline check drawings --out checked
  kernline check profile:IPE300 --load Mx=90kNm --allow 235MPa
"""


@click.command(epilog=_EXAMPLES)
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@load_options
@criteria_options
@reading_options
@output_options
@run_options
@click.option("--force", is_flag=True, help="Check unchanged drawings again too.")
def check(paths: tuple[str, ...], as_json: bool, timeout: float | None, force: bool, **options: object) -> int:
    """Check drawings, folders of them, or profiles. Writes each back as NAME.kern.dxf, and a report of all."""
    from kernline.model.records.section import exit_status, notice_record, to_json
    from kernline.pipeline.batch.run import Batch
    from kernline.settings.values import Settings
    from kernline.writers.terminal.drawing import print_problem
    from kernline.writers.terminal.progress import progress_bar
    from kernline_core.errors import KernlineError

    if not all(paths):  # an unset variable in a script; Path would take it for the working folder
        raise click.UsageError("A PATH is empty. Name a drawing or a folder.")
    with refusals(), progress_bar() as progress:
        try:
            given = Settings.parse(**options)
        except KernlineError as error:
            if as_json:
                click.echo(to_json(drawings=[], error=notice_record(error.notice)))
            raise
        batch = Batch([Path(path) for path in expanded(paths)], given, seconds=timeout, on_wait=tell_of_waiting)
        finished = batch.run(progress, force=force)
    _print(finished, as_json=as_json)
    for warning in batch.warnings:
        print_problem("warning", notice_record(warning))
    statuses = [exit_status(each.record) if each.record else 2 for each in finished.listing]
    return 2 if finished.problems else max(*statuses, int(batch.fails_by_warning))


def _print(finished: "Finished", *, as_json: bool) -> None:
    from kernline.model.records.section import notice_record
    from kernline.writers.listing import results_json
    from kernline.writers.terminal.drawing import print_drawing, print_problem, print_problems, printable
    from kernline.writers.terminal.lines import print_summary

    records = [drawing.record for drawing in finished.listing if drawing.record]
    if finished.alone_wrote is not None and not as_json:
        print_drawing(records[0], [] if finished.unchanged else finished.alone_wrote)
        if finished.unchanged and finished.alone_wrote:
            click.echo(printable(f"Up to date: {', '.join(map(str, finished.alone_wrote))}"))
    for record in records:
        print_problems(record)
    if as_json:
        click.echo(results_json(finished.listing), nl=False)
    else:
        if finished.alone_wrote is None:
            print_summary(finished.listing, finished.unchanged)
        for index in finished.indexes:
            click.echo(printable(f"Report: {index}"))
    for problem in finished.problems:
        print_problem("error", notice_record(problem))

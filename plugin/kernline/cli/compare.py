"""kernline compare"""

from pathlib import Path

import click

from kernline.cli.arguments import the_one
from kernline.cli.options import refusals
from kernline.cli.options.loading import load_options
from kernline.cli.options.output import output_options
from kernline.cli.options.reading import reading_options
from kernline.cli.options.running import run_options
from kernline.cli.options.strength import criteria_options

_EXAMPLES = """\b
Examples:
  kernline compare pier-revA.dxf pier-revB.dxf --load "N=-900kN ey=120mm" --allow 12MPa
  kernline compare issued drawings
  kernline compare issued/results.json drawings
"""


@click.command(epilog=_EXAMPLES)
@click.argument("old")
@click.argument("new")
@load_options
@criteria_options
@reading_options
@output_options
@run_options
@click.option("--force", is_flag=True, hidden=True, expose_value=False)  # as in check; here nothing is ever reused
def compare(old: str, new: str, as_json: bool, timeout: float | None, **options: object) -> int:
    """Tell what changed between two drawings, folders or results.json. Exits 1 where something newly fails."""
    from kernline.model.compare.wording import tally
    from kernline.model.records.section import notice_record, to_json
    from kernline.pipeline.compare import job
    from kernline.settings.values import Settings
    from kernline.writers.compare import change_lines
    from kernline.writers.terminal.drawing import is_plain, print_problem, printable
    from kernline.writers.terminal.progress import progress_bar
    from kernline_core.errors import KernlineError

    if not (old and new):
        raise click.UsageError("OLD or NEW is empty. Name two drawings, folders or results.json.")
    with refusals(), progress_bar() as progress:
        try:
            found = job.compare(Path(the_one(old)), Path(the_one(new)), Settings.parse(**options), timeout, progress)
        except KernlineError as error:
            if as_json:
                click.echo(to_json(changes=[], errors=[notice_record(error.notice)], warnings=[]))
            raise
    for kind, notices in (("warning", found.warnings), ("error", found.errors)):
        for notice in notices:
            print_problem(kind, notice)
    if as_json:
        click.echo(to_json(changes=found.changes, errors=found.errors, warnings=found.warnings))
        return found.status
    for change in found.changes:
        first, *rest = map(printable, change_lines(change, plain=is_plain()))
        click.secho(first, fg="red" if change["newly_fails"] else None, bold=True)
        click.echo("\n".join([*rest, ""]))
    click.echo(tally(found.changes, found.unchanged) + " Not all could be compared." * bool(found.errors))
    if found.written:
        click.echo(printable(f"Wrote {', '.join(map(str, found.written))}"))
    return found.status

"""kernline bar"""

from pathlib import Path

import click

from kernline.cli.arguments import expanded, tell_of_waiting, the_one
from kernline.cli.options.output import output_options
from kernline.cli.options.reading import reading_options
from kernline.cli.options.strength import criteria_options
from kernline.cli.size import DrawingCommand, ratio_option

_EXAMPLES = """\b
Examples:
  kernline bar crank.toml --allow 160MPa
  kernline bar crank.toml --allow 160MPa --size circle --size rectangle --ratio 2
  kernline bar frame.toml --size profile:IPE --member beam

\b
A bar file:
  units = { length = "m", force = "kN" }
  section = "profile:IPE200"
  nodes = { A = [0, 0, 0], B = [2, 0, 0] }
  member = [{ name = "I", nodes = ["A", "B"] }]
  support = [{ node = "A", holds = "all" }]
  load = [{ node = "B", force = [0, 0, -5] }, { member = "I", q = [0, 0, -2] }]
"""


@click.command(cls=DrawingCommand, epilog=_EXAMPLES, short_help="Analyse a cranked bar and draw its diagrams.")
@click.argument("file", metavar="FILE.toml")
@click.option("--size", "shapes", metavar="SHAPE", multiple=True, help="Find the section, as `kernline size` does.")
@ratio_option
@click.option("--member", "members", metavar="NAME", multiple=True, help="Size only this member. Default: all.")
@criteria_options
@reading_options
@output_options
def bar(
    file: str,
    shapes: tuple[str, ...],
    ratios: tuple[str, ...],
    members: tuple[str, ...],
    as_json: bool,
    **options: object,
) -> int:
    """Find a determinate bar's reactions, internal forces and critical section.

    Writes the six diagrams as NAME.bar.kern.dxf, and the critical section as NAME.critical.kern.dxf.
    """
    from kernline.pipeline.bar_job import bar_job
    from kernline.writers.terminal.sizing import checked_bar_lines, report

    record, written = bar_job(Path(the_one(file)), expanded(shapes), ratios, members).run(options, tell_of_waiting)
    return report("bar", record, written, checked_bar_lines, as_json=as_json)

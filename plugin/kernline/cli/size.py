"""kernline size"""

from typing import Any

import click

from kernline.cli.arguments import expanded, tell_of_waiting
from kernline.cli.options.loading import load_options
from kernline.cli.options.output import output_options
from kernline.cli.options.reading import reading_options
from kernline.cli.options.strength import criteria_options

_EXAMPLES = """\b
Examples:
  kernline size circle --load "N=20kN My=80kNm T=45kNm" --allow 220MPa --theory tresca
  kernline size profile:IPE profile:HEA --loads loads.csv --allow 160MPa --overstress 5%
  kernline size rectangle --ratio 1.5 --load "N=-900kN ey=120mm" --require-kern
  kernline size angle.dxf --load Mx=200kNm --allow 300MPa
"""

ratio_option = click.option(
    "--ratio", "ratios", metavar="H/B", multiple=True, help="Of a rectangle; repeat to compare."
)


class DrawingCommand(click.Command):
    """Reads drawings only, so it lacks the options that cut a solid."""

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self.params = [each for each in self.params if each.name not in ("axis", "station")]


@click.command(cls=DrawingCommand, epilog=_EXAMPLES, short_help="Find the smallest section that passes.")
@click.argument("shapes", metavar="SHAPE...", nargs=-1, required=True)
@ratio_option
@load_options
@criteria_options
@reading_options
@output_options
def size(shapes: tuple[str, ...], ratios: tuple[str, ...], as_json: bool, **options: object) -> int:
    """Find the smallest section that passes every load case, and write it as NAME.size.kern.dxf.

    A SHAPE is circle, rectangle, a drawing to scale, or a family: profile:IPE, HEA, HEB, UPN, GOST-I, GOST-U, or your
    own profile:TABLE.csv. Several shapes are compared by weight. The exit status is 1 where no size passes.
    """
    from kernline.pipeline.size_job import size_job
    from kernline.writers.terminal.sizing import report, sizing_lines

    record, written = size_job(expanded(shapes), ratios).run(options, tell_of_waiting)
    return report("size", record, written, sizing_lines, as_json=as_json)

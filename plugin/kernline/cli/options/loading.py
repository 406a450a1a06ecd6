"""Where the loads come from."""

import click

from kernline.cli.arguments import expanded
from kernline.cli.options import Command, group


def load_options(command: Command) -> Command:
    return group(
        click.option("--load", metavar="LOAD", multiple=True, help='A load case, such as "ULS: N=-900kN ey=120mm".'),
        click.option(
            "--loads",
            metavar="TABLE",
            multiple=True,
            callback=lambda _context, _option, texts: expanded(texts),
            help="A CSV, XLSX or XLS table of loads, or an export.",
        ),
        click.option(
            "--loads-from",
            metavar="NAME",
            help="csi, robot, rfem, staad, saf, midas, lira, eurocode or kernline. By default the headings tell.",
        ),
        click.option("--table", metavar="NAME", multiple=True, help="The sheet or titled block of loads to read."),
        click.option("--member", metavar="NAME", multiple=True, help="Only this member's rows. Takes wildcards."),
        click.option("--keep", metavar="N", help="Check every case, but list only each section's N worst."),
    )(command)

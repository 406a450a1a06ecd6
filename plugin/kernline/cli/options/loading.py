"""Where the loads come from."""

import click

from kernline.cli.options import Command, group


def load_options(command: Command) -> Command:
    return group(
        click.option("--load", metavar="LOAD", multiple=True, help='A load case, such as "ULS: N=-900kN ey=120mm".'),
        click.option("--loads", metavar="TABLE", multiple=True, help="A CSV or XLSX table of load cases."),
    )(command)

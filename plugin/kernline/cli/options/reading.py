"""How a drawing is read."""

import click

from kernline.cli.options import Command, group, switch


def reading_options(command: Command) -> Command:
    return group(
        click.option("--at", metavar="X,Y", multiple=True, help="The section under this point, in drawing units."),
        click.option("--section", metavar="NAME", multiple=True, help="The section with this caption or name."),
        click.option("--window", metavar="X1,Y1,X2,Y2", help="Read only this part of the sheet."),
        switch("--solid", "Nothing inside the outer outline is a hole."),
        click.option("--scale", metavar="1:20", help="Drawn size to true size. Default: from the view's dimensions."),
        click.option("--units", metavar="UNIT", help="The drawing's unit: mm, cm, m, in or ft. Default: its header's."),
        click.option("--layer", metavar="NAME", multiple=True, help="A layer that holds sections; wildcards work."),
        click.option("--gap", metavar="LENGTH", help="The widest gap between loose ends to close, such as 0.1mm."),
        switch("--one-section", "Separate regions act together."),
        click.option("--axis", metavar="AXIS", help="STEP: cut across x, y, z or 1,1,0. Default: the long axis."),
        click.option(
            "--station",
            metavar="LENGTH",
            multiple=True,
            help="STEP: cut at 120mm, or at the weakest place in 20..180mm. Default: the weakest of all.",
        ),
    )(command)

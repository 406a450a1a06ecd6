"""When a section passes."""

import click

from kernline.cli.options import Command, group, switch


def criteria_options(command: Command) -> Command:
    return group(
        click.option("--allow", metavar="STRESS", help="Allowable stress, such as 12MPa."),
        click.option("--allow-tension", metavar="STRESS", help="Allowable tension; 0 is valid."),
        click.option("--allow-compression", metavar="STRESS", help="Allowable compression."),
        click.option("--overstress", metavar="SHARE", help="Accepted excess, such as 5%."),
        switch("--require-kern", "A case outside the kern fails."),
        switch("--no-tension", "The material carries compression only."),
        click.option("--theory", metavar="NAME", help="rankine, saint-venant, tresca, mises or mohr."),
        click.option("--poisson", metavar="RATIO", help="Poisson's ratio. Default: 0.3."),
        switch("--torsion", "Torsion and shear properties; a load with T, Vx or Vy brings them by itself."),
        switch("--ultimate", "Judge by the factor by which N, Mx and My may grow until the section fails."),
        click.option("--strength", metavar="STRESS", help="Design strength for --ultimate, such as 355MPa."),
        click.option("--cut", metavar="X1,Y1,X2,Y2", multiple=True, help="Shear flow through this line; repeatable."),
    )(command)

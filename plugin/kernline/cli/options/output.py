"""What is written, and where."""

import click

from kernline.cli.options import Command, group, switch


def output_options(command: Command) -> Command:
    return group(
        click.option("--out", metavar="DIR", help="Where files go."),
        click.option("--json", "as_json", is_flag=True, help="Print JSON on standard output, and nothing else there."),
        switch("--strict", "Warnings count as failures."),
        click.option("--display", metavar="UNITS", help="Units for people, such as cm,kN,kPa. Default: as typed."),
        click.option(
            "--overlay/--no-overlay", default=None, help="Also write the result layers alone. Default: for DWG."
        ),
        switch("--pdf", "Also write the calculation as report.pdf."),
        click.option("--project", metavar="TEXT", help="For the report's heading."),
        click.option("--author", metavar="TEXT", help="Who made the calculation."),
        click.option("--checker", metavar="TEXT", help="Who checks it."),
    )(command)

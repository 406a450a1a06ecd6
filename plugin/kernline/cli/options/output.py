"""What is written, and where."""

import click

from kernline.cli.options import Command, group, switch


def output_options(command: Command) -> Command:
    return group(
        click.option("--out", metavar="DIR", help="Where files go."),
        click.option("--json", "as_json", is_flag=True, help="Print JSON on standard output, and nothing else there."),
        switch("--strict", "Warnings count as failures."),
    )(command)

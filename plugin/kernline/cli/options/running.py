"""Options of the commands that work through many drawings."""

import contextlib

import click

from kernline.cli.options import Command


def seconds(value: str | float) -> float:
    with contextlib.suppress(ValueError):
        if 0 < (number := float(str(value).removesuffix("s").replace(",", "."))) <= 1e6:
            return number
    raise click.BadParameter(f"'{value}' is not understood. Give a number of seconds above 0, up to a million.")


def run_options(command: Command) -> Command:
    limit = "Give up on one of several drawings after this time. Default: 120, and more for large files."
    for option in (
        click.option("--timeout", type=seconds, metavar="SECONDS", help=limit),
        click.option("--scheduler", metavar="ADDRESS", help="Run on a Dask cluster, such as tcp://host:8786."),
        click.option("--jobs", metavar="N", help="Local processes. Default: one for each core."),
    ):
        command = option(command)
    return command

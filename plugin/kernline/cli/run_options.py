"""Options of the commands that work through many drawings."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

_Command = TypeVar("_Command", bound=Callable[..., Any])


class Seconds(click.ParamType):
    name = "seconds"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> float:
        try:
            seconds = float(str(value).removesuffix("s").replace(",", "."))
        except ValueError:
            seconds = 0.0
        if not 0 < seconds <= 1e6:
            self.fail(f"'{value}' is not understood. Give a number of seconds above 0, up to a million.", param, ctx)
        return seconds


def run_options(command: _Command) -> _Command:
    limit = "Give up on one of several drawings after this time. Default: 120, plus 5 for each MB."
    for option in (
        click.option("--timeout", type=Seconds(), help=limit),
        click.option("--scheduler", metavar="ADDRESS", help="Run on a Dask cluster, such as tcp://host:8786."),
        click.option("--jobs", metavar="N", help="Local processes. Default: one for each core."),
    ):
        command = option(command)
    return command

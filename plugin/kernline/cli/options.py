"""Options, declared once so that they are the same on every command."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import click

_Command = TypeVar("_Command", bound=Callable[..., Any])


def _group(*options: Callable[[_Command], _Command]) -> Callable[[_Command], _Command]:
    def decorate(command: _Command) -> _Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _switch(name: str, text: str) -> Callable[[_Command], _Command]:
    """None where it is not given, so that kernline.toml can decide."""
    return click.option(name, is_flag=True, default=None, help=text)


def output_options(command: _Command) -> _Command:
    return _group(
        click.option("--out", metavar="DIR", help="Where files go."),
        click.option("--json", "as_json", is_flag=True, help="Print JSON on standard output, and nothing else there."),
        _switch("--strict", "Warnings count as failures."),
    )(command)


def reading_options(command: _Command) -> _Command:
    return _group(
        click.option("--units", metavar="UNIT", help="The drawing's unit: mm, cm, m, in or ft. Default: its header's."),
        click.option("--layer", metavar="NAME", multiple=True, help="A layer that holds sections; wildcards work."),
        click.option("--gap", metavar="LENGTH", help="The widest gap between loose ends to close, such as 0.1mm."),
        _switch("--one-section", "Separate regions act together."),
        click.option("--axis", metavar="AXIS", help="STEP: cut across x, y, z or 1,1,0. Default: the long axis."),
        click.option(
            "--station",
            metavar="LENGTH",
            multiple=True,
            help="STEP: cut at 120mm, or at the weakest place in 20..180mm. Default: the weakest of all.",
        ),
    )(command)


def load_options(command: _Command) -> _Command:
    return _group(
        click.option("--load", metavar="LOAD", multiple=True, help='A load case, such as "ULS: N=-900kN ey=120mm".'),
        click.option("--loads", metavar="TABLE", multiple=True, help="A CSV or XLSX table of load cases."),
    )(command)


def criteria_options(command: _Command) -> _Command:
    return _group(
        click.option("--allow", metavar="STRESS", help="Allowable stress, such as 12MPa."),
        click.option("--allow-tension", metavar="STRESS", help="Allowable tension; 0 is valid."),
        click.option("--allow-compression", metavar="STRESS", help="Allowable compression."),
        click.option("--overstress", metavar="SHARE", help="Accepted excess, such as 5%."),
        _switch("--require-kern", "A case outside the kern fails."),
        _switch("--no-tension", "The material carries compression only."),
        click.option("--theory", metavar="NAME", help="rankine, saint-venant, tresca, mises or mohr."),
        click.option("--poisson", metavar="RATIO", help="Poisson's ratio. Default: 0.3."),
        _switch("--torsion", "Torsion and shear properties; a load with T, Vx or Vy brings them by itself."),
    )(command)


@contextmanager
def refusals() -> Iterator[None]:
    """Our own errors become one line and exit status 2."""
    from kernline_core.errors import KernlineError

    try:
        yield
    except KernlineError as error:
        raise click.ClickException(error.message) from None

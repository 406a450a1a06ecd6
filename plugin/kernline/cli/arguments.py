"""Paths as they were typed. Windows' shells leave wildcards and ~ to the program."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path

import click


def expanded(arguments: Iterable[str]) -> list[str]:
    """Only * and ? are wildcards, as in Explorer. An argument that names a file, or matches none, stays as it is."""
    return [path for argument in arguments for path in _matches(argument)]


def the_one(argument: str) -> str:
    first, *others = _matches(argument)
    if others:
        raise click.UsageError(f"'{argument}' matches {first}, {others[0]} and maybe more. Name one.")
    return first


def tell_of_waiting(folder: Path) -> None:
    click.echo(f"Waiting for another Kernline that is writing to {folder}. Ctrl-C ends.", err=True)


def _matches(argument: str) -> list[str]:
    if os.path.lexists(argument):
        return [argument]
    argument = os.path.expanduser(argument)  # noqa: PTH111 (Path.expanduser raises for a name such as ~old.dxf)
    if not {"*", "?"} & set(argument.removeprefix("\\\\?\\")):
        return [argument]
    found = sorted(glob.glob(argument.replace("[", "[[]"), recursive=True))  # noqa: PTH207 (it may be absolute)
    if ".kern." not in argument.lower():  # *.dxf does not mean the results of the last run
        found = [path for path in found if not path.lower().endswith(".kern.dxf")]
    return found or [argument]

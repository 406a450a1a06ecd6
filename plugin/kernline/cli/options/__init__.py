"""Options, declared once so that they are the same on every command."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])


def group(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def switch(name: str, text: str) -> Callable[[Command], Command]:
    """None where it is not given, so that kernline.toml can decide."""
    return click.option(name, is_flag=True, default=None, help=text)


@contextmanager
def refusals() -> Iterator[None]:
    """Our own errors become one line and exit status 2."""
    from kernline_core.errors import KernlineError

    try:
        yield
    except KernlineError as error:
        raise click.ClickException(error.message) from None

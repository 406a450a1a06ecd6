"""The command line. Nothing heavy is imported until a command runs."""

import io
import sys
from collections.abc import Sequence

import click

from kernline.cli.bar import bar
from kernline.cli.check import check
from kernline.cli.size import size
from kernline.cli.watch import watch
from kernline.version import __version__


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="kernline")
def kernline() -> None:
    """Inertia, kern, neutral axis and strength of cross-sections, from CAD drawings and back into them.

    Exit status: 0 nothing failed, 1 a check failed, 2 something could not be read or the call is wrong.
    """


kernline.add_command(check)
kernline.add_command(watch)
kernline.add_command(size)
kernline.add_command(bar)


def main(arguments: Sequence[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name outside the console's code page must not end the run
    try:
        status = kernline.main(arguments, "kernline", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        status = 2
    except click.ClickException as error:
        click.echo(f"kernline: {error.format_message()}", err=True)
        status = 2
    except click.Abort:
        status = 130
    sys.exit(status or 0)

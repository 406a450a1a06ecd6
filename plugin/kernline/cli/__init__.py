"""The command line. Nothing heavy is imported until a command runs."""

import atexit
import contextlib
import gc
import io
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence

import click

from kernline.cli.bar import bar
from kernline.cli.check import check
from kernline.cli.compare import compare
from kernline.cli.freecad import freecad
from kernline.cli.size import size
from kernline.cli.watch import ENDING_SIGNALS, watch
from kernline.pipeline.workers.stack import roomy
from kernline.pipeline.workers.threads import ONE_THREAD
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
kernline.add_command(compare)
kernline.add_command(freecad)


@roomy
def main(arguments: Sequence[str] | None = None) -> None:
    if arguments is None:  # the process is ours
        for name, count in ONE_THREAD.items():
            os.environ.setdefault(name, count)  # on matrices this small, more threads only spin
        gc.set_threshold(200_000)  # or the collector walks the libraries' objects again and again while they load
        atexit.register(gc.freeze)  # and once more on leaving
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows gives a pipe or a file its old code page, which has no room for most of the world's names.
            as_is = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if as_is else "utf-8", errors="replace")
    try:
        # click would expand wildcards in every argument on Windows, and take pier[1].dxf for pier1.dxf.
        with _ending_as_by_ctrl_c():
            status = kernline.main(arguments, "kernline", standalone_mode=False, windows_expand_args=False)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        status = 2
    except click.ClickException as error:
        click.echo(f"kernline: {error.format_message()}", err=True)
        status = 2
    except click.Abort:
        status = 130
    sys.exit(status or 0)


@contextlib.contextmanager
def _ending_as_by_ctrl_c() -> Iterator[None]:
    """So that a run that is told to end still reports what it has done."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    before = {number: signal.signal(number, signal.default_int_handler) for number in ENDING_SIGNALS if in_main_thread}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler or signal.SIG_DFL)

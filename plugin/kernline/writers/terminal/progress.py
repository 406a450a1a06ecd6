"""A progress bar on standard error, where that is a terminal."""

import contextlib
import sys
from collections.abc import Callable, Iterator


@contextlib.contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    """Yields a function of (done, total). The bar appears with its first call, and goes at the end."""
    with contextlib.ExitStack() as stack:
        bar = None

        def show(done: int, total: int) -> None:
            nonlocal bar
            if bar is None and done < total and sys.stderr.isatty():
                from rich.console import Console
                from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

                columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
                bar = Progress(*columns, console=Console(stderr=True), transient=True, refresh_per_second=4)
                stack.enter_context(bar).add_task("")
            if bar is not None:
                bar.update(
                    bar.task_ids[0], completed=done, total=total, description="Checking" if done < total else "Writing"
                )

        yield show

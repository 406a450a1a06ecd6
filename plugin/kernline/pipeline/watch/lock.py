"""One watcher for an output folder: two would redo each other's results forever."""

import contextlib
import errno
import sys
from collections.abc import Iterator
from pathlib import Path

from kernline.pipeline.batch.state import STATE
from kernline_core.errors import KernlineError


@contextlib.contextmanager
def sole_watcher(reports: Path) -> Iterator[None]:
    """The system lifts the lock when its process ends. Where no lock can be had, the watcher runs without."""
    with contextlib.ExitStack() as stack:
        try:
            (reports / STATE).mkdir(parents=True, exist_ok=True)
            file = stack.enter_context((reports / STATE / "watcher.lock").open("ab"))
        except OSError:
            pass
        else:
            if _is_held(file.fileno()):
                message = f"another watcher already writes to {reports}. Stop it, or choose another folder with --out."
                raise KernlineError("bad-option", message)
        yield


def _is_held(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return error.errno in (errno.EACCES, errno.EAGAIN)
    return False

"""One watcher for an output folder: two would redo each other's results forever."""

import contextlib
import errno
import os
import sys
from pathlib import Path
from typing import BinaryIO

from kernline.pipeline.batch.state import STATE
from kernline_core.errors import KernlineError


class SoleWatcher:
    """The system lifts the lock when its process ends. Where no lock can be had, the watcher runs without."""

    def __init__(self, reports: Path) -> None:
        self._reports, self._path = reports, reports / STATE / "watcher.lock"
        self._file: BinaryIO | None = None
        with contextlib.suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
        self.hold()

    def hold(self) -> None:
        """Takes the lock again if its file was deleted with the output folder."""
        with contextlib.suppress(OSError):
            if (
                self._file
                and self._path.exists()
                and os.path.samestat(os.fstat(self._file.fileno()), self._path.stat())
            ):
                return
            self.close()
            self._file = self._path.open("ab")
            if _is_held(self._file.fileno()):
                self.close()
                message = f"another watcher already writes to {self._reports}. Stop it, or choose another --out."
                raise KernlineError("bad-option", message)

    def close(self) -> None:
        file, self._file = self._file, None
        if file:
            file.close()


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

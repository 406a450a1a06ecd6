"""Locks on an output folder. The system lifts one when its process ends, however it ends."""

import contextlib
from pathlib import Path

from filelock import FileLock, Timeout

from kernline.files.paths import to_open
from kernline.pipeline.results.state import STATE

WRITER, WATCHER = "writer.lock", "watcher.lock"


class Lock:
    """Where no lock can be had, as on a read-only disk, its holder goes on without."""

    def __init__(self, reports: Path, name: str) -> None:
        self.path = to_open(reports / STATE / name)
        # A lock that is only a file would outlive a killed run, and block all later ones.
        self._lock = FileLock(self.path, fallback_to_soft=False, preserve_lock_file=True)

    def acquire(self, seconds: float = 0) -> bool:
        """False where another holds it for that long. Takes it anew if its file was deleted with the folder."""
        try:
            if self._lock.is_locked and self.path.exists():
                return True
            self.release()
            self._lock.acquire(seconds)
        except Timeout:
            return False
        except (OSError, NotImplementedError, ValueError):
            pass
        return True

    def release(self) -> None:
        with contextlib.suppress(OSError):
            self._lock.release()

    def is_taken(self) -> bool:
        with contextlib.suppress(OSError):
            if self.path.exists() and not self.acquire():
                return True
        self.release()
        return False

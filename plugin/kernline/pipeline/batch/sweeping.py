"""Removing the partial files of processes that were killed while they saved."""

import contextlib
import os
import re
import sys
import time
from collections.abc import Iterable
from pathlib import Path

from kernline.pipeline.batch.source import Source
from kernline.pipeline.batch.state import STATE
from kernline.writers.html.layout import PAGES

# As `saving.save` names them; it cuts a name at 100 characters.
_OUR_NAMES = r".*\.kern\.(?:dxf|svg|error\.txt)|index\.html|results\.(?:json|csv|xlsx)|.*-[0-9a-f]{16}-\d+\.html"
_PARTIAL = re.compile(rf"\.(?:{_OUR_NAMES}|[0-9a-f]{{16}}\.entry|reports|.{{100}})\.(\d{{1,9}})\.tmp", re.DOTALL)
_ABANDONED = 3600  # seconds, after which a living process only happens to have the same number


def sweep(reports: Path, sources: Iterable[Source]) -> None:
    for folder in {reports, reports / PAGES, reports / STATE, *(source.output.parent for source in sources)}:
        with contextlib.suppress(OSError, ValueError):
            for name in os.listdir(folder):  # noqa: PTH208 (names only, several times quicker)
                if found := _PARTIAL.fullmatch(name):
                    _remove_orphan(folder / name, int(found[1]))


def _remove_orphan(path: Path, writer: int) -> None:
    with contextlib.suppress(OSError):
        if writer == os.getpid() or not _is_running(writer) or time.time() - path.stat().st_mtime > _ABANDONED:
            path.unlink()


def _is_running(pid: int) -> bool:
    if sys.platform == "win32":  # where os.kill(pid, 0) is no harmless question
        import _winapi

        try:
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, pid)
        except OSError as error:
            return isinstance(error, PermissionError)
        running = _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
        _winapi.CloseHandle(handle)
        return running
    else:
        with contextlib.suppress(OSError):  # in a container, nobody may collect a dead process
            return not Path(f"/proc/{pid}/stat").read_bytes().rpartition(b") ")[2].startswith(b"Z")
        try:
            os.kill(pid, 0)
        except OSError as error:
            return isinstance(error, PermissionError)
        return True

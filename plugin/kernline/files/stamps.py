"""Telling whether a file has changed: quickly by its stamp, surely by its content."""

import hashlib
import os
import stat
import time
from collections.abc import Set
from pathlib import Path
from typing import NamedTuple

from kernline.files.limits import MAX_FILE_BYTES
from kernline.files.paths import reachable, to_open

Stamp = tuple[int, int]
_LONGEST_TRUST = 3600.0  # seconds


def stamp_of(path: os.PathLike[str] | str) -> Stamp | None:
    """Size and time of change, as every machine on a share sees them; None where there is no such file."""
    try:
        status = os.stat(reachable(path))  # noqa: PTH116 (called for every output of a set; strings are quicker)
    except (OSError, ValueError):
        return None
    return status.st_size, status.st_mtime_ns // 1000


def signature_of(status: os.stat_result) -> tuple[int, ...]:
    """More telling than a stamp, but good on this machine only. Only ever a hint: Windows has no time of change."""
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]


class _Known(NamedTuple):
    signature: tuple[int, ...]
    content: str
    since: float
    until: float


class Contents:
    """Digests of files. One is trusted for as long again as its file has stood, because a change can keep the stamp."""

    def __init__(self) -> None:
        self._known: dict[Path, _Known] = {}

    def of(self, path: Path) -> str | None:
        """None where the file cannot be read."""
        try:
            file = to_open(path)
            status, now = file.stat(), time.monotonic()
            signature, known = signature_of(status), self._known.get(path)
            if not stat.S_ISREG(status.st_mode) or status.st_size > MAX_FILE_BYTES:
                return digest(signature)  # refused unread; opening a pipe would block
            if known and known.signature == signature and now < known.until:
                return known.content
            with file.open("rb") as stream:
                content = hashlib.file_digest(stream, "sha256").hexdigest()
        except (OSError, ValueError):
            return None
        since = known.since if known and (known.signature, known.content) == (signature, content) else now
        self._known[path] = _Known(signature, content, since, now + min(max(now - since, 1.0), _LONGEST_TRUST))
        return content

    def keep_only(self, paths: Set[Path]) -> None:
        self._known = {path: known for path, known in self._known.items() if path in paths}

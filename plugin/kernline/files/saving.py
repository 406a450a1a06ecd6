"""Writing a file so that it is either the old one or the whole new one."""

import contextlib
import os
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeVar

from kernline.files.paths import to_open
from kernline_core.errors import KernlineError

_PATIENCE = 2.0  # seconds that a virus scanner or a preview may hold a file
_held: set[tuple[str, bool]] = set()
_Result = TypeVar("_Result")


def save(path: Path, data: bytes) -> None:
    """Raises `unwritable`, caused by the `OSError`, and leaves no partial file."""
    short = os.fsencode(path.name)[:100].decode(errors="ignore")  # a name's limit is in bytes
    partial = to_open(path.with_name(f".{short}.{os.getpid()}.tmp"))
    try:
        try:
            partial.write_bytes(data)
        except FileNotFoundError:
            partial.parent.mkdir(parents=True, exist_ok=True)
            partial.write_bytes(data)
        patiently(path, lambda: os.replace(partial, to_open(path)))  # noqa: PTH105 (no new Path to parse)
    except BaseException as error:
        with contextlib.suppress(OSError):
            partial.unlink()
        if not isinstance(error, OSError):
            raise
        message = f"{path} cannot be written ({error.strerror}). Close it if it is open, or choose another folder."
        raise KernlineError("unwritable", message, transient=True) from error


def patiently(path: Path, attempt: Callable[[], _Result], *, reads: bool = False) -> _Result:
    """Windows neither replaces nor removes a file that anyone holds open, and most hold it only for a moment.

    A file that outlasted the wait gets none the next time, and the more such there are, the less all others get.
    """
    name = str(path), reads
    deadline = time.monotonic() + (0 if name in _held else _PATIENCE / (1 + len(_held)))
    while True:
        try:
            result = attempt()
        except PermissionError:
            if time.monotonic() >= deadline:
                _held.add(name)
                raise
            time.sleep(0.02)
        else:
            _held.discard(name)
            return result


def write_unless_input(path: Path, data: bytes, inputs: Iterable[Path]) -> None:
    if is_among(path, inputs):
        message = f"{path.name} is an input, which is never changed. Rename it, or write to another folder."
        raise KernlineError("unwritable", message)
    save(path, data)


def is_among(path: Path, others: Iterable[Path]) -> bool:
    return os.path.exists(path) and any(os.path.exists(other) and path.samefile(other) for other in others)  # noqa: PTH110

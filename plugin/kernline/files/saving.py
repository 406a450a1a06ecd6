"""Writing a file so that it is either the old one or the whole new one."""

import contextlib
import os
from collections.abc import Iterable
from pathlib import Path

from kernline_core.errors import KernlineError


def save(path: Path, data: bytes) -> None:
    """Raises `unwritable`, caused by the `OSError`, and leaves no partial file."""
    partial = path.with_name(f".{path.name[:100]}.{os.getpid()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(data)
        partial.replace(path)
    except OSError as error:
        message = f"{path} cannot be written ({error.strerror}). Close it if it is open, or choose another folder."
        raise KernlineError("unwritable", message) from error
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()


def write_unless_input(path: Path, data: bytes, inputs: Iterable[Path]) -> None:
    if is_among(path, inputs):
        message = f"{path.name} is an input, which is never changed. Rename it, or write to another folder."
        raise KernlineError("unwritable", message)
    save(path, data)


def is_among(path: Path, others: Iterable[Path]) -> bool:
    return os.path.exists(path) and any(os.path.exists(other) and path.samefile(other) for other in others)  # noqa: PTH110

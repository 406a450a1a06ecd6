"""Writing a file so that it is either the old one or the whole new one."""

import contextlib
import os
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

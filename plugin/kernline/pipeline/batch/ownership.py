"""Telling Kernline's files from the user's by their content, which holds even where the stored state is lost."""

import re
import stat
from pathlib import Path

from kernline.writers import note
from kernline.writers.html.layout import GENERATOR
from kernline.writers.spreadsheets import csv_table, xlsx_table
from kernline_core.errors import KernlineError

_HEAD = 4096
_MARKS = {
    ".kern.dxf": rb"KERN_CORE",
    ".kern.svg": rb'\A<svg xmlns="http://www.w3.org/2000/svg" [^>]*role="img"',
    ".kern.error.txt": re.escape(note.HEADING.encode()),
    ".html": re.escape(GENERATOR.encode()),
    "results.json": rb'\A\{"format": \d+, "drawings": ',
    "results.csv": re.escape(csv_table.START.encode()),
    "results.xlsx": re.escape(xlsx_table.FIRST_PART.encode()),
}


def is_foreign(path: Path) -> bool:
    """Whether something stands there that Kernline did not write. Raises `OSError` where that cannot be told."""
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return False
    mark = next((mark for ending, mark in _MARKS.items() if path.name.endswith(ending)), None)
    if mark is None or not stat.S_ISREG(status.st_mode):
        return True
    with path.open("rb") as file:
        content = file.read(-1 if path.suffix == ".dxf" else _HEAD)
    return bool(content.strip(b"\0")) and not re.search(mark, content)  # a power cut leaves files empty or zeroed


def claim(path: Path) -> None:
    """Raises `unwritable` unless the place is free or holds a file of ours."""
    try:
        if not is_foreign(path):
            return
        message = f"{path} is in the way, and Kernline did not write it. Move it, or choose another folder with --out."
    except OSError as error:
        message = f"{path} cannot be replaced ({error.strerror}). Close it if it is open, or choose another folder."
    raise KernlineError("unwritable", message)


def remove_if_ours(path: Path) -> bool:
    """False where a file that may be ours is left standing."""
    try:
        if not is_foreign(path):
            path.unlink()
    except (FileNotFoundError, NotADirectoryError):
        pass
    except OSError:
        return False
    return True

"""Telling Kernline's files from the user's by their content, which holds even where the stored state is lost."""

import contextlib
import re
import stat
from pathlib import Path

from kernline.files.paths import to_open
from kernline.files.saving import patiently, save
from kernline.files.stamps import stamp_of
from kernline.writers import note
from kernline.writers.html.layout import GENERATOR
from kernline.writers.pdf.marks import MARK
from kernline.writers.spreadsheets import csv_table, xlsx_table
from kernline_core.errors import KernlineError

COMPARISON = ("compare.html", "compare.kern.dxf")
OUTDATED = ".OUTDATED.txt"
_WARNING = "is OUTDATED, or Kernline cannot tell that it is current."
_HEAD = 4096
_MARKS = {
    ".kern.dxf": rb"KERN_[A-Z]",
    ".kern.svg": rb'\A<svg xmlns="http://www.w3.org/2000/svg" [^>]*role="img"',
    ".kern.error.txt": re.escape(note.HEADING.encode()),
    OUTDATED: re.escape(_WARNING.encode()),
    ".html": re.escape(GENERATOR.encode()),
    "report.pdf": re.escape(MARK),
    "results.json": rb'\A\{"format": \d+, "drawings": ',
    "results.csv": re.escape(csv_table.START.encode()),
    "results.xlsx": re.escape(xlsx_table.FIRST_PART.encode()),
}


def is_ours(path: Path) -> bool | None:
    """None where nothing stands there. Raises `OSError` where it cannot be told."""
    file = to_open(path)
    try:
        status = file.stat()
    except (FileNotFoundError, NotADirectoryError):
        return None
    mark = next((mark for ending, mark in _MARKS.items() if path.name.endswith(ending)), None)
    if mark is None or not stat.S_ISREG(status.st_mode):
        return False
    with patiently(path, lambda: file.open("rb"), reads=True) as stream:
        content = stream.read(-1 if path.suffix in (".dxf", ".pdf") else _HEAD)
    return not content.strip(b"\0") or bool(re.search(mark, content))  # a power cut leaves files empty or zeroed


def write_ours(path: Path, data: bytes) -> None:
    """Raises `unwritable` unless the place is free or holds a file of ours."""
    try:
        ours = is_ours(path)
    except OSError as error:
        message = f"{path} cannot be replaced ({error.strerror}). Close it if it is open, or choose another folder."
        raise KernlineError("unwritable", message, transient=True) from None
    if ours is False:
        message = f"{path} is in the way, and Kernline did not write it. Move it, or choose another folder with --out."
        raise KernlineError("unwritable", message, transient=True)
    save(path, data)
    unmark(path)


def retire(path: Path) -> bool:
    """Remove a file if it is ours. One that will not go is marked instead, and the answer is False."""
    try:
        if not is_ours(path):
            return True
        patiently(path, to_open(path).unlink)
    except FileNotFoundError:
        pass
    except OSError:
        mark_outdated(path)
        return False
    unmark(path)
    return True


def mark_outdated(path: Path) -> None:
    """By a note that sorts right after the file, for one that is held open or may hold somebody's work."""
    text = f"{path.name} {_WARNING}\r\nDo not rely on it. Close it if it is open, and run Kernline again.\r\n"
    with contextlib.suppress(KernlineError, OSError):
        if is_ours(mark := path.with_name(path.name + OUTDATED)) is None:
            save(mark, text.encode("utf-8-sig", "replace"))


def unmark(path: Path) -> None:
    with contextlib.suppress(OSError):
        if stamp_of(f"{path}{OUTDATED}") and is_ours(mark := path.with_name(path.name + OUTDATED)):
            patiently(mark, to_open(mark).unlink)

"""The rows of a load table by the drawing that they are for. One table often serves a whole set of drawings."""

import hashlib
from collections import defaultdict
from dataclasses import replace
from functools import lru_cache
from pathlib import Path, PureWindowsPath

import numpy as np

from kernline.files.folders import is_file
from kernline.files.paths import to_open
from kernline.files.text_files import read_bytes
from kernline.loads.table import Table
from kernline.loads.table_files import read_tables
from kernline.settings.loading import LoadSettings
from kernline.tables.cells import MAX_TABLE_BYTES

Name = tuple[str, ...]
"""The parts of a path in the `drawing` column, in lower case; () stands for every drawing."""
_Indexed = list[tuple[Table, dict[Name, list[int]]]]

_LARGE = 2**19


def tables_in(file: Path, settings: LoadSettings) -> list[Table]:
    return [table for table, _ in _indexed(file, settings)]


def tables_for(file: Path, drawing: Path, settings: LoadSettings) -> list[Table]:
    """With this drawing's rows only."""
    tables = []
    for table, by_drawing in _indexed(file, settings):
        rows = sorted(row for name in names_for(drawing) for row in by_drawing.get(name, ()))
        tables.append(replace(table, stated=table.stated[np.array(rows, dtype=np.intp)]) if by_drawing else table)
    return tables


def named_drawings(file: Path, settings: LoadSettings) -> dict[Name, tuple[str, str]]:
    """Each as it is written, with the place of its first row."""
    if _is_large_and_for_all(file, settings):
        return {}
    firsts = (
        (table.stated, name, rows[0]) for table, found in _indexed(file, settings) for name, rows in found.items()
    )
    return {name: (loads.columns["drawing"][row], loads.place(row)) for loads, name, row in firsts if name}


def own_rows_digest(file: Path, drawing: Path, settings: LoadSettings) -> tuple[str, str]:
    """Of this drawing's rows, so that a change to another's does not redo it; and of where they stand."""
    if _is_large_and_for_all(file, settings):
        return hashlib.sha256(read_bytes(file, MAX_TABLE_BYTES)).hexdigest(), ""
    content, places = hashlib.sha256(), hashlib.sha256()
    for table in tables_for(file, drawing, settings):
        origins = table.stated.origins
        content.update(repr((table.warnings, [replace(origin, place="") for origin in origins])).encode())
        places.update(repr([origin.place for origin in origins]).encode())
        for key, column in table.stated.columns.items() if origins else ():
            data = repr(column.tolist()).encode() if column.dtype == object and key != "origin" else column.tobytes()
            (places if key == "row" else content).update(b"" if key == "origin" else key.encode() + data)
    return content.hexdigest(), places.hexdigest()


def names_for(drawing: Path) -> list[Name]:
    """All that a table may call this drawing: nothing, or any end of its path, with or without the extension."""
    *folders, name = (part.casefold() for part in drawing.absolute().parts)
    endings = dict.fromkeys((name, drawing.stem.casefold()))
    return [(), *((*folders[start:], last) for start in range(len(folders) + 1) for last in endings)]


def forget_tables() -> None:
    """For when a table's content has changed though its size and date have not."""
    _read_once.cache_clear()


def _is_large_and_for_all(file: Path, settings: LoadSettings) -> bool:
    """Known without parsing it, which the process that checks it would have to do again."""
    if not is_file(file) or to_open(file).stat().st_size < _LARGE or "drawing" in dict(settings.columns or ()):
        return False
    data = read_bytes(file, MAX_TABLE_BYTES)
    return not data.startswith(b"PK") and b"drawing" not in data.lower().translate(None, b"\0-_.: ")


def _indexed(file: Path, settings: LoadSettings) -> _Indexed:
    reading = LoadSettings(loads_from=settings.loads_from, columns=settings.columns, table=settings.table)
    try:
        stat = to_open(file).stat()
    except OSError:
        read_tables(file, reading)  # which says what is wrong
        raise
    return _read_once(file, (stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size), reading)


@lru_cache(maxsize=4)
def _read_once(file: Path, _version: tuple[int, int, int], settings: LoadSettings) -> _Indexed:
    indexed = []
    for table in read_tables(file, settings):
        drawings, by_drawing = table.stated.columns.get("drawing", ()), defaultdict(list)
        names = {text: PureWindowsPath(text.casefold()).parts for text in set(drawings)}
        for row, text in enumerate(drawings):
            by_drawing[names[text]].append(row)
        indexed.append((table, dict(by_drawing)))
    return indexed

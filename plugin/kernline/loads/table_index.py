"""The rows of a load table by the drawing that they are for."""

from collections import defaultdict
from functools import lru_cache
from pathlib import Path, PureWindowsPath

from kernline.loads.tables import TableLoad, read_table

_Index = tuple[dict[tuple[str, ...], list[TableLoad]], dict[int, int]]


def rows_by_drawing(table: Path) -> dict[tuple[str, ...], list[TableLoad]]:
    """Keyed by the parts of the path in the `drawing` column; () holds the rows for every drawing."""
    return _indexed(table)[0]


def rows_for(table: Path, drawing: Path) -> list[TableLoad]:
    """In the table's order."""
    by_drawing, position = _indexed(table)
    rows = [row for name in names_for(drawing) for row in by_drawing.get(name, ())]
    return sorted(rows, key=lambda row: position[id(row)])


def names_for(drawing: Path) -> list[tuple[str, ...]]:
    """All that a table may call this drawing: nothing, or any end of its path, with or without the extension."""
    *folders, name = (part.casefold() for part in drawing.absolute().parts)
    endings = dict.fromkeys((name, drawing.stem.casefold()))
    return [(), *((*folders[start:], last) for start in range(len(folders) + 1) for last in endings)]


def forget_tables() -> None:
    """For when a table's content has changed though its size and date have not."""
    _read_once.cache_clear()


def _indexed(table: Path) -> _Index:
    try:
        stat = table.stat()
    except OSError:
        read_table(table)  # which says what is wrong
        raise
    return _read_once(table, (stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size))


@lru_cache(maxsize=4)
def _read_once(table: Path, _version: tuple[int, int, int]) -> _Index:
    """One table often serves a whole set of drawings."""
    rows, by_drawing = read_table(table), defaultdict(list)
    for row in rows:
        by_drawing[PureWindowsPath(row.drawing.casefold()).parts if row.drawing else ()].append(row)
    return dict(by_drawing), {id(row): index for index, row in enumerate(rows)}

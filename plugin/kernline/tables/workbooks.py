"""What .xlsx and .xls have in common. Hidden rows, columns and sheets are read: a filter must not drop a load."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from itertools import zip_longest

import numpy as np

from kernline.tables.cells import MAX_CELLS, MAX_ROWS, Cell, Unusable
from kernline.tables.sheet import CellColumn, Sheet
from kernline.units.measures import Kind, is_unit
from kernline.units.numerals import quoted
from kernline_core.errors import KernlineError

Grid = dict[int, list[Cell]]
"""The rows that are not empty, by their number."""
Merged = tuple[int, int, int]
"""The first and the last row's number, and the first column's index."""

_SHOWN_UNIT = re.compile(r'[#0,.]*[#0][\\ ]*"([^"]+)"')
# What a workbook may expand to for each byte of its file. Real ones stay under a tenth of this.
_MOST_BYTES, _MOST_CELLS = 200, 10


class Budget:
    """Counts what a workbook expands to before it is expanded, so that a small file cannot fill the memory."""

    def __init__(self, file: str, size: int, most_bytes: int) -> None:
        self._file = file
        self._bytes = min(most_bytes, max(12 * 2**20, _MOST_BYTES * size))
        self._cells = min(MAX_CELLS, max(2_000_000, _MOST_CELLS * size))

    def unpack(self, size: int, what: str) -> None:
        self._bytes -= size
        if self._bytes < 0:
            message = f"{self._file}: the workbook unpacks to too much, at {what}."
            raise KernlineError("too-large", f"{message} Copy the table's values into a new workbook, or a CSV file.")

    def spread(self, rows: int, columns: int, sheet: str) -> None:
        self._cells -= rows * columns
        if self._cells < 0 or rows > MAX_ROWS:
            message = f"{place_of(self._file, sheet)}: the cells spread over {rows:,} rows and {columns:,} columns."
            raise KernlineError("too-large", f"{message} Delete stray cells far from the table, or split it.")


def place_of(file: str, sheet: str) -> str:
    return f"{file}, sheet {quoted(sheet)}"


def error_cell(shown: str) -> Unusable:
    return Unusable(f"The cell shows the error {shown}. Correct its formula.")


def no_number(value: object) -> Unusable:
    text = str(value).removesuffix(" 00:00:00")
    return Unusable(f"{text} is a date, a time or a truth value. Format the cell as a number and retype it.", text)


def shown_unit(number_format: str) -> str | None:
    """A format such as 0.0 "m" shows a unit, which its reader takes for part of the value."""
    shown = _SHOWN_UNIT.match(number_format)
    return shown[1].strip() if shown and any(is_unit(shown[1], kind) for kind in Kind) else None


def put(cells: list[Cell], column: int, cell: Cell) -> None:
    cells.extend([""] * (column + 1 - len(cells)))
    cells[column] = cell


def sheet_of(file: str, name: str, grid: Grid, merged: Iterable[Merged], budget: Budget) -> Sheet:
    numbers = sorted(grid)
    # A merged cell holds for each row beside it, but not for each column: those are different quantities.
    for top, bottom, column in merged:
        if len(grid.get(top, ())) > column:
            below = range(bisect_right(numbers, top), bisect_right(numbers, bottom))
            budget.spread(len(below), 1, name)
            for index in below:
                put(grid[numbers[index]], column, grid[top][column])
    rows = [grid[number] for number in numbers]
    columns = [CellColumn(cells) for cells in zip_longest(*rows, fillvalue="")]
    widths = np.array([len(row) for row in rows], dtype=np.intp)
    return Sheet(place_of(file, name), name, columns, np.array(numbers, dtype=np.intp), widths)

"""Delimited text as rows of cells."""

import contextlib
import csv
import io
import re
from collections.abc import Callable
from itertools import islice

from kernline.tables.cells import MAX_CELLS, MAX_ROWS, Cell, Row, Sheet
from kernline.units.numerals import plain
from kernline_core.errors import KernlineError

# The comma is last, so that a table of one column keeps its decimal commas.
_DELIMITERS = ";\t|,"
_DECLARED = re.compile(r'\s*"?sep=([^\r\n"])"?[;,\t ]*(?:\r\n?|\n)', re.IGNORECASE)
_SAMPLE_ROWS = 200


def csv_sheet(text: str, place: str, is_heading: Callable[[str], bool]) -> Sheet:
    """Split at the delimiter that a first line `sep=` names, else at the one that yields the most headings."""
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _most_headings(text, candidate, is_heading))
    if text.count(delimiter) > MAX_CELLS:
        raise KernlineError("too-large", f"{place}: the table has more than {MAX_CELLS:,} cells. Split it.")
    rows: list[Row] = []
    number = 0
    # Strict, because a stray quote would swallow the rows after it.
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for number, texts in enumerate(reader, 1):
            cells: list[Cell] = [plain(cell) for cell in texts]
            if any(cells):
                rows.append(Row(number, cells))
            if len(rows) > MAX_ROWS:
                raise KernlineError("too-large", f"{place}: the table has more than {MAX_ROWS:,} rows. Split it.")
    except csv.Error as error:
        message = f"{place}, row {number + 1}: the row cannot be split into cells ({error}). Check its quotation marks."
        raise KernlineError("unreadable", message) from None
    return Sheet(place, rows, delimiter)


def _most_headings(text: str, delimiter: str, is_heading: Callable[[str], bool]) -> int:
    reader = csv.reader(io.StringIO(text[:1_000_000], newline=""), delimiter=delimiter, skipinitialspace=True)
    most = 0
    with contextlib.suppress(csv.Error):
        for cells in islice(filter(any, reader), _SAMPLE_ROWS):
            most = max(most, sum(is_heading(plain(cell)) for cell in cells))
    return most

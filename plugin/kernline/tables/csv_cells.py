"""Delimited text as a sheet."""

import contextlib
import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import compress, islice, zip_longest
from pathlib import PurePath

import numpy as np

from kernline.tables.cells import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from kernline.tables.sheet import BETWEEN, Sheet, TextColumn
from kernline.units.numerals import plain
from kernline_core.errors import KernlineError

# The comma is last, so that a table of one column keeps its decimal commas.
_DELIMITERS = ";\t|,"
_DECLARED = re.compile(r'\s*"?sep=([^\r\n"])"?[;,\t ]*(?:\r\n?|\n)', re.IGNORECASE)
_NUMBERS = re.compile(r"^[-+\d\s.,]*$|[0-9][.,;\t|][-0-9]")
_SAMPLE_ROWS = 200
_AT_ONCE = 500  # rows: few enough to be gone before the garbage collector looks at them


def csv_sheet(text: str, place: str, is_heading: Callable[[str], bool]) -> Sheet:
    """Split at the delimiter that a first line `sep=` names, else at the one that yields the most headings."""
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        sample = text[:200_000]
        # A table of one column has none of them, though its numbers may have commas.
        candidates = [each for each in _DELIMITERS if each in sample or each == _DELIMITERS[0]]
        delimiter = max(candidates, key=lambda candidate: _most_headings(sample, candidate, is_heading))
    if text.count(delimiter) > MAX_CELLS:
        raise _too_large(place)
    pieces: list[list[str]] = []
    numbers: list[int] = []
    widths: list[int] = []
    for first, rows in _chunks(text, delimiter, place):
        filled = list(compress(range(first, first + len(rows)), map(str.strip, map("".join, rows))))
        rows = rows if len(filled) == len(rows) else [rows[number - first] for number in filled]
        width, count = max([len(pieces), *map(len, rows)]), len(numbers) + len(rows)
        if count > MAX_ROWS or width > MAX_COLUMNS or width * count > MAX_CELLS:
            raise _too_large(place)
        pieces += [[BETWEEN * (len(numbers) + 1)] for _ in range(width - len(pieces))]
        for column, cells in zip_longest(pieces, zip_longest(*rows, fillvalue=""), fillvalue=None):
            assert column is not None
            column.append(_joined(cells) if cells else BETWEEN * len(rows))
        numbers += filled
        widths += map(len, rows)
    columns = [TextColumn("".join(column)) for column in pieces]
    return Sheet(place, PurePath(place).stem, columns, np.array(numbers, np.intp), np.array(widths, np.intp), delimiter)


def _chunks(text: str, delimiter: str, place: str) -> Iterator[tuple[int, list[list[str]]]]:
    """Some rows at a time, after the number of the first."""
    # Strict, because a stray quote would swallow the rows after it.
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    first, rows = 1, [[""]]
    while rows:
        rows = []
        try:
            rows.extend(islice(reader, _AT_ONCE))
        except csv.Error as error:
            message = f"{place}, row {first + len(rows)}: the row cannot be split into cells ({error})."
            raise KernlineError("unreadable", f"{message} Check its quotation marks.") from None
        yield first, rows
        first += len(rows)


def _joined(cells: Sequence[str]) -> str:
    text = BETWEEN.join(cells)
    if not (text.isascii() and not any(space in text for space in " \t\r\n\f\v")):
        text = BETWEEN.join(map(str.strip if text.isascii() else plain, cells))
    return text + BETWEEN


def _too_large(place: str) -> KernlineError:
    limits = f"{MAX_ROWS:,} rows, {MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells"
    return KernlineError("too-large", f"{place}: the table has more than {limits}. Split it.")


def _most_headings(text: str, delimiter: str, is_heading: Callable[[str], bool]) -> tuple[int, bool]:
    """Where no heading is known, a delimiter that occurs is still better than one that does not."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    most, parts = 0, False
    with contextlib.suppress(csv.Error):
        for cells in islice(filter(any, reader), _SAMPLE_ROWS):
            words = [plain(cell) for cell in cells[:200] if not _NUMBERS.search(cell)]
            most = max(most, sum(map(is_heading, words)) if len(words) > most else 0)
            parts |= len(cells) > 1 and not most
    return most, parts and not most

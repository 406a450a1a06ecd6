"""A sheet held by columns, so that a million rows are a few arrays."""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kernline.tables.cells import Cell, Row, cell_text
from kernline.units.numerals import LARGEST
from kernline_core.arrays import Floats, Indices, Mask

BETWEEN = "\0"  # no decoded file holds it
_NUMERALS = str.maketrans("", "", "0123456789.eE+-" + BETWEEN)
_STARTS_AS_NUMBER = re.compile(r"\0[-+.0-9]")
_PLAIN_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_AT_ONCE = 4096


class TextColumn:
    """`text` has each cell between two of `BETWEEN`."""

    def __init__(self, text: str) -> None:
        self._text = text

    @cached_property
    def _starts(self) -> Indices:
        narrow = self._text.isascii()
        codes = np.frombuffer(self._text.encode("ascii" if narrow else "utf-32-le"), "u1" if narrow else "<u4")
        return np.flatnonzero(codes == 0)

    def text(self, rows: range) -> str:
        """The cells that are text, each between two of `BETWEEN`."""
        return self._text[self._starts[rows.start] : self._starts[rows.stop] + 1]

    def cells(self, rows: range) -> Sequence[Cell]:
        return self.text(rows).split(BETWEEN)[1:-1]

    def names(self, rows: range) -> list[str]:
        """The cells as text on one line."""
        text = self.text(rows)
        names = text.split(BETWEEN)[1:-1]
        return list(map(cell_text, names)) if any(gap in text for gap in ("  ", "\n", "\r", "\t")) else names

    @cached_property
    def amounts(self) -> Floats:
        """NaN but for plain numbers. A comma counts as a decimal mark; what that leaves in doubt is the reader's."""
        count = len(self._starts) - 1
        amounts = np.full(count, np.nan)
        for start in range(0, count, _AT_ONCE):
            text = self.text(range(start, min(start + _AT_ONCE, count))).replace(",", ".")
            if _STARTS_AS_NUMBER.search(text):
                amounts[start : start + _AT_ONCE] = _amounts(text)
        return np.where(np.abs(amounts) < LARGEST, amounts, np.nan)


def _amounts(text: str) -> Floats:
    cells = text.split(BETWEEN)[1:-1]
    if not text.translate(_NUMERALS):  # float() would also take "nan" and "1_0"
        with contextlib.suppress(ValueError):
            return np.array(cells, dtype=np.float64)
    known = {cell: float(cell) if _PLAIN_NUMBER.fullmatch(cell) else np.nan for cell in set(cells)}
    return np.array([known[cell] for cell in cells])


class CellColumn:
    """Of a workbook. As `TextColumn`."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        self._cells = cells

    def text(self, rows: range) -> str:
        return BETWEEN.join(["", *(cell for cell in self.cells(rows) if isinstance(cell, str)), ""])

    def cells(self, rows: range) -> Sequence[Cell]:
        return self._cells[rows.start : rows.stop]

    def names(self, rows: range) -> list[str]:
        cells = self.cells(rows)
        names = {cell: cell_text(cell) for cell in set(cells)}
        return [names[cell] for cell in cells]

    @cached_property
    def amounts(self) -> Floats:
        texts = [cell for cell in set(self._cells) if isinstance(cell, str) and BETWEEN not in cell]
        known = dict(zip(texts, TextColumn(BETWEEN.join(["", *texts, ""])).amounts.tolist(), strict=True))
        cells = [cell if isinstance(cell, float) else known.get(cell, np.nan) for cell in self._cells]  # type: ignore[arg-type]
        amounts = np.array(cells, dtype=np.float64)
        return np.where(np.abs(amounts) < LARGEST, amounts, np.nan)


@dataclass(frozen=True, eq=False)
class Sheet:
    """The rows that are not empty, with their `numbers` and how many cells each has."""

    place: str
    """The file, and the sheet of a workbook."""
    name: str
    """Of the sheet, or of a CSV file without its extension."""
    columns: Sequence[TextColumn | CellColumn]
    numbers: Indices
    widths: Indices
    delimiter: str = ""
    """Empty for a workbook."""

    def __len__(self) -> int:
        return len(self.numbers)

    def cell(self, index: int, column: int) -> Cell:
        return self.columns[column].cells(range(index, index + 1))[0]

    def row(self, index: int) -> Row:
        """An empty row beyond either end."""
        if not 0 <= index < len(self):
            return Row(0, [])
        return Row(int(self.numbers[index]), [self.cell(index, column) for column in range(self.widths[index])])

    @cached_property
    def rows(self) -> list[Row]:
        return [self.row(index) for index in range(len(self))]

    @cached_property
    def has_number(self) -> Mask:
        """For each row."""
        found = np.zeros(len(self), dtype=bool)
        for column in self.columns:
            found |= ~np.isnan(column.amounts)
        return found

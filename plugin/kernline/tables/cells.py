"""The cells of a table, whatever file it came from, and the limits on it."""

from dataclasses import dataclass
from typing import NamedTuple

MAX_TABLE_BYTES = 100 * 2**20
MAX_UNPACKED_BYTES = 500 * 2**20
MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
MAX_CELLS = 50_000_000


@dataclass(frozen=True)
class Unusable:
    """A cell that cannot serve as a number. `text` is set where it can still serve as a name, as a date can."""

    problem: str
    text: str = ""


# Text is stripped, and an empty cell is "".
Cell = str | float | Unusable


class Row(NamedTuple):
    """A row that is not empty. `number` counts from 1, as a spreadsheet does."""

    number: int
    cells: list[Cell]

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def texts(self) -> list[str]:
        """Of the cells that are not empty."""
        return [cell_text(cell) for cell in self.cells if cell != ""]


def column_letters(column: int) -> str:
    """A for 0, AA for 26."""
    before, letter = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + letter)


def cell_text(cell: Cell) -> str:
    """The cell on one line."""
    if isinstance(cell, str):
        return " ".join(cell.split())
    return cell.text if isinstance(cell, Unusable) else f"{cell:.15g}"

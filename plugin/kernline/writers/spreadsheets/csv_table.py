"""results.csv"""

import csv
import io
from collections.abc import Sequence

from kernline.writers.listing import Listed
from kernline.writers.spreadsheets.table_rows import HEADINGS, Cell, table_rows
from kernline.writers.terminal.drawing import printable

START = ",".join(HEADINGS[:8])


def to_csv(listing: Sequence[Listed]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(HEADINGS)
    writer.writerows([_safe(cell) if isinstance(cell, str) else cell for cell in row] for row in table_rows(listing))
    return text.getvalue().encode("utf-8-sig", "replace")  # without the mark, Excel reads a Windows code page


def _safe(text: str) -> Cell:
    """A spreadsheet would run text that starts like a formula; where it splits at semicolons, also after one."""
    first, *others = printable(text).split(";")
    return ";".join(f"'{part}" if part.lstrip(' "').startswith(tuple("=+-@")) else part for part in (first, *others))

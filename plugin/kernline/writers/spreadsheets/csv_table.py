"""results.csv"""

import io
from codecs import BOM_UTF8
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain

from kernline.writers.listing import Listed
from kernline.writers.spreadsheets.table_rows import HEADINGS, Cell, Notation, table_rows
from kernline.writers.terminal.drawing import printable

START = ",".join(HEADINGS[:8])
_FORMULA = ("=", "+", "-", "@")


def to_csv(listing: Sequence[Listed]) -> bytes:
    rows = table_rows(listing, Notation(_written, lambda numbers: numbers.replace("null", ""), ","))
    data = io.BytesIO()
    data.write(BOM_UTF8)  # without the mark, Excel reads a Windows code page
    data.writelines(f"{line}\r\n".encode(errors="replace") for line in chain([",".join(HEADINGS)], rows))
    return data.getvalue()


def _written(cell: Cell) -> str:
    return "" if cell is None else _text(cell) if isinstance(cell, str) else str(cell)


@lru_cache(maxsize=1024)
def _text(text: str) -> str:
    """A spreadsheet would run text that starts like a formula; where it splits at semicolons, also after one."""
    parts = printable(text).split(";")
    safe = ";".join(f"'{part}" if part.lstrip(' "').startswith(_FORMULA) else part for part in parts)
    return '"' + safe.replace('"', '""') + '"' if "," in safe or '"' in safe else safe

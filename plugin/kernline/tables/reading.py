"""Any table file as sheets of cells, and the parts of a header. Nothing here knows what a table is about."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np

from kernline.files.text_files import decode, read_bytes
from kernline.tables.cells import MAX_TABLE_BYTES, Row
from kernline.tables.csv_cells import csv_sheet
from kernline.tables.sheet import BETWEEN, Sheet
from kernline.units.numerals import after_number, decimal_mark
from kernline_core.errors import KernlineError

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SHAPE = str.maketrans("23456789", "1" * 8)
_BRACKETED = re.compile(r"([^\[\]()]*)(?:\[([^\[\]]*)\]|\(([^()]*)\))")
_TRAILING = re.compile(r"(.+?)(?: in | ?[,/] ?|[ _])(.+)")


def read_sheets(path: Path, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """A CSV file or a workbook, told apart by content. `is_heading` helps to find a CSV file's delimiter."""
    data = read_bytes(path, MAX_TABLE_BYTES)
    if not data.startswith((_OLE, _ZIP)):
        return [csv_sheet(decode(data, path), path.name, is_heading)]
    if data.startswith(_OLE):
        from kernline.tables.xls_cells import xls_sheets as sheets_of
    else:
        from kernline.tables.xlsx_cells import xlsx_sheets as sheets_of
    try:
        return sheets_of(data, path.name)
    except (KernlineError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # whatever a damaged part makes a parser raise; calamine's panic is no Exception
        message = f"{path.name}: the workbook is damaged, has a password, or is neither .xlsx nor .xls."
        raise KernlineError("unreadable", f"{message} Save it again as .xlsx or .csv.") from error


def find_header(sheet: Sheet, is_header: Callable[[Row, Row], bool]) -> int | None:
    """The index of the first row that `is_header` accepts, given that row and the next."""
    following = [*sheet.rows[1:], Row(0, [])]
    return next((index for index, row in enumerate(sheet.rows) if is_header(row, following[index])), None)


def split_heading(text: str) -> tuple[str, str, bool]:
    """The name, what may be its unit, and whether that stood in brackets: `N [kN]`, `N (kN)`, `N, kN`, `N in kN`."""
    text = " ".join(text.split())
    if match := _BRACKETED.fullmatch(text):
        return match[1].strip(" ,"), (match[2] or match[3] or "").strip(), True
    if match := _TRAILING.fullmatch(text):
        return match[1], match[2], False
    return text, "", False


def decimal_of(sheet: Sheet, rows: range, columns: Iterable[int]) -> str:
    """The mark that does not group thousands in these columns, or "" where the table does not show it."""
    marks: set[str] = set()
    texts = {sheet.columns[column]: sheet.columns[column].text(rows) for column in columns}
    is_plain = (
        "," not in text and not np.isnan(each.amounts[rows.start : rows.stop]).any() for each, text in texts.items()
    )
    if sheet.delimiter == "," and all(is_plain):
        return "."
    for text in texts.values():
        if "," in text or "." in text:
            # Numbers of one shape prove the same, and a million cells have few shapes.
            marks.update(map(decimal_mark, set(text.translate(_SHAPE).split(BETWEEN))))
    marks.discard("")
    if not marks:
        # Where the point groups thousands, spreadsheets do not part cells with commas.
        return "." if sheet.delimiter == "," else ""
    return marks.pop() if len(marks) == 1 else ""


def starts_with_number(cell: object) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and after_number(cell) is not None)

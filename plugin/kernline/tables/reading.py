"""Any table file as sheets of cells, and the parts of a header. Nothing here knows what a table is about."""

import re
from collections.abc import Callable
from pathlib import Path

from kernline.files.text_files import decode, read_bytes
from kernline.tables.cells import MAX_TABLE_BYTES, Row, Sheet
from kernline.tables.csv_cells import csv_sheet
from kernline.units.numerals import after_number, decimal_mark
from kernline_core.errors import KernlineError

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BRACKETED = re.compile(r"([^\[\]()]*)(?:\[([^\[\]]*)\]|\(([^()]*)\))")
_TRAILING = re.compile(r"(.+?)(?: in | ?[,/] ?|[ _])(.+)")


def read_sheets(path: Path, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """A CSV file or a workbook, told apart by content. `is_heading` helps to find a CSV file's delimiter."""
    data = read_bytes(path, MAX_TABLE_BYTES)
    if data.startswith(_OLE):
        message = f"{path.name}: this is an old .xls workbook, or one with a password."
        raise KernlineError("unreadable", f"{message} Save it as .xlsx or .csv, without a password.")
    if data.startswith(_ZIP):
        from kernline.tables.xlsx_cells import xlsx_sheets  # openpyxl is slow to import.

        return xlsx_sheets(data, path.name)
    return [csv_sheet(decode(data, path), path.name, is_heading)]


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


def decimal_of(sheet: Sheet, body: list[Row], columns: list[int]) -> str:
    """The mark that does not group thousands in these columns, or "" where the table does not show it."""
    cells = (row.cell(column) for row in body for column in columns)
    marks = {decimal_mark(cell) for cell in cells if isinstance(cell, str) and ("," in cell or "." in cell)} - {""}
    if not marks:
        # Where the point groups thousands, spreadsheets do not part cells with commas.
        return "." if sheet.delimiter == "," else ""
    return marks.pop() if len(marks) == 1 else ""


def starts_with_number(cell: object) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and after_number(cell) is not None)

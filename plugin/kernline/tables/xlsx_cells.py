"""A workbook as rows of cells. Hidden rows, columns and sheets are read: a filter must not drop a load."""

import io
import re
import warnings
import zipfile
from typing import Any

import openpyxl
from openpyxl.utils.cell import range_boundaries

from kernline.tables.cells import MAX_CELLS, MAX_ROWS, MAX_UNPACKED_BYTES, Cell, Row, Sheet, Unusable
from kernline.tables.xlsx_marks import Marks, marks_of
from kernline.units.measures import Kind, is_unit
from kernline.units.numerals import plain, quoted
from kernline_core.errors import KernlineError

_UNCALCULATED = Unusable("The formula has no stored result. Recalculate the workbook in Excel, and save it.")
_RECALCULATE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_SHOWN_UNIT = re.compile(r'[#0,.]*[#0][\\ ]*"([^"]+)"')


def xlsx_sheets(data: bytes, place: str) -> list[Sheet]:
    """Every worksheet whose name does not start with #."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, none of which matter here.
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                message = f"{place}: the workbook unpacks to more than {MAX_UNPACKED_BYTES / 2**20:g} MB."
                raise KernlineError("too-large", f"{message} Copy the table into a workbook of its own.")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            parts = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
            stale = any(map(_RECALCULATE.search, parts))
            return [_sheet(sheet, place, stale) for sheet in book.worksheets if not sheet.title.startswith("#")]
    except KernlineError:
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part makes its parsers raise.
        message = f"{place}: the workbook is damaged or not an .xlsx file. Save it again as .xlsx or .csv."
        raise KernlineError("unreadable", message) from error


def _sheet(worksheet: Any, file: str, stale: bool) -> Sheet:
    place = f"{file}, sheet {quoted(worksheet.title)}"
    worksheet.reset_dimensions()  # Some exporters state a smaller range than they fill.
    grid: dict[int, list[Cell]] = {}
    count = 0
    for number, raw in enumerate(worksheet.iter_rows(), 1):
        count += len(raw) or 1
        cells = [_cell(cell) for cell in raw]
        if any(cell != "" for cell in cells):
            grid[number] = cells
        if len(grid) > MAX_ROWS or count > MAX_CELLS:
            message = f"{place}: the sheet has more than {MAX_ROWS:,} rows or {MAX_CELLS:,} cells. Split it."
            raise KernlineError("too-large", message)
    with worksheet._get_source() as source:
        _apply(marks_of(source.read(), zero_is_placeholder=stale), grid)
    return Sheet(place, [Row(number, grid[number]) for number in sorted(grid)])


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unusable(f"The cell shows the error {value}. Correct its formula.")
    if isinstance(value, str):
        return plain(value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        text = str(value).removesuffix(" 00:00:00")
        return Unusable(f"{text} is a date, a time or a truth value. Format the cell as a number and retype it.", text)
    # A format such as 0.0 "m" shows a unit, which its reader takes for part of the value.
    shown = _SHOWN_UNIT.match(cell.number_format or "") if cell.has_style else None
    if shown and any(is_unit(shown[1], kind) for kind in Kind):
        return f"{value:.17e} {shown[1].strip()}"
    return float(value)


def _apply(marks: Marks, grid: dict[int, list[Cell]]) -> None:
    for row, column in marks.uncalculated:
        _put(grid.setdefault(row, []), column, _UNCALCULATED)
    last = max(grid, default=0)
    # A merged cell holds for each row beside it, but not for each column: those are different quantities.
    for merged in marks.merged:
        left, top, _, bottom = range_boundaries(merged)
        if left and top and bottom and len(grid.get(top, ())) >= left:
            for row in range(top + 1, min(bottom, last) + 1):
                if row in grid:
                    _put(grid[row], left, grid[top][left - 1])


def _put(cells: list[Cell], column: int, cell: Cell) -> None:
    cells.extend([""] * (column - len(cells)))
    cells[column - 1] = cell

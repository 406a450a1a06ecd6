"""The sheets of an .xls workbook. Not by calamine, to which a cell with an error is an empty one."""

import io
from typing import Any

import xlrd

from kernline.tables.cells import MAX_UNPACKED_BYTES, Cell
from kernline.tables.sheet import Sheet
from kernline.tables.workbooks import Budget, Grid, error_cell, no_number, sheet_of, shown_unit
from kernline.units.numerals import plain


def xls_sheets(data: bytes, file: str) -> list[Sheet]:
    """Every worksheet whose name does not start with #."""
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
    )
    budget, sheets = Budget(file, len(data), MAX_UNPACKED_BYTES), []
    units = [shown_unit(book.format_map[style.format_key].format_str or "") for style in book.xf_list]
    for index, name in enumerate(book.sheet_names()):
        if name.startswith("#"):
            continue
        sheet = book.sheet_by_index(index)
        grid: Grid = {}
        for row in range(sheet.nrows):
            if any(value != "" for value in sheet.row_values(row)):
                budget.spread(1, sheet.ncols, name)
                cells = [_cell(cell, units, book.datemode) for cell in sheet.row(row)]
                grid |= {row + 1: cells} if cells.count("") < len(cells) else {}
        merged = [(top + 1, bottom, left) for top, bottom, left, _ in sheet.merged_cells]
        sheets.append(sheet_of(file, name, grid, merged, budget))
        book.unload_sheet(index)
    return sheets


def _cell(cell: Any, units: list[str | None], datemode: int) -> Cell:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            unit = units[cell.xf_index]
            return f"{cell.value:.17e} {unit}" if unit else float(cell.value)
        case xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        case xlrd.XL_CELL_BOOLEAN:
            return no_number(bool(cell.value))
        case xlrd.XL_CELL_DATE:
            return no_number(xlrd.xldate_as_datetime(cell.value, datemode) if 0 < cell.value < 2e6 else cell.value)
    return plain(cell.value)

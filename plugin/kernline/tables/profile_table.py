"""A family of profiles from the user's own table: a row each, with its name, shape and dimensions."""

import re
from collections.abc import Iterator
from pathlib import Path

from kernline.tables.cells import Cell, Row, Unusable, cell_text, column_letters
from kernline.tables.headings import is_comment
from kernline.tables.reading import decimal_of, find_header, read_sheets, split_heading, starts_with_number
from kernline.tables.sheet import Sheet
from kernline.units.measures import Kind, converted, is_unit, unit_factor
from kernline.units.numerals import quoted, split_number
from kernline_core.errors import KernlineError
from kernline_core.profiles.family import Family, Profile

DIMENSIONS = ("h", "b", "d", "t", "tw", "tf", "r", "r_toe", "r_inner", "tf_at", "slope")
_KEYS = {key.replace("_", ""): key for key in ("name", "shape", *DIMENSIONS)} | {"profile": "name"}
_NO_VALUE = ("", "-", "—")
_Columns = dict[str, tuple[int, str]]  # for each key, its column and the unit in its heading


def read_family(path: Path) -> Family:
    """The rows of every sheet that has a header. The family is called like the file."""
    sheets = read_sheets(path, lambda text: _heading(text) is not None)
    tables = [(sheet, start) for sheet in sheets if (start := find_header(sheet, _is_header)) is not None]
    if not tables:
        message = f"{path.name}: no row is a header of profiles. Add one such as: name, shape, d [mm], t [mm]."
        raise KernlineError("bad-profile", message)
    return Family.of(path.name, [profile for sheet, start in tables for profile in _profiles(sheet, start)])


def _heading(text: str) -> tuple[str, str] | None:
    if key := _KEYS.get(re.sub(r"[-_\s]", "", text.lower())):
        return key, ""
    name, unit, bracketed = split_heading(text)
    key = _KEYS.get(re.sub(r"[-_\s]", "", name.lower()))
    return (key, unit) if key and (bracketed or unit == "%" or is_unit(unit, Kind.LENGTH)) else None


def _is_header(row: Row, _below: Row) -> bool:
    # Not "t" alone, which is also a shape.
    return sum(_heading(cell_text(cell)) is not None for cell in row.cells) > 1


def _profiles(sheet: Sheet, start: int) -> Iterator[Profile]:
    header, body = sheet.rows[start], sheet.rows[start + 1 :]
    columns = _columns(sheet, header)
    if body and (units := _units_in(body[0], columns)):
        columns, body = columns | units, body[1:]
    sizes = [index for key, (index, _) in columns.items() if key in DIMENSIONS]
    body = [row for row in body if row.cells != header.cells and not _is_note(row, sizes)]
    _refuse_unread(sheet, header, body, {index for index, _ in columns.values()})
    decimal = decimal_of(sheet, range(start + 1, len(sheet)), sizes)
    for row in body:
        name, shape = (cell_text(row.cell(columns[key][0])) for key in ("name", "shape"))
        if not name or "@" in name:
            raise _refusal(sheet, row, columns["name"][0], "Give the row a name, without an @ in it.")
        dimensions = {}
        for key, (index, unit) in columns.items():
            if key in DIMENSIONS and row.cell(index) not in _NO_VALUE:
                try:
                    dimensions[key] = _dimension(key, row.cell(index), unit, decimal)
                except KernlineError as error:
                    raise _refusal(sheet, row, index, error) from None
        profile = Profile(name, shape, dimensions)
        try:
            _ = profile.section
        except KernlineError as error:
            raise KernlineError(error.code, f"{sheet.place}, row {row.number}: {error}") from None
        yield profile


def _columns(sheet: Sheet, header: Row) -> _Columns:
    columns: _Columns = {}
    for index, cell in enumerate(header.cells):
        if heading := _heading(cell_text(cell)):
            if heading[0] in columns:
                first = column_letters(columns[heading[0]][0])
                raise _refusal(sheet, header, index, f"{quoted(cell)} repeats column {first}. Remove one.")
            columns[heading[0]] = index, heading[1].strip("-")
    if missing := [key for key in ("name", "shape") if key not in columns]:
        message = f"{sheet.place}, row {header.number}: the header has no column {quoted(missing[0])}. Add it."
        raise KernlineError("bad-profile", message)
    return columns


def _units_in(row: Row, columns: _Columns) -> _Columns:
    """Of a row of units under the header. One that contradicts a heading is not taken for such a row."""
    found = {key: (index, cell_text(row.cell(index)).strip("[]() -")) for key, (index, _) in columns.items()}
    found = {key: column for key, column in found.items() if key in DIMENSIONS and column[1]}
    fits = (
        (unit == "%" or is_unit(unit, Kind.LENGTH)) and columns[key][1] in ("", unit)
        for key, (_, unit) in found.items()
    )
    return found if all(fits) else {}


def _is_note(row: Row, sizes: list[int]) -> bool:
    first = cell_text(next(cell for cell in row.cells if cell != ""))
    return first.startswith("#") and not any(starts_with_number(row.cell(index)) for index in sizes)


def _refuse_unread(sheet: Sheet, header: Row, body: list[Row], read: set[int]) -> None:
    """A radius under another heading would be left out without a word."""
    for row in body:
        for index, cell in enumerate(row.cells):
            title = cell_text(header.cell(index))
            is_counter = index == 0 and not title
            if index not in read and starts_with_number(cell) and not (is_comment(title) or is_counter):
                what = f"{quoted(title)} is not a heading" if title else "This number has no heading"
                remedy = f"Use {', '.join(DIMENSIONS)}; start the heading of any other column with #."
                raise _refusal(sheet, header if title else row, index, f"{what}. {remedy}")
        if sheet.delimiter == "," and len(row.cells) > len(header.cells):
            remedy = "If a number holds a comma, use a decimal point."
            raise _refusal(sheet, row, len(header.cells), f"The row has more cells than the header. {remedy}")


def _dimension(key: str, cell: Cell, heading_unit: str, decimal: str) -> float:
    if isinstance(cell, Unusable):
        raise KernlineError("bad-profile", cell.problem)
    number, unit = split_number(cell, decimal=decimal) if isinstance(cell, str) else (cell, "")
    if key == "slope":
        return slope_of(number, unit or heading_unit)
    if number and not (unit or heading_unit):
        raise KernlineError("bad-profile", f"The length has no unit. Put one in the heading, as in {key} [mm].")
    return converted(number, unit, Kind.LENGTH, unit_factor(heading_unit or "mm", Kind.LENGTH))


def slope_of(number: float, unit: str) -> float:
    """A spreadsheet holds 8 % as 0.08, whatever the heading says, so a slope that small is in doubt."""
    if unit not in ("", "%") or (0 < number < 1 if unit else number >= 1):
        raise KernlineError("bad-profile", f"The slope {number:g}{unit} is not understood. Write 8 % as 8% or 0.08.")
    return number / 100 if unit else number


def _refusal(sheet: Sheet, row: Row, column: int, problem: object) -> KernlineError:
    return KernlineError("bad-profile", f"{sheet.place}, row {row.number}, column {column_letters(column)}: {problem}")

"""Load tables: a row per load case, in a CSV file or a workbook."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from kernline.files.folders import files_named
from kernline.loads.columns import Column, Layout, layout_of, refusal
from kernline.tables.cells import Cell, Row, Unusable, cell_text
from kernline.tables.headings import heading_of
from kernline.tables.reading import decimal_of, read_sheets, starts_with_number
from kernline.tables.sheet import Sheet
from kernline.units.load_keys import ACTIONS, KINDS, PLACES, load_of
from kernline.units.measures import LengthUnit, converted
from kernline.units.numerals import split_number
from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load

_SUFFIXES = (".csv", ".xlsx")
# Found only so that they are read, or refused aloud, where they are all there is.
_OTHER_SUFFIXES = (".xlsm", ".xls", ".ods", ".csv.txt", ".csv.csv", ".xlsx.xlsx")
_TOTAL = re.compile(r"(?:grand )?totals?|sum|summe|gesamt|итого|всего", re.IGNORECASE)
_NO_VALUE = ("", "-", "—")
# Not #DIV/0! or #N/A, which is how a CSV file holds a failed formula.
_NOTE = re.compile(r"#+(?:\s|\w*[^\W\dA-ZА-ЯЁ])")


@dataclass(frozen=True)
class TableLoad:
    """One row. The lengths of `stated` that `in_drawing_units` names still lack the drawing's unit."""

    drawing: str | None
    section: str | None
    place: str
    stated: Load
    in_drawing_units: tuple[str, ...] = ()

    def load(self, unit: LengthUnit) -> Load:
        """The load on a drawing whose unit is `unit`."""
        if unit.mm == 1 or not self.in_drawing_units:
            return self.stated
        return replace(self.stated, **{key: getattr(self.stated, key) * unit.mm for key in self.in_drawing_units})


def read_table(path: Path) -> list[TableLoad]:
    """The loads on every sheet that has a header, in order. There is at least one."""
    sheets = read_sheets(path, lambda text: heading_of(text) is not None)
    tables = [(sheet, layout) for sheet in sheets if (layout := layout_of(sheet))]
    if not tables:
        message = f"{path.name}: no row is a header of loads. Add one such as: case, N [kN], Mx [kNm], My [kNm]."
        raise KernlineError("bad-load", message)
    loads = [load for sheet, layout in tables for load in _refusing_total(list(_loads(sheet, layout)))]
    if not loads:
        sheet, layout = tables[0]
        message = (
            f"{sheet.place}, row {layout.head[0].number}: there are no loads under the header. Add a row per case."
        )
        raise KernlineError("bad-load", message)
    return loads


def tables_beside(drawing: Path) -> list[Path]:
    """NAME.loads.csv and NAME.loads.xlsx for the drawing NAME.dxf, in any letter case."""
    names = [f"{drawing.stem}.loads{suffix}" for suffix in (*_SUFFIXES, *_OTHER_SUFFIXES)]
    return files_named(drawing.parent, names[: len(_SUFFIXES)]) or files_named(drawing.parent, names[len(_SUFFIXES) :])


def _loads(sheet: Sheet, layout: Layout) -> Iterator[TableLoad]:
    decimal = decimal_of(sheet, range(len(sheet)), [column.index for column in layout.values])
    for row in layout.body:
        if _is_note(row, layout):
            continue
        values: dict[str, float] = {}
        in_drawing_units = []
        for column in layout.values:
            if (cell := row.cell(column.index)) in _NO_VALUE:
                continue
            try:
                values[column.key], has_unit = _value(cell, column, decimal)
            except KernlineError as error:
                raise refusal(sheet, row, column.index, error) from None
            if not has_unit and column.key in PLACES:
                in_drawing_units.append(column.key)
        labels = {label: _label(sheet, row, index) for label, index in layout.labels.items()}
        place = f"{sheet.place}, row {row.number}"
        if not values:
            raise KernlineError("bad-load", f"{place}: the row has no load. Give one, or start a note with '# '.")
        try:
            stated = load_of(values, labels.get("case", ""))
        except KernlineError as error:
            raise KernlineError("bad-load", f"{place}: {error}") from None
        drawing, section = labels.get("drawing") or None, labels.get("section") or None
        yield TableLoad(drawing, section, place, stated, tuple(in_drawing_units))


def _refusing_total(loads: list[TableLoad]) -> list[TableLoad]:
    """A last row of sums may be a spreadsheet's footer or the governing case, and only its author knows which."""
    if len(loads) > 2 and _TOTAL.fullmatch((last := loads[-1]).stated.name.rstrip(":")):
        sums = {key: math.fsum(getattr(row.stated, key) for row in loads[:-1]) for key in ACTIONS}
        if all(math.isclose(getattr(last.stated, key), sums[key], rel_tol=1e-3) for key in ACTIONS):
            remedy = "Remove it, or if it is a load case give it another name, such as G+Q."
            raise KernlineError("bad-load", f"{last.place}: this row adds up the rows above it. {remedy}")
    return loads


def _is_note(row: Row, layout: Layout) -> bool:
    """A row of text that starts with `# `, or one with nothing but comments. A case may well be named #1."""
    first = next(cell for cell in row.cells if cell != "")
    if isinstance(first, str) and _NOTE.match(first):
        return not any(starts_with_number(row.cell(column.index)) for column in layout.values)
    return all(row.cell(column.index) in _NO_VALUE for column in layout.values) and all(
        row.cell(index) in _NO_VALUE for index in layout.labels.values()
    )


def _value(cell: Cell, column: Column, decimal: str) -> tuple[float, bool]:
    """The number, and whether a unit was stated for it."""
    if isinstance(cell, Unusable):
        raise KernlineError("bad-load", cell.problem)
    number, unit = split_number(cell, decimal=decimal) if isinstance(cell, str) else (cell, "")
    has_unit = bool(unit) or column.factor is not None
    if number and not has_unit and column.key not in PLACES:
        kind = KINDS[column.key]
        example = f"{column.key.capitalize()} [{kind.usual_units[0]}]"
        raise KernlineError("bad-load", f"The {kind.value} has no unit. Put one in the heading, as in {example}.")
    return converted(number, unit, KINDS[column.key], column.factor or 1.0), has_unit


def _label(sheet: Sheet, row: Row, index: int) -> str:
    cell = row.cell(index)
    if isinstance(cell, Unusable) and not cell.text:
        raise refusal(sheet, row, index, cell.problem)
    return cell_text(cell)

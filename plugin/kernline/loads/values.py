"""The numbers of a block, by columns. Only cells that are no plain numbers are looked at one by one."""

import re
from dataclasses import dataclass, field

import numpy as np

from kernline.loads.blocks import Block
from kernline.loads.layout import Column, Layout, is_amount
from kernline.loads.spare_columns import refusal
from kernline.tables.cells import Cell, Row, Unusable
from kernline.tables.reading import decimal_of, starts_with_number
from kernline.units.load_keys import ACTIONS, KINDS, PLACES, SPELLED
from kernline.units.measures import Kind, converted, is_ton, unit_factor
from kernline.units.numerals import either_sign, groups_thousands, may_group_thousands, split_number
from kernline_core.arrays import Floats, Mask
from kernline_core.errors import KernlineError, Notice

NO_VALUE = ("", "-", "—")
# Not #DIV/0! or #N/A, which is how a CSV file holds a failed formula.
_NOTE = re.compile(r"#+(?:\s|\w*[^\W\dA-ZА-ЯЁ])")
_TWO_WAYS = {mark: re.compile(rf"\0([-+]?[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}})(?=\0)") for mark in ".,"}


@dataclass
class Values:
    """An entry for each row of the block, in N and mm; NaN where none is given."""

    is_load: Mask
    numbers: dict[str, Floats] = field(default_factory=dict)
    in_drawing_units: dict[str, Mask] = field(default_factory=dict)
    either: dict[str, Mask] = field(default_factory=dict)
    """Where the cell starts with ±."""
    units: list[str] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)


def values_of(block: Block, layout: Layout, wanted: Mask) -> Values:
    sheet, rows = block.sheet, block.rows
    plain = {key: sheet.columns[column.index].amounts[rows.start : rows.stop] for key, column in layout.values.items()}
    values = Values(wanted.copy())
    for index in np.flatnonzero(np.logical_and.reduce([wanted, *map(np.isnan, plain.values())])).tolist():
        values.is_load[index] = not _is_note(sheet.row(rows[index]), layout)
    decimal = decimal_of(sheet, rows, [column.index for column in layout.values.values()])
    for key, column in layout.values.items():
        _read(block, key, column, _unit(block, layout, key, column, values), decimal, values)
    return values


def _is_note(row: Row, layout: Layout) -> bool:
    """Text that starts with `# `, nothing but comments, a repeated header, or a subheading in an export."""
    cells = [row.cell(column.index) for column in layout.values.values()]
    first = next((cell for cell in row.cells if cell != ""), "")
    if isinstance(first, str) and _NOTE.match(first):
        return not any(map(starts_with_number, cells))
    if row.cells == layout.header.row.cells or (layout.has_unit_row and row.cells == layout.header.below.cells):
        return True
    if layout.program.view:  # a subheading may start with its number
        return all(cell in NO_VALUE for cell in cells) and not any(map(is_amount, row.cells[1:]))
    labels = [row.cell(index) for key in ("case", "drawing", "section") for index in layout.labels.get(key, ())]
    return all(cell in NO_VALUE for cell in cells + labels)


def _unit(block: Block, layout: Layout, key: str, column: Column, values: Values) -> str:
    """In the heading or under it, else over its group of columns, else in a title."""
    header, kind = layout.header, KINDS[key]
    stated = [(header.row, column.unit.strip("-"))]
    if layout.has_unit_row and not (is_ton(below := header.unit_below(column.index)) and column.unit):
        stated.append((header.below, below))
    units: dict[float, str] = {}
    row = header.row
    try:
        for row, unit in stated:  # noqa: B007 (the refusal names the row)
            units |= {unit_factor(unit, kind): unit} if unit else {}
        if len(units) > 1:
            raise KernlineError("bad-load", f"The column has two units, {' and '.join(units.values())}. Keep one.")
        if unit := next(iter(units.values()), "") or header.unit_above(column.index, kind):
            unit_factor(unit, kind)
            return unit
        titled = header.units_in_titles(kind)
    except KernlineError as error:
        ton = " An export need not be edited: put that unit after each heading in [columns]." * is_ton(unit)
        raise refusal(block, row, column.index, f"{error}{ton}") from None
    if kind is Kind.LENGTH and titled:
        advice = f"Put the unit in the heading, as in {key} [{titled[0]}]."
        if len(titled) > 1:
            raise refusal(block, header.row, column.index, f"The title states {' and '.join(titled)}. {advice}")
        message = f"{block.sheet.place}: {key} was read in {titled[0]}, as the title says, not in drawing units."
        values.warnings.append(Notice("unit-from-title", f"{message} {advice}"))
    return titled[0] if len(titled) == 1 else "deg" if kind is Kind.ANGLE else ""


def _read(block: Block, key: str, column: Column, unit: str, decimal: str, values: Values) -> None:
    rows, source = block.rows, block.sheet.columns[column.index]
    factor = unit_factor(unit, KINDS[key]) if unit else None
    amounts = source.amounts[rows.start : rows.stop]
    numbers, either = amounts * (factor or 1.0), np.zeros(len(rows), dtype=bool)
    bare = np.full(len(rows), factor is None)
    singly = np.isnan(amounts) | (bare & (amounts != 0) & (key not in PLACES))
    text = source.text(rows)
    doubtful = {cell for mark in ".," if mark != decimal and mark in text for cell in _TWO_WAYS[mark].findall(text)}
    cells = source.cells(rows) if doubtful or singly.any() else ()
    if doubtful:
        singly |= np.array([cell in doubtful for cell in cells])
    spelled = {unit: None}
    # Beside 1,200.5 in its column, 18,000 has one meaning.
    grouping = {".": ",", ",": "."}.get(decimal, "") if doubtful else ""
    grouping = grouping if any(groups_thousands(str(cell), grouping) for cell in cells if grouping) else ""
    for index in np.flatnonzero(singly & values.is_load).tolist():
        if (cell := cells[index]) not in NO_VALUE:
            if grouping and isinstance(cell, str) and may_group_thousands(cell, grouping):
                cell = cell.replace(grouping, "", 1)
            try:
                numbers[index], own, either[index] = _value(cell, key, factor, decimal)
            except KernlineError as error:
                raise refusal(block, block.sheet.row(rows[index]), column.index, error) from None
            bare[index] &= not own
            spelled[own] = None
    values.numbers[key] = 0.0 - numbers if column.sign == "-" else numbers + 0.0
    values.units += filter(None, spelled) if key in ACTIONS else ()
    if key in PLACES and bare.any():
        values.in_drawing_units[key] = bare
    if either.any():
        values.either[key] = either


def _value(cell: Cell, key: str, factor: float | None, decimal: str) -> tuple[float, str, bool]:
    """The number, its own unit, and whether it has either sign."""
    if isinstance(cell, Unusable):
        raise KernlineError("bad-load", cell.problem)
    either, text = either_sign(cell) if isinstance(cell, str) else (False, f"{cell:.17e}")
    number, unit = split_number(text, decimal=decimal)
    unit = "" if unit in (">>", "<<") else unit  # Robot marks a column's extremes so
    kind = KINDS[key]
    if number and not unit and factor is None and key not in PLACES:
        example = f"{SPELLED[key]} [{kind.usual_units[0]}]"
        raise KernlineError("bad-load", f"The {kind.value} has no unit. Put one in the heading, as in {example}.")
    return converted(number, unit, kind, factor or 1.0), unit, either

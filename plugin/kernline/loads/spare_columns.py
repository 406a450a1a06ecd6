"""The columns that a layout leaves over. None that might hold a load is passed over."""

import re

import numpy as np

from kernline.loads.blocks import Block
from kernline.loads.layout import Layout, is_amount
from kernline.loads.programs import OWN
from kernline.tables import headings
from kernline.tables.cells import Row, column_letters
from kernline.tables.reading import split_heading
from kernline.units.load_keys import KEY_LIST
from kernline.units.numerals import quoted
from kernline_core.errors import KernlineError

_IF_COMMENT = "If it is a comment, start its heading with #."
_SPLIT_NUMBER = re.compile(r"(?:^|,)[-+]?[0-9]+,[0-9]")


def refusal(block: Block, row: Row, column: int, problem: object) -> KernlineError:
    place = f"{block.sheet.place}, row {row.number}, column {column_letters(column)}"
    return KernlineError("bad-load", f"{place}: {problem}")


def spare_columns(block: Block, layout: Layout) -> tuple[list[int], list[int]]:
    """Those of text and those of numbers, neither with comments. All columns at fault are refused at once."""
    _refuse_split_numbers(block, layout)
    header, used = layout.header, layout.used
    faults, texts, numbers, loads, unknown = list(layout.faults), [], [], [], []
    for index in range(len(block.sheet.columns)):
        title = header.headings[index] if index < header.width else ""
        if index in used or headings.is_comment(title) or headings.stands_in_for(title) == "case":
            continue
        amount = _first_amount(block, index)
        unit = header.unit_below(index) if layout.has_unit_row else ""
        label = headings.mistyped_label(split_heading(title)[0])
        if headings.is_about_units(title):
            faults.append((index, "A column of units is not read. Put each unit in its heading: N [kN]."))
        elif layout.program is OWN and label and label not in layout.labels:
            faults.append((index, f"{quoted(title)} is not a heading. Did you mean {label}? {_IF_COMMENT}"))
        elif headings.may_be_load(title) or headings.is_load_unit(unit):
            loads += [index] * bool(amount or layout.program is OWN)
        elif amount is None:
            texts.append(index)
        elif not layout.program.view and headings.reads_like_load(title):
            loads.append(index)
        elif layout.program is not OWN:
            numbers.append(index)
        elif title:
            unknown.append(index)
        elif not (index == 0 and _counts_rows(block)):
            faults.append((index, f"The number in row {amount.number} has no heading. Give it one. {_IF_COMMENT}"))
    if loads or unknown:
        faults.append((min(loads + unknown), _not_understood(layout, loads, unknown)))
    if faults:
        raise refusal(block, header.row, min(faults)[0], " ".join(problem for _, problem in sorted(faults)))
    return texts, numbers


def _not_understood(layout: Layout, loads: list[int], unknown: list[int]) -> str:
    def named(indices: list[int]) -> str:
        return ", ".join(f"{quoted(layout.header.title(index))} ({column_letters(index)})" for index in indices[:20])

    every = sorted(loads + unknown)
    problem = f"{named(every)} {'are' if every[1:] else 'is'} not understood and might be a load."
    if layout.program is not OWN:
        return f"{problem} Map each in [columns], or if it is no load list it there under ignore."
    if not loads:
        return f"{problem} The loads are {KEY_LIST}. {_IF_COMMENT}"
    # Hiding Mz would leave Mx and My to be read in our axes.
    return (
        f"{problem} In an analysis program's table Mx is a torque and My often the strong axis, so do not just hide"
        " columns: name the program with --loads-from, or map each column in [columns]."
        f" Kernline's own loads are {KEY_LIST}."
    )


def _first_amount(block: Block, index: int) -> Row | None:
    column, rows = block.sheet.columns[index], block.rows
    plain = np.flatnonzero(~np.isnan(column.amounts[rows.start : rows.stop]))
    if len(plain):
        return block.sheet.row(rows[plain[0]])
    cells = column.cells(rows)
    amount = next((cell for cell in dict.fromkeys(cells) if is_amount(cell)), None)
    return None if amount is None else block.sheet.row(rows[cells.index(amount)])


def _refuse_split_numbers(block: Block, layout: Layout) -> None:
    """A decimal comma among commas pushes the rest of its row one cell to the right."""
    sheet, rows, width = block.sheet, block.rows, len(layout.header.row.cells)
    for index in np.flatnonzero(sheet.widths[rows.start : rows.stop] > width) if sheet.delimiter == "," else ():
        row = sheet.row(rows[index])
        if any(row.cells[width:]) or _SPLIT_NUMBER.search(",".join(map(str, row.cells))):
            remedy = "If a number holds a comma, use a decimal point; else give the column a heading."
            raise refusal(block, row, width, f"The row has more cells than the header. {remedy}")


def _counts_rows(block: Block) -> bool:
    """As the unnamed first column of a table from pandas or R does."""
    numbers = [name for name in block.sheet.columns[0].names(block.rows) if name]
    return any(numbers == [str(first + step) for step in range(len(numbers))] for first in (0, 1))

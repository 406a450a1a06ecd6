"""Which column of a load table holds what. No column that might hold a load is passed over."""

import re
from dataclasses import dataclass

from kernline.tables import headings
from kernline.tables.cells import Cell, Row, Unusable, cell_text, column_letters
from kernline.tables.reading import find_header, split_heading, starts_with_number
from kernline.tables.sheet import Sheet
from kernline.units.load_keys import ACTIONS, KEY_LIST, KINDS
from kernline.units.measures import Kind, is_unit, unit_factor
from kernline.units.numerals import after_number, quoted
from kernline_core.errors import KernlineError

_IF_COMMENT = "If it is a comment, start its heading with #."
_SPLIT_NUMBER = re.compile(r"(?:^|,)[-+]?[0-9]+,[0-9]")


@dataclass(frozen=True)
class Column:
    """`factor` converts a number without a unit of its own; None where the header states no unit."""

    index: int
    key: str
    factor: float | None


@dataclass(frozen=True)
class Layout:
    """`head` is the header and its row of units, `body` the rows below."""

    head: list[Row]
    body: list[Row]
    values: list[Column]
    labels: dict[str, int]


def layout_of(sheet: Sheet) -> Layout | None:
    """None for a sheet without a load table."""
    start = find_header(sheet, _is_header)
    if start is None:
        return None
    header, body = sheet.rows[start], sheet.rows[start + 1 :]
    titles = _titles(header, sheet.rows[start - 1] if start else Row(0, []))
    found = {index: heading for index, title in enumerate(titles) if (heading := headings.heading_of(title))}
    keys = {index: heading for index, heading in found.items() if heading.key in KINDS}
    head = [header]
    if body and _is_unit_row(body[0], header, list(keys)):
        head.append(body.pop(0))
    repeats = [row.cells for row in head]
    body = [row for row in body if row.cells not in repeats]

    used: dict[str, int] = {}
    for index, heading in found.items():
        if (first := used.setdefault(heading.key, index)) != index:
            raise refusal(
                sheet, header, index, f"{quoted(titles[index])} repeats column {column_letters(first)}. Remove one."
            )
    for index, title in enumerate(titles):
        if headings.may_name_cases(title):
            used.setdefault("case", index)
    _check_split_numbers(sheet, header, body)
    for index in range(max(len(row.cells) for row in [header, *body])):
        if index not in used.values():
            _check_ignorable(sheet, header, body, index, used)
    values = [Column(index, heading.key, _factor(sheet, head, index, heading)) for index, heading in keys.items()]
    return Layout(head, body, values, {label: used[label] for label in headings.LABELS if label in used})


def refusal(sheet: Sheet, row: Row, column: int, problem: object) -> KernlineError:
    return KernlineError("bad-load", f"{sheet.place}, row {row.number}, column {column_letters(column)}: {problem}")


def _is_header(row: Row, below: Row) -> bool:
    """A header with only unknown loads counts too, so that it is refused and not taken for a title."""
    under = [headings.heading_of(cell) for cell in below.cells if isinstance(cell, str)]
    if any(each and each.key in ACTIONS and is_unit(each.unit, KINDS[each.key]) for each in under):
        return False  # a title such as "Loads, N in kN" above the true header
    texts = [(index, cell) for index, cell in enumerate(row.cells) if isinstance(cell, str) and cell]
    for index, text in texts:
        heading = headings.heading_of(text)
        if heading and heading.key in ACTIONS and (not heading.unit or is_unit(heading.unit, KINDS[heading.key])):
            return True
        if text[0] != "#" and headings.may_be_load(text) and _is_amount(below.cell(index)):
            return True
    return False


def _titles(header: Row, above: Row) -> list[str]:
    """In a header of two rows, `section` may stand in the upper one."""
    titles = [cell_text(cell) for cell in header.cells] + [""] * (len(above.cells) - len(header.cells))
    for index, cell in enumerate(above.cells):
        heading = headings.heading_of(cell_text(cell))
        if heading and heading.key in headings.LABELS and not titles[index]:
            titles[index] = cell_text(cell)
    return titles


def _unit_under(row: Row, header: Row, index: int) -> str:
    # A heading that is merged over both rows shows in both.
    text = "" if row.cell(index) == header.cell(index) != "N" else cell_text(row.cell(index))
    return text.strip("[]() -")


def _is_unit_row(row: Row, header: Row, columns: list[int]) -> bool:
    if any(starts_with_number(row.cell(index)) or isinstance(row.cell(index), Unusable) for index in columns):
        return False
    return any(is_unit(_unit_under(row, header, index), kind) for index in columns for kind in Kind)


def _factor(sheet: Sheet, head: list[Row], index: int, heading: headings.Heading) -> float | None:
    kind = KINDS[heading.key]
    units = [heading.unit.strip("-"), *(_unit_under(row, head[0], index) for row in head[1:])]
    factors = set()
    for row, unit in zip(head, units, strict=True):
        try:
            factors |= {unit_factor(unit, kind)} if unit else set()
        except KernlineError as error:
            raise refusal(sheet, row, index, error) from None
    if len(factors) > 1:
        raise refusal(sheet, head[1], index, f"The column has two units, {' and '.join(units)}. Keep one.")
    return factors.pop() if factors else 1.0 if kind is Kind.ANGLE else None


def _is_amount(cell: Cell) -> bool:
    """A number, alone or with a unit; not a name such as 1.35G+1.5Q."""
    if not isinstance(cell, str):
        return isinstance(cell, float) or not cell.text
    rest = after_number(cell)
    return rest is not None and (rest in ("", "%") or any(is_unit(rest, kind) for kind in Kind))


def _check_split_numbers(sheet: Sheet, header: Row, body: list[Row]) -> None:
    """A decimal comma among commas pushes the rest of its row one cell to the right."""
    width = len(header.cells)
    for row in body if sheet.delimiter == "," else ():
        if len(row.cells) > width and (
            any(row.cells[width:]) or _SPLIT_NUMBER.search(",".join(map(cell_text, row.cells)))
        ):
            remedy = "If a number holds a comma, use a decimal point; else give the column a heading."
            raise refusal(sheet, row, width, f"The row has more cells than the header. {remedy}")


def _check_ignorable(sheet: Sheet, header: Row, body: list[Row], index: int, used: dict[str, int]) -> None:
    title = cell_text(header.cell(index))
    if headings.is_comment(title) or headings.may_name_cases(title):
        return
    if headings.is_about_units(title):
        raise refusal(sheet, header, index, "A column of units is not read. Put each unit in its heading: N [kN].")
    if (label := headings.mistyped_label(split_heading(title)[0])) and label not in used:
        raise refusal(sheet, header, index, f"{quoted(title)} is not a heading. Did you mean {label}? {_IF_COMMENT}")
    amount = next((row for row in body if _is_amount(row.cell(index))), None)
    if title and (amount or headings.may_be_load(title)):
        problem = f"{quoted(title)} is not understood and might be a load. The loads are {KEY_LIST}. {_IF_COMMENT}"
        raise refusal(sheet, header, index, problem)
    if amount and not (index == 0 and _counts_rows(body)):
        raise refusal(sheet, amount, index, f"This number has no heading. Give its column one. {_IF_COMMENT}")


def _counts_rows(body: list[Row]) -> bool:
    """As the unnamed first column of a table from pandas or R does."""
    numbers = [cell_text(row.cell(0)) for row in body]
    return any(numbers == [str(first + step) for step in range(len(body))] for first in (0, 1))

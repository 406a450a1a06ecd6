"""The tables on a sheet, and what stands between them. Nothing that may hold loads is passed over in silence."""

import re
from typing import NamedTuple

import numpy as np

from kernline.loads.header import Header, units_in
from kernline.loads.layout import Layout, is_amount, is_heading, layout_of
from kernline.loads.programs import programs
from kernline.settings.loading import LoadSettings
from kernline.tables.cells import Row, cell_text
from kernline.tables.sheet import Sheet
from kernline_core.errors import KernlineError

_TOP = 50  # rows in which a header may hold a number
_MOST_HEADERS, _MOST_HEADINGS = 5_000, 200_000
_MOST_TITLES = 12
_TITLED = "TABLE:"


class Block(NamedTuple):
    """`rows` are those under the header and its units, or without a layout all that no table claims."""

    sheet: Sheet
    rows: range
    title: str = ""
    layout: Layout | None = None
    is_footer: bool = False
    """The sums that a program prints under its table."""

    @property
    def name(self) -> str:
        return self.title.removeprefix(_TITLED).strip() or self.sheet.name


def blocks_of(sheet: Sheet, settings: LoadSettings) -> list[Block]:
    blocks = [Block(sheet, range(len(sheet)))]

    def begin(block: Block, after: int) -> None:
        last = blocks[-1]
        blocks[-1:] = [last._replace(rows=range(last.rows.start, max(after, last.rows.start))), block]

    for index in _may_start_blocks(sheet, settings):
        current, row = blocks[-1], sheet.row(index)
        layout, texts = current.layout, row.texts or [""]
        if index < current.rows.start or (layout and (sheet.has_number[index] or any(map(is_amount, row.cells)))):
            continue
        if texts[0].startswith(_TITLED):
            begin(Block(sheet, range(index + 1, len(sheet)), texts[0]), index)
        elif layout and layout.program.last and re.fullmatch(layout.program.last, texts[0], re.IGNORECASE):
            begin(Block(sheet, range(index + 1, len(sheet)), is_footer=True), index)
        elif not (layout and (is_note(row) or (layout.has_unit_row and row.cells == layout.header.below.cells))):
            first = _first_title(current, index)
            titles = [sheet.row(above) for above in range(first, index)]
            header = Header(
                row, titles[-1] if titles else Row(0, []), sheet.row(index + 1), _words(current, first, index)
            )
            found = layout_of(header, settings)
            if (
                found
                and (found.has("n|m") or not current.is_footer)
                and not (layout and _repeats(found, layout, titles))
            ):
                lone = (title.texts[0] for title in reversed(titles) if len(title.texts) == 1)
                name = (not layout and current.title) or next(lone, "")
                begin(Block(sheet, range(index + 1 + found.has_unit_row, len(sheet)), name, found), first)
    blocks = [_after_sums(block) if block.is_footer else block for block in blocks]
    return [block for block in blocks if block.layout or block.rows]


def _after_sums(footer: Block) -> Block:
    """The sums have Σ or nothing in the first column. Whatever follows them is judged as any other rows are."""
    names = footer.sheet.columns[0].names(footer.rows)
    count = next((index for index, name in enumerate(names) if len(name) > 1 or name.isdigit()), len(names))
    return Block(footer.sheet, footer.rows[count:])


def _may_start_blocks(sheet: Sheet, settings: LoadSettings) -> list[int]:
    """The top rows, and those without a number that hold a heading or a title. Each text is looked at once."""
    rows = (_TOP + np.flatnonzero(~sheet.has_number[_TOP:])).tolist()
    columns = [column.cells(range(len(sheet))) for column in sheet.columns] if rows else []
    for cells in columns:
        amounts = set(filter(is_amount, {cells[row] for row in rows}))
        rows = [row for row in rows if cells[row] not in amounts] if amounts else rows
    starts = re.compile("|".join(filter(None, (_TITLED, *(each.last for each in programs())))), re.IGNORECASE)
    texts = {cell for cells in columns for row in rows if isinstance(cell := cells[row], str) and cell}
    telling = {text for text in texts if starts.match(text) or is_heading(cell_text(text), settings)}
    found = sorted(
        {*range(min(_TOP, len(sheet))), *(row for cells in columns for row in rows if cells[row] in telling)}
    )
    if len(found) > _MOST_HEADERS or sheet.widths[found].sum() > _MOST_HEADINGS:
        message = f"{sheet.place}: too many cells look like headings. Delete stray cells, or split the table."
        raise KernlineError("too-large", message)
    return found


def _first_title(current: Block, index: int) -> int:
    """Of the rows above a header that hold no number, nor anything under the loads of the table before."""
    sheet, first = current.sheet, index
    loads = [column.index for column in current.layout.values.values()] if current.layout else []
    while first > max(current.rows.start, index - _MOST_TITLES) and not sheet.has_number[first - 1]:
        row = sheet.row(first - 1)
        is_upper_half = current.layout and row.cells == current.layout.header.above.cells
        if any(map(is_amount, row.cells)) or (any(row.cell(column) != "" for column in loads) and not is_upper_half):
            break
        first -= 1
    return first


def _words(current: Block, first: int, index: int) -> list[str]:
    """What stands above a header. The units of the table before hold on, unless this states others."""
    layout = current.layout
    start = first if layout else max(current.rows.start, index - _MOST_TITLES)
    own = [", ".join(current.sheet.row(above).texts) for above in range(start, index)]
    if not layout:
        return [*[current.sheet.name] * (not current.sheet.delimiter), current.title, *own]
    has_units = any(any(units_in(title)) for title in own)
    return own if has_units else [*(title for title in layout.header.titles if any(units_in(title))), *own]


def _repeats(found: Layout, layout: Layout, titles: list[Row]) -> bool:
    """As at the top of each printed page."""
    new, old = found.header, layout.header
    same_units = not found.has_unit_row or new.below.cells in (old.below.cells, old.row.cells)
    return new.row.cells == old.row.cells and same_units and all(map(is_note, titles))


def is_note(row: Row) -> bool:
    return "".join(row.texts).startswith("#")

"""The rows of a file that no table claims. They are refused where they look like loads."""

import contextlib
import re
from collections.abc import Iterator

import numpy as np

from kernline.loads.blocks import Block, is_note
from kernline.loads.layout import is_amount
from kernline.tables import headings
from kernline.tables.cells import Row, cell_text
from kernline.tables.sheet import Sheet
from kernline.units.grammar import parse_loads
from kernline.units.numerals import after_number, quoted
from kernline_core.errors import KernlineError, Notice

_LOOKED_AT = 200
_LONGEST_TITLE_BLOCK = 3  # rows on end with one number each, as "Job, 1234" and "Revision, 2"
_LOAD = re.compile(r"loads?|last(?:en)?|druck|charges?|cargas?|carico|нагрузка", re.IGNORECASE)


def doubts_about(block: Block) -> Iterator[Notice]:
    sheet, words = block.sheet, Row(0, [])
    numbered = block.rows.start + np.flatnonzero(sheet.has_number[block.rows.start : block.rows.stop])
    near = {*block.rows[:_LOOKED_AT], *numbered[:_LOOKED_AT].tolist()}
    above: list[Row] = []
    doubted, run = None, 0
    for row in map(sheet.row, sorted(near)):
        amounts = [index for index, cell in enumerate(row.cells) if is_amount(cell)]
        if is_note(row) or not amounts:
            above, run = [*above[-1:], row], 0
            words = row if len(row.texts) > 1 else words
            doubted = doubted or (row if not is_note(row) and any(map(is_typed_load, row.texts)) else None)
            continue
        with_unit = [
            index for index in amounts if headings.is_load_unit(after_number(cell_text(row.cell(index))) or "")
        ]
        named = [cell_text(upper.cell(index)) for upper in above if not is_note(upper) for index in amounts]
        loads = [name for name in named if headings.reads_like_load(name)]
        loads += [cell_text(words.cell(index)) for index in with_unit if words.cell(index) != ""]
        if loads:
            names = ", ".join(map(quoted, dict.fromkeys(loads)))
            remedy = f"Use Kernline's headings or map them in [columns]. If they are none, {_way_out(sheet)}."
            message = f"{sheet.place}, row {row.number}: these may be loads, under {names}. {remedy}"
            raise KernlineError("bad-load", message)
        run += 1
        if len(amounts) > 1 or with_unit or run > _LONGEST_TITLE_BLOCK or _is_lone_load(row, amounts[0], words):
            doubted = doubted or row
    if doubted:
        message = (
            f"{sheet.place}, row {doubted.number}: these numbers stand under no heading of loads and were not read."
        )
        yield Notice("not-read", f"{message} If that is right, {_way_out(sheet)}.")


def is_typed_load(text: str) -> bool:
    """As on the command line: N=-900kN."""
    with contextlib.suppress(KernlineError):
        return "=" in text and bool(parse_loads(text[:500]))
    return False


def _is_lone_load(row: Row, index: int, words: Row) -> bool:
    """A title block has single numbers too, but no minus before them, nor a load's or a case's heading."""
    beside, upper = cell_text(row.cell(index - 1)) if index else "", cell_text(words.cell(index))
    heading = headings.heading_of(first := cell_text(words.cell(0)))
    return (
        cell_text(row.cell(index)).startswith(("-", "±"))
        or any(_LOAD.fullmatch(text) or headings.reads_like_load(text) for text in (beside, upper))
        or (heading.key if heading else headings.stands_in_for(first)) == "case"
    )


def _way_out(sheet: Sheet) -> str:
    mark = "start those rows with #" if sheet.delimiter else "start the sheet's name or those rows with #"
    return f"{mark}, or pick the loads with --table"

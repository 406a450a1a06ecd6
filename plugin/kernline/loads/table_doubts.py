"""Signs that a table holds more than was read, or means something else."""

import re
from collections.abc import Iterator

import numpy as np

from kernline.loads.blocks import Block
from kernline.loads.layout import Layout
from kernline.loads.load_set import LoadSet
from kernline.loads.programs import OWN
from kernline.loads.spare_columns import refusal
from kernline.loads.unclaimed import is_typed_load
from kernline.units.numerals import quoted
from kernline_core.arrays import Indices
from kernline_core.errors import Notice

_HIDDEN_MZ = re.compile(r"#+ *M_?z\b.*", re.IGNORECASE)
_PRESSED_IS_POSITIVE = re.compile(
    r"(?:compressi(?:on|ve)|druck|сжатие)(?: (?:force|load)s?)?(?: is| are| ist)?[ :=(]+(?:positi|\+|полож)"
    r"|(?:positive|\+ve|\+\)?) *(?:=|is|in|for) *compression|tension(?: is)?[ :=(]+negative",
    re.IGNORECASE,
)


def refuse_cut_rows(block: Block, layout: Layout, rows: Indices) -> None:
    """A program writes every cell, so a row that ends early belongs to a file that was cut off."""
    sheet, last = block.sheet, max(column.index for column in layout.values.values())
    if sheet.delimiter and not layout.program.is_typed:
        for row in rows[sheet.widths[block.rows.start + rows] <= last][:1]:
            problem = "The row ends before its last load. The file may be cut off: export it again."
            raise refusal(block, sheet.row(block.rows[row]), last, problem)


def doubts_about_table(block: Block, layout: Layout, loads: LoadSet, unread: list[int]) -> Iterator[Notice]:
    """`unread` are the columns of numbers that the layout leaves over."""
    place, header, program = block.sheet.place, layout.header, layout.program
    if unread and not program.view:
        names = ", ".join(quoted(header.title(index)) for index in unread[:20])
        remedy = "Map each in [columns], or list it there under ignore."
        yield Notice("not-read", f"{place}: the numbers under {names} were not read. {remedy}")
    if typed := next((title for title in header.titles if title[:1] != "#" and is_typed_load(title)), None):
        remedy = "Make it a row of the table, or start it with #."
        yield Notice("not-read", f"{place}: {quoted(typed)} stands above the header and was not read. {remedy}")
    if not program.is_typed:
        yield from _gaps(layout, loads, place)
    if program is OWN:
        yield from _other_conventions(layout, place)
    if program.assumes_gravity and loads.amount("n").sum() > 0:
        message = f"{place}: with Z downward, the supports are mostly pulled. If Z points up, map N in [columns]."
        yield Notice("axes-doubtful", message)


def _gaps(layout: Layout, loads: LoadSet, place: str) -> Iterator[Notice]:
    for key, column in layout.values.items():
        title = quoted(layout.header.title(column.index))
        for row in np.flatnonzero(~loads.given(key))[:1]:
            problem = f"{loads.place(row)}: {title} is empty, though a program fills every cell, and was taken as 0."
            yield Notice("load-missing", f"{problem} Export the table again, or write 0.")
        moment = {"vy": "mx", "vx": "my"}.get(key) if layout.program.view.startswith("as drawn") else None
        if moment and not layout.has(moment) and not layout.ignored and loads.amount(key).any():
            problem = f"{place}: the shear force {title} has no column for its bending moment, which was taken as 0."
            yield Notice("load-missing", f"{problem} Export every force, or map the column in [columns].")


def _other_conventions(layout: Layout, place: str) -> Iterator[Notice]:
    header = layout.header
    if layout.has("mx|my") and (hidden := next(filter(_HIDDEN_MZ.fullmatch, header.headings), None)):
        message = f"{place}: {quoted(hidden)} is hidden, but beside Mz a program's Mx is a torque and My is bending."
        yield Notice("axes-doubtful", f"{message} Remove the #, and pass --loads-from or map [columns].")
    words = (text[:500] for text in (*header.titles, *header.headings))
    if layout.has("n") and (title := next(filter(_PRESSED_IS_POSITIVE.search, words), None)):
        message = f"{place}: N was read as positive in tension, though the table says {quoted(title)}."
        yield Notice("axes-doubtful", f'{message} If that holds, write N = "-N" under [columns].')

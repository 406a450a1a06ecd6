"""One block of a file as loads."""

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kernline.loads.blocks import Block
from kernline.loads.header import name_and_unit
from kernline.loads.labels import first_ends, labels_of, marked, sums, totals
from kernline.loads.layout import Layout
from kernline.loads.load_set import LoadSet, Origin, objects
from kernline.loads.programs import OWN
from kernline.loads.spare_columns import spare_columns
from kernline.loads.table_doubts import doubts_about_table, refuse_cut_rows
from kernline.loads.values import values_of
from kernline.units.load_keys import ACTIONS, KINDS, SPELLED, load_of
from kernline.units.measures import LengthUnit
from kernline.units.numerals import quoted
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.load import Reading

_TOTAL = re.compile(r"(?:(?:grand )?totals?|sum|summe|gesamt|итого|всего):?", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    """As --table picks it."""
    stated: LoadSet
    """Beside the loads, it has the columns `drawing` and `section`, `bare KEY` and `spare HEADING`."""
    warnings: tuple[Notice, ...] = ()
    kind: tuple[str, ...] = ()
    """Its file, and what tells its columns from its beams. Empty for a table of the user's, or one that was picked."""

    def loads(self, unit: LengthUnit) -> LoadSet:
        """On a drawing whose unit is `unit`."""
        columns = self.stated.columns
        bare = [key for key in KINDS if f"bare {key}" in columns]
        return self.stated.replaced(
            **{key: columns[key] * np.where(columns[f"bare {key}"], unit.mm, 1) for key in bare}
        )


def table_of(block: Block, layout: Layout, notes: tuple[str, ...] = ()) -> Table:
    """`notes` are about the whole file."""
    sheet, program = block.sheet, layout.program
    texts, unread = spare_columns(block, layout)
    if not layout.values:
        raise KernlineError("bad-load", f"{sheet.place}, row {layout.header.row.number}: no load is named. Add N.")
    summed = sums(block, layout)
    values = values_of(block, layout, ~summed)
    labels = labels_of(block, layout, values.is_load)
    modes, peaks = marked(block, layout, program.modes) & values.is_load, totals(block, layout, labels) & values.is_load
    rows = np.flatnonzero(values.is_load & ~modes & ~peaks)
    if program.ends:
        starts = first_ends(block, layout, labels, rows)
        for numbers in values.numbers.values():
            numbers[starts] = 0.0 - numbers[starts]
    left_out = {
        "mode shapes, which are no loads": modes.sum(),
        "totals, whose columns do not act together": peaks.sum(),
        "sums over all supports": summed.sum(),
    }
    notes += tuple(
        f"Left out: {count:,} row{'s' * int(count > 1)} of {what}." for what, count in left_out.items() if count
    )
    origin = Origin(
        sheet.place,
        tuple(dict.fromkeys(values.units)),
        None if program is OWN else _reading(block, layout, (*program.notes, *notes)),
        tuple(key for key, column in layout.values.items() if column.sign == "±"),
    )
    columns: dict[str, NDArray[Any]] = {
        **values.numbers,
        **labels,
        **{f"bare {key}": mask for key, mask in values.in_drawing_units.items()},
        **{f"spare {layout.header.title(index)}": objects(sheet.columns[index].names(block.rows)) for index in texts},
        "envelope": marked(block, layout, program.envelopes),
        "row": sheet.numbers[block.rows.start : block.rows.stop],
        "origin": np.full(len(block.rows), origin, dtype=object),
    }
    if layout.labels.get("case") and layout.header.title(layout.labels["case"][0]).lower() == "name":
        columns["spare name"] = labels["case"]
    loads = LoadSet(columns) if len(rows) == len(block.rows) else LoadSet(columns)[rows]
    _refuse_incomplete(loads)
    _refuse_total(loads)
    refuse_cut_rows(block, layout, rows)
    doubts = tuple(doubts_about_table(block, layout, loads, unread))
    loads = loads.with_both_signs({key: mask[rows] for key, mask in values.either.items()})
    members = [layout.header.title(index).casefold() for index in layout.labels.get("member", ())[:1]]
    kind = (program.name, *members, block.name if block.title.startswith("TABLE:") else "") if program.view else ()
    return Table(block.name, loads, (*values.warnings, *doubts), kind)


def _reading(block: Block, layout: Layout, notes: tuple[str, ...]) -> Reading:
    names = {key: layout.values[key] for key in SPELLED if key in layout.values}
    columns = [
        (SPELLED[key], each.sign + name_and_unit(layout.header.title(each.index))[0]) for key, each in names.items()
    ]
    titled = f", table {quoted(block.name)}" if block.name != block.sheet.name else ""
    return Reading(block.sheet.place + titled, layout.program.name, tuple(columns), layout.program.view, notes)


def _refuse_incomplete(loads: LoadSet) -> None:
    """Rows that give the same keys stand or fall together, so one of each kind is tried."""
    keys = [key for key in KINDS if key in loads.columns]
    kinds = np.zeros(len(loads), dtype=np.int64)
    for key in keys:
        column = loads.columns[key]
        kinds = 3 * kinds + (~np.isnan(column)) * (1 + (column != 0) * (key not in ACTIONS or key == "m"))
    firsts = np.unique(kinds, return_index=True)[1] if len(loads) and np.ptp(kinds) else np.arange(len(loads[:1]))
    for index in sorted(firsts.tolist()):
        given = {key: value for key in keys if not math.isnan(value := float(loads.columns[key][index]))}
        try:
            if not given:
                raise KernlineError("bad-load", "the row has no load. Give one, or start a note with '# '.")
            load_of(given, "")
        except KernlineError as error:
            raise error.about(loads.place(index)) from None


def _refuse_total(loads: LoadSet) -> None:
    """A last row of sums may be a spreadsheet's footer or the governing case, and only its author knows which."""
    if len(loads) > 2 and any(_TOTAL.fullmatch(loads[-1:].column(key)[0]) for key in ("case", "member")):
        amounts = [loads.amount(key) for key in ACTIONS]
        if all(math.isclose(each[-1], math.fsum(each[:-1]), rel_tol=1e-3) for each in amounts):
            remedy = "Remove it, or if it is a load case give it another name, such as G+Q."
            raise KernlineError("bad-load", f"{loads.place(-1)}: this row adds up the rows above it. {remedy}")

"""The load tables in a CSV file or a workbook."""

import re
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path

from kernline.files.folders import files_named
from kernline.loads.blocks import Block, blocks_of
from kernline.loads.layout import Layout, is_heading
from kernline.loads.programs import OWN
from kernline.loads.table import Table, table_of
from kernline.loads.unclaimed import doubts_about
from kernline.settings.loading import LoadSettings
from kernline.tables.reading import read_sheets
from kernline.units.measures import Kind, is_unit
from kernline.units.numerals import quoted
from kernline_core.errors import KernlineError

_SUFFIXES = (".csv", ".xlsx")
# Found only so that they are read, or refused aloud, where they are all there is.
_OTHER_SUFFIXES = (".xlsm", ".xls", ".ods", ".csv.txt", ".csv.csv", ".xlsx.xlsx")


def tables_beside(drawing: Path) -> list[Path]:
    """NAME.loads.csv and NAME.loads.xlsx for the drawing NAME.dxf, in any letter case."""
    names = [f"{drawing.stem}.loads{suffix}" for suffix in (*_SUFFIXES, *_OTHER_SUFFIXES)]
    return files_named(drawing.parent, names[: len(_SUFFIXES)]) or files_named(drawing.parent, names[len(_SUFFIXES) :])


def read_tables(path: Path, settings: LoadSettings) -> list[Table]:
    """In order. Together they hold at least one load."""
    sheets = read_sheets(path, lambda text: is_heading(text, settings))
    blocks = [block for sheet in sheets for block in blocks_of(sheet, settings)]
    notes: tuple[str, ...] = ()
    if settings.table:
        blocks = _picked(blocks, settings.table, path)
    elif others := _companions(blocks):
        blocks = [block for block in blocks if block not in others]
        notes = (f"Not read: the file's {len(others)} other table{'s' * (len(others) > 1)}.",)
    tables = [table_of(block, block.layout, notes) for block in blocks if block.layout]
    doubts = [notice for block in blocks if not block.layout for notice in doubts_about(block)]
    if not tables:
        remedy = "Add one such as: case, N [kN], Mx [kNm], My [kNm]; or map the table's own in [columns]."
        raise KernlineError("bad-load", f"{path.name}: no row is a header of loads. {remedy}")
    if not (tables := [table for table in tables if table.stated]):
        place = next(f"{block.sheet.place}, row {block.layout.header.row.number}" for block in blocks if block.layout)
        raise KernlineError("bad-load", f"{place}: there are no loads under the header. Add a row per case.")
    # Within one file only: whoever names several files or tables means them all.
    tables = [
        replace(table, kind=() if settings.table else table.kind and (str(path), *table.kind)) for table in tables
    ]
    return [replace(tables[0], warnings=(*tables[0].warnings, *doubts)), *tables[1:]]


def _picked(blocks: list[Block], patterns: tuple[str, ...], path: Path) -> list[Block]:
    picked: set[Block] = set()
    for pattern in patterns:
        wanted = _folded(pattern)
        names = {block: [_folded(block.name), _folded(block.sheet.name)] for block in blocks}
        found = [block for block in blocks if wanted in names[block]]
        found = found or [block for block in blocks if any(fnmatchcase(name, wanted) for name in names[block])]
        if not found:
            exports = [block for block in blocks if block.layout and block.layout.program.view]
            known = ", ".join(list(dict.fromkeys(quoted(block.name) for block in exports or blocks))[:12])
            raise KernlineError("bad-load", f"{path.name}: there is no table {quoted(pattern)}. Pick one of {known}.")
        picked.update(found)
    return [block for block in blocks if block in picked]


def _folded(name: str) -> str:
    return " ".join(name.casefold().removeprefix("table:").split())


def _companions(blocks: list[Block]) -> list[Block]:
    """The other tables of a program that exported some of these: its model, its displacements."""
    patterns = {block.layout.program.companions for block in blocks if block.layout} - {""}
    return [
        block
        for block in blocks
        if not (block.layout and _holds_loads(block.layout))
        and any(re.match(pattern, name) for pattern in patterns for name in (block.title, block.sheet.name))
    ]


def _holds_loads(layout: Layout) -> bool:
    """None of those programs calls a force N, so a table that does was added by hand."""
    force = layout.values.get("n")
    unit = force and (force.unit or layout.header.unit_below(force.index))
    return layout.program is not OWN or is_unit(unit or "", Kind.FORCE)

"""Loads in a set's tables that no drawing takes."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from kernline.files.folders import files_named
from kernline.files.paths import absolute
from kernline.files.stamps import Contents
from kernline.files.step_names import STEP_SUFFIXES
from kernline.loads.table_index import named_drawings, names_for
from kernline.pipeline.batch.scanning import DRAWINGS, Scan, scan
from kernline.pipeline.jobs.source import Source, tables_named
from kernline.pipeline.jobs.survey import use_tables
from kernline_core.errors import KernlineError, Notice

_MOST_NAMED = 5


def stray_rows(sources: Sequence[Source], contents: Contents) -> Iterator[Source]:
    """A refused source for each table with rows for a drawing that does not exist."""
    users = {table: source for source in sources if not source.problem for table in source.settings.loads or ()}
    if not users:
        return
    in_run = {name for source in sources for name in names_for(source.path_in_tables)}
    for index, (table, user) in enumerate(users.items()):
        use_tables({table: contents.of(table)})
        try:
            strays = {name: row for name, row in named_drawings(table, user.settings).items() if name not in in_run}
        except (KernlineError, OSError):
            continue  # each of its drawings is refused for that
        for path in _drawings_below(table.parent) if strays else ():
            for name in names_for(path):
                strays.pop(name, None)
        if strays:
            named = [f"'{written}' ({place})" for written, place in strays.values()]
            more = f" and {len(named) - _MOST_NAMED} more" * (len(named) > _MOST_NAMED)
            message = (
                f"there is no drawing {', '.join(named[:_MOST_NAMED])}{more}, so those loads were not checked. "
                "Correct the name, or remove the rows."
            )
            output = user.reports / f"{table.name}{f' ({index + 1})' * bool(index)}.kern.dxf"
            yield replace(user, path=table, label=table.name, output=output, problem=Notice("bad-load", message))


def unused_tables(found: Scan, sources: Sequence[Source]) -> list[Notice]:
    """NAME.loads.csv where there is no drawing NAME, so that a slip in a name does not skip loads unnoticed."""
    stems = {(source.path.parent, source.path.stem.casefold()) for source in sources}
    named = {absolute(table) for source in sources for table in tables_named(source.settings)}
    notices = []
    for path in map(Path, found.companions):
        stem, _, kind = path.name.casefold().rpartition(".loads.")
        if kind in ("csv", "xlsx", "xls") and (path.parent, stem) not in stems and absolute(path) not in named:
            parts = files_named(path.parent, [stem + suffix for suffix in STEP_SUFFIXES])
            message = f"{path}: no drawing beside it has that name, so its loads were not checked. Rename it."
            notices += [] if parts else [Notice("table-unused", message)]
    return notices


def _drawings_below(folder: Path) -> Iterator[Path]:
    with contextlib.suppress(OSError):
        yield from map(Path, scan(folder, (*DRAWINGS, *STEP_SUFFIXES)).drawings)

"""Making the job for a source, with the fingerprint that tells whether an earlier result still holds."""

import os
from dataclasses import replace
from functools import cache
from pathlib import Path

from kernline.files.profile_names import is_profile
from kernline.loads.tables import tables_beside
from kernline.pipeline.batch.build import build_digest
from kernline.pipeline.batch.job import Job
from kernline.pipeline.batch.shared_tables import own_rows, use_tables
from kernline.pipeline.batch.source import Source, relative
from kernline.pipeline.batch.stamps import Contents, digest, stamp_of
from kernline.pipeline.batch.state import entry_name
from kernline.version import __version__
from kernline.writers.html.layout import page_stem

_SECONDS, _SECONDS_PER_MB = 120.0, 5.0


class Preparer:
    """Lists each folder once, so it serves one look at the files."""

    def __init__(self, contents: Contents, seconds: float | None = None) -> None:
        self.contents, self.seconds = contents, seconds
        self._stems_with_tables = cache(_stems_with_tables)
        self._relative = cache(relative)

    def job(self, source: Source) -> Job:
        origin = (
            build_digest(),
            source.label,
            self._relative(source.path.parent, source.reports),
            source.root and self._relative(source.root, source.reports),
        )
        if source.problem:
            return Job(source=source, fingerprint=digest(origin, source.problem), reusable=True)
        is_file, tables = not is_profile(source.path), self._tables(source)
        # Stamps before content: a change in between then shows as a stamp that no longer holds.
        inputs = {path: stamp_of(path) for path in [source.path] * is_file + tables}
        drawing = self.contents.of(source.path) if is_file else None
        contents = {table: self.contents.of(table) for table in tables}
        loads: list[object] = [table.name for table in tables]
        places: list[str] = []
        if source.settings.loads:
            use_tables(contents)
            for table, content in contents.items():
                rows = own_rows(table, source.path)
                loads.append(content if rows is None else [replace(row, place="") for row in rows])
                places += [row.place for row in rows or ()]
        else:
            loads += contents.values()
        settings = replace(source.settings, jobs=None, scheduler=None, out=None, loads=None)
        size, _ = inputs.get(source.path) or (0, 0)
        loose = digest(origin, drawing, loads, settings)
        return Job(
            source=source,
            fingerprint=digest(loose, places),
            loose_fingerprint=loose,
            reusable=None not in (drawing, *contents.values()),
            inputs=inputs,
            tables=contents,
            page_stem=page_stem(source.path.stem, entry_name(source.key)),
            seconds=self.seconds or _SECONDS + _SECONDS_PER_MB * size / 2**20,
            version=__version__,
        )

    def _tables(self, source: Source) -> list[Path]:
        if source.settings.load or source.settings.loads or is_profile(source.path):
            return list(source.settings.loads or ())
        stems = self._stems_with_tables(source.path.parent)
        return tables_beside(source.path) if stems is None or source.path.stem.casefold() in stems else []


def _stems_with_tables(folder: Path) -> set[str] | None:
    """Spares most drawings the search for their table."""
    try:
        return {name.casefold().rpartition(".loads.")[0] for name in os.listdir(folder)}  # noqa: PTH208 (names only)
    except (OSError, ValueError):
        return None

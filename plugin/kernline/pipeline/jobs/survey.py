"""One look at the files that results are made from: settings, drawings and load tables."""

import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import fields, replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from kernline.files.paths import reachable, real, relative
from kernline.files.stamps import Contents, Stamp, digest, stamp_of
from kernline.loads.table_files import tables_beside
from kernline.loads.table_index import forget_tables, own_rows_digest
from kernline.pipeline.jobs.source import tables_named
from kernline.settings.loading import LoadSettings
from kernline.settings.values import Settings, out_despite_errors, read_settings, settings_files
from kernline_core.errors import KernlineError, Notice

_LARGE = 2**20  # bytes; such a file is not read just to see whether another run's result still holds
_in_use: dict[Path, str | None] = {}
_broken: set[tuple[Path, str]] = set()


class Basis(NamedTuple):
    """What a result was made from, in a form that a later run can verify without knowing this run's options."""

    files: dict[str, tuple[Stamp | None, str | None]]
    """Stamp and content, by the name relative to the reports folder."""
    surroundings: str
    """A digest of the settings files and the load tables that applied to them."""
    by_rows: bool
    """Whether only its own rows of a shared table count."""


class Survey:
    """Reads each folder's settings and names once, so it serves one look."""

    def __init__(self, contents: Contents | None = None) -> None:
        self.contents = contents or Contents()
        self.settings_in = cache(self._settings_in)
        self._stems_with_tables = cache(_stems_with_tables)

    def settings_for(self, path: Path) -> tuple[Settings, Notice | None]:
        """Those of the files alone. Where one is broken, enough to tell where results go, and the error."""
        settings, problem = self.settings_in(path.parent)
        return settings.for_drawing(path), problem

    def tables_for(self, path: Path, settings: Settings) -> list[Path]:
        named = tables_named(settings)
        if settings.load or settings.loads:
            return named
        stems = self._stems_with_tables(path.parent)
        return named + (tables_beside(path) if stems is None or path.stem.casefold() in stems else [])

    def loads_for(self, path: Path, settings: Settings, *, by_rows: bool = True) -> tuple[str, str]:
        """Digests of a drawing's loads in tables, and of their row numbers. Another drawing's rows do not count."""
        contents = {table: self.contents.of(table) for table in self.tables_for(path, settings)}
        parts = {table: (content, "") for table, content in contents.items()}
        use_tables(contents)
        # A table for some sections may read the same file in its own way.
        if by_rows and all(_loading(scope.settings) == _loading(Settings()) for scope in settings.sections):
            for table in settings.loads or ():
                if (attempt := (table, _loading(settings))) not in _broken:
                    try:
                        parts[table] = own_rows_digest(table, path, settings)
                    except (KernlineError, OSError):
                        _broken.add(attempt)
        return digest([(table.name, part[0]) for table, part in parts.items()]), digest([*parts.values()])

    def basis(self, paths: Iterable[Path], reports: Path, settings: Settings | None = None) -> Basis:
        """`settings` are those that a drawing is checked with, where only its own rows of a table count."""
        first, *others = paths
        by_rows = settings is not None and _loading(settings) == _loading(self.settings_for(first)[0])
        others += self.tables_for(first, settings) if settings and not by_rows else []
        named = {relative(path, reports): path for path in (first, *others)}
        files = {name: (stamp_of(path), self.contents.of(path)) for name, path in named.items()}
        return Basis(files, digest([self._surroundings(path, by_rows) for path in named.values()]), by_rows)

    def holds(self, basis: Basis, reports: Path) -> bool:
        """Whether nothing has changed or gone that a result was made from."""
        paths = [Path(os.path.normpath(reports / name)) for name in basis.files]
        for path, (stamp, content) in zip(paths, basis.files.values(), strict=True):
            trusted = stamp and stamp[0] > _LARGE and tuple(stamp) == stamp_of(path)
            if not trusted and self.contents.of(path) != content:
                return False
        return digest([self._surroundings(path, basis.by_rows) for path in paths]) == basis.surroundings

    def last_change(self, path: Path) -> float:
        """The latest date among a file, its tables and its settings. Infinite if one of them has gone."""
        files = (path, *self.tables_for(path, self.settings_for(path)[0]), *settings_files(path.parent))
        return max(stamp[1] if stamp else math.inf for stamp in map(stamp_of, files))

    def _surroundings(self, path: Path, by_rows: bool) -> str:
        settings, problem = self.settings_for(path)
        loads, _ = self.loads_for(path, settings, by_rows=by_rows)
        return digest(bearing(settings), problem and problem.code, loads)

    def _settings_in(self, folder: Path) -> tuple[Settings, Notice | None]:
        try:
            return read_settings(folder), None
        except KernlineError as error:
            # It still matters where results go, so that the old ones there are replaced.
            here = real(folder)
            above = Settings() if here == here.parent else self.settings_in(here.parent)[0]
            return replace(above, out=out_despite_errors(here) or above.out), error.notice
        except (RuntimeError, OSError) as error:  # a circle of links, or an impossible name
            return Settings(), Notice("unreadable", f"its folder cannot be searched ({error}). Check the path.")


def bearing(settings: Settings) -> dict[str, object]:
    """The settings that bear on a drawing's own result. Its tables count by their content."""
    aside = ("jobs", "scheduler", "out", "loads", "pdf", "project", "author", "checker")
    return {key: value for key, value in vars(settings).items() if value is not None and key not in aside}


def _loading(settings: Settings) -> str:
    return repr([getattr(settings, each.name) for each in fields(LoadSettings)])


def use_tables(contents: Mapping[Path, str | None]) -> None:
    """Parsed tables are kept by their stamp, which new content does not always change."""
    if any(_in_use.get(table, content) != content for table, content in contents.items()):
        forget_tables()
        _broken.clear()
    _in_use.update(contents)


def _stems_with_tables(folder: Path) -> set[str] | None:
    """Spares most drawings the search for their table."""
    try:
        return {name.casefold().rpartition(".loads.")[0] for name in os.listdir(reachable(folder))}  # noqa: PTH208
    except (OSError, ValueError):
        return None

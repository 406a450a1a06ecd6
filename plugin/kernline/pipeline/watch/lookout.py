"""Looking at the folder again and again: what has changed, and what has come to rest."""

import contextlib
import errno
import os
import time
from collections.abc import Iterable
from pathlib import Path

from kernline.files.paths import reachable, real
from kernline.files.stamps import signature_of
from kernline.pipeline.batch.scanning import Scan, scan
from kernline.pipeline.jobs.source import Source, tables_named
from kernline.settings.values import FILE_NAME, settings_files

_REST = 0.3  # seconds without a change, after which a file counts as saved
_REST_OF_DWG = 2.0  # whose content does not tell whether it is whole
_REST_OF_REMOVED = 1.0  # saving by rename takes the file away for a moment


class Lookout:
    def __init__(self, root: Path) -> None:
        self.root, self.found = root, Scan()
        self._signatures: dict[str, object] = {}
        self._changed_at: dict[str, float] = {}
        self._restless: dict[str, float] = {}
        """Until when."""
        self._identity: tuple[int, int] | None = None
        self._restless_table_stems: set[str] = set()
        self._restless_settings: set[Path] = set()
        self._tables: set[str] = set()

    def look(self) -> bool:
        """Whether something has come to rest. Raises `OSError` while the folder is away."""
        found, status = scan(self.root), self.root.stat()
        identity = status.st_dev, status.st_ino
        if not found.drawings and self.found.drawings and identity != self._identity:
            raise OSError(errno.ENOENT, "an empty folder stands in its place")  # as under a share that is unmounted
        self.found, self._identity = found, identity
        signatures: dict[str, object] = {str(folder): "closed" for folder in found.closed}
        # Not the listing's own figures, which lag on Windows while a file is written.
        listed = (entry.path for entry in (*found.drawings, *found.companions))
        for path in (*listed, *self._tables, *map(str, settings_files(self.root))):
            with contextlib.suppress(OSError):
                signatures[path] = signature_of(os.stat(reachable(path)))  # noqa: PTH116 (thousands a second)
        now = time.monotonic()
        for path, _ in signatures.items() ^ self._signatures.items():
            rest = _REST_OF_DWG if path.lower().endswith(".dwg") else _REST
            name = str(Path(path))
            self._changed_at[name], self._restless[name] = now, now + (rest if path in signatures else _REST_OF_REMOVED)
            if path not in signatures:
                del self._changed_at[name]
        self._signatures, before = signatures, len(self._restless)
        self._restless = {path: until for path, until in self._restless.items() if until > now}
        self._restless_table_stems = {path.casefold().rpartition(".loads.")[0] for path in self._restless}
        self._restless_settings = {
            real(Path(path).parent) for path in self._restless if path.lower().endswith(FILE_NAME)
        }
        return len(self._restless) < before

    def follow(self, tables: Iterable[Path]) -> None:
        """Tables named in the settings, which may lie anywhere."""
        before, self._tables = self._tables, set(map(str, tables))
        for path in self._tables - before:
            with contextlib.suppress(OSError):
                self._signatures.setdefault(path, signature_of(Path(path).stat()))

    @property
    def is_calm(self) -> bool:
        return not self._restless

    def is_restless(self, path: Path) -> bool:
        return str(path) in self._restless

    def is_in_motion(self, source: Source) -> bool:
        """Whether the drawing, or a file that bears on it, is still being saved."""
        if self.is_restless(source.path) or any(map(self.is_restless, tables_named(source.settings))):
            return True
        if str(source.path).casefold().rpartition(".")[0] in self._restless_table_stems:
            return True
        return any(real(source.path.parent).is_relative_to(folder) for folder in self._restless_settings)

    def seconds_at_rest(self, path: Path) -> float:
        return time.monotonic() - self._changed_at.get(str(path), 0.0)

    def is_present(self) -> bool:
        """Writing into a folder that has gone would put an empty one in its place."""
        try:
            status = self.root.stat()
        except OSError:
            return False
        return (status.st_dev, status.st_ino) == self._identity

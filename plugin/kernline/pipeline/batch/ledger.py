"""The results that stand in one reports folder, and the files that belong to each."""

import contextlib
import os
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from kernline.files.saving import save
from kernline.loads.tables import tables_beside
from kernline.pipeline.batch.job import GIVEN_UP, Done, Job
from kernline.pipeline.batch.naming import Identities, protected_files
from kernline.pipeline.batch.ownership import claim, remove_if_ours
from kernline.pipeline.batch.source import Source, absolute, relative
from kernline.pipeline.batch.stamps import Stamp, stamp_of
from kernline.pipeline.batch.state import STATE, Entry, entry_name, read_entry, write_state
from kernline.settings.values import settings_files
from kernline.writers.html.layout import PAGES
from kernline.writers.listing import Listed
from kernline.writers.note import refusal_note
from kernline_core.errors import KernlineError


class Ledger:
    def __init__(self, folder: Path) -> None:
        self.folder, self._absolute = folder, absolute(folder)
        self.entries: dict[str, Entry] = {}
        self._inputs: set[str] = set()
        for path in _listing(folder / STATE, "*.entry"):
            if entry := read_entry(path):
                self.entries[entry.key] = entry
            else:
                for page in _listing(folder / PAGES, f"*-{path.stem}-*.html"):
                    remove_if_ours(page)
                with contextlib.suppress(OSError):
                    path.unlink()

    def protect(self, sources: Sequence[Source]) -> None:
        """An earlier run's output may be this run's input."""
        self._inputs = protected_files(sources)

    def is_input(self, path: Path) -> bool:
        return Identities().folded(path) in self._inputs

    def is_current(self, job: Job) -> bool:
        entry = self.entries.get(job.source.key)
        if not (entry and job.reusable and entry.fingerprint in {job.fingerprint, job.loose_fingerprint} - {None}):
            return False
        return all(stamp_of(self._path(name)) == stamp for name, stamp in entry.files.items())

    def listed(self, source: Source) -> Listed:
        entry = self.entries.get(source.key)
        if entry is None or entry.record is None:
            return Listed(source.label, str(source.path))
        annotated = source.key if source.key in entry.files else None
        if entry.record["error"] and not entry.fingerprint:
            annotated = None  # an old one that could not be removed
        return Listed(source.label, str(source.path), entry.record | {"file": str(source.path)}, entry.pages, annotated)

    def accept(self, job: Job, done: Done) -> bool:
        """Files the result, and clears away what it replaces. False where that needs another try."""
        source, files = job.source, dict(done.files)
        note = relative(source.note, self.folder)
        earlier = self.entries[source.key].files if source.key in self.entries else {}
        outdated = {*earlier, source.key, relative(source.picture, self.folder)} - {note, *files}
        stuck = self._remove(outdated)
        if done.code and source.with_note:
            stamp = _write_note(source.note, refusal_note(done.record, [Path(name).name for name in stuck]))
            files[note] = stamp or (-1, -1)
            complete = stamp is not None
        else:
            stuck |= self._remove({note})
            complete = True
        complete = complete and not stuck and not done.worth_retrying
        fingerprint = job.fingerprint if done.quotes_rows else job.loose_fingerprint
        entry = Entry(
            key=source.key,
            root=relative(source.root, self.folder) if source.root else None,
            label=source.label,
            fingerprint=fingerprint if complete and job.reusable and done.code not in GIVEN_UP else None,
            record=done.record,
            files=files | stuck,
            pages=done.pages,
        )
        self._store(entry)
        return complete

    def withdraw(self, key: str) -> None:
        """Take back a result whose inputs have changed. A file that is no longer as it was written stays."""
        entry = self.entries.get(key)
        if entry and (entry.record or entry.files):
            stuck = self._remove([name for name, stamp in entry.files.items() if stamp_of(self._path(name)) == stamp])
            self._store(replace(entry, fingerprint=None, record=None, files=stuck, pages=[]))

    def discard(self, job: Job) -> None:
        """Clear away what a job wrote from inputs that changed under it."""
        self.withdraw(job.source.key)
        pages = _listing(self.folder / PAGES, f"{job.page_stem}-*.html")
        self._remove([relative(path, self.folder) for path in (job.source.output, job.source.picture, *pages)])

    def prune(self, roots: Collection[Path], keys: Collection[str]) -> list[str]:
        """Remove the results that came from these PATHs, but for `keys`. Returns the labels of what has left."""
        names, left = {relative(root, self.folder) for root in roots}, []
        for entry in [entry for entry in self.entries.values() if entry.root in names and entry.key not in keys]:
            left += [entry.label] * (entry.record is not None)
            self.withdraw(entry.key)
            if not self.entries[entry.key].files:
                del self.entries[entry.key]
                with contextlib.suppress(OSError):
                    self._file_of(entry.key).unlink()
        return left

    def withdraw_twins(self, sources: Sequence[Source]) -> None:
        """A drawing checked alone and with its folder has two results. The other one goes once it is outdated."""
        keys = {source.key for source in sources}
        others = [entry for entry in self.entries.values() if entry.key not in keys and entry.root and entry.files]
        paths = {str(absolute(source.path)) for source in sources} if others else set()
        for entry in others:
            root = self._path(str(entry.root))
            for path in map(Path, paths & {root, str(absolute(Path(root, entry.label)))}):
                changed = max(map(_changed_at, (path, *tables_beside(path), *settings_files(path.parent))))
                if changed > min(_changed_at(Path(self._path(name))) for name in entry.files):
                    self.withdraw(entry.key)

    def _remove(self, names: Collection[str]) -> dict[str, Stamp]:
        """Returns the files that would not go."""
        stuck = {}
        for name in sorted(names):
            path = Path(self._path(name))
            if (stamp := stamp_of(path)) and not self.is_input(path) and not remove_if_ours(path):
                stuck[name] = stamp
        return stuck

    def _store(self, entry: Entry) -> None:
        self.entries[entry.key] = entry
        write_state(self._file_of(entry.key), vars(entry))

    def _file_of(self, key: str) -> Path:
        return self.folder / STATE / f"{entry_name(key)}.entry"

    def _path(self, name: str) -> str:
        return os.path.normpath(os.path.join(self._absolute, name))  # noqa: PTH118 (thousands in an unchanged run)


def _changed_at(path: Path) -> float:
    """A copy keeps its modification time, but not the time of its last change or creation."""
    try:
        status = path.stat()
    except OSError:
        return 0.0
    return max(status.st_mtime, status.st_ctime)


def _listing(folder: Path, pattern: str) -> list[Path]:
    try:
        return list(folder.glob(pattern))
    except OSError:
        return []


def _write_note(path: Path, data: bytes) -> Stamp | None:
    try:
        claim(path)
        save(path, data)
    except KernlineError:
        return None
    return stamp_of(path)

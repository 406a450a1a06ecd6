"""The results that stand in one reports folder, and the files that belong to each."""

import contextlib
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path

from kernline.files.folders import names_in
from kernline.files.paths import Identities, absolute, to_open, with_targets
from kernline.files.saving import patiently
from kernline.files.stamps import Stamp, stamp_of
from kernline.pipeline.jobs.source import tag_of
from kernline.pipeline.results.lock import WRITER, Lock
from kernline.pipeline.results.ownership import mark_outdated, retire, write_ours
from kernline.pipeline.results.state import STATE, Entry, read_entry, read_state, write_entry, write_state
from kernline_core.errors import KernlineError


class Ledger:
    """Runs take turns: its entries are known, and may be changed, only from `take_turn` to `end_turn`."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._absolute = folder, absolute(folder)
        self.entries: dict[str, Entry] = {}
        self._owners: dict[str, dict[str, str]] = {}
        """For a file's name in folded case: each spelling, with the key of its entry."""
        self._inputs: set[str] = set()
        self._input_names: set[str] = set()
        self._folder_of = cache(lambda name: Path(os.path.normpath(folder / name)))
        self._lock = Lock(folder, WRITER)
        self._last_turn: dict[str, str] | None = None
        self._has_signed = False

    def take_turn(self, seconds: float = 0) -> bool:
        """False where another run keeps the folder for that long."""
        return self._lock.acquire(seconds)

    def await_turn(self, on_wait: Callable[[Path], None]) -> bool:
        """Whether it had to wait. `on_wait` is told if that takes a while."""
        if self.take_turn():
            return False
        if not self.take_turn(2):
            on_wait(self.folder)
            self.take_turn(-1)
        return True

    def end_turn(self) -> None:
        self._has_signed = False
        self._lock.release()

    @contextlib.contextmanager
    def turn(self, on_wait: Callable[[Path], None]) -> Iterator[None]:
        self.await_turn(on_wait)
        try:
            self.catch_up()
            yield
        finally:
            self.end_turn()

    def catch_up(self) -> bool:
        """Reads the entries, unless nobody else has changed them since. Returns whether it did."""
        before, self._last_turn = self._last_turn, read_state(self.folder / STATE / "turn")
        if before == self._last_turn:
            return False
        self.entries, self._owners = {}, {}
        for name in names_in(self.folder / STATE):
            if name.endswith(".entry") and (entry := read_entry(self.folder / STATE / name)):
                self._enter(entry)
            elif name.endswith(".entry"):
                _remove(self.folder / STATE / name)
        return True

    def protect(self, inputs: Iterable[Path]) -> None:
        """An earlier run's output may be this run's input."""
        self._inputs = with_targets(inputs)
        self._input_names = {each.rpartition(os.sep)[2] for each in self._inputs}

    def is_input(self, path: Path) -> bool:
        return path.name.casefold() in self._input_names and Identities().folded(path) in self._inputs

    def knows(self, name: str) -> bool:
        return bool(self._owners.get(name.casefold()))

    def is_intact(self, entry: Entry) -> bool:
        return all(stamp_of(self._path(name)) == stamp for name, stamp in entry.files.items())

    def path(self, name: str) -> Path:
        """As the user would write it."""
        folder, _, last = name.rpartition("/")
        return self._folder_of(name) if last in ("", ".", "..") else self._folder_of(folder) / last

    def write(self, name: str, data: bytes) -> Stamp:
        if self.is_input(path := self.path(name)) and stamp_of(path):
            raise KernlineError("unwritable", f"{path} is an input, which is never changed. Pass another --out.")
        write_ours(path, data)
        stamp = stamp_of(path) or (-1, -1)
        for spelling, key in list(self._owners.get(name.casefold(), {}).items()):
            if stamp_of(self._path(spelling)) == stamp:  # the same file, also where letter case is ignored
                other = self.entries[key]
                files = {each: stamp for each, stamp in other.files.items() if each != spelling}
                self.store(replace(other, fingerprint=None, files=files))
        return stamp

    def write_all(self, files: Mapping[str, bytes]) -> dict[str, Stamp]:
        """All of them, or `unwritable` and none."""
        written: dict[str, Stamp] = {}
        try:
            for name, data in files.items():
                written[name] = self.write(name, data)
        except KernlineError:
            for name in reversed(written):
                retire(self.path(name))
            raise
        return written

    def store(self, entry: Entry) -> None:
        """An entry with neither a record nor files is dropped."""
        if not self._has_signed:
            self._has_signed, turn = True, {"token": os.urandom(8).hex()}
            write_state(self.folder / STATE / "turn", turn)
            self._last_turn = read_state(self.folder / STATE / "turn")
        for name in self.entries.pop(entry.key, Entry(key="")).files:
            self._owners[name.casefold()].pop(name, None)
        file = self.path(f"{STATE}/{tag_of(entry.key)}.entry")
        if entry.record or entry.files:
            self._enter(entry)
            write_entry(file, entry)
        else:
            _remove(file)

    def withdraw(self, key: str, names: Iterable[str] = ()) -> dict[str, Stamp]:
        """Take a result back. Returns the files that would not go; they are marked, and tried again in later runs.

        `names` are those of the result that is to come, and go even where the ledger does not know them. Any other
        file that somebody has edited stays, and is marked.
        """
        entry, stuck = self.entries.get(key), {}
        own = entry.files if entry else {}
        # Pages go last, since they tell whose the other files are should this run be killed.
        due = [name for name in names if name in own or name not in self._owners.get(name.casefold(), ())]
        for name in dict.fromkeys([*due, *reversed(own)]):
            if (stamp := stamp_of(self._path(name))) is None or self.is_input(path := self.path(name)):
                continue
            if name not in due and stamp[0] != own[name][0]:  # a copy of the folder changes dates, but no sizes
                mark_outdated(path)
            elif not retire(path):
                stuck[name] = stamp
        if (entry or stuck) and entry != (left := Entry(key=key, files=stuck)):
            self.store(left)
        return stuck

    def _enter(self, entry: Entry) -> None:
        self.entries[entry.key] = entry
        for name in entry.files:
            self._owners.setdefault(name.casefold(), {})[name] = entry.key

    def _path(self, name: str) -> str:
        return os.path.normpath(os.path.join(self._absolute, name))  # noqa: PTH118 (thousands in an unchanged run)


def _remove(path: Path) -> None:
    with contextlib.suppress(OSError):
        patiently(path, to_open(path).unlink)

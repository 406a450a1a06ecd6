"""The watcher's loop: look, review, check, publish, each as often as its cost allows."""

import contextlib
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from kernline.files.folders import is_folder
from kernline.pipeline.results.lock import WATCHER, Lock
from kernline.pipeline.watch.keeper import Keeper
from kernline.pipeline.watch.listener import Listener
from kernline.pipeline.watch.lookout import Lookout
from kernline.pipeline.workers.opening import open_runner
from kernline.pipeline.workers.runner import Runner
from kernline.settings.values import Settings
from kernline_core.errors import KernlineError

_POLL = 0.16  # seconds; two of them are just enough for a file to come to rest
_IDLE = 60.0  # seconds without work, after which spare workers are let go


class _Pace:
    """Keeps a task from taking more than its share of the time in a large folder."""

    def __init__(self) -> None:
        self._ended = self._took = 0.0

    def allows(self, seconds: float, share: float) -> bool:
        return time.monotonic() - self._ended >= max(seconds, self._took / share)

    @contextlib.contextmanager
    def timed(self) -> Iterator[None]:
        start = time.monotonic()
        try:
            yield
        finally:
            self._ended = time.monotonic()
            self._took = self._ended - start


class Watcher:
    def __init__(
        self, folder: Path, given: Settings, listener: Listener, *, patience: float, seconds: float | None = None
    ) -> None:
        self._lookout, self._listener = Lookout(folder), listener
        self._keeper = Keeper(self._lookout, given, listener, patience=patience, seconds=seconds)
        self._looking, self._reviewing, self._publishing = _Pace(), _Pace(), _Pace()
        self._changed = self._unpublished = self._begun = False
        self._alert: str | None = None
        self._busy_at: float | None = -_IDLE
        self._busy_since = 0.0

    def run(self, stopped: Callable[[], bool]) -> None:
        for _ in self.turns(stopped):
            pass

    def turns(self, stopped: Callable[[], bool]) -> Iterator[None]:
        reports = self._keeper.ledger.folder
        sole = Lock(reports, WATCHER)  # two would redo each other's results forever
        with contextlib.ExitStack() as stack:
            stack.callback(sole.release)
            stack.callback(self._keeper.ledger.end_turn)
            with contextlib.closing(open_runner(self._keeper.settings)) as runner:
                while not stopped():
                    if is_folder(self._lookout.root) and not sole.acquire(0.5):
                        message = f"another watcher already writes to {reports}. Stop it, or choose another --out."
                        raise KernlineError("bad-option", message)
                    self._turn(runner)
                    yield
            with contextlib.suppress(OSError):
                self._keeper.close()

    def _turn(self, runner: Runner) -> None:
        try:
            self._observe()
            if not self._alert:
                self._dispatch(runner)
        except OSError as error:
            self._raise_alert(f"{self._lookout.root} cannot be read ({error.strerror or error}).")
        except Exception as error:  # one odd file must not end a service
            self._raise_alert(f"Kernline failed on {self._lookout.root} ({error!r}). Please report it.")
        agenda = self._keeper.agenda
        # The last result of a burst goes out at once; those before it share a rewrite.
        if agenda.is_idle or self._alert:
            self._busy_since = time.monotonic()
        long_busy = time.monotonic() - self._busy_since > 0.5 and self._publishing.allows(0.5, 0.25)
        if self._unpublished and (agenda.is_idle or self._alert or long_busy) and self._keeper.take_turn():
            with self._publishing.timed(), contextlib.suppress(OSError):
                self._keeper.publish(self._alert)
            self._unpublished = False
        if agenda.is_idle or (self._alert and not agenda.running):
            self._keeper.ledger.end_turn()  # other runs may have the folder meanwhile
        for job, done in runner.results(_POLL):
            with contextlib.suppress(OSError):  # the folder has just gone; the drawing is then checked again
                self._keeper.file(job, done)
            self._unpublished = True

    def _observe(self) -> None:
        if not self._looking.allows(0.9 * _POLL, 0.15):
            return
        with self._looking.timed():
            self._changed |= self._lookout.look()
        if not (self._begun or self._changed or self._lookout.is_calm):
            return  # the first look finds every file new
        # Without a change too: outputs get deleted, locks get lifted, and content can change under the same stamp.
        unsettled = self._keeper.agenda.has_loose_ends or not self._lookout.is_calm
        routine = self._reviewing.allows(0.5, 0.1) if unsettled else self._reviewing.allows(2.0, 0.02)
        due = routine or ((self._changed or self._alert) and self._reviewing.allows(0, 1))
        if due and self._keeper.take_turn():
            self._begun, self._changed, self._unpublished = True, False, True
            with self._reviewing.timed():
                self._keeper.review()
            if self._alert:
                self._alert = None
                self._listener.recovered(f"{self._lookout.root} is back")

    def _dispatch(self, runner: Runner) -> None:
        if jobs := self._keeper.next_jobs(runner.capacity):
            runner.submit(jobs)
        if not self._keeper.agenda.is_idle:
            self._busy_at = time.monotonic()
        elif self._busy_at is not None and time.monotonic() - self._busy_at >= _IDLE:
            self._busy_at = None
            runner.stand_by()

    def _raise_alert(self, problem: str) -> None:
        if not self._alert:
            self._alert = f"{problem} Results may be outdated meanwhile; Kernline keeps trying."
            self._unpublished = True
            self._listener.trouble(self._alert)

"""Keeping the results of a folder in step with what the lookout sees."""

from pathlib import Path

from kernline.pipeline.batch.finding import Finder
from kernline.pipeline.batch.job import CHANGED, Done, Job, refused
from kernline.pipeline.batch.ledger import Ledger
from kernline.pipeline.batch.preparing import Preparer
from kernline.pipeline.batch.publishing import INDEX, publish
from kernline.pipeline.batch.shared_tables import stray_rows, unused_tables
from kernline.pipeline.batch.source import Source
from kernline.pipeline.batch.stamps import Contents
from kernline.pipeline.batch.sweeping import sweep
from kernline.pipeline.watch.agenda import Agenda
from kernline.pipeline.watch.arrival import is_unfinished
from kernline.pipeline.watch.listener import Listener
from kernline.pipeline.watch.lookout import Lookout
from kernline.settings.values import Settings


class Keeper:
    def __init__(
        self, lookout: Lookout, given: Settings, listener: Listener, *, patience: float, seconds: float | None
    ) -> None:
        """`patience` is how long a cut-off drawing may stand before it is refused; `seconds` limits a check."""
        finder = Finder(given)
        self.settings = finder.settings_in(lookout.root)[0]
        self.ledger, self.agenda = Ledger(finder.reports_of(lookout.root)), Agenda()
        # The reports folder is fixed at the start, so that a slip in kernline.toml cannot strand old results.
        self._given, self._lookout, self._listener = given, lookout, listener
        self._patience, self._seconds = patience, seconds
        self._contents = Contents()
        self._sources: dict[str, Source] = {}
        self._started = False
        self._troubles: set[str] = set()
        self._unused: list[str] = []

    def review(self) -> None:
        """Decide for every drawing whether its result stands."""
        root, finder = self._lookout.root, Finder(self._given, reports=self.ledger.folder)
        drawings = finder.scanned(root, self._lookout.found)
        tables = {table for source in drawings for table in source.settings.loads or ()}
        self._lookout.follow(tables)
        told, self._unused = self._unused, [each.message for each in unused_tables(self._lookout.found, drawings)]
        for message in (message for message in self._unused if message not in told):
            self._listener.trouble(message)
        sources = {source.key: source for source in (*drawings, *stray_rows(drawings, self._contents))}
        away = {key: source for key, source in self._sources.items() if key not in sources}
        self._sources = sources | {key: each for key, each in away.items() if self._lookout.is_restless(each.path)}
        self.ledger.protect(drawings)
        self.ledger.withdraw_twins(list(self._sources.values()))
        self.agenda.keep_only(sources)
        preparer = Preparer(self._contents, self._seconds)
        unchanged = sum(self._review(source, preparer) for source in reversed(sources.values()))
        self._contents.keep_only(
            {*tables, *map(Path, (*self._lookout.found.drawings, *self._lookout.found.companions))}
        )
        for key in self.agenda.overdue(at_once=not self._started):
            self.ledger.withdraw(key)
        if not self._started:
            self._started = True
            sweep(self.ledger.folder, drawings)
            self._listener.started(root, self.ledger.folder / INDEX, len(drawings), unchanged)
        for label in self.ledger.prune([root], {*self._sources, *self.agenda.running}):
            self._listener.removed(label)

    def _review(self, source: Source, preparer: Preparer) -> bool:
        """Whether its result is current."""
        if self._lookout.is_in_motion(source):
            self.agenda.hold(source.key)
            return False
        job = preparer.job(source)
        if self.ledger.is_current(job) and source.key not in self.agenda.running:
            self.agenda.settle(source.key)
            return True
        if self._lookout.seconds_at_rest(source.path) < self._patience and is_unfinished(source.path):
            self.agenda.hold(source.key)
        else:
            self.agenda.add(job)
        return False

    def next_jobs(self, capacity: int) -> list[Job]:
        """For the workers. Sources that cannot even be tried are dealt with here."""
        jobs = []
        while taken := self.agenda.take(capacity):
            for job in taken:
                if job.source.problem:
                    self.file(job, refused(job, job.source.problem))
                else:
                    jobs.append(job)
        return jobs

    def file(self, job: Job, done: Done) -> None:
        source = job.source
        del self.agenda.running[source.key]
        if not self._lookout.is_present():
            return
        before = self.ledger.listed(source).record
        repeated = self.agenda.is_retry(job) and before == done.record | {"file": str(source.path)}
        if done.code == CHANGED:
            self.ledger.discard(job)
            self.agenda.hold(source.key)
            return
        complete = self.ledger.accept(job, done)
        reusable = self.ledger.entries[source.key].fingerprint is not None
        self.agenda.finish(job, retry=not (complete and job.reusable), reusable=reusable)
        if not repeated:
            self._listener.checked(self.ledger.listed(source))

    def publish(self, alert: str | None = None) -> None:
        """Each trouble is told once, and tried again with the next call."""
        if not self._started or not (self._lookout.is_present() or self.ledger.folder.is_dir()):
            return
        failed = publish(self.ledger, list(self._sources.values()), alert)
        troubles = {notice.message for notice in failed.values()}
        for message in sorted(troubles - self._troubles):
            self._listener.trouble(message)
        if self._troubles and not troubles:
            self._listener.recovered("the reports are written again")
        self._troubles = troubles

    def close(self) -> None:
        """After the workers have gone."""
        if self._lookout.is_present():
            for key in self.agenda.overdue(at_once=True):
                self.ledger.withdraw(key)
            sweep(self.ledger.folder, self._sources.values())
            self.publish()

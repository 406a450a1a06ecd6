"""Keeping the results of a folder in step with what the lookout sees."""

from pathlib import Path

from kernline.files.folders import is_folder
from kernline.files.paths import relative
from kernline.files.stamps import Contents
from kernline.pipeline.batch.finding import Finder
from kernline.pipeline.batch.shared_tables import stray_rows, unused_tables
from kernline.pipeline.jobs.job import CHANGED, Done, Job, refused
from kernline.pipeline.jobs.preparing import prepare
from kernline.pipeline.jobs.source import Source, inputs_of, tables_named
from kernline.pipeline.jobs.survey import Survey
from kernline.pipeline.results.filing import accept, is_current, listed, outdated_others, outputs_of
from kernline.pipeline.results.ledger import Ledger
from kernline.pipeline.results.publishing import INDEX, Reports
from kernline.pipeline.results.sweeping import sweep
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
        self.settings = finder.settings_in(lookout.root)
        self.ledger, self.agenda = Ledger(finder.reports_of(lookout.root)), Agenda()
        # The reports folder is fixed at the start, so that a slip in kernline.toml cannot strand old results.
        self._given, self._lookout, self._listener = given, lookout, listener
        self._patience, self._seconds = patience, seconds
        self._contents = Contents()
        self._sources: dict[str, Source] = {}
        self._started = self._unreviewed = False
        self._troubles: set[str] = set()
        self._unused: list[str] = []
        self._announced: set[str] = set()

    def review(self) -> None:
        """Decide for every drawing whether its result stands."""
        root, survey = self._lookout.root, Survey(self._contents)
        finder = Finder(self._given, self.ledger.folder, survey)
        anew, self._unreviewed = self.ledger.catch_up() or self._unreviewed, False
        if anew:  # at the start, and after another run has had its turn
            self.agenda.forget_attempts()
        drawings = finder.scanned(root, self._lookout.found)
        tables = {table for source in drawings for table in tables_named(source.settings)}
        self._lookout.follow(tables)
        told, self._unused = self._unused, [each.message for each in unused_tables(self._lookout.found, drawings)]
        for message in (message for message in self._unused if message not in told):
            self._listener.trouble(message)
        sources = {source.key: source for source in (*drawings, *stray_rows(drawings, self._contents))}
        away = {key: source for key, source in self._sources.items() if key not in sources}
        self._sources = sources | {key: each for key, each in away.items() if self._lookout.is_restless(each.path)}
        self.ledger.protect(inputs_of(drawings))
        self.agenda.keep_only(sources)
        unchanged = sum(self._review(source, survey) for source in reversed(sources.values()))
        others = outdated_others(self.ledger, survey, {*self._sources, *self.agenda.running}, [root])
        self._contents.keep_only(
            {*tables, *map(Path, (*self._lookout.found.drawings, *self._lookout.found.companions))}
        )
        self._withdraw(self.agenda.overdue(at_once=anew), always=bool(others))
        if anew:
            sweep(self.ledger, survey, {source.output.parent for source in drawings})
        if not self._started:
            self._started = True
            self._listener.started(root, self.ledger.folder / INDEX, len(drawings), unchanged)
        for entry in others:
            self.ledger.withdraw(entry.key)
            if entry.record and entry.root == relative(root, self.ledger.folder):
                self._listener.removed(entry.label)

    def _withdraw(self, keys: list[str], *, always: bool = False) -> None:
        """The reports first, and all before any new result, so that the watcher may be killed at any moment."""
        new = [key for key in keys if key not in self._announced or self._stands(key)]
        self._announced = set(keys)
        if new or always:
            self._reports(None).announce(self._announced)
        for key in new:
            self.ledger.withdraw(key, outputs_of(self._sources[key]))

    def _stands(self, key: str) -> bool:
        return key in self.ledger.entries and self.ledger.entries[key].record is not None

    def _reports(self, alert: str | None, *, watched: bool = True) -> Reports:
        return Reports(self.ledger, list(self._sources.values()), alert, watched)

    def _review(self, source: Source, survey: Survey) -> bool:
        """Whether its result is current."""
        if self._lookout.is_in_motion(source):
            self.agenda.hold(source.key)
            return False
        job = prepare(source, survey, self._seconds)
        if is_current(self.ledger, job) and source.key not in self.agenda.running:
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
        if self.agenda.is_superseded(job) or source.key not in self._sources:
            return
        if done.code == CHANGED or self._lookout.is_in_motion(source):
            self.agenda.hold(source.key)
            return
        retried, before = self.agenda.is_retry(job), listed(self.ledger, source).record
        complete = accept(self.ledger, job, done)
        reusable = self.ledger.entries[source.key].fingerprint is not None
        self.agenda.finish(job, retry=not (complete and job.reusable), reusable=reusable)
        result = listed(self.ledger, source)
        if not (retried and result.record == before):
            self._listener.checked(result)

    def publish(self, alert: str | None = None, *, watched: bool = True) -> None:
        """Each trouble is told once, and tried again with the next call."""
        if not self._started:
            return
        if self.ledger.catch_up():  # another run has been here, and the next review must judge its results first
            self._unreviewed = True
        if self._unreviewed:
            return
        failed = self._reports(alert, watched=watched).publish(final=self.agenda.is_idle)
        troubles = {notice.message for notice in failed.values()}
        for message in sorted(troubles - self._troubles):
            self._listener.trouble(message)
        if self._troubles and not troubles:
            self._listener.recovered("the reports are written again")
        self._troubles = troubles

    def take_turn(self, seconds: float = 0) -> bool:
        """Whether it may write. Taking the lock in a folder that has gone would put an empty one in its place."""
        return (self._lookout.is_present() or is_folder(self.ledger.folder)) and self.ledger.take_turn(seconds)

    def close(self) -> None:
        """After the workers have gone. Another run that has the folder then will write the reports itself."""
        self.agenda.running.clear()
        if self._started and self._lookout.is_present() and self.take_turn(1):
            self.review()
            self._withdraw(self.agenda.overdue(at_once=True))
            self.publish(watched=False)

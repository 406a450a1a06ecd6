"""One run over a set of drawings."""

import contextlib
from collections import Counter, defaultdict
from collections.abc import Callable, Generator, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from kernline.files.folders import is_file, is_folder
from kernline.files.paths import Identities
from kernline.files.profile_names import is_profile
from kernline.pipeline.batch.finding import Finder
from kernline.pipeline.batch.shared_tables import stray_rows
from kernline.pipeline.jobs.job import CHANGED, Done, Job, refused
from kernline.pipeline.jobs.preparing import prepare
from kernline.pipeline.jobs.source import Source, inputs_of, tag_of
from kernline.pipeline.jobs.survey import Survey
from kernline.pipeline.outcome import NOTE
from kernline.pipeline.results.clearing import clear
from kernline.pipeline.results.filing import accept, is_current, listed, outdated_others, outputs_of
from kernline.pipeline.results.ledger import Ledger
from kernline.pipeline.results.lock import WATCHER, Lock
from kernline.pipeline.results.publishing import INDEX, Reports
from kernline.pipeline.results.state import STATE
from kernline.pipeline.results.sweeping import sweep
from kernline.settings.values import Settings
from kernline.writers.listing import Listed
from kernline_core.errors import Notice

_TRIES = 3  # for a drawing that is saved again while the run is under way
Progress = Callable[[int, int], None]


class Finished(NamedTuple):
    listing: list[Listed]
    unchanged: int
    indexes: list[Path]
    problems: list[Notice]
    """Reports that could not be written."""
    alone_wrote: list[Path] | None
    """Where just one drawing was named: its outputs."""


class Batch:
    def __init__(
        self,
        paths: Sequence[Path],
        given: Settings,
        *,
        seconds: float | None = None,
        on_wait: Callable[[Path], None] = lambda folder: None,
    ) -> None:
        """`on_wait` is told of an output folder that another run has kept for a while."""
        self._paths, self._given, self._seconds, self._on_wait = paths, given, seconds, on_wait
        self._ledgers: dict[str, Ledger] = {}
        self._identities = Identities()
        self._find()

    @property
    def fails_by_warning(self) -> bool:
        return bool(self.warnings and self._settings.strict)

    def run(self, progress: Progress = lambda done, total: None, *, force: bool = False) -> Finished:
        for source in self._unreported:
            self._clear_without_reports(source)
        try:
            while self._wait_for_turns():
                self._find()  # the files may have changed meanwhile
            return self._run(progress, force)
        finally:
            for ledger in self._ledgers.values():
                ledger.end_turn()

    def _find(self) -> None:
        finder, first = Finder(self._given), self._paths[0]
        drawings, self._survey = finder.sources(self._paths), finder.survey
        self.alone = drawings[0] if len(self._paths) == 1 and not is_folder(first) else None
        """The drawing, where just one was named."""
        self.warnings = finder.warnings
        """About the set as a whole."""
        self._settings = finder.settings_in(first if is_folder(first) else first.parent)
        self.sources = [*drawings, *stray_rows(drawings, self._survey.contents)]
        groups = defaultdict(list)
        for source in self.sources:
            groups[self._home(source)].append(source)
        self._groups = {home: group for home, group in sorted(groups.items()) if _deserves_reports(group)}
        self._unreported = [group[0] for home, group in groups.items() if home not in self._groups]

    def _clear_without_reports(self, missing: Source) -> None:
        """A drawing that is not there may have been removed, and have left a result."""
        if is_folder(missing.reports):
            with (ledger := Ledger(missing.reports)).turn(self._on_wait):
                ledger.protect(inputs_of(self.sources))
                clear(ledger, Survey())

    def _wait_for_turns(self) -> bool:
        """Whether it had to wait. Folders are taken in one order, so that two runs cannot block each other."""
        waited = False
        for home, group in self._groups.items():
            ledger = self._ledgers.setdefault(home, Ledger(group[0].reports))
            waited |= ledger.await_turn(self._on_wait)
        return waited

    def _run(self, progress: Progress, force: bool) -> Finished:
        jobs = {source.output: prepare(source, self._survey, self._seconds) for source in self.sources}
        reports = {home: self._reports(self._ledgers[home], group) for home, group in self._groups.items()}
        due = [job for job in jobs.values() if self._home(job.source) not in reports]
        unfiled = {}
        try:
            for each in reports.values():
                due += self._clear(each, [jobs[source.output] for source in each.sources], force)
            with contextlib.closing(self._results(due, progress)) as results:
                for count, (job, done) in enumerate(results, 1):
                    if each_of := reports.get(self._home(job.source)):
                        accept(each_of.ledger, job, done)
                    else:
                        unfiled[job.source.output] = Listed(job.source.label, str(job.source.path), done.record)
                    progress(count, len(due))
        except BaseException:
            # After Ctrl-C the reports show what is known, and no result that is known to be outdated.
            for each in reports.values():
                self._clear(each, [jobs[source.output] for source in each.sources], force=False)
                each.publish(final=False)
            raise
        failures = {each.ledger.folder: each.publish() for each in reports.values()}
        listing = [unfiled.get(each.output) or listed(self._ledgers[self._home(each)], each) for each in self.sources]
        problems: list[Notice] = []
        for folder, failed in failures.items():
            if is_folder(folder):
                problems += failed.values()
            elif not any(map(_is_unwritable, listing)):  # a folder that cannot be made is told once
                problems += list(failed.values())[:1]
        indexes = [folder / INDEX for folder, failed in failures.items() if INDEX not in failed]
        wrote = self._written(self.alone, listing[0]) if self.alone else None
        return Finished(listing, len(self.sources) - len(due), indexes, problems, wrote)

    def _reports(self, ledger: Ledger, group: list[Source]) -> Reports:
        ledger.catch_up()
        ledger.protect(inputs_of(self.sources))
        alert = " ".join(each.message for each in self.warnings) or None
        return Reports(ledger, group, alert, watched=Lock(ledger.folder, WATCHER).is_taken())

    def _clear(self, reports: Reports, jobs: list[Job], force: bool) -> list[Job]:
        """Takes back all that is outdated before anything new is written, so that the run may be killed at any moment.

        Returns the jobs that are due.
        """
        ledger, sources = reports.ledger, reports.sources
        due = {job.source.key: job for job in jobs if force or not is_current(ledger, job)}
        roots = {source.root for source in sources if source.root}
        others = outdated_others(ledger, self._survey, {source.key for source in sources}, roots)
        if due or others:
            reports.announce(due)
        sweep(ledger, self._survey, {source.output.parent for source in sources})
        for entry in others:
            ledger.withdraw(entry.key)
        for key, job in due.items():
            ledger.withdraw(key, outputs_of(job.source))
        return list(due.values())

    def _results(self, due: list[Job], progress: Progress) -> Generator[tuple[Job, Done], None, None]:
        yield from ((job, refused(job, job.source.problem)) for job in due if job.source.problem)
        jobs = [job for job in due if not job.source.problem]
        if jobs and self.alone:
            from kernline.pipeline.jobs.performing import perform

            yield jobs[0], perform(jobs[0], progress)
        elif jobs:
            progress(len(due) - len(jobs), len(due))
            yield from self._from_workers(jobs)

    def _from_workers(self, jobs: list[Job]) -> Iterator[tuple[Job, Done]]:
        from kernline.pipeline.workers.opening import open_runner

        with contextlib.closing(open_runner(self._settings)) as runner:
            runner.submit(jobs)
            left, tries = len(jobs), Counter[Path]()
            while left:
                for job, done in runner.results(0.5):
                    tries[job.source.output] += 1
                    if done.code == CHANGED and tries[job.source.output] < _TRIES:
                        runner.submit([prepare(job.source, Survey(), self._seconds)])
                    else:
                        left -= 1
                        yield job, done

    def _written(self, source: Source, drawing: Listed) -> list[Path]:
        ledger = self._ledgers.get(self._home(source))
        entry = ledger and ledger.entries.get(source.key)
        if not (entry and drawing.record and (entry.fingerprint or not drawing.record["error"])):
            return []
        names = [name for name in outputs_of(source) if name in entry.files and not name.endswith(NOTE)]
        return [source.output.with_name(Path(name).name) for name in names]

    def _home(self, source: Source) -> str:
        """One name for a reports folder, however it is spelled: a run must not wait for itself."""
        return self._identities.of(source.reports / STATE)


def _deserves_reports(group: list[Source]) -> bool:
    """A mistyped path neither leaves a folder behind, nor replaces the report of its neighbours."""
    if any(is_profile(source.path) or is_file(source.path) for source in group):
        return True
    return is_folder(reports := group[0].reports) and any(
        source.settings.out or source.problem or is_file(reports / STATE / f"{tag_of(source.key)}.entry")
        for source in group
    )


def _is_unwritable(drawing: Listed) -> bool:
    return bool(drawing.record and drawing.record["error"] and drawing.record["error"]["code"] == "unwritable")

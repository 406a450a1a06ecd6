"""One run over a set of drawings."""

import contextlib
import os
from collections import Counter, defaultdict
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from kernline.files.profile_names import is_profile
from kernline.pipeline.batch.finding import Finder
from kernline.pipeline.batch.job import CHANGED, Done, Job, refused
from kernline.pipeline.batch.ledger import Ledger
from kernline.pipeline.batch.preparing import Preparer
from kernline.pipeline.batch.publishing import INDEX, publish
from kernline.pipeline.batch.shared_tables import stray_rows
from kernline.pipeline.batch.source import Source, absolute
from kernline.pipeline.batch.stamps import Contents
from kernline.pipeline.batch.sweeping import sweep
from kernline.settings.values import Settings
from kernline.writers.listing import Listed
from kernline_core.errors import Notice

_TRIES = 3  # for a drawing that is saved again while the run is under way
Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Finished:
    listing: list[Listed]
    unchanged: int
    indexes: list[Path]
    problems: list[Notice]
    """Reports that could not be written."""
    alone_wrote: list[Path] | None
    """Where just one drawing was named: its outputs."""


class Batch:
    def __init__(self, paths: Sequence[Path], given: Settings, *, seconds: float | None = None) -> None:
        self._seconds, self._contents, finder = seconds, Contents(), Finder(given)
        drawings = finder.sources(paths)
        first_is_folder = os.path.isdir(paths[0])  # noqa: PTH112 (Path.is_dir raises where access is denied)
        self.alone = drawings[0] if len(paths) == 1 and not first_is_folder else None
        """The drawing, where just one was named."""
        self.warnings = finder.warnings
        """About the set as a whole."""
        self._settings = finder.settings_in(paths[0] if first_is_folder else paths[0].parent)[0]
        self.sources = [*drawings, *stray_rows(drawings, self._contents)]
        self._groups: dict[Path, list[Source]] = defaultdict(list)
        first_spelling: dict[Path, Path] = {}
        spellings = {reports: absolute(reports) for reports in dict.fromkeys(each.reports for each in self.sources)}
        self._home = {reports: first_spelling.setdefault(full, reports) for reports, full in spellings.items()}
        for source in self.sources:
            self._groups[self._home[source.reports]].append(source)
        self._ledgers = {folder: Ledger(folder) for folder in self._groups}

    @property
    def fails_by_warning(self) -> bool:
        return bool(self.warnings and self._settings.strict)

    def run(self, progress: Progress = lambda done, total: None, *, force: bool = False) -> Finished:
        groups = {
            folder: group for folder, group in self._groups.items() if _deserves_reports(self._ledgers[folder], group)
        }
        for folder, group in groups.items():
            ledger = self._ledgers[folder]
            ledger.protect(self.sources)
            ledger.prune({source.root for source in group if source.root}, {source.key for source in group})
            ledger.withdraw_twins(group)
        jobs = map(Preparer(self._contents, self._seconds).job, self.sources)
        due = [job for job in jobs if force or not self._ledger(job.source).is_current(job)]
        waiting, unfiled = {job.source.output: job for job in due}, {}
        try:
            with contextlib.closing(self._results(due, progress)) as results:
                for job, done in results:
                    source = job.source
                    if self._home[source.reports] in groups:
                        self._ledger(source).accept(job, done)
                    else:
                        unfiled[source.output] = Listed(source.label, str(source.path), done.record)
                    del waiting[source.output]
                    progress(len(due) - len(waiting), len(due))
        finally:
            # After Ctrl-C the reports show what is known, and no result that is known to be outdated.
            for job in waiting.values():
                if not (ledger := self._ledger(job.source)).is_current(job):
                    ledger.withdraw(job.source.key)
            published = {folder: self._publish(folder, group) for folder, group in groups.items()}
        listing = [unfiled.get(source.output) or self._ledger(source).listed(source) for source in self.sources]
        indexes = [folder / INDEX for folder, failed in published.items() if INDEX not in failed]
        problems: list[Notice] = []
        for folder, failed in published.items():
            if os.path.isdir(folder):  # noqa: PTH112
                problems += failed.values()
            elif not any(map(_is_unwritable, listing)):  # a folder that cannot be made is told once
                problems += list(failed.values())[:1]
        wrote = None
        if self.alone:
            outputs = (self.alone.output, self.alone.picture) if listing[0].annotated else ()
            wrote = [path for path in outputs if path.exists()]
        return Finished(listing, len(self.sources) - len(due), indexes, problems, wrote)

    def _publish(self, folder: Path, group: list[Source]) -> dict[str, Notice]:
        sweep(folder, group)
        return publish(self._ledgers[folder], group, " ".join(each.message for each in self.warnings) or None)

    def _results(self, due: list[Job], progress: Progress) -> Generator[tuple[Job, Done], None, None]:
        yield from ((job, refused(job, job.source.problem)) for job in due if job.source.problem)
        jobs = [job for job in due if not job.source.problem]
        if jobs and self.alone:
            from kernline.pipeline.batch.performing import perform

            yield jobs[0], perform(jobs[0])
        elif jobs:
            progress(len(due) - len(jobs), len(due))
            yield from self._from_workers(jobs)

    def _from_workers(self, jobs: list[Job]) -> Iterator[tuple[Job, Done]]:
        from kernline.pipeline.workers.runner import open_runner

        with contextlib.closing(open_runner(self._settings)) as runner:
            runner.submit(jobs)
            left, tries = len(jobs), Counter[Path]()
            while left:
                for job, done in runner.results(0.5):
                    tries[job.source.output] += 1
                    if done.code == CHANGED and tries[job.source.output] < _TRIES:
                        runner.submit([Preparer(self._contents, self._seconds).job(job.source)])
                    else:
                        left -= 1
                        yield job, done

    def _ledger(self, source: Source) -> Ledger:
        return self._ledgers[self._home[source.reports]]


def _deserves_reports(ledger: Ledger, group: list[Source]) -> bool:
    """A mistyped path neither leaves a folder behind, nor replaces the report of its neighbours."""
    exists, is_file = os.path.exists, os.path.isfile  # which do not raise where access is denied
    if any(is_profile(source.path) or is_file(source.path) for source in group):
        return True
    return exists(ledger.folder) and any(
        source.settings.out or source.problem or source.key in ledger.entries for source in group
    )


def _is_unwritable(drawing: Listed) -> bool:
    return bool(drawing.record and drawing.record["error"] and drawing.record["error"]["code"] == "unwritable")

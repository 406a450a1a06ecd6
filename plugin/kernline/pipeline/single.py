"""Running a sizing or a bar, under the rules for settings, errors and outdated files that hold for a drawing."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Generic

from kernline.files.folders import is_file, is_folder
from kernline.files.paths import relative
from kernline.pipeline.jobs.source import DEFAULT_OUT, tables_named
from kernline.pipeline.jobs.survey import Survey
from kernline.pipeline.outcome import ANNOTATED, PICTURE, Outcome, Record
from kernline.pipeline.results.clearing import clear
from kernline.pipeline.results.ledger import Ledger
from kernline.pipeline.results.ownership import retire
from kernline.pipeline.results.state import Entry
from kernline.settings.values import Settings, settings_files
from kernline.writers.pdf.marks import source_file
from kernline_core.errors import KernlineError


@dataclass(frozen=True)
class Brief:
    """What the work on a sizing or a bar starts from."""

    given: Settings
    stored: Settings
    """Those of the settings files."""
    stem: str
    """Of its outputs, relative to the reports folder."""
    inputs: Sequence[Path]

    def described_inputs(self) -> list[dict[str, str]]:
        """For the PDF."""
        tables = [table for path in self.inputs for table in Survey().tables_for(path, self.given.over(self.stored))]
        files = dict.fromkeys([*self.inputs, *tables, *settings_files(self.inputs[0].parent)])
        return [source_file(path) for path in files if is_file(path)]


@dataclass(frozen=True)
class Single(Generic[Record]):
    blank: Callable[[], Record]
    inputs: Sequence[Path]
    """The first one has the settings, and gets the outputs beside it. It need not exist."""
    stem: str
    kinds: Sequence[str]
    """Its outputs are STEM.KIND.kern.dxf and .svg."""
    work: Callable[[Outcome[Record], Brief], None]

    def run(self, options: Mapping[str, object], on_wait: Callable[[Path], None]) -> tuple[Record, list[Path]]:
        """The record, and the files written. Bad input is an outcome, not an exception."""
        outcome, written = Outcome(self.blank()), list[Path]()
        with outcome.guarded():
            written = self._run(outcome, Settings.parse(**options), on_wait)
        if outcome.error:
            refusal = Outcome(self.blank())
            refusal.record["warnings"] = outcome.record["warnings"]
            refusal.refuse(outcome.error)
            return refusal.record, []
        return outcome.record, written

    def _run(self, outcome: Outcome[Record], given: Settings, on_wait: Callable[[Path], None]) -> list[Path]:
        survey, home = Survey(), self.inputs[0].parent
        stored, problem = survey.settings_for(self.inputs[0])
        settings = given.over(stored)
        ledger = Ledger(settings.out or home / DEFAULT_OUT)
        stem = relative((settings.out or home) / self.stem, ledger.folder)
        names = [f"{stem}.{kind}{ending}" for kind in self.kinds for ending in (ANNOTATED, PICTURE)]
        inputs = [*self.inputs, *tables_named(settings)]
        ledger.protect(inputs)
        basis = survey.basis(inputs, ledger.folder)
        if is_folder(ledger.folder):
            with ledger.turn(on_wait):
                clear(ledger, survey, names)
        else:  # which a refusal does not leave behind
            for path in (path for path in map(ledger.path, names) if not ledger.is_input(path)):
                retire(path)
        if problem:
            raise KernlineError.of(problem)
        self.work(outcome, Brief(given, stored, stem, inputs))
        with ledger.turn(on_wait):
            clear(ledger, survey := Survey(), names)
            if not survey.holds(basis, ledger.folder):
                raise KernlineError("changed", "An input changed during the run. Run it again when that is saved.")
            ledger.store(Entry(key=names[0], basis=basis, files=ledger.write_all(outcome.files)))
        return [ledger.path(name) for name in outcome.files]

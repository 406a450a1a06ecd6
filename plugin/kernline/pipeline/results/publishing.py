"""Writing the reports of a folder, unless they already say the same."""

import contextlib
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

from kernline.files.stamps import digest, stamp_of
from kernline.pipeline.jobs.build import build_digest
from kernline.pipeline.jobs.source import Source
from kernline.pipeline.jobs.survey import Survey
from kernline.pipeline.outcome import notice_of
from kernline.pipeline.results.filing import listed
from kernline.pipeline.results.ledger import Ledger
from kernline.pipeline.results.ownership import COMPARISON, is_ours, mark_outdated, retire
from kernline.pipeline.results.state import STATE, Entry, read_state, write_state
from kernline.settings.values import Settings, settings_files
from kernline.writers.listing import Listed, results_json
from kernline.writers.pdf.marks import source_file
from kernline.writers.spreadsheets.csv_table import to_csv
from kernline.writers.spreadsheets.xlsx_table import to_xlsx
from kernline_core.errors import Notice

INDEX, JSON, CSV, XLSX, PDF = REPORTS = ("index.html", "results.json", "results.csv", "results.xlsx", "report.pdf")


@dataclass(frozen=True)
class Reports:
    ledger: Ledger
    sources: Sequence[Source]
    alert: str | None = None
    """Heads the index."""
    watched: bool = False

    def announce(self, waiting: Collection[str]) -> dict[str, Notice]:
        """Before results change: list these as waiting, and take away the reports that are slow to write."""
        _doubt_comparison(self.ledger)
        return self._write((INDEX, JSON), waiting)

    def publish(self, *, final: bool = True) -> dict[str, Notice]:
        """Returns the reports that could not be written, with the reason. Only a `final` state gets a PDF."""
        return self._write(REPORTS if final and self._for_pdf else REPORTS[:-1], ())

    @cached_property
    def _for_pdf(self) -> Settings | None:
        return next((source.settings for source in self.sources if source.settings.pdf), None)

    def _write(self, wanted: Collection[str], waiting: Collection[str]) -> dict[str, Notice]:
        ledger, state_file = self.ledger, self.ledger.folder / STATE / "reports"
        entries = [None if source.key in waiting else ledger.entries.get(source.key) for source in self.sources]
        results = [entry and _standing_for(entry) for entry in entries]
        content = digest(build_digest(), self.alert, [(str(each.path), each.label) for each in self.sources], results)
        before, listing, problems = read_state(state_file), list[Listed](), {}
        state, pdf = dict(before), self._for_pdf
        more = {INDEX: [self.watched, bool(pdf)], PDF: pdf and [pdf.project, pdf.author, pdf.checker]}
        for name in REPORTS:
            standing, stored = [content, str(stamp_of(ledger.folder / name))], state.get(name, [])
            if stored[:2] == standing and (name not in wanted or stored[2:] == [more.get(name)]):
                continue
            if name in wanted:
                listing = listing or [
                    listed(ledger, source) if entry else Listed(source.label, str(source.path))
                    for source, entry in zip(self.sources, entries, strict=True)
                ]
                try:
                    state[name] = [content, str(ledger.write(name, self._content(name, listing))), more.get(name)]
                    continue
                except Exception as error:
                    problems[name] = notice_of(error)
            _take_away(ledger, name)  # no report is better than an outdated one
        if state != before:
            write_state(state_file, state)
        return problems

    def _content(self, name: str, listing: Sequence[Listed]) -> bytes:
        if name == INDEX:
            from kernline.writers.html.index_page import index_page

            page = index_page(listing, self.alert, watched=self.watched, pdf=bool(self._for_pdf))
            return page.encode(errors="replace")
        if name == PDF and self._for_pdf:
            from kernline.writers.pdf.documents import set_pdf

            return set_pdf(self._with_inputs(listing), self._for_pdf, self.alert)
        if name == JSON:
            return results_json(listing).encode()
        return to_csv(listing) if name == CSV else to_xlsx(listing)

    def _with_inputs(self, listing: Sequence[Listed]) -> list[Listed]:
        """The document names its files by their digests, so it leaves out a result that is no longer theirs."""
        survey, described, named = Survey(), cache(source_file), []
        for source, drawing in zip(self.sources, listing, strict=True):
            files = (source.path, *survey.tables_for(source.path, source.settings), *settings_files(source.path.parent))
            inputs, entry = [*map(described, files)], self.ledger.entries.get(source.key)
            holds = entry and entry.basis and survey.holds(entry.basis, self.ledger.folder)
            named.append(replace(drawing, inputs=inputs) if holds else Listed(drawing.label, drawing.file))
        return named


def _standing_for(entry: Entry) -> object:
    """Something that changes when its record does, and is far shorter."""
    return entry.fingerprint or (entry.record and (entry.record["error"] or entry.files))


def withdraw_reports(ledger: Ledger) -> None:
    """For a run that finds a result in them outdated, and does not know their drawings."""
    _doubt_comparison(ledger)
    for name in REPORTS:
        _take_away(ledger, name)


def _doubt_comparison(ledger: Ledger) -> None:
    """It cannot be made again once the old revision has gone, so it is never removed."""
    for name in COMPARISON:
        with contextlib.suppress(OSError):
            if not ledger.knows(name) and is_ours(ledger.folder / name):
                mark_outdated(ledger.folder / name)


def _take_away(ledger: Ledger, name: str) -> None:
    path = ledger.folder / name
    if not (ledger.knows(name) or ledger.is_input(path)):  # the PDF may be that of a sizing or a bar
        retire(path)

"""Clearing an output folder for a run that writes no reports of drawings there."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from kernline.files.folders import is_file, is_folder
from kernline.pipeline.jobs.survey import Survey
from kernline.pipeline.results.filing import outdated_others
from kernline.pipeline.results.ledger import Ledger
from kernline.pipeline.results.ownership import mark_outdated
from kernline.pipeline.results.publishing import REPORTS, withdraw_reports
from kernline.pipeline.results.state import STATE
from kernline.pipeline.results.sweeping import sweep


def clear(ledger: Ledger, survey: Survey, names: Sequence[str] = ()) -> None:
    """`names` are the files of the run's own result, which go in any case. The first is its key."""
    others, was_empty = outdated_others(ledger, survey, names[:1]), not ledger.entries
    if was_empty or any(entry.record for entry in others):
        withdraw_reports(ledger)
    for key in names[:1]:
        ledger.withdraw(key, names)
    if sweep(ledger, survey, [ledger.path(key).parent for key in names[:1]]):
        withdraw_reports(ledger)
    for entry in others:
        ledger.withdraw(entry.key)


def mark_what_changed(folder: Path) -> None:
    """For a comparison, which removes nothing: the old results may be what it compares with."""
    if not is_folder(folder / STATE):
        return
    with (ledger := Ledger(folder)).turn(lambda _: None):
        for entry in outdated_others(ledger, Survey(), ()):
            ledger.store(replace(entry, fingerprint=None))  # so that its files are replaced, and their marks go
            for path in filter(is_file, map(ledger.path, [*entry.files, *REPORTS * bool(entry.record)])):
                mark_outdated(path)

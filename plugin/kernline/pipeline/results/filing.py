"""Drawings' results in a ledger: whether one still holds, how it is listed, and filing a new one."""

import contextlib
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from kernline.files.paths import relative
from kernline.pipeline.jobs.job import GIVEN_UP, Done, Job, refused
from kernline.pipeline.jobs.source import Source
from kernline.pipeline.jobs.survey import Basis, Survey
from kernline.pipeline.outcome import ANNOTATED, NOTE, OVERLAY, PICTURE
from kernline.pipeline.results.ledger import Ledger
from kernline.pipeline.results.state import Entry
from kernline.writers.listing import Listed
from kernline.writers.note import refusal_note
from kernline_core.errors import KernlineError


def is_current(ledger: Ledger, job: Job) -> bool:
    entry = ledger.entries.get(job.source.key)
    if not (entry and job.reusable and entry.fingerprint in (job.fingerprint, job.loose_fingerprint)):
        return False
    if _substance(entry.basis) != _substance(job.basis):  # by a change that this run's options set aside
        ledger.store(replace(entry, basis=job.basis))
    return ledger.is_intact(entry)


def listed(ledger: Ledger, source: Source) -> Listed:
    entry, file = ledger.entries.get(source.key), str(source.path)
    if entry is None or entry.record is None:
        return Listed(source.label, file)
    # Without a fingerprint, a refusal's annotated drawing may be an old one that could not be removed.
    annotated = source.key if source.key in entry.files and (entry.fingerprint or not entry.record["error"]) else None
    return Listed(source.label, file, {**entry.record, "file": file}, entry.pages, annotated, sheet=entry.sheet)


def outputs_of(source: Source) -> list[str]:
    """All that it may have, but for its pages."""
    return [source.beside(ending) for ending in (ANNOTATED, PICTURE, OVERLAY, NOTE)]


def accept(ledger: Ledger, job: Job, done: Done) -> bool:
    """Writes a result in place of the old one. False where that needs another try."""
    source = job.source
    stuck = ledger.withdraw(source.key, outputs_of(source))
    try:
        files = ledger.write_all(done.files)
    except KernlineError as error:
        if done.error:  # its own reason matters more than its picture
            done = replace(done, error=replace(done.error, transient=True), sheet=None)
        else:
            done = refused(job, error.notice)
        files = {}
    stuck = {name: stamp for name, stamp in stuck.items() if name not in files}
    complete = not stuck and not (done.error and done.error.transient)
    if done.error and source.with_note:
        note = refusal_note(done.record, [Path(name).name for name in stuck])
        try:
            files[source.beside(NOTE)] = ledger.write(source.beside(NOTE), note)
        except KernlineError:
            complete = False
    fingerprint = job.fingerprint if done.quotes_rows else job.loose_fingerprint
    entry = Entry(
        key=source.key,
        root=relative(source.root, ledger.folder) if source.root else None,
        label=source.label,
        fingerprint=fingerprint if complete and job.reusable and done.code not in GIVEN_UP else None,
        record=done.record,
        basis=job.basis,
        files=stuck | files,
        pages=done.pages,
        sheet=done.sheet,
    )
    ledger.store(entry)
    return complete


def outdated_others(ledger: Ledger, survey: Survey, keys: Collection[str], roots: Collection[Path] = ()) -> list[Entry]:
    """Among the results that are not this run's `keys`: those that have left its PATHs, or whose inputs changed."""
    names = {relative(root, ledger.folder) for root in roots}
    others = [entry for entry in ledger.entries.values() if entry.key not in keys]
    return [entry for entry in others if entry.root in names or not _holds(ledger, survey, entry)]


def _holds(ledger: Ledger, survey: Survey, entry: Entry) -> bool:
    if entry.basis:
        return survey.holds(entry.basis, ledger.folder)
    # Version 0.1 stored no basis, so dates must do.
    with contextlib.suppress(OSError, ValueError):
        if entry.record and entry.root:
            root = ledger.path(entry.root)
            path = root / entry.label if root.is_dir() else root
            return survey.last_change(path) <= min(date for _, date in entry.files.values())
    return bool(entry.record and not entry.root)  # a profile


def _substance(basis: Basis | None) -> object:
    return basis and ({name: content for name, (_, content) in basis.files.items()}, *basis[1:])

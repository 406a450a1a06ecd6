"""Doing one job: the check, then its pages. Runs in a worker, or in process for a single drawing."""

from contextlib import suppress

from kernline.files.profile_names import is_profile
from kernline.files.stamps import stamp_of
from kernline.loads.table_files import tables_beside
from kernline.model.source import Offer
from kernline.pipeline.drawing import Checked, check_drawing
from kernline.pipeline.jobs.build import code_digest
from kernline.pipeline.jobs.job import CHANGED, Done, Job, refused
from kernline.pipeline.jobs.source import tag_of
from kernline.pipeline.jobs.survey import use_tables
from kernline.pipeline.outcome import notice_of
from kernline.settings.values import Settings
from kernline.writers.html.layout import page_stem
from kernline.writers.html.pages import drawing_pages
from kernline_core.errors import KernlineError
from kernline_core.strength.bulk import Progress


def perform(job: Job, progress: Progress | None = None) -> Done:
    """Whatever goes wrong is this drawing's error, never an exception."""
    try:
        return _perform(job, progress)
    except Exception as error:
        return refused(job, notice_of(error))


def _perform(job: Job, progress: Progress | None) -> Done:
    source = job.source
    if job.code != code_digest():
        raise KernlineError("version", "the worker has another Kernline's code. Install the same, and restart both.")
    _require_same_inputs(job)
    use_tables(job.tables)
    checked = check_drawing(source.path, source.settings, source.key, progress)
    _require_same_inputs(job)
    if not (source.settings.load or source.settings.loads or is_profile(source.path)):
        _require(set(tables_beside(source.path)) <= job.inputs.keys(), "its load table")

    pictures = checked.rendering.pictures() if checked.rendering else []
    stem = page_stem(source.path.stem, tag_of(source.key))
    annotated = source.key if source.key in checked.files else None
    offers = _unchecked(checked, source.settings)
    pages = drawing_pages(
        checked.record, pictures, checked.drawing, offers, label=source.label, annotated=annotated, stem=stem
    )
    # Pages first: should the run be killed, their names tell the next one whose the other files are.
    files = {name: text.encode(errors="replace") for name, text in pages.files.items()} | checked.files
    quotes_rows = bool(checked.error or checked.doubts_loads)
    return Done(checked.record, files, checked.error, pages.sections, pages.sheet, quotes_rows)


def _unchecked(checked: Checked, settings: Settings) -> list[Offer] | None:
    """For the sheet's page. A pick must work on any sheet, whatever the rest of it does to a search."""
    sections = [subject.section for subject in checked.rendering.subjects] if checked.rendering else []
    with suppress(Exception):
        return checked.drawing.unpicked(sections, settings) if checked.drawing else []
    return None


def _require_same_inputs(job: Job) -> None:
    """A result is filed under the job's fingerprint, so it must come from the files that the fingerprint saw."""
    for path, stamp in job.inputs.items():
        _require(stamp_of(path) == stamp, "the file" if path == job.source.path else path.name)


def _require(unchanged: bool, what: str) -> None:
    if not unchanged:
        message = f"{what} changed during the check. Check it again when it is saved."
        raise KernlineError(CHANGED, message, transient=True)

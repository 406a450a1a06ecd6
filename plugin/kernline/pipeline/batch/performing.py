"""Doing one job: the check, then its pages. Runs in a worker, or in process for a single drawing."""

from kernline.files.profile_names import is_profile
from kernline.files.saving import save
from kernline.loads.tables import tables_beside
from kernline.pipeline.batch.job import CHANGED, Done, Job, refused
from kernline.pipeline.batch.ownership import claim
from kernline.pipeline.batch.shared_tables import use_tables
from kernline.pipeline.batch.source import relative
from kernline.pipeline.batch.stamps import stamp_of
from kernline.pipeline.drawing import check_drawing
from kernline.version import __version__
from kernline.writers.html.layout import PAGES
from kernline.writers.html.section_page import section_page
from kernline_core.errors import KernlineError, Notice


def perform(job: Job) -> Done:
    """Whatever goes wrong is this drawing's error, never an exception."""
    try:
        return _perform(job)
    except KernlineError as error:
        return refused(job, error.notice)
    except MemoryError:
        return refused(job, Notice("crashed", "the memory ran out. Export only the sections, or use fewer --jobs."))
    except Exception as error:
        reason = " ".join(f"{type(error).__name__}: {error}".split())[:200]
        return refused(job, Notice("internal", f"Kernline failed ({reason}). Please report it, with the drawing."))


def _perform(job: Job) -> Done:
    source = job.source
    if job.version != __version__:
        message = f"the worker has Kernline {__version__}, not {job.version}. Install the same, and restart."
        raise KernlineError("version", message)
    _require_same_inputs(job)
    claim(source.output)
    claim(source.picture)
    use_tables(job.tables)
    outcome = check_drawing(source.path, source.settings, source.output, pictures=True)
    _require_same_inputs(job)
    if not (source.settings.load or source.settings.loads or is_profile(source.path)):
        _require(set(tables_beside(source.path)) <= job.inputs.keys(), "its load table")

    pages = [f"{PAGES}/{job.page_stem}-{index + 1}.html" for index in range(len(outcome.record["sections"]))]
    for index, page in enumerate(pages):
        text = section_page(outcome.record, index, outcome.pictures[index], source.label, source.key)
        save(source.reports / page, text.encode(errors="replace"))
    written = {relative(path, source.reports): path for path in outcome.written}
    written |= {page: source.reports / page for page in pages}
    return Done(outcome.record, {name: stamp_of(path) or (-1, -1) for name, path in written.items()}, pages)


def _require_same_inputs(job: Job) -> None:
    """A result is filed under the job's fingerprint, so it must come from the files that the fingerprint saw."""
    for path, stamp in job.inputs.items():
        _require(stamp_of(path) == stamp, "the file" if path == job.source.path else path.name)


def _require(unchanged: bool, what: str) -> None:
    if not unchanged:
        raise KernlineError(CHANGED, f"{what} changed during the check. Check it again when it is saved.")

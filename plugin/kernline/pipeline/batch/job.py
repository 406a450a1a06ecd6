"""What is sent to a worker, and what comes back. Plain data."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from kernline.files.profile_names import is_profile
from kernline.model.records.section import Record, blank_record, refuse
from kernline.pipeline.batch.source import Source
from kernline.pipeline.batch.stamps import Stamp
from kernline_core.errors import Notice

CHANGED = "changed"
# Errors that say nothing about the drawing's content, so that another try may end differently.
PASSING_TROUBLE = (CHANGED, "unwritable", "cluster")
GIVEN_UP = ("timeout", "crashed", "internal", "version")


@dataclass(frozen=True, kw_only=True)
class Job:
    source: Source
    fingerprint: str
    """Of everything that the result depends on."""
    loose_fingerprint: str | None = None
    """The same without the row numbers in shared tables, which matter only to a result that quotes them."""
    reusable: bool
    """False where the fingerprint could not take in all of that."""
    inputs: dict[Path, Stamp | None] = field(default_factory=dict)
    """The drawing and its tables, as they were when the fingerprint was taken."""
    tables: dict[Path, str | None] = field(default_factory=dict)
    """Digests of the tables' content."""
    page_stem: str = ""
    seconds: float = 0.0
    version: str = ""

    def anywhere(self) -> "Job":
        """With paths that do not depend on the working folder."""
        source = self.source
        path = source.path if is_profile(source.path) else source.path.absolute()
        loads = source.settings.loads and tuple(table.absolute() for table in source.settings.loads)
        settings = replace(source.settings, loads=loads)
        output, reports = source.output.absolute(), source.reports.absolute()
        return replace(
            self,
            source=replace(source, path=path, output=output, reports=reports, settings=settings),
            inputs={file.absolute(): stamp for file, stamp in self.inputs.items()},
        )


@dataclass(frozen=True)
class Done:
    record: Record
    files: dict[str, Stamp] = field(default_factory=dict)
    """What was written, relative to the reports folder."""
    pages: list[str] = field(default_factory=list)
    """One for each section."""

    @property
    def code(self) -> str | None:
        return self.record["error"]["code"] if self.record["error"] else None

    @property
    def quotes_rows(self) -> bool:
        return bool(self.code) or any(", row " in warning["message"] for warning in self.record["warnings"])

    @property
    def worth_retrying(self) -> bool:
        denied = self.code == "unreadable" and any(
            words in self.record["error"]["message"] for words in ("file cannot be opened", "file cannot be read")
        )
        return denied or self.code in PASSING_TROUBLE


def refused(job: Job, error: Notice) -> Done:
    return Done(refuse(blank_record(str(job.source.path)), error))

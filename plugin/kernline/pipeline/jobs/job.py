"""What is sent to a worker, and what comes back. Plain data."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from kernline.files.profile_names import is_profile
from kernline.files.stamps import Stamp
from kernline.model.records.section import blank_record
from kernline.model.records.types import DrawingRecord
from kernline.pipeline.jobs.source import Source
from kernline.pipeline.jobs.survey import Basis
from kernline.pipeline.outcome import Outcome
from kernline_core.errors import Notice

CHANGED = "changed"
GIVEN_UP = ("timeout", "crashed", "internal", "version")


@dataclass(frozen=True, kw_only=True)
class Job:
    source: Source
    basis: Basis
    fingerprint: str
    """Of everything that the result depends on."""
    loose_fingerprint: str
    """The same without the row numbers in shared tables, which matter only to a result that quotes them."""
    reusable: bool = True
    """False where the fingerprint could not take in all of that."""
    inputs: dict[Path, Stamp | None] = field(default_factory=dict)
    """The drawing and its tables, as they were when the fingerprint was taken."""
    tables: dict[Path, str | None] = field(default_factory=dict)
    """Digests of the tables' content."""
    seconds: float = 0.0
    code: str = ""
    """The digest of the Kernline that asks."""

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


@dataclass
class Done(Outcome[DrawingRecord]):
    pages: list[str] = field(default_factory=list)
    """One for each section."""
    sheet: str | None = None
    quotes_rows: bool = True

    @property
    def code(self) -> str | None:
        return self.error.code if self.error else None


def refused(job: Job, error: Notice) -> Done:
    done = Done(blank_record(str(job.source.path)))
    done.refuse(error.about(job.source.path.name))
    return done

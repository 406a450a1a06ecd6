"""One drawing of a run, with where its results go."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from kernline.files.paths import relative
from kernline.files.profile_names import is_profile
from kernline.files.stamps import digest
from kernline.pipeline.outcome import ANNOTATED
from kernline.settings.values import Settings
from kernline_core.errors import Notice

DEFAULT_OUT = "kernline-out"


@dataclass(frozen=True, kw_only=True)
class Source:
    path: Path
    label: str
    """What reports call it: its path below the folder that was checked."""
    root: Path | None
    """The PATH that it came from. A later run of the same PATH removes the results of what is no longer there."""
    output: Path
    reports: Path
    settings: Settings
    problem: Notice | None = None
    """Why it cannot even be tried. Such a source may also be a folder or a load table."""
    with_note: bool = True
    """Whether a refusal leaves a text file."""

    @cached_property
    def key(self) -> str:
        """Names it in the stored state of its reports folder."""
        return relative(self.output, self.reports)

    @property
    def path_in_tables(self) -> Path:
        """What the `drawing` column of a load table is matched against."""
        return Path(str(self.path).partition(":")[2]) if is_profile(self.path) else self.path

    def beside(self, ending: str) -> str:
        """The name of another of its outputs, like `key` relative to the reports."""
        return self.key.removesuffix(ANNOTATED) + ending


def inputs_of(sources: Iterable[Source]) -> Iterator[Path]:
    return (path for source in sources for path in (source.path, *tables_named(source.settings)))


def tables_named(settings: Settings) -> list[Path]:
    """Also those for just some sections."""
    scopes = (scope.settings for scope in settings.sections)
    return [table for each in (settings, *scopes) for table in each.loads or ()]


def tag_of(key: str) -> str:
    """Stands for a result in the names of its state and its pages."""
    return digest(key)[:16]

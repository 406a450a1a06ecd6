"""One drawing of a run, with where its results go."""

import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from kernline.files.profile_names import is_profile
from kernline.settings.values import Settings
from kernline_core.errors import Notice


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

    @property
    def picture(self) -> Path:
        return self.output.with_suffix(".svg")

    @property
    def note(self) -> Path:
        return self.output.with_suffix(".error.txt")


def relative(path: Path, folder: Path) -> str:
    """With forward slashes, so that a project may move, also to another system."""
    above, below = path.parts[: len(folder.parts)], path.parts[len(folder.parts) :]
    if above and above == folder.parts and below and ".." not in below:
        return "/".join(below)  # the usual case, thousands of times in a run and far quicker than relpath
    try:
        return os.path.relpath(path, folder).replace(os.sep, "/")
    except ValueError:  # another drive
        return path.absolute().as_posix()


def absolute(path: os.PathLike[str] | str) -> Path:
    """Without `..`, but with links left as they are."""
    return Path(os.path.abspath(path))  # noqa: PTH100 (Path.resolve follows links, and asks the disk)

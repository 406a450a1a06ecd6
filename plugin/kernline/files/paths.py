"""Spellings of a path: for stored state, for comparing, and for Windows."""

import os
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)", re.IGNORECASE)
_LONGEST = 240  # Windows takes 259 characters for a file, and 247 for a new folder


def relative(path: Path, folder: Path) -> str:
    """With forward slashes, so that a project may move, also to another system."""
    above, below = path.parts[: len(folder.parts)], path.parts[len(folder.parts) :]
    if above and above == folder.parts and below and ".." not in below:
        return "/".join(below)  # the usual case, thousands of times in a run and far quicker than relpath
    try:
        if is_device(path.name):
            return f"{relative(path.parent, folder)}/{path.name}"
        return os.path.relpath(path, folder).replace(os.sep, "/")
    except ValueError:  # another drive
        return path.absolute().as_posix()


def absolute(path: os.PathLike[str] | str) -> Path:
    """Without `..`, but with links left as they are."""
    return Path(_absolute(os.fspath(path)))


def _absolute(path: str) -> str:
    folder, name = os.path.split(path)
    if is_device(name):  # of which abspath would make the device
        return os.path.join(os.path.abspath(folder), name)  # noqa: PTH100, PTH118
    return os.path.abspath(path)  # noqa: PTH100 (Path.resolve follows links, and asks the disk)


def real(path: os.PathLike[str] | str) -> Path:
    """With links followed, where the system can. `Path.resolve` raises on a circle, and on some Windows drives."""
    try:
        return Path(os.path.realpath(path))
    except (OSError, ValueError):
        return absolute(path)


def is_device(name: str) -> bool:
    """Windows takes AUX.dxf, and the like, for a device."""
    return bool(_DEVICE.match(name))


def reachable(path: os.PathLike[str] | str) -> str:
    """A spelling that Windows opens even where the path is long, or its name is that of a device."""
    text = os.fspath(path)
    if os.name != "nt" or text.startswith("\\\\?\\"):
        return text
    full = _absolute(text)
    if len(full) <= _LONGEST and not is_device(os.path.basename(full)):  # noqa: PTH119
        return text
    return "\\\\?\\UNC" + full[1:] if full.startswith("\\\\") else "\\\\?\\" + full


def to_open(path: Path) -> Path:
    """`reachable`, as a path. Parsing a name costs more than opening its file, so most are handed back as they are."""
    spelling = reachable(path)
    return path if spelling == str(path) else Path(spelling)


class Identities:
    """One spelling for each file, however it was reached."""

    def __init__(self) -> None:
        self._real = cache(lambda folder: str(real(folder)))

    def of(self, path: Path) -> str:
        folder, name = os.path.split(path)
        return os.path.normcase(f"{self._real(folder)}{os.sep}{name}")

    def folded(self, path: Path) -> str:
        """For outputs, which may land on a share that ignores letter case."""
        return self.of(path).casefold()


def with_targets(paths: Iterable[Path]) -> set[str]:
    """The folded identities of these files, and of what they link to."""
    files = set(paths)
    files |= {real(path) for path in files if os.path.islink(path)}  # noqa: PTH114 (never raises)
    return set(map(Identities().folded, files))

"""Walking a folder for drawings, and for the files that bear on their results."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from kernline.files.folders import is_folder
from kernline.files.paths import real
from kernline.pipeline.jobs.source import DEFAULT_OUT
from kernline.settings.values import FILE_NAME
from kernline.writers.html.layout import PAGES

DRAWINGS = (".dxf", ".dwg")
_JUNCTION = 0xA0000003
_SKIPPED_FOLDERS = {DEFAULT_OUT, PAGES, "$recycle.bin", "system volume information", "__macosx", "lost+found"}


@dataclass
class Scan:
    drawings: list[os.DirEntry[str]] = field(default_factory=list)
    companions: list[os.DirEntry[str]] = field(default_factory=list)
    """Load tables beside drawings, and settings files."""
    closed: dict[Path, str] = field(default_factory=dict)
    """Subfolders that could not be listed, with the reason."""


def scan(root: Path, suffixes: tuple[str, ...] = DRAWINGS) -> Scan:
    """Raises `OSError` if `root` itself cannot be listed."""
    found, real_root = Scan(), real(root)
    folders, covered = _take(_entries(root), suffixes, found), [real_root]
    while folders:
        folder = folders.pop()
        if folder.is_symlink() or _is_junction(folder):
            # Followed, or its drawings would go unchecked without a word; but never into what is walked anyway.
            target = real(folder)
            if real_root.is_relative_to(target) or any(map(target.is_relative_to, covered)):
                continue
            covered.append(target)
        try:
            folders += _take(_entries(folder), suffixes, found)
        except FileNotFoundError:
            if is_folder(Path(folder)):  # Windows' word for a path that is too long
                found.closed[Path(folder)] = "its path is too long for Windows, unless long paths are enabled"
        except OSError as error:
            found.closed[Path(folder)] = error.strerror or str(error)
    return found


def _entries(folder: os.PathLike[str]) -> list[os.DirEntry[str]]:
    with os.scandir(folder) as entries:
        return sorted(entries, key=lambda entry: entry.name)


def _take(entries: list[os.DirEntry[str]], suffixes: tuple[str, ...], found: Scan) -> list[os.DirEntry[str]]:
    """Returns the subfolders."""
    names, folders = {entry.name for entry in entries}, []
    for entry in entries:
        name = entry.name.lower()
        is_autosave = name.startswith("#") and entry.name[1:] in names  # LibreCAD's; "#1 pier.dxf" is a drawing
        if name.startswith((".", "~")) or name.endswith(".kern.dxf") or is_autosave:
            continue
        if _is_folder(entry):
            folders += [entry] * (name not in _SKIPPED_FOLDERS)
        elif name.endswith(suffixes):
            found.drawings.append(entry)
        elif ".loads." in name or name.startswith(FILE_NAME):
            found.companions.append(entry)
    return folders


def _is_junction(entry: os.DirEntry[str]) -> bool:
    """Windows' other kind of link to a folder, which can close a circle just as well."""
    return os.name == "nt" and bool(getattr(entry.stat(follow_symlinks=False), "st_reparse_tag", 0) == _JUNCTION)


def _is_folder(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:  # a link to itself, or into a closed folder
        return False

"""Finding a file by its name in any letter case, without listing a large folder for every drawing in it."""

import os
import time
from functools import lru_cache
from pathlib import Path

from kernline.files.paths import reachable

# Coarse file systems stamp two changes within this time alike, so a younger listing cannot be kept.
_SETTLED_NS = 2_500_000_000


def files_named(folder: Path, names: list[str]) -> list[Path]:
    """The files in `folder` with these names, in their order."""
    listing = _listing(folder)
    paths = (folder / spelling for name in names for spelling in listing.get(name.casefold(), [name]))
    return [path for path in paths if is_file(path)]


def is_file(path: Path) -> bool:
    return os.path.isfile(reachable(path))  # noqa: PTH113 (Path.is_file raises where access is denied)


def is_folder(path: Path) -> bool:
    return os.path.isdir(reachable(path))  # noqa: PTH112


def names_in(folder: Path) -> list[str]:
    """None of them where it cannot be listed."""
    try:
        return os.listdir(reachable(folder))  # noqa: PTH208 (names only, several times quicker)
    except (OSError, ValueError):
        return []


def _listing(folder: Path) -> dict[str, list[str]]:
    if os.name == "nt":  # Windows ignores letter case by itself.
        return {}
    try:
        changed = folder.stat().st_mtime_ns
        if abs(time.time_ns() - changed) < _SETTLED_NS:
            return _list.__wrapped__(folder, changed)
        return _list(folder.absolute(), changed)
    except OSError:
        return {}


@lru_cache(maxsize=64)
def _list(folder: Path, changed: int) -> dict[str, list[str]]:
    """Spellings by folded name. `changed` only keys the cache."""
    spellings: dict[str, list[str]] = {}
    for name in sorted(os.listdir(folder)):  # noqa: PTH208 (names only, several times quicker)
        spellings.setdefault(name.casefold(), []).append(name)
    return spellings

"""How a profile is named in place of a file: `profile:IPE300`, or `profile:ROW@TABLE`."""

import os
import re
from pathlib import Path

from kernline.files.paths import is_device
from kernline_core.errors import KernlineError

PREFIX = "profile:"
_TABLE = re.compile(r"\.(csv|tsv|txt|xls[xm]?|ods)$", re.IGNORECASE)


def is_profile(name: str | os.PathLike[str]) -> bool:
    return os.fspath(name).lower().startswith(PREFIX)


def file_stem(name: str) -> str:
    """What to call the files of this profile or family, on any system."""
    row, table = row_and_table(name, Path())
    stem = re.sub(r'[<>:"/\\|?*\s\x00-\x1f]+', "_", row or (table.stem if table else "")).strip("._")
    return f"_{stem}" if is_device(stem) else stem or "profile"


def row_and_table(name: str, folder: Path) -> tuple[str, Path | None]:
    """The first @ parts row and table: folders may have one in their names, and rows may not."""
    if not isinstance(name, str):
        raise KernlineError("unknown-profile", f"{name!r} is not a profile's name. Give text such as 'IPE300'.")
    name = name[len(PREFIX) :] if is_profile(name) else name
    if _TABLE.search(name) and ("@" not in name or os.path.isfile(_located(name, folder))):  # noqa: PTH113
        return "", _located(name, folder)
    row, at, table = name.partition("@")
    return row.strip(), _located(table, folder) if at else None


def tables_in(name: str, folder: Path) -> list[Path]:
    """The file behind a profile's name, if there is one."""
    table = row_and_table(name, folder)[1]
    return [table] if table else []


def _located(text: str, folder: Path) -> Path:
    text = os.path.expanduser(text.strip().replace("\\", "/"))  # noqa: PTH111 (Path.expanduser raises for ~old.csv)
    # Path("profile:ROW@//server/share/…") drops one of the two slashes.
    if os.name == "nt" and re.match("/[^/]", text) and not os.path.exists(text):  # noqa: PTH110
        return Path(f"/{text}")
    return folder / text

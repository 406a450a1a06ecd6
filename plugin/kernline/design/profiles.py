"""Profiles and families by name: `IPE300`, or `ROW@TABLE` for a row of the user's own table."""

import os
import re
from pathlib import Path

from kernline.design.adopting import adopted
from kernline.inputs.profile_table import read_family
from kernline.sections import Section
from kernline_core.errors import KernlineError
from kernline_core.profiles.catalogue import find_family, find_profile
from kernline_core.profiles.family import Family, name_key

PREFIX = "profile:"
_TABLE = re.compile(r"\.(csv|tsv|txt|xls[xm]?|ods)$", re.IGNORECASE)


def profile(name: str) -> Section:
    """A standard profile such as "IPE300", or a row of your own table: "RHS100x50x4@tables/stock.csv".

    Its centroid is at the origin and its web upright; a channel opens toward +x.
    """
    return profile_in(Path(), name)


def profile_in(folder: Path, name: str) -> Section:
    """With the path of a table taken from `folder`."""
    row, table = _parts(name, folder)
    if table is None:
        found = find_profile(row)
        return adopted(found.section, found.name)
    family = read_family(table)
    for each in family.profiles:
        # A name that has been through a Windows path has \ for /.
        if name_key(each.name).replace("\\", "/") == name_key(row).replace("\\", "/"):
            return adopted(each.section, each.name)
    names = ", ".join(each.name for each in family.profiles[:30])
    raise KernlineError("unknown-profile", f"{table.name} has no row {row!r}. Write ROW@TABLE, with one of {names}.")


def family(name: str) -> Family:
    """A standard family, or a whole table."""
    row, table = _parts(name, Path())
    if table is None:
        return find_family(row)
    if row:
        raise KernlineError("bad-option", f"{row} is one profile. To choose from the table, give {PREFIX}{table}.")
    return read_family(table)


def is_profile(name: str | os.PathLike[str]) -> bool:
    return os.fspath(name).lower().startswith(PREFIX)


def file_stem(name: str) -> str:
    """What to call the files of this profile or family, on any system."""
    row, table = _parts(name, Path())
    return re.sub(r'[<>:"/\\|?*\s\x00-\x1f]+', "_", row or (table.stem if table else "")).strip("._") or "profile"


def _parts(name: str, folder: Path) -> tuple[str, Path | None]:
    """The first @ parts row and table: folders may have one in their names, and rows may not."""
    if not isinstance(name, str):
        raise KernlineError("unknown-profile", f"{name!r} is not a profile's name. Give text such as 'IPE300'.")
    name = name[len(PREFIX) :] if is_profile(name) else name
    if _TABLE.search(name) and ("@" not in name or os.path.isfile(_located(name, folder))):  # noqa: PTH113
        return "", _located(name, folder)
    row, at, table = name.partition("@")
    return row.strip(), _located(table, folder) if at else None


def _located(text: str, folder: Path) -> Path:
    text = os.path.expanduser(text.strip().replace("\\", "/"))  # noqa: PTH111 (Path.expanduser raises for ~old.csv)
    # Path("profile:ROW@//server/share/…") drops one of the two slashes.
    if os.name == "nt" and re.match("/[^/]", text) and not os.path.exists(text):  # noqa: PTH110
        return Path(f"/{text}")
    return folder / text

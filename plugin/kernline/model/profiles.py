"""Profiles and families by name: `IPE300`, or `ROW@TABLE` for a row of the user's own table."""

from pathlib import Path

from kernline.files.profile_names import PREFIX, row_and_table
from kernline.model.adopting import adopted
from kernline.model.section import Section
from kernline.tables.profile_table import read_family
from kernline_core.errors import KernlineError
from kernline_core.profiles.catalogue import find_family, find_profile
from kernline_core.profiles.family import Family, name_key


def profile(name: str) -> Section:
    """A standard profile such as "IPE300", or a row of your own table: "RHS100x50x4@tables/stock.csv".

    Its centroid is at the origin and its web upright; a channel opens toward +x.
    """
    return profile_in(Path(), name)


def profile_in(folder: Path, name: str) -> Section:
    """With the path of a table taken from `folder`."""
    row, table = row_and_table(name, folder)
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
    row, table = row_and_table(name, Path())
    if table is None:
        return find_family(row)
    if row:
        raise KernlineError("bad-option", f"{row} is one profile. To choose from the table, give {PREFIX}{table}.")
    return read_family(table)

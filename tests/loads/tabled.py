"""A file's loads, for tests."""

from typing import NamedTuple

from kernline.loads.load_set import LoadSet
from kernline.loads.table_files import read_tables
from kernline.settings.values import Settings
from kernline.units.measures import MM


class Read(NamedTuple):
    loads: LoadSet
    warnings: list[str]


def read_table(path, unit=MM, **options):
    tables = read_tables(path, Settings.parse(**options))
    codes = [warning.code for table in tables for warning in table.warnings]
    return Read(LoadSet.joined([table.loads(unit) for table in tables]), codes)


def read_text(folder, content, name="loads.csv", **options):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_table(folder / name, **options)

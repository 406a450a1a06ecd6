"""The sheets of an .xlsx workbook: values by calamine, and from the XML what it passes over."""

import io
import posixpath
import re
import zipfile
from itertools import islice
from xml.etree import ElementTree

from python_calamine import CalamineSheet, CalamineWorkbook

from kernline.tables.cells import MAX_UNPACKED_BYTES, Cell
from kernline.tables.sheet import Sheet
from kernline.tables.workbooks import Budget, Grid, no_number, put, sheet_of, shown_unit
from kernline.tables.xlsx_marks import Marks, marks_of
from kernline.units.numerals import plain, quoted

_STRING = re.compile(rb"<(?:\w+:)?si[\s/>]")
_STATED_STRINGS = re.compile(rb"""uniqueCount\s*=\s*["']([0-9]+)""")
_FORMAT = re.compile(rb"""<(?:\w+:)?numFmt((?:\s+\w+\s*=\s*(?:"[^"<]*"|'[^'<]*'))+)""")
_STYLE = re.compile(rb"""<(?:\w+:)?xf\b(?:[^<>]*?numFmtId\s*=\s*["']([0-9]+))?""")
_MOST_STYLES, _LONGEST_TEXT = 2**16, 2**15  # as in Excel
_BYTES_PER_STYLE = _BYTES_PER_STRING = 32  # beyond their XML, which for an empty one is next to nothing
_QUOTES_IN_FORMAT = re.compile(rb"""formatCode\s*=\s*(?:"[^"&]*&|'[^'"&]*["&])""")


class _Parts:
    def __init__(self, data: bytes, budget: Budget) -> None:
        self._archive, self._budget = zipfile.ZipFile(io.BytesIO(data)), budget
        self._members = {member.filename.lower(): member for member in self._archive.infolist()}
        self.book = next(
            name
            for name in ("xl/workbook.xml", *self._members)
            if name in self._members and name.endswith("workbook.xml")
        )

    def read(self, name: str) -> bytes:
        """`name` is counted from the workbook's folder, or after a slash from the archive's root."""
        path = posixpath.normpath(posixpath.join(posixpath.dirname(self.book), name)).lstrip("/")
        if (member := self._members.get(path.lower())) is None:
            return b""
        self._budget.unpack(member.file_size, member.filename)
        return self._archive.read(member)


def xlsx_sheets(data: bytes, file: str) -> list[Sheet]:
    """Every worksheet whose name does not start with #."""
    budget = Budget(file, len(data), MAX_UNPACKED_BYTES)
    parts = _Parts(data, budget)
    outline = ElementTree.fromstring(parts.read("workbook.xml"))
    links = {link.get("Id"): link for link in ElementTree.fromstring(parts.read("_rels/workbook.xml.rels"))}
    stale = any(each.get("fullCalcOnLoad") in ("1", "true") for each in outline.iterfind("{*}calcPr"))
    styles = parts.read("styles.xml")
    budget.unpack(_BYTES_PER_STYLE * styles.count(b"xf"), "its styles")
    units, strings = _shown_units(styles), _string_sizes(parts.read("sharedStrings.xml"), budget)
    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for entry in outline.iterfind("{*}sheets/{*}sheet"):
        name = entry.attrib["name"]
        link = links[next(value for key, value in entry.items() if key.endswith("}id"))]
        if name.startswith("#") or not link.attrib["Type"].endswith("/worksheet"):
            continue
        marks = marks_of(parts.read(link.attrib["Target"]), units, strings, zero_is_placeholder=stale)
        budget.spread(marks.rows, marks.columns, name)
        budget.unpack(marks.text_size, f"the texts of sheet {quoted(name)}")
        sheets.append(sheet_of(file, name, _grid(book.get_sheet_by_name(name), marks), marks.merged, budget))
    return sheets


def _grid(sheet: CalamineSheet, marks: Marks) -> Grid:
    grid: Grid = {}
    top, left = sheet.start or (0, 0)
    for number, values in enumerate(sheet.to_python(), top + 1):
        if values.count("") < len(values):
            cells: list[Cell] = [value if type(value) is float else _cell(value) for value in values]
            if cells.count("") < len(cells):
                grid[number] = [""] * left + cells
    for (number, column), cell in marks.unusable.items():
        put(grid.setdefault(number, []), column, cell)
    for (number, column), unit in marks.units.items():
        if len(cells := grid.get(number, [])) > column and isinstance(cells[column], float):
            cells[column] = f"{cells[column]:.17e} {unit}"
    return grid


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return plain(value[:_LONGEST_TEXT])
    return float(value) if type(value) is int else no_number(value)


def _shown_units(xml: bytes) -> dict[str, str]:
    """By the number of the style."""
    if not _QUOTES_IN_FORMAT.search(xml):
        return {}
    # Not as a tree: a workbook that was copied from for years holds a great many styles.
    tags = _FORMAT.findall(_within(xml, b"numFmts"))[:_MOST_STYLES]
    formats = (ElementTree.fromstring(b"<numFmt " + attributes + b"/>") for attributes in tags)
    units = {each.get("numFmtId", "").encode(): shown_unit(each.get("formatCode", "")) for each in formats}
    used = (units.get(style[1]) for style in islice(_STYLE.finditer(_within(xml, b"cellXfs")), _MOST_STYLES))
    return {str(number): unit for number, unit in enumerate(used) if unit}


def _within(xml: bytes, tag: bytes) -> bytes:
    return xml[xml.find(tag) : xml.rfind(tag)]


def _string_sizes(xml: bytes, budget: Budget) -> list[int]:
    if stated := _STATED_STRINGS.search(xml):  # calamine makes room for as many
        budget.unpack(int(stated[1]), "the number of its texts")
    budget.unpack(_BYTES_PER_STRING * (xml.count(b"<si") + xml.count(b":si")), "the number of its texts")
    return [len(string) for string in _STRING.split(xml)[1:]]

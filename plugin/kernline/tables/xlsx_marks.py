"""What calamine does not tell of a sheet: errors, formulas never calculated, shown units, and its size beforehand."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from xml.parsers import expat

from kernline.tables.cells import Unusable
from kernline.tables.workbooks import Merged, error_cell

_UNCALCULATED = Unusable("The formula has no stored result. Recalculate the workbook in Excel, and save it.")
# A sheet without any of these is measured by patterns alone, which is five times as quick as parsing it.
_SIGNS_OF_MARKS = (b"<f>", b"<f ", b"<f/", b'"e"', b"'e'", b"mergeCell", b"\0", b"<c>", b":c ", b":c>", b"<!")
_IRREGULAR_CELL = re.compile(rb'<c\s(?!r="[A-Z]+[0-9]+")')
_FILLED_CELL = re.compile(rb'<c\sr="([A-Z]+)([0-9]+)"[^>]*(?<!/)>(?!</c>)')
_SHARED = re.compile(rb"""t=["']s["'][^>]*>\s*<v>([0-9]+)""")
_REFERENCE = re.compile(r"\$?([A-Za-z]+)\$?([0-9]+)")


@dataclass
class Marks:
    """A cell is its row's number and its column's index."""

    rows: int = 0
    columns: int = 0
    text_size: int = 0
    """Of the shared strings, each as often as it is used."""
    unusable: dict[tuple[int, int], Unusable] = field(default_factory=dict)
    units: dict[tuple[int, int], str] = field(default_factory=dict)
    merged: list[Merged] = field(default_factory=list)


def marks_of(xml: bytes, units: Mapping[str, str], strings: Sequence[int], *, zero_is_placeholder: bool) -> Marks:
    """`units` are by style, and `strings` the sizes of the shared ones.

    Some libraries store 0 for every formula and ask Excel to recalculate: that is `zero_is_placeholder`.
    """
    if not (units or any(sign in xml for sign in _SIGNS_OF_MARKS) or _IRREGULAR_CELL.search(xml)):
        letters, numbers = set[bytes](), set[bytes]()
        for cell in _FILLED_CELL.finditer(xml):
            letters.add(cell[1])
            numbers.add(cell[2])
        columns = max((_column(each.decode()) + 1 for each in letters), default=0)
        text_size = sum(strings[int(index)] for index in _SHARED.findall(xml))
        return Marks(max(map(int, numbers), default=0), columns, text_size)
    scan, parser = _Scan(units, strings, zero_is_placeholder), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = scan.start, scan.end
    parser.CharacterDataHandler = scan.text.append
    parser.Parse(xml, True)
    return scan.marks


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(letters.upper()[:-5:-1])) - 1


def _cell(reference: str) -> tuple[int, int]:
    match = _REFERENCE.fullmatch(reference)
    if not match:
        raise ValueError(reference)
    return int(match[2]), _column(match[1])


class _Scan:
    def __init__(self, units: Mapping[str, str], strings: Sequence[int], zero_is_placeholder: bool) -> None:
        self.marks = Marks()
        self.text: list[str] = []
        self._units, self._strings, self._zero_is_placeholder = units, strings, zero_is_placeholder
        self._row, self._at = 0, (0, -1)
        self._attributes: dict[str, str] = {}
        self._children: dict[str, str] = {}

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.text.clear()
        match name.rpartition(":")[2]:
            case "c":
                self._at = _cell(attributes["r"]) if "r" in attributes else (self._row, self._at[1] + 1)
                self._attributes, self._children = attributes, {}
            case "row":
                self._row = int(attributes.get("r", self._row + 1))
                self._at = self._row, -1
            case "mergeCell":
                first, _, last = attributes["ref"].partition(":")
                (top, left), (bottom, _) = _cell(first), _cell(last or first)
                self.marks.merged.append((top, bottom, left))

    def end(self, name: str) -> None:
        if (name := name.rpartition(":")[2]) != "c":
            self._children[name] = "".join(self.text).strip()
        elif self._children:
            self._filled_cell()

    def _filled_cell(self) -> None:
        marks, kind, value = self.marks, self._attributes.get("t"), self._children.get("v")
        marks.rows, marks.columns = max(marks.rows, self._at[0]), max(marks.columns, self._at[1] + 1)
        stored = value is not None if kind == "str" else value and not (value == "0" and self._zero_is_placeholder)
        if "f" in self._children and not stored:
            marks.unusable[self._at] = _UNCALCULATED
        elif kind == "e":
            marks.unusable[self._at] = error_cell(value or "#N/A")
        elif kind == "s":
            marks.text_size += self._strings[int(value)] if value else 0
        elif unit := self._units.get(self._attributes.get("s", "0")):
            marks.units[self._at] = unit

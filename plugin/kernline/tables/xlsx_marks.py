"""What openpyxl's quick, read-only mode does not tell: merged cells, and formulas that were never calculated."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from openpyxl.utils.cell import coordinate_to_tuple

_ANY_MARK = re.compile(rb"[<:](?:f[\s/>]|mergeCell)|\0")


@dataclass
class Marks:
    """`uncalculated` holds (row, column), both counted from 1; `merged` holds ranges such as A2:A5."""

    uncalculated: list[tuple[int, int]] = field(default_factory=list)
    merged: list[str] = field(default_factory=list)


def marks_of(xml: bytes, *, zero_is_placeholder: bool) -> Marks:
    """Some libraries store 0 for every formula and ask Excel to recalculate: that is `zero_is_placeholder`."""
    scan = _Scan(zero_is_placeholder)
    if _ANY_MARK.search(xml):
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = scan.start, scan.end
        parser.CharacterDataHandler = scan.text.append
        parser.Parse(xml, True)
    return scan.marks


class _Scan:
    def __init__(self, zero_is_placeholder: bool) -> None:
        self.marks = Marks()
        self.text: list[str] = []
        self._zero_is_placeholder = zero_is_placeholder
        self._row = self._column = 0
        self._is_formula = self._is_text = self._has_value = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.text.clear()
        match name.rpartition(":")[2]:
            case "row":
                self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            case "c":
                self._column = coordinate_to_tuple(attributes["r"])[1] if "r" in attributes else self._column + 1
                self._is_formula = self._has_value = False
                self._is_text = attributes.get("t") == "str"
            case "f":
                self._is_formula = True
            case "mergeCell":
                self.marks.merged.append(attributes["ref"])

    def end(self, name: str) -> None:
        match name.rpartition(":")[2]:
            case "v":
                value = "".join(self.text).strip()
                self._has_value = self._is_text or not (value == "" or (value == "0" and self._zero_is_placeholder))
            case "c" if self._is_formula and not self._has_value:
                self.marks.uncalculated.append((self._row, self._column))

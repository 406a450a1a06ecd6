"""A row as a header: what each column is called, and where its unit stands."""

import re
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from functools import cached_property, lru_cache

from kernline.tables.cells import Row, Unusable, cell_text
from kernline.tables.reading import split_heading, starts_with_number
from kernline.units.measures import Kind, is_ton, is_unit, unit_factor

_LOOKALIKES = str.maketrans("мтхуе", "mtxye", "_ ,.-")
_SYSTEM = "units?|einheiten|unités|unidades|единицы"
# With the word "in" after it, which is no inch.
_OF_UNITS = rf"\b(?:{_SYSTEM}|lengths?|forces?|moments?|dimensions)\b\s*(?:in (?=\w)|[:=](?: *in (?!kip|lb)(?=\w))?)?"
_LISTS = re.compile(rf"[\[(]([^\[\]()]*)[\])]|(?:{_OF_UNITS}|^(?=\w+ ?, ?\w+$))([^\[\]()]*)", re.I)
_PAIR = re.compile(rf"\b(?:{_SYSTEM})\b\s*[:=]?\s*(\w+)[-·](\w+)\s*$", re.I)
_AFTER_IN = re.compile(
    r"\b(?:in|en|в)\s+([^\s,;:()]+)((?:\s*(?:,|&|and|und|и)\s*[^\s,;:()]+(?=\s*(?:$|[,;.)]|and)))*)", re.I
)


def is_any_unit(text: str) -> bool:
    return is_ton(text) or any(is_unit(text, kind) for kind in Kind)


@lru_cache(maxsize=4096)
def name_and_unit(text: str) -> tuple[str, str]:
    """Of `Fx kip`, `Moment-y (kN·m)`, `My,Ed, kNm`. Without a unit, all of it is the name."""
    name, unit, bracketed = split_heading(text)
    if bracketed:
        return name, unit
    for gap in re.finditer(r" in |[ ,_/]+", text[:100]):
        if gap.start() and is_any_unit(unit := text[gap.end() :]) and unit not in ("T", "t", "k", "K"):
            return text[: gap.start()], unit
    return text, ""


def folded(name: str) -> str:
    return name.casefold().translate(_LOOKALIKES)


class Header:
    """`above` may hold the upper half of the headings, `below` their units, and `titles` units for all."""

    def __init__(self, row: Row, above: Row, below: Row, titles: Sequence[str] = ()) -> None:
        self.row, self.above, self.below, self.titles = row, above, below, titles
        self.width = max(len(row.cells), len(above.cells))
        self.headings = [cell_text(row.cell(index))[:300] for index in range(self.width)]

    @cached_property
    def _names(self) -> dict[str, list[int]]:
        names: dict[str, list[int]] = {}
        is_halved = len(self.above.texts) > 1  # alone in its row, the upper text is a title
        for index, heading in enumerate(self.headings):
            own, upper = name_and_unit(heading)[0], name_and_unit(cell_text(self.above.cell(index))[:300])[0]
            both = upper + own if is_halved else ""
            for name in {folded(heading), folded(own), folded(both)} - {""}:
                names.setdefault(name, []).append(index)
        return names

    def columns_called(self, name: str) -> list[int]:
        if "*" not in name:
            return self._names.get(folded(name), [])
        return sorted(
            {index for own, found in self._names.items() if fnmatchcase(own, folded(name)) for index in found}
        )

    def title(self, index: int) -> str:
        """For people."""
        return cell_text(self.row.cell(index)) or cell_text(self.above.cell(index))

    def has_units_below(self, columns: Sequence[int]) -> bool:
        cells = [self.below.cell(index) for index in columns]
        if any(starts_with_number(cell) or isinstance(cell, Unusable) for cell in cells):
            return False
        return any(is_any_unit(self.unit_below(index)) for index in columns)

    def unit_below(self, index: int) -> str:
        # A heading that is merged over both rows shows in both.
        cell = self.below.cell(index)
        return ("" if cell == self.row.cell(index) != "N" else cell_text(cell)).strip("[]() -")

    def unit_above(self, index: int, kind: Kind) -> str:
        """Of a heading over a group of columns, as `Forces [kN]`."""
        if len(self.above.texts) < 2 and self.above.cell(0) != "":
            return ""
        group = next((cell for cell in reversed(self.above.cells[: index + 1]) if cell != ""), "")
        unit = name_and_unit(cell_text(group))[1]
        return unit if is_unit(unit, kind) else ""

    def units_in_titles(self, kind: Kind) -> list[str]:
        """Each size once. `kN, m` also gives the unit of a moment."""
        units = [unit for title in self.titles for unit in units_in(title) if is_unit(unit, kind) and unit != "kg"]
        if kind is Kind.MOMENT and not units:
            pairs = (
                f"{f}*{arm}" for f in self.units_in_titles(Kind.FORCE) for arm in self.units_in_titles(Kind.LENGTH)
            )
            units = [unit for unit in pairs if is_unit(unit, kind)]
        return list({unit_factor(unit, kind): unit for unit in units}.values())


def units_in(title: str) -> Iterator[str]:
    """Not from `Loads (N, Mx, My)` or `12 m high`: only after "in", or from a list of nothing but units."""
    for match in _LISTS.finditer(title[:500]):
        items = [item for item in re.split(rf"(?i)[,;\s]+|\band\b|{_OF_UNITS}", match[1] or match[2] or "") if item]
        # CSI's programs end the list with the unit of temperature.
        if all(is_any_unit(item) or item in ("C", "F", "/") for item in items) and items != ["N"]:
            yield from items
    if (pair := _PAIR.search(title[:500])) and is_unit(pair[1], Kind.FORCE) and is_unit(pair[2], Kind.LENGTH):
        yield from pair.groups()  # as programs name a system of units: kN-m
    for match in _AFTER_IN.finditer(title[:500]):
        if is_any_unit(match[1]):
            yield match[1]
            yield from (item for item in re.split(r"[,&\s]+", match[2]) if item != "N")

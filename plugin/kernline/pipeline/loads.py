"""Which loads a drawing has, and on which of its sections each acts."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import shapely

from kernline.loads.table_index import names_for, rows_by_drawing, rows_for
from kernline.loads.tables import tables_beside
from kernline.model.section import Section
from kernline.settings.values import Settings
from kernline.sheets.drawn_loads import drawn_loads
from kernline.sheets.reader import Drawing
from kernline.units.grammar import parse_load
from kernline_core.arrays import Point
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.load import Load

_FAR = 5  # sizes of a section: a load placed farther from it was hardly meant for it


def loads_on(
    sections: Sequence[Section], path: Path, drawing: Drawing | None, settings: Settings
) -> tuple[list[list[Load]], list[Notice]]:
    """The loads of each section, and warnings. Loads in the settings replace the drawing's own."""
    deal = _Deal(sections)
    unit = sections[0].units.unit
    for text in settings.load or ():
        deal.give(parse_load(text, unit), None, f"'{text}'")
    own = not (settings.load or settings.loads) and path.is_file()
    for table in tables_beside(path) if own else settings.loads or ():
        for name, rows in rows_by_drawing(table).items():
            if own and name not in names_for(path):
                message = (
                    f"{rows[0].place}: the load is for drawing '{rows[0].drawing}', not this one. Correct or move it."
                )
                raise KernlineError("bad-load", message)
        for row in rows_for(table, path):
            deal.give(row.load(unit), row.section, row.place)
    if own and drawing is not None:
        for drawn in drawn_loads(drawing):
            load = drawn.load
            at = Point(load.x, load.y) if load.x is not None and load.y is not None else drawn.at
            deal.loads[deal.nearest(at, "a text on layer LOAD", is_force=load.x is not None)].append(load)

    criteria = settings.criteria()
    if criteria.has_allowable or criteria.require_kern or settings.loads or any(deal.loads):
        for section in (section for section, loads in zip(sections, deal.loads, strict=True) if not loads):
            message = f"section {section.name} has no load, so it was not checked. Give it one."
            deal.warnings.append(Notice("no-load", message, section.centroid))
    return deal.loads, deal.warnings


class _Deal:
    def __init__(self, sections: Sequence[Section]) -> None:
        self.sections = sections
        self.loads: list[list[Load]] = [[] for _ in sections]
        self.warnings: list[Notice] = []
        self._tree: shapely.STRtree | None = None
        self._named = defaultdict(list)
        for index, section in enumerate(sections):
            # C1 also names C1 (2): the same label on two sections means the same check for both.
            for name in {section.name, section.name.rpartition(" (")[0]}:
                self._named[name.casefold()].append(index)

    def give(self, load: Load, name: str | None, place: str) -> None:
        if name:
            chosen = self._named.get(" ".join(name.split()).casefold(), [])
            if not chosen:
                names = ", ".join(section.name for section in self.sections[:12])
                message = (
                    f"{place}: there is no section '{name}' here, only {names}. Correct it, or add a drawing column."
                )
                raise KernlineError("bad-load", message)
        elif load.x is not None and load.y is not None:
            chosen = [self.nearest(Point(load.x, load.y), place, is_force=True)]
        else:
            chosen = list(range(len(self.sections)))
        for index in chosen:
            self.loads[index].append(load)

    def nearest(self, at: Point, place: str, *, is_force: bool) -> int:
        index = 0
        if len(self.sections) > 1:
            self._tree = self._tree or shapely.STRtree([_shape(section) for section in self.sections])
            index = int(self._tree.nearest(shapely.Point(at)))
        section = self.sections[index]
        if abs(complex(*at) - section.origin) > _FAR * section.size:
            if len(self.sections) > 1:
                message = (
                    f"{place} lies far from every section. Move it to its section, or name the section in a table."
                )
                raise KernlineError("bad-load", message, at)
            if is_force:
                message = f"{place} acts far from the section. x and y are drawing coordinates; did you mean ex and ey?"
                self.warnings.append(Notice("far-load", message))
        return index


def _shape(section: Section) -> shapely.Geometry:
    return section.outline.mapped(shift=section.origin).polygons(1e-3 * section.size)

"""The table of properties, kern corners, loads and verdict. Its top left corner is the origin."""

import re
import textwrap
from functools import partial

import numpy as np

from kernline.model.items import Item, Layer, Line, Text, letter_widths
from kernline.model.records.section import units_record
from kernline.model.subject import Subject
from kernline.model.words.columns import Rows, offsets
from kernline.model.words.materials import material_lines
from kernline.model.words.notes import note_lines
from kernline.model.words.properties import property_cells
from kernline.model.words.section import case_rows, listed_cases, unlisted_lines, verdict_lines, verdict_of
from kernline.model.words.shown import size_of, units_text
from kernline_core.section.kern import force_points

_MOST_CASES = 12
_LONGEST_NAME = 28
_BOUND = re.compile(r" = |--\w+ (?=[-\d])")  # no line breaks in these
_PITCH = 1.8  # text heights from row to row


class TableBuilder:
    """Blocks of rows from the top down, ruled off from one another."""

    def __init__(self, height: float, layer: Layer = Layer.TABLE) -> None:
        self.height, self.layer = height, layer
        self.items: list[Item] = []
        self.width = self.depth = 0.0
        self.rules: list[float] = []

    def rows(
        self, rows: Rows, *, scale: float = 1.0, looks: dict[str, Layer] | None = None, numbers: bool = False
    ) -> None:
        """With `numbers`, those after the first column line up on their decimal points."""
        height, left = scale * self.height, self.height
        for index, column in enumerate(zip(*rows, strict=True)):
            lined_up = numbers and index
            starts, width = (
                offsets(column, letter_widths) if lined_up else ([0] * len(column), max(map(letter_widths, column)))
            )
            for row, (start, cell) in enumerate(zip(starts, column, strict=True), start=1):
                if cell:
                    at = complex(left + start * height, -self.depth - row * _PITCH * height)
                    self.items.append(Text(self.layer, at, cell, height, looks.get(cell) if looks else None))
            left += (width + (2 if numbers else 1.5)) * height
        self.depth += len(rows) * _PITCH * height
        self.width = max(self.width, left - self.height / 2)

    def lines(self, lines: list[str], letters: int = 76) -> None:
        wrap = partial(textwrap.wrap, width=letters, subsequent_indent="  ", break_on_hyphens=False)
        bound = (_BOUND.sub(lambda found: found[0].replace(" ", "\xa0"), line) for line in lines)
        parts = (part for line in bound for part in ([line] if len(line) <= letters else wrap(line)))
        self.rows([[part.replace("\xa0", " ")] for part in parts])

    def rule(self) -> None:
        self.depth += 0.9 * self.height
        self.rules.append(self.depth)

    def finished(self) -> tuple[list[Item], complex]:
        """The items, and the lower right corner."""
        corner = complex(self.width, -self.depth)
        frame = Line.through(self.layer, 0, self.width, corner, -1j * self.depth, closed=True)
        rules = [Line.through(self.layer, -1j * depth, self.width - 1j * depth) for depth in self.rules[:-1]]
        return [frame, *rules, *self.items], corner


def table_of(subject: Subject, height: float, warnings: int) -> tuple[list[Item], complex]:
    section, show, record = subject.section, subject.show, subject.record
    table = TableBuilder(height)
    looks = {"PASS": Layer.CORE, "FAIL": Layer.CRITICAL}
    caution = f"drawing has {warnings} warning{'s' * (warnings > 1)}" if warnings else ""
    title = [section.name, (verdict_of(record) or "").upper(), caution]
    table.rows([[cell for cell in title if cell]], scale=1.4, looks=looks | {caution: Layer.WARNING})
    table.rule()
    if notes := note_lines(record, show):
        table.lines(notes)
        table.rule()
    table.rows(property_cells(record, show))
    table.lines(material_lines(record, show))
    table.rule()
    table.rows(_kern_rows(subject), numbers=True)
    table.rule()
    if cases := listed_cases(record, _MOST_CASES):
        names, units, *rows = case_rows(cases, show, record)
        for row in rows:
            row[0] = row[0] if len(row[0]) <= _LONGEST_NAME else f"{row[0][: _LONGEST_NAME - 3]}..."
        table.rows([names, units, *rows], looks=looks, numbers=True)
        table.lines(unlisted_lines(record, cases))
        table.rule()
        table.lines(verdict_lines(record, show))
        table.rule()
    table.lines([f"{units_text(units_record(section.units), show)}, tension positive"])
    table.rule()
    return table.finished()


def _kern_rows(subject: Subject) -> Rows:
    section, show = subject.section, subject.show
    points = [(f"K{number}", complex(*corner.at)) for number, corner in enumerate(subject.corners, start=1)]
    if len(points) < len(section.kern_offsets):
        # A curved edge has no corners, so give the points whose neutral axes are level and upright.
        normals = np.array([-1, -1j, 1, 1j])
        on_curve = force_points(section.moments, normals, section.hull.reach(normals)) + section.origin
        points += [
            ("on curve", at)
            for at in on_curve.tolist()
            if all(abs(at - other) > 1e-4 * subject.size for _, other in points)
        ]
    size = size_of(subject.record)
    rows = [["kern", "ex", "ey", "x", "y"]]
    for name, at in points:
        offset = at - section.origin
        rows.append([name, *(show.coordinate(value, size) for value in (offset.real, offset.imag, at.real, at.imag))])
    return rows

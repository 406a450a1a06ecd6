"""The sheet of a bar: its loads, its axes and the table, above six diagrams in two rows."""

import math
from collections.abc import Sequence

from kernline.figure.bar_diagram import diagram_panel
from kernline.figure.bar_scheme import axes_panel, loads_panel
from kernline.figure.bar_view import HEIGHT, view_of
from kernline.figure.table import TableBuilder
from kernline.model.items import Item, Layer, Line, bounds
from kernline.model.records.bar import COMPONENTS, BarRecord
from kernline.model.words.bar import KEY, check_rows, closing_lines, force_rows, reaction_rows
from kernline.model.words.shown import display_of
from kernline.units.display import Display
from kernline_core.bars.internal_forces import MemberForces
from kernline_core.bars.model import Bar

_GAP = 5 * HEIGHT


def bar_panels(bar: Bar, members: Sequence[MemberForces], record: BarRecord) -> tuple[Sequence[list[Item]], int]:
    """The loads, the axes and six diagrams; and how many captions found no room."""
    show = display_of(record, plain=True)
    size = 40 * HEIGHT * max(1, math.sqrt(len(members) / 3))
    for larger in (1, 1.6, 2.5):
        view = view_of(members, size * larger)
        panels = [loads_panel(bar, members, record["critical"], view, show), axes_panel(members, view)]
        panels += [diagram_panel(members, component, view, show) for component in COMPONENTS]
        drawn, missing = zip(*(panel.finished() for panel in panels), strict=True)
        if not any(missing):
            break
    return drawn, sum(missing)


def bar_sheet(drawn: Sequence[list[Item]], missing: int, record: BarRecord, title: str) -> list[Item]:
    show = display_of(record, plain=True)
    loads, axes, *diagrams = drawn
    width = max((high - low).real for low, high in map(bounds, drawn)) + _GAP
    items: list[Item] = []
    top = 0.0
    for row in ([loads, axes, _table(record, title, show, missing)], diagrams[:3], diagrams[3:]):
        left, depth = 0.0, 0.0
        for block in row:
            low, high = bounds(block)
            items += [item.moved(complex(left - low.real, top - high.imag)) for item in block]
            left += max(width, (high - low).real + _GAP)
            depth = max(depth, (high - low).imag)
        top -= depth + _GAP
    low, high = bounds(items)
    low, high = low - _GAP / 2 * (1 + 1j), high + _GAP / 2 * (1 + 1j)
    frame = Line.through(
        Layer.TABLE, low, complex(high.real, low.imag), high, complex(low.real, high.imag), closed=True
    )
    return [frame, *items]


def _table(record: BarRecord, title: str, show: Display, missing: int) -> list[Item]:
    table = TableBuilder(HEIGHT)
    looks = {"PASS": Layer.CORE, "FAIL": Layer.CRITICAL}
    verdict = record["verdict"] or ""
    count = len(record["warnings"])
    caution = f"see {count} warning{'s' * (count > 1)}" if count else ""
    heading = [cell for cell in (title, verdict.upper(), caution) if cell]
    table.rows([heading], scale=1.4, looks=looks | {caution: Layer.WARNING})
    table.rule()
    for rows in (
        reaction_rows(record, show),
        force_rows(record, show),
        check_rows(record, show) if record["checks"] else [],
    ):
        if rows:
            table.rows(rows, looks=looks, numbers=True)
            table.rule()
    crowded = [f"{missing} captions found no room. The table holds all internal forces."] * bool(missing)
    table.lines([*closing_lines(record, show), *KEY, *crowded], 72)
    table.rule()
    items, corner = table.finished()
    if not count:
        return items
    notes = TableBuilder(HEIGHT, Layer.WARNING)
    notes.lines([f"{warning['code']}: {warning['message']}" for warning in record["warnings"]], 72)
    notes.rule()
    return items + [item.moved(1j * (corner.imag - HEIGHT)) for item in notes.finished()[0]]

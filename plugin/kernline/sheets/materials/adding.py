"""What materials and cuts add to the reading of a sheet."""

from collections.abc import Callable
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Protocol, TypeVar

from kernline.dxf.content import Content, Role, Trace
from kernline.model.section import Section
from kernline.model.source import Offer
from kernline.settings.values import Settings
from kernline.sheets.layers import is_asked
from kernline.sheets.materials.cuts import attach_cuts, cut_lines
from kernline.units.wording import Wording
from kernline_core.errors import KernlineError, Notice


class Sheet(Protocol):
    content: Content
    warnings: list[Notice]
    marks: list[Notice]
    offers: list[Offer]


_Sheet = TypeVar("_Sheet", bound=Sheet)
Reader = Callable[[_Sheet, Settings], list[Section]]


def with_materials(drawing: _Sheet, settings: Settings, read: Reader[_Sheet]) -> list[Section]:
    """`read` is the sheet reader for sections of one material."""
    whole, lines = drawing.content, cut_lines(drawing.content)
    shown = _for_reading(whole, lines, settings)
    drawing.content = shown
    try:
        sections = _sections(drawing, settings, read)
    finally:
        if drawing.content is shown:  # else the reader has moved on to a layout
            drawing.content = whole
    drawn = [(line.point + whole.origin, complex(line.parts[0].end[0]) + whole.origin) for line in lines]
    drawing.warnings += attach_cuts(sections, drawn, settings)
    return sections


def _for_reading(content: Content, cuts: list[Trace], settings: Settings) -> Content:
    """Without the cuts. And a hatch on one material's layer must not hide the plain outline of what is left."""
    materials = settings.material or ()
    layers = [name for each in materials for name in each.layer] * any(each.takes_rest for each in materials)
    if not (cuts or layers):
        return content
    traces = [
        replace(trace, role=Role.SOLID) if trace.role is Role.HATCH and is_asked(trace.pen.layer, layers) else trace
        for trace in content.traces
        if trace not in cuts
    ]
    return replace(content, traces=traces)


def _sections(drawing: _Sheet, settings: Settings, read: Reader[_Sheet]) -> list[Section]:
    if not (settings.material or any(scope.settings.material for scope in settings.sections)):
        return read(drawing, settings)
    from kernline.sheets.materials.reading import MaterialReading

    def glance(asked: Settings) -> tuple[list[Section], list[Offer]]:
        aside = copy(drawing)
        vars(aside).update({key: [] for key, value in vars(drawing).items() if isinstance(value, list)})
        try:
            return read(aside, asked), aside.offers
        except KernlineError:
            return [], []

    notices: list[Notice] = []
    reading = MaterialReading(lambda: drawing.content, settings, glance, notices.append)
    sections = reading.sections(partial(read, drawing))
    drawing.offers += [offer for offer in reading.offers if offer.pick not in [each.pick for each in drawing.offers]]
    drawing.marks += notices
    drawing.warnings += Wording.summed_up(notices)
    return sections

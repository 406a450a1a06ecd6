"""What materials and cuts add to the reading of a sheet."""

from collections.abc import Callable
from copy import copy
from dataclasses import replace
from typing import Protocol, TypeVar

import numpy as np

from kernline.dxf.content import Content, Role, Trace
from kernline.model.section import Section
from kernline.model.source import Offer
from kernline.settings.values import Settings
from kernline.sheets.layers import is_asked
from kernline.sheets.materials.cuts import attach_cuts, cut_lines
from kernline.units.wording import Wording
from kernline_core.errors import KernlineError, Notice
from kernline_core.geometry.edges import Edges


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
    from kernline.sheets.materials.reading import Glance, MaterialReading

    looked: list[tuple[Settings, list[Section], _Sheet]] = []

    def adopt(state: _Sheet) -> None:
        drawing.content, drawing.marks, drawing.offers = state.content, state.marks, state.offers

    def glance(asked: Settings) -> Glance:
        earlier = copy(drawing)
        drawing.warnings = []
        try:
            looked.append((asked, read(drawing, asked), copy(drawing)))
            has_moved = drawing.content is not earlier.content  # to a layout
            return Glance(looked[-1][1], drawing.offers, has_doubts=has_moved or bool(drawing.marks))
        except KernlineError:
            return Glance([], [], has_doubts=True)
        finally:
            adopt(earlier)
            drawing.warnings = earlier.warnings

    def in_earnest(asked: Settings) -> list[Section]:
        for own, found, state in looked:
            if own is asked:
                adopt(state)
                drawing.warnings += state.warnings
                return found
        return read(drawing, asked)

    notices: list[Notice] = []
    reading, before = MaterialReading(lambda: drawing.content, settings, glance, notices.append), len(drawing.warnings)
    sections = reading.sections(in_earnest)
    drawing.offers += [offer for offer in reading.offers if offer.pick not in [each.pick for each in drawing.offers]]
    doubts = [each for each in drawing.marks if not any(_settles(section, each) for section in sections)]
    drawing.marks = [*doubts, *dict.fromkeys(notices)]
    drawing.warnings[before:] = Wording.summed_up(drawing.marks)
    return sections


def _settles(section: Section, doubt: Notice) -> bool:
    """Whether the outline that the reader was unsure of has since got a material."""
    if doubt.at is None or doubt.code not in ("ambiguous-hole", "not-hatched"):
        return False
    at = complex(*doubt.at) * section.scale - section.origin

    def runs_by(edges: Edges) -> bool:
        return bool(edges.nearest(np.full(len(edges), at))[1].min() < 1e-4 * section.size)

    is_used = any(runs_by(part.outline.edges) for part in section.materials)
    return is_used and (doubt.code == "not-hatched" or not runs_by(section.outline.edges))

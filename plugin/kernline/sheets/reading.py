"""One reading of a sheet: from its candidates to sections at true size, with what must be said about them."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from kernline.dxf.content import Content, Style
from kernline.model.section import Section
from kernline.model.source import Offer, Rebar, Source, View
from kernline.settings.values import Settings
from kernline.sheets.candidate import Candidate, Remark, Tolerances
from kernline.sheets.choose import Choice
from kernline.sheets.finding import NotThereError, find, offered
from kernline.sheets.joining import filled, in_groups, joined, outermost
from kernline.sheets.layers import revealed
from kernline.sheets.link_signs import wall_like_cover
from kernline.sheets.naming import in_reading_order, numbered
from kernline.sheets.remarking import remark_on
from kernline.sheets.scales import Scales
from kernline.sheets.sheet import Sheet
from kernline.sheets.telling import Teller
from kernline.units.drawing_units import DrawingUnits, implausible_size
from kernline.units.wording import Wording
from kernline_core.arrays import Point
from kernline_core.errors import KernlineError, Notice
from kernline_core.topology.flaws import FlawError

_HIDDEN = "no full, visible line bounds the section at --at {pick}, so dashed and switched-off lines were read too."
_MOST_OFFERS = 60


class Reading:
    def __init__(self, content: Content, units: DrawingUnits, settings: Settings) -> None:
        self.content, self.unit, self.settings = content, units.unit, settings
        self.teller = Teller(content, Wording(units.unit, content.origin))
        self.layers = settings.layer or ()
        self.is_told = self.is_one_of_many = False
        self.notices: list[Notice] = []
        self.offers: list[Offer] = []

    @property
    def unread(self) -> list[Notice]:
        return self.teller.unread(self.layers)

    def sections(self, source: Source, groups: Sequence[Collection[str]]) -> list[Section]:
        """`groups` are the handles in each DXF group."""
        settings = self.settings
        try:
            sheet, choice = self._choice()
        except FlawError as error:
            raise KernlineError.of(self.teller.flaw(error.flaw, None)) from None
        except NotThereError as error:
            raise KernlineError.of(self.teller.not_there(error)) from None
        self.is_told = choice.is_told or settings.picks
        others = offered(sheet, choice)
        chosen = outermost(choice.chosen) if settings.solid else choice.chosen
        remark_on(sheet, chosen)
        wholes = {}
        for parts in ([chosen] if settings.one_section else in_groups(chosen, groups)) if chosen else ():
            wholes[joined(parts)] = next((choice.names[part] for part in parts if part in choice.names), None)
        order = in_reading_order(list(wholes))
        names = numbered([*(wholes[each] for each in order), *(choice.names.get(each) for each in others)])
        self.offers = [
            Offer(
                name,
                self.teller.pick(each),
                others[each].value,
                each.outline.mapped(shift=self.content.origin).mapped(self.unit.mm),
            )
            for each, name in zip(others, names[len(order) : len(order) + _MOST_OFFERS], strict=False)
        ]
        if not chosen:
            raise KernlineError.of(self._refusal(sheet, choice, list(others)))
        self.is_one_of_many = len(order) > 1
        scales = Scales(sheet.dimensions, self.unit)
        sections = [self._section(each, name, sheet, scales, source) for each, name in zip(order, names, strict=False)]
        self.notices += self.teller.unread(self.layers, chosen if self.is_told else None)
        self.notices += self.teller.of_choice(sheet, choice)
        return sections

    def _choice(self) -> tuple[Sheet, Choice]:
        settings, origin = self.settings, self.content.origin
        gap = settings.gap_mm(self.unit)
        tolerances = Tolerances(None if gap is None else gap / self.unit.mm, 4 * float(np.spacing(abs(origin))))
        window = settings.window and (settings.window[0] - origin, settings.window[1] - origin)
        sheet = Sheet(self.content, self.layers, window, tolerances)
        points = [point - origin for point in settings.at or ()]
        try:
            return sheet, find(sheet, points, settings.section or (), solid=bool(settings.solid))
        except NotThereError as error:
            if error.void or all(trace.pen.style is Style.VISIBLE for trace in self.content.traces):
                raise
            # A pick also reaches what is dashed or switched off.
            sheet = Sheet(revealed(self.content), self.layers, window, tolerances)
            with suppress(NotThereError, FlawError):
                choice = find(sheet, points, settings.section or (), solid=bool(settings.solid))
                choice.chosen[0].remarks.append(Remark("hidden-lines", _HIDDEN, choice.chosen[0].inner_point))
                return sheet, choice
            raise

    def _refusal(self, sheet: Sheet, choice: Choice, offers: Sequence[Candidate]) -> Notice:
        for index in choice.missed or (() if offers else choice.unread):
            if flaw := sheet.view(index).flaw:
                return self.teller.unread_view(flaw, choice.guesses.get(index), offers)
        return self.teller.nothing_found(self.layers, offers, in_window=bool(self.settings.window))

    def _section(self, candidate: Candidate, name: str, sheet: Sheet, scales: Scales, source: Source) -> Section:
        settings = self.settings.for_section(name)
        pick = self.teller.pick(candidate)
        view_box = sheet.box_of_view_around(candidate)
        labels = sheet.labels_at(candidate.box, 0.3 * candidate.size)
        scale = scales.of(candidate, view_box, labels, settings.scale)
        candidate = filled(candidate) if settings.solid else candidate
        mm, origin = self.unit.mm * scale.factor, self.content.origin
        candidate.remarks += wall_like_cover(candidate, labels, mm)
        bars = tuple(Rebar(Point.of((bar.at + origin) * mm), bar.d * mm) for bar in candidate.bars)
        notes = tuple(sheet.bar_notes.of(candidate.box, view_box)) if settings.material else ()
        near = complex(candidate.outline.edges.start[0])  # scaled about a point of its own, it loses no digits
        local = candidate.outline.mapped(shift=-near)
        view = View(scale.factor, scale.source, pick, bars, notes)
        section = Section(
            local if mm == 1 else local.mapped(mm), (near + origin) * mm, name=name, source=source, view=view
        )
        fills_view = abs(view_box[1] - view_box[0]) < 1.3 * candidate.size
        quiet = bool(self.settings.at) or (self.is_told and fills_view)
        notices = self.teller.of_section(candidate, scale.remarks, quiet=quiet)
        self.notices += [notice.about(f"section {name}") for notice in notices] if self.is_one_of_many else notices
        middle = self.teller.wording.in_mm(sum(candidate.box) / 2)
        self.notices += [replace(notice, at=middle) for notice in implausible_size(section, self.unit)]
        return section

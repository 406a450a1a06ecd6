"""From an open drawing to its sections."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from kernline.dxf.content import Content, Style, edges_of
from kernline.dxf.document import DxfFile
from kernline.dxf.walk import read_content
from kernline.model.section import Section
from kernline.model.source import Offer
from kernline.settings.values import Settings
from kernline.sheets.choice import Choice
from kernline.sheets.choose import LOAD_LAYER, choose, is_asked
from kernline.sheets.naming import group_outlines, in_reading_order, merged, names_of
from kernline.units.drawing_units import DrawingUnits, implausible_size
from kernline.units.measures import unit_of_insunits
from kernline.units.wording import Wording
from kernline_core.arrays import span
from kernline_core.errors import KernlineError, Notice
from kernline_core.topology.flaws import FlawError


@dataclass(eq=False)
class Drawing:
    """A drawing as far as it has been read: a refused one can still be copied with its flaw marked."""

    file: DxfFile
    units: DrawingUnits
    content: Content
    path: Path | None
    warnings: list[Notice]
    marks: list[Notice] = field(default_factory=list)
    """One for each place; `warnings` sums up those of a kind."""
    offers: list[Offer] = field(default_factory=list)

    @classmethod
    def of(cls, file: DxfFile, settings: Settings, path: Path | None = None) -> "Drawing":
        units = DrawingUnits.of(settings.units, unit_of_insunits(file.insunits))
        return cls(file, units, read_content(file.document), path, [*file.warnings, *units.warnings])

    def warn(self, notice: Notice) -> None:
        self.warnings.append(notice)
        self.marks.append(notice)

    @property
    def wording(self) -> Wording:
        return Wording(self.units.unit, self.content.origin)

    def others(self, sections: Sequence[Section], settings: Settings) -> list[Section]:
        """The sheet's sections that a pick passed over, as far as they can be read."""
        if not settings.picks:
            return []
        try:
            unaided = replace(settings, at=None, section=None, window=None)
            found = replace(self, warnings=[], marks=[], offers=[]).sections(unaided)
        except KernlineError:
            return []
        return [
            other
            for other in found
            if all(
                abs(other.origin / other.scale - own.origin / own.scale) > 0.05 * own.size / own.scale
                for own in sections
            )
        ]

    def sections(self, settings: Settings) -> list[Section]:
        """In reading order. What was repaired or left out is added to `warnings`."""
        unit, content, layers = self.units.unit, self.content, settings.layer or ()
        wording = self.wording
        doubts = [
            doubt
            for doubt in content.doubts
            if (is_asked(doubt.pen, layers) if layers else doubt.pen.style is not Style.OFF)
        ]
        unread = [
            wording.notice(each.code, each.message, each.at) for each in doubts if each.code == "unsupported-entity"
        ]
        unread += [warning for warning in self.file.warnings if warning.code == "unsupported-entity"]
        gap = settings.gap_mm(unit)
        resolution = 4 * float(np.spacing(abs(content.origin)))
        try:
            choice = choose(content, layers, None if gap is None else gap / unit.mm, resolution)
        except FlawError as error:
            # What could not be read is the likelier cause of a gap.
            raise KernlineError.of(unread[0] if unread else wording.flaw(error.flaw)) from None
        if not choice.outlines:
            raise KernlineError.of(unread[0] if unread else _nothing_found(content, layers))

        self.marks = [wording.flaw(flaw) for flaw in choice.flaws]
        self.marks += [wording.notice(each.code, each.message, each.at) for each in (*doubts, *choice.doubts)]
        self.marks += _several_elevations(choice, wording)
        self.warnings += wording.summed_up(self.marks)

        outlines = choice.outlines
        outlines = (
            [merged(outlines)] if settings.one_section else group_outlines(outlines, choice.traces, self.file.document)
        )
        outlines = in_reading_order(outlines)
        sections = []
        for outline, name in zip(outlines, names_of(outlines, choice.labels, choice.traces), strict=True):
            near = complex(outline.edges.start[0])  # scaled about a point of its own, it loses no digits
            local = outline.mapped(shift=-near)
            origin = (near + content.origin) * unit.mm
            sections.append(Section(local if unit.mm == 1 else local.mapped(unit.mm), origin, name=name, source=self))
        self.warnings += wording.summed_up(
            [notice for section in sections for notice in implausible_size(section, unit)]
        )
        return sections


def _nothing_found(content: Content, layers: Sequence[str]) -> Notice:
    drawn = sorted({trace.pen.layer for trace in content.traces} - {LOAD_LAYER.upper()})
    listed = ", ".join(drawn[:12]) + ("…" if len(drawn) > 12 else "")
    if not drawn:
        message = "there is no outline in model space. Draw the section there, not on a layout."
    elif layers:
        message = f"there is no closed outline on layer {', '.join(layers)}. The layers with lines are: {listed}."
    else:
        message = (
            f"no closed outline with an area is drawn in full, visible lines. Draw one, or pass --layer ({listed})."
        )
    return Notice("no-section", message)


def _several_elevations(choice: Choice, wording: Wording) -> list[Notice]:
    heights = np.array([trace.elevation for trace in choice.traces])
    if not np.ptp(heights) or np.ptp(heights) < 1e-4 * span(edges_of(choice.traces)[0].start):
        return []
    odd = choice.traces[int(np.abs(heights - np.median(heights)).argmax())]
    message = "the lines lie at different elevations and were read as seen from above. Run FLATTEN if that is meant."
    return [wording.notice("elevations-differ", message, odd.point)]

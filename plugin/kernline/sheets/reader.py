"""From an open drawing to its sections."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from kernline.dxf.content import Box, Content
from kernline.dxf.document import DxfFile
from kernline.dxf.walk import layouts_with_lines, read_content
from kernline.model.section import Section
from kernline.model.source import Offer
from kernline.settings.values import Settings
from kernline.sheets.materials.adding import Reader, with_materials
from kernline.sheets.reading import Reading
from kernline.units.drawing_units import DrawingUnits
from kernline.units.measures import unit_of_insunits
from kernline.units.wording import Wording
from kernline_core.errors import KernlineError, Notice
from kernline_core.geometry.outline import Outline

_QUICKLY_SEARCHED = 2_000  # traces; real sheets of that size take up to two seconds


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
        return cls(
            file, units, read_content(file.document, strict=not settings.picks), path, [*file.warnings, *units.warnings]
        )

    def warn(self, notice: Notice) -> None:
        self.warnings.append(notice)
        self.marks.append(notice)

    @property
    def wording(self) -> Wording:
        return Wording(self.units.unit, self.content.origin)

    def others(self, sections: Sequence[Section], settings: Settings) -> list[Section]:
        """The sheet's sections that a pick passed over, as far as they can be read."""
        return [
            other
            for other in (self._unaided(settings, Drawing.sections)[0] if settings.picks else ())
            if all(
                abs(other.origin / other.scale - own.origin / own.scale) > 0.05 * own.size / own.scale
                for own in sections
            )
        ]

    def unpicked(self, sections: Sequence[Section], settings: Settings) -> list[Offer] | None:
        """Every candidate but these. None where the search would take much longer than the pick did."""
        if not settings.picks:
            return self.offers
        if len(self.content.traces) > _QUICKLY_SEARCHED:
            return None
        found, offers = self._unaided(settings, Drawing._read)
        every = [
            *(Offer(each.name, each.view.pick or "", "it was not picked", _as_drawn(each)) for each in found),
            *offers,
        ]
        picked = [_as_drawn(each).edges.bounds() for each in sections]
        return [each for each in every if not _is_among(each.outline.edges.bounds(), picked)]

    def _unaided(self, settings: Settings, read: "Reader[Drawing]") -> tuple[list[Section], list[Offer]]:
        drawing = replace(self, warnings=[], marks=[], offers=[])
        try:
            found = read(drawing, replace(settings, at=None, section=None, window=None))
        except KernlineError:
            found = []
        return found, drawing.offers

    def sections(self, settings: Settings) -> list[Section]:
        """In reading order. What was repaired or left out is added to `warnings`."""
        return with_materials(self, settings, Drawing._read)

    def _read(self, settings: Settings) -> list[Section]:
        """A layout is tried where model space has no section."""
        try:
            return self._read_space(settings)
        except KernlineError as error:
            if error.code != "no-section" or self.content.layout or (self.offers and not settings.picks):
                raise
            refused = self.content, self.offers, error
            for layout in layouts_with_lines(self.file.document):
                try:
                    self.content = read_content(self.file.document, layout, strict=not settings.picks)
                    return self._read_space(settings)
                except KernlineError as other:
                    refused = refused if refused[0].traces else (self.content, self.offers, other)
            self.content, self.offers = refused[:2]
            raise refused[2] from None

    def _read_space(self, settings: Settings) -> list[Section]:
        reading = Reading(self.content, self.units, settings)
        try:
            sections = reading.sections(self, [set(group.handles()) for _, group in self.file.document.groups])
        except KernlineError as error:
            # What could not be read is the likelier cause of a gap.
            unread = [each for each in reading.unread if each.code == "unsupported-entity"]
            raise (
                KernlineError.of(unread[0]) if unread and not reading.offers and not settings.picks else error
            ) from None
        finally:
            self.offers = reading.offers
        self.marks = reading.notices
        self.warnings += self.wording.summed_up(self.marks)
        return sections


def _as_drawn(section: Section) -> Outline:
    return section.outline.mapped(1 / section.scale, section.origin / section.scale)


def _is_among(box: Box, others: Sequence[Box]) -> bool:
    return any(abs(box[0] - low) + abs(box[1] - high) < 1e-3 * abs(high - low) for low, high in others)

"""Checked sections as an annotated DXF or an SVG."""

from collections.abc import Sequence
from dataclasses import replace

from kernline.figure.gallery import gallery
from kernline.figure.layout import lay_out, lay_out_apart
from kernline.model.items import Item, Layer, bounds
from kernline.model.records.section import notice_record, offer_record, worst
from kernline.model.records.types import DrawingRecord
from kernline.model.subject import Subject
from kernline.sheets.reader import Drawing
from kernline.units.measures import insunits_of
from kernline.units.wording import Wording
from kernline.writers.annotate import Site, annotate, annotated_bytes, new_file
from kernline.writers.surroundings import surroundings_of
from kernline.writers.svg import to_svg
from kernline_core.arrays import Point
from kernline_core.errors import Notice


class Rendering:
    """Lays the figure out once. Without a `drawing` to annotate, the outlines go into a new one."""

    def __init__(self, subjects: Sequence[Subject], drawing: Drawing | None, notices: Sequence[Notice] = ()) -> None:
        self.subjects, self.drawing = subjects, drawing
        self.unit = (drawing or subjects[0].section).units.unit
        self._site = Site(drawing.content.layout, drawing.content.plane) if drawing else Site()
        of_cases = Wording.summed_up(
            [notice for subject in subjects for notice in _case_warnings(subject, drawn=bool(drawing))]
        )
        if drawing:
            read, marks = drawing.warnings, drawing.marks
        else:
            read, marks = list(dict.fromkeys(each for subject in subjects for each in subject.section.warnings)), []
        self.warnings = [*read, *notices, *of_cases]
        self._places = places = [*marks, *notices, *of_cases]
        if drawing:
            self.figure = lay_out(subjects, surroundings_of(drawing.content, self.unit.mm), self.warnings, places)
        else:
            self.figure = lay_out_apart(subjects, self.warnings, places)

    def fill(self, record: DrawingRecord) -> None:
        """Enter the sections, the warnings and what was only offered, and set the status by them."""
        record["warnings"] = [notice_record(warning) for warning in self.warnings]
        record["sections"] = [subject.record for subject in self.subjects]
        record["governing"] = worst([subject.case for subject in self.subjects])
        record["offered"] = [offer_record(offer) for offer in self.drawing.offers] if self.drawing else []
        failed = any(subject.case and subject.case.verdict == "fail" for subject in self.subjects)
        record["status"] = "fail" if failed else "ok"

    def annotated(self) -> None:
        """Draw into the source's open document."""
        assert self.drawing is not None
        annotate(self.drawing.file.document, self.figure.items, self.unit.mm, self._site)

    def dxf(self) -> bytes:
        figure = self.figure
        file = self.drawing.file if self.drawing else new_file(insunits_of(self.unit))
        items = figure.items if self.drawing else figure.everything
        return annotated_bytes(file, items, self.unit.mm, self._site, shown=self._in_sight())

    def overlay(self) -> bytes:
        """Kernline's layers alone, in the source's coordinates.

        It states the unit that the source does, right or wrong: CAD programs scale a reference by the two headers.
        """
        assert self.drawing is not None
        file, site = new_file(self.drawing.file.insunits), Site(plane=self._site.plane)
        return annotated_bytes(file, self.figure.items, self.unit.mm, site, shown=self._in_sight())

    def svg(self) -> str:
        title = ", ".join(subject.section.name for subject in self.subjects[:10])
        figure = gallery(self.figure.vignettes, self.warnings, self._places) if self.figure.scattered else self.figure
        return to_svg(figure.outlines, figure.items, title, figure.frame)

    def pictures(self) -> list[str]:
        """An SVG of each section by itself, without its table."""
        pairs = zip(self.subjects, self.figure.vignettes, strict=True)
        return [to_svg([own.outline], own.items, subject.section.name) for subject, own in pairs]

    def _in_sight(self) -> list[Item]:
        """What the file opens on: also the warnings, unless their text under a large sheet makes dots of the rest."""
        figure = self.figure
        if not (self.warnings and figure.scattered):
            return [figure.frame]
        rest = [item for item in figure.everything if item.layer is not Layer.WARNING]
        (low, high), (first, last) = figure.frame.points, bounds(rest or [figure.frame])
        return [figure.frame] if abs(high - low) < 2 * abs(last - first) else rest


def _case_warnings(subject: Subject, *, drawn: bool) -> list[Notice]:
    """Each kind once for a section, however many cases bring it up. If `drawn`, its place is on the view as drawn."""
    found = [
        *(subject.torsion.warnings if subject.torsion else ()),
        *(each for case in subject.cases for each in case.warnings),
    ]
    first: dict[str, Notice] = {}
    for warning in found:
        first.setdefault(warning.message, warning)
    name, scale = subject.section.name, subject.section.scale if drawn else 1.0
    return [
        replace(each, message=f"section {name}: {each.message}", at=each.at and Point.of(complex(*each.at) / scale))
        for each in first.values()
    ]

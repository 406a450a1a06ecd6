"""Checked sections as an annotated DXF or an SVG."""

from collections.abc import Sequence
from dataclasses import replace

from ezdxf.filemanagement import new

from kernline.dxf.document import DxfFile
from kernline.figure.layout import lay_out, lay_out_apart
from kernline.model.items import Item
from kernline.model.subject import Subject
from kernline.sheets.reader import Drawing
from kernline.units.measures import insunits_of
from kernline.units.wording import Wording
from kernline.writers.annotate import annotate, annotated_bytes, show_all
from kernline.writers.surroundings import surroundings_of
from kernline.writers.svg import to_svg
from kernline_core.errors import Notice


class Rendering:
    """Lays the figure out once. Without a `drawing` to annotate, the outlines go into a new one."""

    def __init__(self, subjects: Sequence[Subject], drawing: Drawing | None, notices: Sequence[Notice] = ()) -> None:
        self.subjects, self.drawing = subjects, drawing
        self.unit = (drawing or subjects[0].section).units.unit
        of_cases = Wording.summed_up([notice for subject in subjects for notice in _case_warnings(subject)])
        if drawing:
            read, marks = drawing.warnings, drawing.marks
        else:
            read, marks = list(dict.fromkeys(each for subject in subjects for each in subject.section.warnings)), []
        self.warnings = [*read, *notices, *of_cases]
        places = [*marks, *notices, *of_cases]
        if drawing:
            self.figure = lay_out(subjects, surroundings_of(drawing.content, self.unit.mm), self.warnings, places)
        else:
            self.figure = lay_out_apart(subjects, self.warnings, places)

    def annotated(self) -> None:
        """Draw into the source's open document."""
        assert self.drawing is not None
        annotate(self.drawing.file.document, self.figure.items, self.unit.mm)

    def dxf(self) -> bytes:
        shown: list[Item] = [*(line for outline in self.figure.outlines for line in outline), *self.figure.items]
        code = insunits_of(self.unit)
        file = self.drawing.file if self.drawing else DxfFile(new("R2010", units=code), code)
        show_all(file.document, shown, self.unit.mm)
        return annotated_bytes(file, self.figure.items if self.drawing else shown, self.unit.mm)

    def svg(self) -> str:
        title = ", ".join(subject.section.name for subject in self.subjects[:10])
        return to_svg(self.figure.outlines, self.figure.items, title)

    def pictures(self) -> list[str]:
        """An SVG of each section by itself."""
        views = zip(self.subjects, self.figure.views, strict=True)
        return [to_svg([outline], items, subject.section.name) for subject, (outline, items) in views]


def _case_warnings(subject: Subject) -> list[Notice]:
    """Each kind once for a section, however many cases bring it up."""
    found = [
        *(subject.torsion.warnings if subject.torsion else ()),
        *(each for case in subject.cases for each in case.warnings),
    ]
    first: dict[str, Notice] = {}
    for warning in found:
        first.setdefault(warning.message, warning)
    return [
        replace(warning, message=f"section {subject.section.name}: {warning.message}") for warning in first.values()
    ]

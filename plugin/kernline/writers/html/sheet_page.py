"""A sheet's page: what was checked on it and what was not, and the pick that changes that."""

import glob
import json
from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from kernline.model.records.types import DrawingRecord
from kernline.model.source import Offer
from kernline.writers.html.page import address, page
from kernline.writers.listing import section_verdict
from kernline.writers.sketch.frame import Loop, box_of
from kernline.writers.sketch.sheet import SheetSketch
from kernline.writers.working.calculation import notice_text, utilisation_of

if TYPE_CHECKING:
    from kernline.sheets.reader import Drawing

_MOST_OFFERS, _MOST_MARKS = 1000, 300


class _Outline(NamedTuple):
    """In drawing units."""

    name: str
    pick: str
    verdict: str
    note: str
    page: str | None
    loops: list[Loop]
    box: tuple[complex, complex]


def sheet_page(
    record: DrawingRecord,
    drawing: "Drawing",
    unchecked: Sequence[Offer] | None,
    label: str,
    pages: Sequence[str],
    annotated: str | None,
) -> str:
    """`pages` and `annotated` are paths from the index."""
    mm = drawing.units.unit.mm
    checked = [_checked(record, index, path, mm) for index, path in enumerate(pages)]
    offers = [_offered(offer, mm) for offer in (unchecked or ())[:_MOST_OFFERS]]
    marks, remarks = _warnings(record, drawing, mm)
    corners = [corner for each in checked or offers for corner in each.box]
    sketch = SheetSketch(drawing.content, [*corners, *(at for at, _ in marks[: bool(record["error"])])])
    frame, name = sketch.frame, PurePosixPath(label).name
    return page(
        "sheet.html",
        label,
        ("sheet.js",),
        sketch=sketch,
        frame=frame,
        checked=checked,
        offers=offers,
        unlisted=len(unchecked or ()) - len(offers),
        searched=unchecked is not None,
        marks=marks,
        remarks=remarks,
        error=record["error"] and notice_text(record["error"]),
        unit=drawing.units.unit.name,
        annotated=annotated and address(str(PurePosixPath("..", annotated))),
        picking={
            "corner": [frame.corner.real, frame.corner.imag],
            "scale": frame.scale,
            "table": f"[drawings.{json.dumps(glob.escape(name), ensure_ascii=False)}]",
        },
    )


def _checked(record: DrawingRecord, index: int, path: str, mm: float) -> _Outline:
    section = record["sections"][index]
    size, used = mm * section["scale"], utilisation_of(section)
    low, high = box_of(section)
    return _Outline(
        section["name"],
        section["pick"] or "",
        section_verdict(record, section),
        "" if used.value is None else f"utilisation {used.text}",
        PurePosixPath(path).name,
        [[(x / size, y / size, bulge) for x, y, bulge in loop] for loop in section["outline"]],
        (low / size, high / size),
    )


def _offered(offer: Offer, mm: float) -> _Outline:
    outline = offer.outline.mapped(1 / mm)
    loops = [np.column_stack([loop.start.real, loop.start.imag, loop.bulge]).tolist() for loop in outline.loops]
    return _Outline(offer.name, offer.pick, "offer", offer.reason, None, loops, outline.edges.bounds())


def _warnings(record: DrawingRecord, drawing: "Drawing", mm: float) -> tuple[list[tuple[complex, str]], list[str]]:
    """Those with a place on the sheet, the error first, and those without."""
    marks: dict[tuple[complex, str], None] = {}
    if (error := record["error"]) and error["at"]:
        marks[complex(*error["at"]) / mm, notice_text(error)] = None
    for mark in drawing.marks:
        if mark.at is not None:
            marks[complex(*mark.at) / mm, f"{mark.message} [{mark.code}]"] = None
    marked, remarks = {mark.code for mark in drawing.marks if mark.at is not None}, []
    for warning in record["warnings"]:
        if warning["at"] and warning["code"] not in marked:
            marks[complex(*warning["at"]) / mm, notice_text(warning)] = None
        elif not warning["at"] or len(marks) > _MOST_MARKS:
            remarks.append(notice_text(warning))
    return list(marks)[:_MOST_MARKS], remarks

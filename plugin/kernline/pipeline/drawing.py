"""The main job: read one drawing, check its loads, draw the results into a copy. Every way of use ends here."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from kernline.dxf.files import open_drawing
from kernline.files.paths import to_open
from kernline.files.profile_names import is_profile
from kernline.files.step_names import is_step
from kernline.model.records.section import blank_record, criteria_record, notice_record, offer_record, units_record
from kernline.model.records.types import DrawingRecord
from kernline.model.section import Section
from kernline.pipeline.checking import checked
from kernline.pipeline.loading.gathering import loads_on
from kernline.pipeline.materials import without_drawing
from kernline.pipeline.outcome import ANNOTATED, OVERLAY, Outcome
from kernline.settings.values import Settings
from kernline.sheets.reader import Drawing
from kernline.units.drawing_units import DrawingUnits
from kernline.units.wording import Wording
from kernline.writers.rendering import Rendering
from kernline_core.errors import Notice
from kernline_core.strength.bulk import Progress
from kernline_core.strength.load import Load


@dataclass
class Checked(Outcome[DrawingRecord]):
    drawing: Drawing | None = None
    rendering: Rendering | None = None
    doubts_loads: bool = False
    """Whether it has a warning about its loads, which may quote the number of a table's row."""


def check_drawing(path: Path, settings: Settings, output: str | Path, progress: Progress | None = None) -> Checked:
    """`output` names the annotated DXF; the other files are named after it. Bad input is an outcome."""
    outcome, stem = Checked(blank_record(str(path))), str(output).removesuffix(ANNOTATED)
    record = outcome.record
    with outcome.guarded(path.name):
        if is_profile(path) or is_step(path):
            sections, loads, notices = _not_drawn(path, settings)
            record["units"] = units_record(sections[0].units)
        else:
            outcome.drawing = Drawing.of(open_drawing(to_open(path)), settings, path)
            record["units"] = units_record(outcome.drawing.units)
            sections = outcome.drawing.sections(settings)
            loads, notices = loads_on(sections, path, outcome.drawing, settings)
        subjects = [checked(each, own, settings, progress) for each, own in zip(sections, loads, strict=True)]
        rendering = Rendering(subjects, outcome.drawing, Wording.summed_up(notices))
        record["criteria"] = criteria_record(settings.criteria())
        rendering.fill(record)
        outcome.judge_warnings(settings)
        outcome.draw(stem, rendering)
        if outcome.drawing and settings.wants_overlay(path):
            outcome.files[stem + OVERLAY] = rendering.overlay()
        outcome.rendering, outcome.doubts_loads = rendering, bool(notices)
    if outcome.error:
        record.update({"sections": [], "governing": None})
        _show_refusal(outcome, outcome.error.original or outcome.error, stem, settings.wants_overlay(path))
    return outcome


def _not_drawn(path: Path, settings: Settings) -> tuple[list[Section], Sequence[Sequence[Load]], list[Notice]]:
    """A standard profile, or the governing sections of a solid."""
    if not is_profile(path):
        from kernline.pipeline.step import check_sections

        return check_sections(path, settings)
    from kernline.model.profiles import profile

    section = profile(str(path))
    if settings.units:
        section.units = DrawingUnits(settings.units, "option")
    loads, notices = loads_on([section], Path(section.name), None, settings)
    return [section], loads, notices + without_drawing([section], settings)


def _show_refusal(outcome: Checked, error: Notice, stem: str, overlay: bool) -> None:
    """What was found so far, and a copy with the flaw circled. An overlay is attached in CAD, so it always tells."""
    if (drawing := outcome.drawing) is None:
        return
    outcome.record["warnings"] = [notice_record(warning) for warning in drawing.warnings]
    outcome.record["offered"] = [offer_record(offer) for offer in drawing.offers]
    if error.at is None and not overlay:
        return
    with contextlib.suppress(Exception):  # the refusal itself matters more than its picture
        rendering = Rendering([], drawing, [replace(error, message=f"NOT CHECKED: {error.message}")])
        if overlay:
            outcome.files[stem + OVERLAY] = rendering.overlay()
        if error.at is not None:
            outcome.files[stem + ANNOTATED] = rendering.dxf()

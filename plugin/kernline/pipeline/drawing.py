"""The main job: read one drawing, check its loads, write it back annotated. Every way of use ends here."""

import contextlib
from dataclasses import dataclass, field, replace
from pathlib import Path

from kernline.dxf.files import open_drawing
from kernline.files.profile_names import is_profile
from kernline.files.saving import save
from kernline.files.step_names import is_step
from kernline.model.records.section import Record, blank_record, criteria_record, refuse
from kernline.model.section import Section
from kernline.pipeline.checking import checked
from kernline.pipeline.loads import loads_on
from kernline.settings.values import Settings
from kernline.sheets.reader import Drawing
from kernline.units.drawing_units import DrawingUnits
from kernline.units.wording import Wording
from kernline.writers.rendering import Rendering
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.load import Load


@dataclass
class Outcome:
    """Plain data, which can cross to another process."""

    record: Record
    """The drawing's entry in the JSON."""
    written: list[Path] = field(default_factory=list)
    pictures: list[str] = field(default_factory=list)
    """An SVG for each section, where they were asked for."""


def check_drawing(path: Path, settings: Settings, output: Path, *, pictures: bool = False) -> Outcome:
    """`output` is the annotated DXF to write; its SVG goes beside it. Bad input is an outcome, not an exception."""
    outcome = Outcome(blank_record(str(path)))
    drawing = None
    try:
        if is_profile(path) or is_step(path):
            sections, loads, notices = _not_drawn(path, settings)
            outcome.record["units"] = sections[0].units.record
        else:
            drawing = Drawing.of(open_drawing(path), settings, path)
            outcome.record["units"] = drawing.units.record
            sections = drawing.sections(settings)
            loads, notices = loads_on(sections, path, drawing, settings)
        subjects = [checked(each, own, settings) for each, own in zip(sections, loads, strict=True)]
        _report(outcome, Rendering(subjects, drawing, Wording.summed_up(notices)), settings, output, pictures)
    except MemoryError:
        raise  # no fault of the drawing's; the batch has its own words for it
    except Exception as caught:
        error = caught.notice if isinstance(caught, KernlineError) else _unexpected(caught)
        refuse(outcome.record, error)
        outcome.pictures = []
        if error.code != "unwritable":
            _mark_refusal(outcome, drawing, error, output)
    return outcome


def _unexpected(error: Exception) -> Notice:
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
    return Notice("internal", f"Kernline failed on it ({cause}). Run AUDIT in CAD; if that does not help, report it.")


def _not_drawn(path: Path, settings: Settings) -> tuple[list[Section], list[list[Load]], list[Notice]]:
    """A standard profile, or the governing sections of a solid."""
    if not is_profile(path):
        from kernline.pipeline.step import check_sections

        return check_sections(path, settings)
    from kernline.model.profiles import profile

    section = profile(str(path))
    if settings.units:
        section.units = DrawingUnits(settings.units, "option")
    return [section], *loads_on([section], Path(section.name), None, settings)


def _report(outcome: Outcome, rendering: Rendering, settings: Settings, output: Path, pictures: bool) -> None:
    outcome.record["criteria"] = criteria_record(settings.criteria())
    rendering.fill(outcome.record, strict=bool(settings.strict))
    for target, data in ((output, rendering.dxf()), (output.with_suffix(".svg"), rendering.svg().encode())):
        save(target, data)
        outcome.written.append(target)
    if pictures:
        outcome.pictures = rendering.pictures()


def _mark_refusal(outcome: Outcome, drawing: Drawing | None, error: Notice, output: Path) -> None:
    """Circle the flaw in a copy. An older result must not stand as if it were current."""
    for stale in (output, output.with_suffix(".svg")):
        with contextlib.suppress(OSError):
            stale.unlink()
    if drawing is not None and error.at is not None:
        with contextlib.suppress(Exception):  # the refusal itself matters more than its picture
            save(output, Rendering([], drawing, [replace(error, message=f"NOT CHECKED: {error.message}")]).dxf())
            outcome.written.append(output)

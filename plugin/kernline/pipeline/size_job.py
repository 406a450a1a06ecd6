"""What `kernline size` does: gather shapes and loads, size, draw the chosen section."""

from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path

from kernline.files.profile_names import file_stem
from kernline.model.choices import Choice, choices_of, same_for_all, units_of
from kernline.model.records.loads import Tally
from kernline.model.records.section import criteria_record, notice_record, units_record
from kernline.model.records.sizing import SizeRecord, blank_size_record, size_record
from kernline.model.sizing import beyond_results, lightest
from kernline.model.subject import Subject
from kernline.pipeline.drawn import files_behind, is_drawing, typed_shapes
from kernline.pipeline.loading.doubts import doubts_about_pull
from kernline.pipeline.loading.gathering import doubts_about_sized, loads_on, sizing_loads
from kernline.pipeline.materials import unused_in_sizing
from kernline.pipeline.outcome import Outcome
from kernline.pipeline.results.publishing import PDF
from kernline.pipeline.single import Brief, Single
from kernline.settings.values import Settings
from kernline.sheets.reader import Drawing
from kernline.units.drawing_units import DrawingUnits
from kernline.units.measures import MM, LengthUnit
from kernline.writers.rendering import Rendering
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.load import Load


def size_job(shapes: Sequence[str], ratios: Sequence[str]) -> Single[SizeRecord]:
    """Without a drawing among the shapes, the settings are those of the working folder."""
    stem = "+".join(Path(shape).stem if is_drawing(shape) else file_stem(shape) for shape in shapes)
    stem = stem.encode(errors="replace")[:120].decode(errors="ignore")
    first = next((Path(shape) for shape in shapes if is_drawing(shape)), Path(stem))
    return Single(blank_size_record, [first, *files_behind(shapes)], stem, ["size"], partial(_size, shapes, ratios))


def _size(shapes: Sequence[str], ratios: Sequence[str], outcome: Outcome[SizeRecord], brief: Brief) -> None:
    settings, choices = brief.given.over(brief.stored), choices_of(typed_shapes(shapes, brief.given), ratios)
    drawn = [choice.original for choice in choices if choice.original]
    outcome.record["warnings"] = [notice_record(each) for section in drawn for each in section.warnings]
    if len(drawn) == 1:
        settings = settings.for_section(drawn[0].name)
    criteria = settings.criteria()
    units = units_of(choices) or DrawingUnits(settings.units or MM, "option")
    loads, notices = _loads(choices, settings, units.unit)
    notices += unused_in_sizing(choices, settings)
    sizing = lightest(choices, lambda sizer: sizer(loads, criteria), units)
    notices += doubts_about_sized(sizing.section, settings, notices) + doubts_about_pull(sizing.results, criteria)
    poisson = criteria.poisson if settings.torsion else None
    cases, tally = sizing.results, None
    if settings.keep and settings.keep < len(cases):
        worst = sorted(range(len(cases)), key=lambda index: sizing.results[index].severity, reverse=True)
        cases, tally = tuple(cases[index] for index in sorted(worst[: settings.keep])), Tally(len(cases), 0)
    subject = Subject(sizing.section, cases, poisson, criteria, settings.display or (), tally)
    rendering = Rendering([subject], None, [*notices, *beyond_results(sizing)])
    outcome.record = {
        **outcome.record,
        **size_record(sizing),
        "warnings": [notice_record(warning) for warning in rendering.warnings],
        "units": units_record(sizing.section.units),
        "criteria": criteria_record(criteria),
        "section": subject.record,
    }
    outcome.judge_warnings(settings)
    outcome.draw(f"{brief.stem}.size", rendering)
    if settings.pdf:
        from kernline.writers.pdf.documents import sizing_pdf

        outcome.files[PDF] = sizing_pdf(outcome.record, settings, brief.described_inputs())


def _loads(choices: list[Choice], settings: Settings, unit: LengthUnit) -> tuple[list[Load], list[Notice]]:
    """One drawing has its loads as in `check`. Otherwise they are all that the settings give."""
    drawn = [choice.original for choice in choices if choice.original]
    if len(drawn) == 1 and isinstance(source := drawn[0].source, Drawing) and source.path:
        (own,), notices = loads_on(drawn, source.path, source, settings)
        loads = same_for_all(choices, lambda _: list(own), unit)
    else:
        given = cache(partial(sizing_loads, settings))
        loads, notices = same_for_all(choices, lambda unit: given(unit)[0], unit), given(unit)[1]
    if not loads:
        raise KernlineError("bad-load", "There is no load to size for. Pass --load or --loads.")
    return loads, notices

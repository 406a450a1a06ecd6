"""What `kernline size` does: gather shapes and loads, size, write the chosen section."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from kernline.files.profile_names import file_stem
from kernline.loads.tables import TableLoad, read_table
from kernline.model.choices import Choice, choices_of, same_for_all, units_of
from kernline.model.records.section import Record, criteria_record, notice_record
from kernline.model.records.sizing import blank_size_record, size_record
from kernline.model.sizing import beyond_results, lightest
from kernline.model.subject import Subject
from kernline.pipeline.drawn import is_drawing, typed_shapes
from kernline.pipeline.loads import loads_on
from kernline.pipeline.outputs import Outputs
from kernline.settings.values import Settings, read_settings
from kernline.sheets.reader import Drawing
from kernline.units.drawing_units import DrawingUnits
from kernline.units.grammar import parse_load
from kernline.units.measures import MM, LengthUnit
from kernline.writers.rendering import Rendering
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.load import Load


def size_shapes(shapes: Sequence[str], ratios: Sequence[str], **options: object) -> tuple[Record, list[Path]]:
    """The JSON's `size`, and the files written. Bad input is an outcome, not an exception."""
    drawings = [Path(shape) for shape in shapes if is_drawing(shape)]
    stem = "+".join(Path(shape).stem if is_drawing(shape) else file_stem(shape) for shape in shapes)[:120]
    home, outputs = drawings[0].parent if drawings else Path(), None
    record = blank_size_record()
    try:
        given = Settings.parse(**options)
        settings = given.over(read_settings(home))
        outputs = Outputs(settings.out or home, stem, drawings)
        choices = choices_of(typed_shapes(shapes, given), ratios)
        record["warnings"] = [notice_record(each) for one in choices if one.original for each in one.original.warnings]
        return _sized(choices, settings, outputs), outputs.written
    except KernlineError as error:
        if outputs:
            outputs.discard("size")
        status = "fail" if error.code == "no-size" else "error"
        return record | {"status": status, "error": notice_record(error.notice)}, []


def _sized(choices: list[Choice], settings: Settings, outputs: Outputs) -> Record:
    criteria = settings.criteria()
    units = units_of(choices) or DrawingUnits(settings.units or MM, "option")
    loads, notices = _loads(choices, settings, units.unit)
    sizing = lightest(choices, lambda sizer: sizer(loads, criteria), units)
    subject = Subject(sizing.section, sizing.results, criteria.poisson if settings.torsion else None)
    rendering = Rendering([subject], None, [*notices, *beyond_results(sizing)])
    outputs.write("size", rendering)
    return blank_size_record() | {
        **size_record(sizing),
        "status": "fail" if settings.strict and rendering.warnings else "ok",
        "warnings": [notice_record(warning) for warning in rendering.warnings],
        "units": sizing.section.units.record,
        "criteria": criteria_record(criteria),
        "section": subject.record,
    }


def _loads(choices: list[Choice], settings: Settings, unit: LengthUnit) -> tuple[list[Load], list[Notice]]:
    """One drawing has its loads as in `check`. Otherwise they are all that the settings give."""
    drawn = [choice.original for choice in choices if choice.original]
    if len(drawn) == 1 and isinstance(source := drawn[0].source, Drawing) and source.path:
        (own,), notices = loads_on(drawn, source.path, source, settings)
        loads = same_for_all(choices, lambda _: own, unit)
    else:
        rows = [row for table in settings.loads or () for row in read_table(table)]
        loads, notices = same_for_all(choices, partial(_given_loads, settings.load or (), rows), unit), []
        if len({(row.drawing, row.section) for row in rows}) > 1:
            message = "the load table is for several drawings or sections, and all its rows were used. Split it if not."
            notices.append(Notice("all-rows-used", message))
    if not loads:
        raise KernlineError("bad-load", "There is no load to size for. Pass --load or --loads.")
    return loads, notices


def _given_loads(texts: Sequence[str], rows: Sequence[TableLoad], unit: LengthUnit) -> list[Load]:
    return [parse_load(text, unit) for text in texts] + [row.load(unit) for row in rows]

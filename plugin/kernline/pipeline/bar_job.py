"""What `kernline bar` does: read, solve, check or size, and draw."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from kernline.files.text_files import decode, read_bytes
from kernline.files.toml_files import MAX_TOML_BYTES, read_toml
from kernline.loads.bar_file import parse_bar
from kernline.model.bar import BarResult, CriticalSection, resized
from kernline.model.choices import choices_of
from kernline.model.records.bar import bar_record, blank_bar_record
from kernline.model.records.section import Record, notice_record
from kernline.model.subject import Subject
from kernline.pipeline.bar_sections import SectionFinder
from kernline.pipeline.drawn import is_drawing, typed_shapes
from kernline.pipeline.outputs import Outputs
from kernline.settings.values import Settings, read_settings
from kernline.writers.bar_drawing import BarDrawing
from kernline.writers.rendering import Rendering
from kernline_core.bars.statics import solve
from kernline_core.errors import KernlineError, Notice


def analyse_bar(
    path: Path, shapes: Sequence[str], ratios: Sequence[str], members: Sequence[str], **options: object
) -> tuple[Record, list[Path]]:
    """The JSON's `bar`, and the files written. Bad input is an outcome, not an exception."""
    outputs = None
    try:
        given = Settings.parse(**options)
        if (ratios or members) and not shapes:
            raise KernlineError("bad-option", "--ratio and --member say how to size. Pass --size too.")
        below = read_settings(path.parent)
        inputs = [path, *_files_named_in(path), *map(Path, filter(is_drawing, shapes))]
        outputs = Outputs(given.over(below).out or path.parent, path.stem, inputs)
        content = read_toml(path, "bad-bar")
        choices = choices_of(typed_shapes(shapes, given), ratios) if shapes else []
        with errors_of(path.name):
            file = parse_bar(content)
            settings = given.over(file.settings.over(below))
            statics = solve(SectionFinder(path.parent, given).fitted(file))
            result = BarResult(statics, settings.criteria(), path.name, file.unit)
            result = resized(result, choices, members or None) if choices else result
            record = bar_record(result, settings.criteria(), file.unit)
            record["file"] = str(path)
            outputs.discard("critical")
            outputs.write("bar", BarDrawing(statics.bar, result.members, record))
            if result.critical:
                rendering = _critical_section(result, result.critical, settings)
                record["critical"]["section"] = rendering.subjects[0].record
                outputs.write("critical", rendering)
    except KernlineError as error:
        if outputs:
            outputs.discard("bar", "critical")
        status = "fail" if error.code == "no-size" else "error"
        return blank_bar_record(str(path)) | {"status": status, "error": notice_record(error.notice)}, []
    if settings.strict and record["warnings"]:
        record["status"] = "fail"
    return record, outputs.written


def _files_named_in(path: Path) -> list[Path]:
    """An earlier result may serve as a section. Found in the text, so that a typing error cannot cost it."""
    text = decode(read_bytes(path, MAX_TOML_BYTES), path)
    return [path.parent / name.strip().replace("\\", "/") for name in re.findall(r"""["']([^"'\n]+)(?=["'])""", text)]


def _critical_section(bar: BarResult, critical: CriticalSection, settings: Settings) -> Rendering:
    """With the bar's warnings, except those that the section and its case bring along."""
    section, result = critical.result.section, critical.result
    own = tuple(notice.message for notice in (*section.warnings, *result.warnings))
    notices = [replace(notice, at=None) for notice in bar.warnings if not notice.message.endswith(own)]
    if roll := next(each.member.roll for each in bar.members if each.name == critical.member):
        notices.append(
            Notice("rolled", f"the section is shown in its own axes. In the bar it is rolled by {roll:g} deg.")
        )
    return Rendering([Subject(section, [result], result.criteria.poisson if settings.torsion else None)], None, notices)


@contextmanager
def errors_of(name: str) -> Iterator[None]:
    try:
        yield
    except KernlineError as error:
        raise KernlineError(error.code, f"{name}: {error}", error.at) from None

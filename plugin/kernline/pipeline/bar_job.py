"""What `kernline bar` does: read, solve, check or size, and draw."""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from kernline.files.folders import is_file
from kernline.files.text_files import decode, read_bytes
from kernline.files.toml_files import MAX_TOML_BYTES, read_toml
from kernline.loads.bar_file import parse_bar
from kernline.model.bar import BarResult, CriticalSection, resized
from kernline.model.choices import choices_of
from kernline.model.records.bar import BarRecord, bar_record, blank_bar_record
from kernline.model.subject import Subject
from kernline.pipeline.bar_sections import SectionFinder
from kernline.pipeline.drawn import files_behind, typed_shapes
from kernline.pipeline.outcome import Outcome, errors_of
from kernline.pipeline.results.publishing import PDF
from kernline.pipeline.single import Brief, Single
from kernline.settings.values import Settings
from kernline.writers.bar_drawing import BarDrawing
from kernline.writers.rendering import Rendering
from kernline_core.bars.statics import solve
from kernline_core.errors import KernlineError, Notice


def bar_job(path: Path, shapes: Sequence[str], ratios: Sequence[str], members: Sequence[str]) -> Single[BarRecord]:
    named = [each for each in files_behind(_texts_in(path), path.parent) if is_file(each)]
    work = partial(_analyse, path, shapes, ratios, members)
    inputs = [path, *named, *files_behind(shapes)]
    return Single(partial(blank_bar_record, str(path)), inputs, path.stem, ["bar", "critical"], work)


def _analyse(
    path: Path,
    shapes: Sequence[str],
    ratios: Sequence[str],
    members: Sequence[str],
    outcome: Outcome[BarRecord],
    brief: Brief,
) -> None:
    if (ratios or members) and not shapes:
        raise KernlineError("bad-option", "--ratio and --member say how to size. Pass --size too.")
    content = read_toml(path, "bad-bar")
    choices = choices_of(typed_shapes(shapes, brief.given), ratios) if shapes else []
    with errors_of(path.name):
        file = parse_bar(content)
        settings = brief.given.over(file.settings.over(brief.stored))
        statics = solve(SectionFinder(path.parent, brief.given).fitted(file))
        result = BarResult(statics, settings.criteria(), path.name, file.unit)
        result = resized(result, choices, members or None) if choices else result
    result.warnings += tuple(file.warnings)
    record = outcome.record = bar_record(result, settings.criteria(), file.unit, settings.display or (), file.typed)
    record["file"] = str(path)
    diagrams = BarDrawing(statics.bar, result.members, record)
    outcome.draw(f"{brief.stem}.bar", diagrams)
    if result.critical and record["critical"]:
        shown = (*(settings.display or ()), record["display"]["force"], record["display"]["moment"])
        rendering = _critical_section(result, result.critical, replace(settings, display=shown))
        record["critical"]["section"] = rendering.subjects[0].record
        outcome.draw(f"{brief.stem}.critical", rendering)
    outcome.judge_warnings(settings)
    if settings.pdf:
        from kernline.writers.pdf.documents import bar_pdf

        outcome.files[PDF] = bar_pdf(record, diagrams.pictures(), settings, brief.described_inputs())


def _texts_in(path: Path) -> list[str]:
    """An earlier result may serve as a section. Files are found in the text, so that a typing error cannot cost one."""
    with contextlib.suppress(KernlineError):
        text = decode(read_bytes(path, MAX_TOML_BYTES), path)
        found = re.findall(r"""["']([^"'\n\0]+)(?=["'])""", text)
        return list(dict.fromkeys(name.strip().replace("\\", "/") for name in found))
    return []


def _critical_section(bar: BarResult, critical: CriticalSection, settings: Settings) -> Rendering:
    """With the bar's warnings, except those that the section and its case bring along."""
    section, result = critical.result.section, critical.result
    own = {notice.original or notice for notice in (*section.warnings, *result.warnings)}
    notices = [replace(notice, at=None) for notice in bar.warnings if (notice.original or notice) not in own]
    if roll := next(each.member.roll for each in bar.members if each.name == critical.member):
        notices.append(
            Notice("rolled", f"the section is shown in its own axes. In the bar it is rolled by {roll:g} deg.")
        )
    poisson = result.criteria.poisson if settings.torsion else None
    return Rendering([Subject(section, [result], poisson, display=settings.display or ())], None, notices)

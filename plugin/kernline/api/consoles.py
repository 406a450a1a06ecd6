"""The public functions for shapes in a console."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, Unpack

from kernline.hosts.parts.load_line import LoadLine
from kernline.hosts.parts.part import Part
from kernline.hosts.parts.weakest import governing_sections
from kernline.hosts.sources import section_from, solid_from
from kernline.model.section import CheckOptions, Result, Section, as_load, check_settings, warn
from kernline.settings.values import Settings
from kernline.units.drawing_units import implausible_size
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.check import check
from kernline_core.strength.load import Load


def section(
    shape: Any,
    *,
    plane: Any = None,
    units: str | None = None,
    gap: str | float | None = None,
    name: str | None = None,
) -> Section:
    """The section of a CadQuery or FreeCAD sketch, face or wires, of shapely geometry, or of a list of points.

    All its regions act together. `units` is what the shape's numbers mean; by default mm.
    `plane`, such as "x=120mm", cuts a solid or a STEP file; to a flat shape it gives the axes.
    """
    settings = Settings.parse(units=units, gap=gap)
    with _in_python_words(shape):
        found = section_from(shape, plane, settings)
    found.name = name or found.name
    found.warnings = _reworded(found.warnings)
    warn(found.warnings, found.name)
    return found


def weakest(
    part: Any,
    load: Load | str,
    *,
    axis: str | tuple[float, float, float] | None = None,
    station: str | float | Iterable[str | float] | None = None,
    units: str | None = None,
    **options: Unpack[CheckOptions],
) -> Result:
    """The check of the weakest section of a CadQuery solid or a STEP file; its `section` says where that is.

    The load keeps to one straight line along `axis`, by default the part's long one.
    `station` narrows the search to cuts such as 120 (mm) and ranges such as "20..180mm".
    """
    stations = list(station) if isinstance(station, Iterable) and not isinstance(station, str) else station
    settings = Settings.parse(axis=axis, station=stations, units=units).over(check_settings(options))
    with _in_python_words(part):
        bar = Part(solid_from(part, settings), settings.axis)
        given, line = as_load(load, bar.solid.units.unit), LoadLine(bar)
        sections = governing_sections(bar, line, [given], settings)
    cases = [(check(each, [line.restated(given, each)], settings.criteria())[0], each) for each in sections]
    case, found = max(cases, key=lambda pair: pair[0].severity)
    found.warnings = _reworded([*bar.warnings, *found.warnings, *implausible_size(line.section, found.units.unit)])
    warn([*found.warnings, *case.warnings], found.name)
    return Result(**vars(case), section=found)


def register_cadquery() -> None:
    """Give CadQuery's Sketch and Workplane the method `kern()`."""
    from kernline.hosts.kern_method import register

    register()


@contextmanager
def _in_python_words(source: object) -> Iterator[None]:
    try:
        yield
    except KernlineError as error:
        message = _with_keywords(error.message)
        if isinstance(source, str | os.PathLike):
            raise KernlineError(error.code, f"{Path(source).name}: {message}", error.at) from None
        raise KernlineError(error.code, message[:1].upper() + message[1:], error.at) from None


def _reworded(notices: Sequence[Notice]) -> list[Notice]:
    return [replace(notice, message=_with_keywords(notice.message)) for notice in notices]


def _with_keywords(message: str) -> str:
    """The remedy `--gap 10mm` is `gap="10mm"` here."""
    message = re.sub(r"--(gap|station) (\d[\w.+-]*\w|FROM\.\.TO)", r'\1="\2"', message)
    return re.sub(r"--(units|axis|station)\b", r"\1=", message)

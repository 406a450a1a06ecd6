"""Reading and writing files from Python."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from kernline.dxf.files import open_drawing
from kernline.dxf.reader import Drawing
from kernline.figure.subject import Subject
from kernline.inputs.settings import Settings
from kernline.pipeline.rendering import Rendering
from kernline.pipeline.saving import save
from kernline.sections import Result, Section, warn
from kernline_core.errors import KernlineError

Drawable = Section | Result | Iterable[Section | Result]


def read(
    path: str | os.PathLike[str],
    *,
    units: str | None = None,
    layer: str | Sequence[str] | None = None,
    gap: str | float | None = None,
    one_section: bool = False,
) -> list[Section]:
    """The sections of a drawing, in reading order. The options are those of the command line."""
    settings = Settings.parse(units=units, layer=layer, gap=gap, one_section=one_section)
    file = Path(path)
    try:
        drawing = Drawing.of(open_drawing(file), settings, file)
        sections = drawing.sections(settings)
    except KernlineError as error:
        raise KernlineError(error.code, f"{file.name}: {error}", error.at) from None
    warn(drawing.warnings, file.name)
    return sections


def write(path: str | os.PathLike[str], *things: Drawable) -> None:
    """Write sections and results as an annotated .dxf, or as an .svg of the same picture.

    Sections from one drawing are drawn into a copy of it; any others into a new drawing, with their outlines.
    """
    target = Path(path)
    if target.suffix.lower() not in (".dxf", ".svg"):
        raise KernlineError("bad-option", f"{target.name}: only .dxf and .svg can be written. Change the extension.")
    rendering = render(things)
    source = rendering.drawing.path if rendering.drawing else None
    if source and target.exists() and source.exists() and target.samefile(source):
        raise KernlineError(
            "unwritable", f"{target.name} is the source drawing, which is never changed. Use another name."
        )
    save(target, rendering.dxf() if target.suffix.lower() == ".dxf" else rendering.svg().encode())


def render(things: Iterable[Drawable]) -> Rendering:
    cases: dict[Section, list[Result]] = {}
    for thing in (each for group in things for each in (group if isinstance(group, Iterable) else [group])):
        if isinstance(thing, Result):
            cases.setdefault(thing.section, []).append(thing)
        elif isinstance(thing, Section):
            cases.setdefault(thing, [])
        else:
            raise KernlineError("bad-option", f"A {type(thing).__name__} cannot be drawn. Give sections or results.")
    if not cases:
        raise KernlineError("no-section", "There is nothing to draw. Give a section or a result.")
    sources = {section.source for section in cases}
    return Rendering([Subject(*each) for each in cases.items()], sources.pop() if len(sources) == 1 else None)

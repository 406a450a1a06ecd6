"""Reading drawings and writing results from Python."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ezdxf.document import Drawing as Document

from kernline.dxf.files import open_drawing
from kernline.files.saving import save
from kernline.files.step_names import is_step
from kernline.hosts.recognise import host_of
from kernline.model.section import Result, Section, warn
from kernline.model.subject import Subject
from kernline.settings.values import Settings
from kernline.sheets.open_document import detached, drawing_of
from kernline.sheets.reader import Drawing
from kernline.writers.rendering import Rendering
from kernline_core.errors import KernlineError

Drawable = Section | Result | Iterable[Section | Result]


def read(
    path: str | os.PathLike[str] | Document,
    *,
    units: str | None = None,
    layer: str | Sequence[str] | None = None,
    gap: str | float | None = None,
    one_section: bool = False,
    at: tuple[float, float] | Sequence[tuple[float, float]] | str | None = None,
    section: str | Sequence[str] | None = None,
    window: tuple[float, float, float, float] | str | None = None,
    solid: bool = False,
    scale: str | float | None = None,
    material: Mapping[str, Mapping[str, object]] | None = None,
    cut: Sequence[Sequence[float] | str] | None = None,
) -> list[Section]:
    """The sections of a drawing or an open ezdxf document, in reading order. The options are the command line's."""
    picks = {"at": at, "section": section, "window": window, "solid": solid or None, "scale": scale}
    settings = Settings.parse(
        units=units, layer=layer, gap=gap, one_section=one_section, material=material, cut=cut, **picks
    )
    file = Path(path) if isinstance(path, str | os.PathLike) else None
    about = file.name if file else "document"
    try:
        if file and is_step(file):
            raise KernlineError("unreadable", "this is a 3D model. Use kernline.weakest, or kernline.section.")
        drawing = Drawing.of(open_drawing(file), settings, file) if file else drawing_of(path, settings)
        sections = drawing.sections(settings)
    except KernlineError as error:
        raise KernlineError(error.code, f"{about}: {error}", error.at) from None
    warn(drawing.warnings, about)
    return sections


def write(
    path: str | os.PathLike[str] | Document | Any,
    *things: Drawable,
    display: str | Sequence[str] | None = None,
    overlay: bool = False,
) -> None:
    """Write sections and results as an annotated .dxf, an .svg of the same picture, or a report (.html, .pdf).

    Sections from one drawing are drawn into a copy of it; any others into a new drawing, with their outlines.
    In place of a path, an open ezdxf or FreeCAD document is annotated, and Kernline's earlier marks in it are replaced.
    `display` names the units for people, as "cm,kN". With `overlay`, a .dxf holds the results without their drawing.
    """
    subjects = _subjects(things, Settings.parse(display=display).display or ())
    sources = {subject.section.source for subject in subjects}
    source = sources.pop() if len(sources) == 1 else None
    drawing = source if isinstance(source, Drawing) else None
    if overlay and not (drawing and isinstance(path, str | os.PathLike) and Path(path).suffix.lower() == ".dxf"):
        raise KernlineError("unwritable", "An overlay is a .dxf file for sections of one drawing. Leave overlay out.")
    if isinstance(path, str | os.PathLike):
        _write_file(Path(path), subjects, drawing, overlay=overlay)
    elif isinstance(path, Document):
        if drawing is None or drawing.file.document is not path:
            message = "A document takes only sections from one kernline.read of it. Write the others to a new file."
            raise KernlineError("unwritable", message)
        Rendering(subjects, drawing).annotated()
    elif host_of(path) == "freecad" and hasattr(path, "openTransaction"):
        from kernline.hosts.freecad.group import replace_group

        replace_group(path, subjects)
    else:
        message = f"A {type(path).__name__} cannot be written to. Give a path, or an ezdxf or FreeCAD document, first."
        raise KernlineError("unwritable", message)


def to_cadquery(*things: Drawable) -> Any:
    """Sections and results as a coloured CadQuery Assembly, where they lie in the model."""
    from kernline.hosts.cadquery.assembly import assembly_of

    return assembly_of(_subjects(things))


def to_freecad(*things: Drawable) -> dict[str, Any]:
    """Sections and results as FreeCAD shapes by name, such as "kern", where they lie in the model."""
    from kernline.hosts.freecad.shapes import shapes_of

    return shapes_of(_subjects(things))


def _write_file(target: Path, subjects: Sequence[Subject], drawing: Drawing | None, *, overlay: bool) -> None:
    suffix = target.suffix.lower()
    if suffix not in (".dxf", ".svg", ".html", ".pdf"):
        message = f"{target.name}: only .dxf, .svg, .html and .pdf can be written. Change the extension."
        raise KernlineError("bad-option", message)
    source = drawing and (drawing.path or drawing.file.document.filename)
    if source and target.exists() and Path(source).exists() and target.samefile(source):
        raise KernlineError(
            "unwritable", f"{target.name} is the source drawing, which is never changed. Use another name."
        )
    rendering = Rendering(subjects, detached(drawing) if drawing and not drawing.path and suffix == ".dxf" else drawing)
    if suffix in (".html", ".pdf"):
        from kernline.api.reports import report_of

        save(target, report_of(rendering, target))
    elif overlay:
        save(target, rendering.overlay())
    else:
        save(target, rendering.dxf() if suffix == ".dxf" else rendering.svg().encode())


def _subjects(things: Iterable[Drawable], display: Sequence[str] = ()) -> list[Subject]:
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
    return [Subject(*each, display=display) for each in cases.items()]

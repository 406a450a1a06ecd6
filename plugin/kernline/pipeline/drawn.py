"""One section out of a drawing, and shapes as the command line names them."""

import os
from collections.abc import Sequence
from pathlib import Path

from kernline.dxf.files import open_drawing
from kernline.files.profile_names import is_profile
from kernline.files.step_names import is_step
from kernline.model.choices import BASIC
from kernline.model.section import Section
from kernline.settings.values import Settings, read_settings
from kernline.sheets.reader import Drawing
from kernline_core.errors import KernlineError


def drawn_section(path: Path, settings: Settings, name: str | None = None) -> Section:
    """The only one, or the one called `name`."""
    try:
        sections = Drawing.of(open_drawing(path), settings, path).sections(settings)
    except KernlineError as error:
        raise KernlineError(error.code, f"{path.name}: {error}", error.at) from None
    found = [section for section in sections if name is None or section.name.casefold() == name.casefold()]
    if len(found) == 1:
        return found[0]
    names = ", ".join(section.name for section in sections[:12])
    if name is not None:
        raise KernlineError("no-section", f"{path.name}: there is no section '{name}' here, only {names}. Correct it.")
    remedy = "Pass --layer to pick one, or --one-section if they act together."
    raise KernlineError("several-sections", f"{path.name}: there are {len(found)} sections ({names}). {remedy}")


def is_drawing(shape: str) -> bool:
    return not (shape.lower() in BASIC or is_profile(shape))


def typed_shapes(shapes: Sequence[str], given: Settings) -> list[str | Section]:
    """A drawing is read with the settings of its own folder."""
    return [_drawing(Path(shape), given) if is_drawing(shape) else shape for shape in shapes]


def _drawing(path: Path, given: Settings) -> Section:
    if not (path.suffix or os.path.isfile(path)):  # noqa: PTH113 (Path.is_file raises where access is denied)
        message = f"There is no shape or file '{path}'. Give a drawing, circle, rectangle, or a family: profile:IPE."
        raise KernlineError("bad-option", message)
    if is_step(path):
        raise KernlineError("bad-option", f"{path.name} is a solid. Check it first, and size the .kern.dxf of its cut.")
    return drawn_section(path, given.over(read_settings(path.parent)))

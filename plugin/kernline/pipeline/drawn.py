"""One section out of a drawing, and shapes as the command line names them."""

from collections.abc import Sequence
from pathlib import Path

from kernline.dxf.files import open_drawing
from kernline.files.folders import is_file
from kernline.files.paths import to_open
from kernline.files.profile_names import is_profile, tables_in
from kernline.files.step_names import is_step
from kernline.model.choices import BASIC
from kernline.model.section import Section
from kernline.pipeline.outcome import errors_of
from kernline.settings.values import Settings, read_settings
from kernline.sheets.reader import Drawing
from kernline.units.names import is_called
from kernline_core.errors import KernlineError


def drawn_section(path: Path, settings: Settings, name: str | None = None) -> Section:
    """The only one, or the one called `name`."""
    with errors_of(path.name):
        sections = Drawing.of(open_drawing(to_open(path)), settings, path).sections(settings)
    found = [section for section in sections if name is None or section.name.casefold() == name.casefold()]
    found = found or [section for section in sections if is_called(section.name, name or "")]
    if len(found) == 1:
        return found[0]
    names = ", ".join(section.name for section in sections[:12])
    if not found:
        raise KernlineError("no-section", f"{path.name}: there is no section '{name}' here, only {names}. Correct it.")
    picks = [f"{_as_option(section.view.pick)} for {section.name}" for section in found[:3] if section.view.pick]
    remedy = f"Pick one with {', '.join(picks) or '--layer'}, or pass --one-section if they act together."
    raise KernlineError("several-sections", f"{path.name}: there are {len(found)} sections ({names}). {remedy}")


def _as_option(pick: str) -> str:
    """In quotes, since PowerShell would make a list of it."""
    return f'--at "{pick}"'


def is_drawing(shape: str) -> bool:
    return not (shape.lower() in BASIC or is_profile(shape))


def files_behind(shapes: Sequence[str], folder: Path = Path()) -> list[Path]:
    """The drawings and profile tables that these shapes name."""
    files = [table for shape in shapes if is_profile(shape) for table in tables_in(shape, folder)]
    return files + [folder / shape for shape in shapes if is_drawing(shape)]


def typed_shapes(shapes: Sequence[str], given: Settings) -> list[str | Section]:
    """A drawing is read with the settings of its own folder."""
    return [_drawing(Path(shape), given) if is_drawing(shape) else shape for shape in shapes]


def _drawing(path: Path, given: Settings) -> Section:
    if not (path.suffix or is_file(path)):
        message = f"There is no shape or file '{path}'. Give a drawing, circle, rectangle, or a family: profile:IPE."
        raise KernlineError("bad-option", message)
    if is_step(path):
        raise KernlineError("bad-option", f"{path.name} is a solid. Check it first, and size the .kern.dxf of its cut.")
    return drawn_section(path, given.over(read_settings(path.parent).for_drawing(path)))

"""A STEP file as `kernline check` reads it."""

from pathlib import Path

from kernline.hosts.cadquery.step_file import open_step
from kernline.hosts.parts.load_line import LoadLine
from kernline.hosts.parts.part import Part
from kernline.hosts.parts.weakest import governing_sections
from kernline.model.section import Section
from kernline.pipeline.loading.gathering import loads_on
from kernline.pipeline.materials import without_drawing
from kernline.settings.values import Settings
from kernline.units.drawing_units import implausible_size
from kernline_core.errors import Notice
from kernline_core.strength.load import Load


def check_sections(path: Path, settings: Settings) -> tuple[list[Section], list[list[Load]], list[Notice]]:
    """The sections that govern, the loads of each, and the warnings that are not a section's own.

    The loads are those of the settings, else of a table beside the file. They come restated as ex and ey from each
    section's centroid, so a section may be moved aside: all lie in the same axes, over one another.
    """
    solid = open_step(path, settings.units)
    part = Part(solid, settings.axis)
    if len(solid.bodies) > 1 and not settings.one_section:
        message = f"the file holds {len(solid.bodies)} bodies, taken to act as one. Pass --one-section if they do."
        part.warnings.append(Notice("several-bodies", message))
    line = LoadLine(part)
    whole = line.section.moved()
    whole.name = path.stem
    (loads,), notices = loads_on([whole], path, None, settings)
    sections = governing_sections(part, line, loads, settings)
    notices = [*part.warnings, *implausible_size(whole, solid.units.unit), *notices]
    notices += without_drawing(sections, settings)
    return sections, [[line.restated(load, section) for load in loads] for section in sections], notices

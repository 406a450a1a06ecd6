"""The sections that a bar file names: a drawing, a profile, or a shape with its dimensions."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from kernline.files.folders import is_file
from kernline.files.profile_names import is_profile
from kernline.files.toml_files import BACKSLASH_ADVICE
from kernline.loads.bar_file import BarFile
from kernline.loads.bar_file_values import amount, key_of, name_of, needed, place, refusal, table_of
from kernline.model.adopting import adopted
from kernline.model.profiles import profile_in
from kernline.model.section import Section
from kernline.pipeline.drawn import drawn_section
from kernline.pipeline.outcome import errors_of
from kernline.settings.values import Settings, read_settings
from kernline.tables.profile_table import DIMENSIONS, slope_of
from kernline.units.measures import Kind
from kernline.units.numerals import quoted, split_number
from kernline_core.bars.model import Bar
from kernline_core.profiles.family import Profile

_READING = ("units", "layer", "gap", "one_section", "at", "section", "window", "solid", "scale")
_CHOICES = 'Give a drawing, "profile:IPE300", or { shape = "circle", d = "80 mm" }.'


@dataclass
class SectionFinder:
    """Paths start at `folder`. `given` are the options of the command line."""

    folder: Path
    given: Settings

    def fitted(self, file: BarFile) -> Bar:
        """Members that name the same section share it, and with it one torsion solution."""
        found: list[tuple[object, Section | None]] = [(None, None)]
        members = []
        for member, written in zip(file.bar.members, file.sections, strict=True):
            if all(written != known for known, _ in found):
                with errors_of(f"section of member {member.name}"):
                    found.append((written, self._section(written)))
            members.append(replace(member, section=next(section for known, section in found if known == written)))
        return replace(file.bar, members=members)

    def _path_in(self, written: object) -> Path | None:
        if isinstance(written, Mapping):
            written = next((value for key, value in written.items() if key_of(key) == "drawing"), None)
        if isinstance(written, str | Path) and not is_profile(written):
            return self.folder / str(written).strip().replace("\\", "/")
        return None

    def _section(self, written: object) -> Section:
        if isinstance(written, Section):
            return written
        # "sections\beam.dxf" is valid TOML, with a backspace in it.
        texts = written.values() if isinstance(written, Mapping) else [written]
        if any(isinstance(text, str) and re.search(r"[\x00-\x1f]", text) for text in texts):
            raise refusal(BACKSLASH_ADVICE)
        if isinstance(written, str) and is_profile(written):
            return profile_in(self.folder, written)
        if isinstance(written, Mapping) and "shape" in map(key_of, written):
            return _shape(table_of(written, ("shape", *DIMENSIONS)))
        table = table_of(written, ("drawing", "name", *_READING, "shape")) if isinstance(written, Mapping) else {}
        path = self._path_in(written)
        if path is None or not (path.suffix or is_file(path)):
            raise refusal(f"{quoted(written)} is not understood. {_CHOICES}")
        own = Settings.parse(**{key: _as_typed(key, table[key]) for key in _READING if key in table})
        settings = self.given.over(own.over(read_settings(path.parent).for_drawing(path)))
        section = drawn_section(path, settings, name_of(table["name"]) if "name" in table else None)
        section.name = f"{path.name} {section.name}" if table.keys() & {"name", "section", "at"} else path.name
        return section


def _as_typed(key: str, value: object) -> object:
    return str(value) if key in ("gap", "scale", "section") and isinstance(value, int | float) else value


def _shape(table: dict[str, object]) -> Section:
    """Dimensions always state their unit: the bar's is usually m, and a section's mm."""
    shape, dimensions = name_of(needed(table, "shape")), {}
    for key in (key for key in table if key != "shape"):
        with place(key):
            value = table[key]
            dimensions[key] = (
                slope_of(*split_number(str(value))) if key == "slope" else amount(value, Kind.LENGTH, None)
            )
    name = f"{shape} {' '.join(f'{key}={value:g}' for key, value in dimensions.items())}"
    return adopted(Profile(shape, shape, dimensions).section, name)

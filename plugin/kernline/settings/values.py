"""Options from the command line, from Python and from kernline.toml, and which of them wins."""

import contextlib
import re
import tomllib
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from kernline.files.folders import files_named
from kernline.files.paths import real
from kernline.files.text_files import decode
from kernline.files.toml_files import BACKSLASH_ADVICE, read_toml
from kernline.settings import loading, output, reading, running, strength
from kernline.settings.converters import several
from kernline.units.names import is_called
from kernline.units.numerals import quoted
from kernline_core.errors import KernlineError

FILE_NAME = "kernline.toml"
FORMAT = 1
CONVERTERS = reading.CONVERTERS | loading.CONVERTERS | strength.CONVERTERS | output.CONVERTERS | running.CONVERTERS
_SCOPES = ("drawings", "sections")
_TABLES = ("columns", "combinations", "material")  # their converters take a whole table
_HEADINGS = ", ".join(f"[{name}]" for name in (*_SCOPES, *_TABLES))
_EXAMPLES = {"drawings": '"pier.dwg"', "sections": '"C1"'}
_IN_SCOPE = {
    "drawings": CONVERTERS.keys() - running.CONVERTERS.keys() - {"out", "pdf"} | {"sections"},
    "sections": loading.CONVERTERS.keys() | strength.CONVERTERS.keys() | {"solid", "scale"},
}

# Giving the key also sets aside these weaker ones, which answer the same question.
_DISPLACES = {
    "allow": ("allow_tension", "allow_compression"),
    "load": ("loads",),
    "loads": ("load",),
    "jobs": ("scheduler",),
    "at": ("section", "window"),
    "section": ("at", "window"),
    "window": ("at", "section"),
}
# In a file these numbers mean what they do on the command line, not what they do in Python.
_AS_TYPED = ("gap", "allow", "allow_tension", "allow_compression", "overstress", "strength", "scale")


@dataclass(frozen=True, kw_only=True)
class Settings(
    reading.ReadingSettings, loading.LoadSettings, strength.StrengthSettings, output.OutputSettings, running.RunSettings
):
    """What the user asked for; None is "not given"."""

    drawings: tuple["Scope", ...] = ()
    sections: tuple["Scope", ...] = ()

    @classmethod
    def parse(cls, **values: object) -> "Settings":
        """From command-line strings or Python values (numbers in mm and MPa). None and () mean not given."""
        parsed: dict[str, Any] = {}
        for key, value in values.items():
            field = field_of(key)
            if value is None or (isinstance(value, list | tuple) and not value):
                continue
            try:
                parsed[field] = CONVERTERS[field](value)
            except KernlineError as error:
                if field == "load":
                    raise KernlineError("bad-load", error.message) from None
                raise KernlineError("bad-option", f"--{field.replace('_', '-')}: {error}") from None
        return cls(**parsed)

    def over(self, lower: "Settings") -> "Settings":
        """These settings, with `lower` filling in what they leave open."""
        given = self._given()
        drawings, sections = (_without(scopes, given) for scopes in (lower.drawings, lower.sections))
        return replace(lower, **given, drawings=drawings + self.drawings, sections=sections + self.sections)

    def _given(self) -> dict[str, Any]:
        """With None for those that they displace."""
        given = {field: value for field, value in vars(self).items() if value is not None and field not in _SCOPES}
        return {other: None for field in given for other in _DISPLACES.get(field, ())} | given

    def for_drawing(self, path: Path) -> "Settings":
        """With the `[drawings."…"]` tables that match `path` applied."""
        if not self.drawings:
            return self
        place = (real(path.parent) / path.name).as_posix()
        return replace(self, drawings=())._with(scope for scope in self.drawings if scope.holds_file(place))

    def for_section(self, name: str) -> "Settings":
        """With the `[sections."…"]` tables that match `name` applied."""
        return self._with(scope for scope in self.sections if is_called(name, scope.pattern))

    def _with(self, scopes: Iterable["Scope"]) -> "Settings":
        """A table for sections stays in force under one for their drawing."""
        settings = self
        for scope in scopes:
            own, given = scope.settings, scope.settings._given()
            drawings = _without(settings.drawings, given) + own.drawings
            settings = replace(settings, **given, drawings=drawings, sections=settings.sections + own.sections)
        return settings


@dataclass(frozen=True)
class Scope:
    """Settings for just some drawings or sections."""

    pattern: str
    settings: Settings
    folder: str = ""
    """Where a pattern for drawings starts."""

    def holds_file(self, place: str) -> bool:
        start, pattern = self.folder.rstrip("/").casefold() + "/", self.pattern.casefold().removeprefix("./")
        name = place.casefold().removeprefix(start)
        return any(each == pattern or fnmatchcase(each, pattern) for each in (name, name.rpartition(".")[0]))


def _without(scopes: tuple[Scope, ...], answered: Collection[str]) -> tuple[Scope, ...]:
    unset: dict[str, Any] = dict.fromkeys(answered)

    def cleared(settings: Settings) -> Settings:
        drawings, sections = _without(settings.drawings, answered), _without(settings.sections, answered)
        return replace(settings, **unset, drawings=drawings, sections=sections)

    return tuple(replace(scope, settings=cleared(scope.settings)) for scope in scopes)


def field_of(key: str) -> str:
    """The field of `Settings` for a key spelled with - or _, in any letter case."""
    field = key.strip().lstrip("-").lower().replace("-", "_")
    if field in CONVERTERS:
        return field
    close = get_close_matches(field, CONVERTERS, n=1)
    remedy = f"Did you mean {close[0]}?" if close else f"Use {', '.join(CONVERTERS)}."
    raise KernlineError("bad-option", f"There is no setting {quoted(key)}. {remedy.replace('_', '-')}")


def settings_files(folder: Path) -> list[Path]:
    """The files that apply to drawings in `folder`, nearest first."""
    folder = real(folder)
    return [path for place in (folder, *folder.parents) for path in files_named(place, [FILE_NAME])]


def read_settings(folder: Path) -> Settings:
    """The settings for drawings in `folder`; a nearer file wins key by key."""
    files = settings_files(folder)
    if not any(path.parent == real(folder) for path in files):
        # Notepad adds .txt and Explorer hides it, so the user would believe these settings apply.
        for path in files_named(folder, [f"{FILE_NAME}.txt"]):
            raise KernlineError("bad-settings", f"{path}: the name ends in .txt. Rename the file to {FILE_NAME}.")
    settings = Settings()
    for path in reversed(files):
        settings = _read_table(read_toml(path, "bad-settings"), path).over(settings)
    return settings


def out_despite_errors(folder: Path) -> Path | None:
    """The `out` that the folder's own file names, even where the rest of the file is wrong."""
    for path in files_named(real(folder), [FILE_NAME]):
        with contextlib.suppress(KernlineError, OSError, tomllib.TOMLDecodeError):
            for line in re.findall(r"(?im)^\s*out\s*=(.*)", decode(path.read_bytes(), path)):
                return _beside(tomllib.loads(f"out={line.strip()}")["out"], path.parent)
    return None


def _read_table(table: dict[str, Any], path: Path, within: str = "", allowed: Collection[str] = ()) -> Settings:
    values: dict[str, Any] = {}
    for key, value in table.items():
        if (field := key.lower()) in _SCOPES and (not within or field in allowed):
            values[field] = values.get(field, ()) + _read_scopes(field, value, path, within)
            continue
        try:
            if field == "format" and not within:
                _check_format(value)
                continue
            if isinstance(value, dict) and field not in _TABLES:
                raise KernlineError("bad-settings", f"Only {_HEADINGS} are headings. Remove this one.")
            if (field := field_of(key)) in values:
                raise KernlineError("bad-settings", "This setting is given twice. Remove one.")
            if within and field not in allowed:
                raise KernlineError("bad-settings", "It cannot be set for just these. Move it above the first heading.")
            values[field] = _file_value(field, value, path.parent)
        except KernlineError as error:
            raise KernlineError("bad-settings", f"{path}, {within}key {quoted(key)}: {error}") from None
    return Settings(**values)


def _read_scopes(kind: str, tables: object, path: Path, within: str) -> tuple[Scope, ...]:
    if not isinstance(tables, dict) or not all(isinstance(table, dict) for table in tables.values()):
        example = _EXAMPLES[kind]
        raise KernlineError("bad-settings", f"{path}, [{kind}]: say which, in quotes. Write [{kind}.{example}].")
    scopes = []
    for pattern, table in tables.items():
        heading = f"{within}[{kind}.{quoted(pattern)}], "
        if re.search(r"[\x00-\x1f]", pattern):
            raise KernlineError("bad-settings", f"{path}, {heading}{BACKSLASH_ADVICE}")
        if kind == "drawings" and table.keys() & {"dwg", "dxf"}:
            raise KernlineError("bad-settings", f"{path}, {heading}a name with a dot needs quotes: {_EXAMPLES[kind]}.")
        settings = _read_table(table, path, heading, _IN_SCOPE[kind])
        is_file = kind == "drawings"
        scopes.append(
            Scope(pattern.replace("\\", "/"), settings, path.parent.as_posix()) if is_file else Scope(pattern, settings)
        )
    return tuple(scopes)


def _check_format(value: object) -> None:
    if str(value) != str(FORMAT):
        message = f"This version reads format {FORMAT}, not {quoted(value)}. Update Kernline, or correct the number."
        raise KernlineError("bad-settings", message)


def _file_value(field: str, value: object, folder: Path) -> object:
    if value == []:
        raise KernlineError("bad-settings", "The list is empty. Fill it, or remove the key.")
    if field == "out":
        return _beside(value, folder)
    if field == "section":
        value = [str(item) if isinstance(item, int) else item for item in several(value)]
    if field == "station":
        return CONVERTERS[field]([str(item) for item in (value if isinstance(value, list) else [value])])
    if field == "loads":
        return tuple(_beside(item, folder) for item in (value if isinstance(value, list) else [value]))
    return CONVERTERS[field](str(value) if field in _AS_TYPED and isinstance(value, int | float) else value)


def _beside(value: object, folder: Path) -> Path:
    if isinstance(value, str):
        # "tables\new.csv" is valid TOML, with a line break in it.
        if re.search(r"[\x00-\x1f]", value):
            raise KernlineError("bad-settings", BACKSLASH_ADVICE)
        value = value.replace("\\", "/")
    return folder / str(CONVERTERS["out"](value))

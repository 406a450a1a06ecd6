"""What is written, and where."""

from dataclasses import dataclass
from pathlib import Path

from kernline.settings.converters import Converters, as_path, as_switch, as_text, several
from kernline.units.display_units import unit_names


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class OutputSettings:
    strict: bool | None = None
    out: Path | None = None
    display: tuple[str, ...] | None = None
    overlay: bool | None = None
    pdf: bool | None = None
    project: str | None = None
    author: str | None = None
    checker: str | None = None

    def wants_overlay(self, source: Path) -> bool:
        """By default for a DWG, whose annotated copy holds only what Kernline reads of it."""
        return source.suffix.lower() == ".dwg" if self.overlay is None else self.overlay


def _as_display(value: object) -> tuple[str, ...]:
    texts = ",".join(as_text(each, "units such as cm,kN,kPa") for each in several(value))
    return unit_names(text.strip() for text in texts.split(","))


def _as_field(value: object) -> str:
    """A project may be known by a number. Empty text clears what a folder above has set."""
    text = str(value) if type(value) is int else value
    return "" if text == "" else " ".join(as_text(text, "text in quotes").split())


CONVERTERS: Converters = {
    "strict": as_switch,
    "out": as_path,
    "display": _as_display,
    "overlay": as_switch,
    "pdf": as_switch,
    "project": _as_field,
    "author": _as_field,
    "checker": _as_field,
}

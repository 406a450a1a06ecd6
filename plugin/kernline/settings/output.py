"""What is written, and where."""

from dataclasses import dataclass
from pathlib import Path

from kernline.settings.converters import Converters, as_path, as_switch


@dataclass(frozen=True, kw_only=True)
class OutputSettings:
    strict: bool | None = None
    out: Path | None = None


CONVERTERS: Converters = {
    "strict": as_switch,
    "out": as_path,
}

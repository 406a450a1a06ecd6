"""Where the loads come from."""

from dataclasses import dataclass
from pathlib import Path

from kernline.settings.converters import Converters, as_path, as_text, several
from kernline.units.grammar import parse_loads


@dataclass(frozen=True, kw_only=True)
class LoadSettings:
    load: tuple[str, ...] | None = None
    loads: tuple[Path, ...] | None = None


def _loads_as_text(value: object) -> tuple[str, ...]:
    texts = tuple(as_text(item, 'a load such as "N=-100kN ey=40mm"') for item in several(value))
    for text in texts:
        parse_loads(text)
    return texts


CONVERTERS: Converters = {
    "load": _loads_as_text,
    "loads": lambda value: tuple(map(as_path, several(value))),
}

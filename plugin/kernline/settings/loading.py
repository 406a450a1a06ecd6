"""Where the loads come from."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from kernline.settings.combinations import Combination, combinations_of
from kernline.settings.converters import Converters, as_path, as_text, refusal, several
from kernline.units.grammar import doubts_about, parse_loads
from kernline.units.load_keys import KEY_LIST, LABELS, key_of
from kernline.units.numerals import quoted
from kernline_core.errors import KernlineError

Columns = tuple[tuple[str, tuple[str, ...]], ...]
"""Our key, and the headings that it may stand under, each after its sign."""

PROGRAMS = ("csi", "robot", "rfem", "staad", "saf", "midas", "lira", "eurocode", "kernline")
_ALSO_CALLED = {"etabs": "csi", "sap2000": "csi", "sap": "csi", "scia": "saf", "rstab": "rfem"}


@dataclass(frozen=True, kw_only=True)
class LoadSettings:
    load: tuple[str, ...] | None = None
    loads: tuple[Path, ...] | None = None
    loads_from: str | None = None
    columns: Columns | None = None
    table: tuple[str, ...] | None = None
    member: tuple[str, ...] | None = None
    combinations: tuple[Combination, ...] | None = None
    keep: int | None = None


def columns_of(value: object) -> Columns:
    if not (isinstance(value, Mapping) and value):
        raise refusal(value, 'a table [columns] with lines such as N = "-Axial force"')
    columns: dict[str, tuple[str, ...]] = {}
    for spelled, headings in value.items():
        key = key_of(str(spelled)) or str(spelled).lower()
        if key_of(key) is None and key not in (*LABELS, "ignore"):
            raise refusal(spelled, f"one of {KEY_LIST}, {', '.join(LABELS)} or ignore on the left, and its heading")
        if key in columns:
            raise KernlineError("bad-option", f"{quoted(spelled)} is given twice. Remove one.")
        columns[key] = tuple(as_text(heading, "a heading in quotes") for heading in several(headings) or [None])
    return tuple(columns.items())


def _loads_as_text(value: object) -> tuple[str, ...]:
    texts = tuple(as_text(item, 'a load such as "N=-100kN ey=40mm"') for item in several(value))
    for text in texts:
        parse_loads(text)
    doubts_about(texts)
    return texts


def _program(value: object) -> str:
    name = str(value).strip().lower()
    if (name := _ALSO_CALLED.get(name, name)) not in PROGRAMS:
        raise refusal(value, f"one of {', '.join(PROGRAMS)}")
    return name


def _names(value: object) -> tuple[str, ...]:
    return tuple(as_text(str(item) if type(item) is int else item, "a name") for item in several(value))


def _combinations(value: object) -> tuple[Combination, ...]:
    if not (isinstance(value, Mapping) and value):
        raise refusal(value, 'a table [combinations] with lines such as ULS = "1.35 G + 1.5 Q"')
    found = []
    for name, text in value.items():
        try:
            found += combinations_of(str(name), as_text(text, "a sum in quotes; a name with a dot needs them too"))
        except KernlineError as error:
            raise error.about(str(name)) from None
    return tuple(found)


def _keep(value: object) -> int:
    text = str(value).strip()
    if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
        raise refusal(value, "a whole number of 1 or more")
    return int(text)


CONVERTERS: Converters = {
    "load": _loads_as_text,
    "loads": lambda value: tuple(map(as_path, several(value))),
    "loads_from": _program,
    "columns": columns_of,
    "table": _names,
    "member": _names,
    "combinations": _combinations,
    "keep": _keep,
}

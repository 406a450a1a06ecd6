"""A load as text: `ULS1: N=-100kN ex=0 ey=-40mm`."""

import re

from kernline.units.load_keys import ACTIONS, KEY_LIST, KINDS, is_load_symbol, key_of, load_of
from kernline.units.measures import MM, Kind, LengthUnit, converted, is_unit
from kernline.units.numerals import plain, quoted, split_number
from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load

_KEY = re.compile(r"(?<!\w)([^\W\d]\w*)\s*=")
_SEPARATORS = " \t\r\n,;"
_WORD_AND_NUMBER = re.compile(r"(?<!\w)([^\W\d]\w*)\s*(:\s*[-+]?|[-+]) ?[0-9]")
_NUMBER_AND_WORD = re.compile(r"[0-9]\s*([^\W\d]+)")


def parse_load(text: str, unit: LengthUnit = MM) -> Load:
    """The load that `text` states. Lengths without a unit are in `unit`."""
    try:
        name, items = _named(plain(text))
        return load_of(_values(items, unit), name)
    except KernlineError as error:
        raise KernlineError("bad-load", f"Load {quoted(text)}: {error}") from None


def looks_like_load(text: str) -> bool:
    """Whether `text` is meant as a load, even a mistyped one, and is not a plain note.

    In doubt it is a load: refusing a note costs a minute, and skipping a load may cost far more.
    """
    text = plain(text)
    return (
        any(is_load_symbol(word) for word in _KEY.findall(text))
        or any(key_of(word) in ACTIONS for word, _ in _WORD_AND_NUMBER.findall(text))
        or any(is_unit(word, Kind.FORCE) or is_unit(word, Kind.MOMENT) for word in _NUMBER_AND_WORD.findall(text))
    )


def _named(text: str) -> tuple[str, str]:
    name, colon, items = text.partition(":")
    return (" ".join(name.split()), items) if colon and "=" not in name else ("", text)


def _values(items: str, unit: LengthUnit) -> dict[str, float]:
    before, *pairs = _KEY.split(items)
    if before := before.strip(_SEPARATORS):
        remedy = "Write KEY=VALUE, and end a name with a colon: ULS1: N=-100kN."
        raise KernlineError("bad-load", f"{quoted(before)} is not understood. {remedy}")
    values: dict[str, float] = {}
    for word, value in zip(pairs[::2], pairs[1::2], strict=True):
        key = key_of(word)
        if key is None:
            raise KernlineError("bad-load", f"{quoted(word)} is not a key. Use {KEY_LIST}.")
        if key in values:
            raise KernlineError("bad-load", f"{word} is given twice. State each load case on its own.")
        values[key] = _value(word, value.rstrip(_SEPARATORS), KINDS[key], unit)
    return values


def _value(word: str, text: str, kind: Kind, unit: LengthUnit) -> float:
    if not text.strip():
        raise KernlineError("bad-load", f"{word} has no value. Give one, or remove the key.")
    number, rest = split_number(text)
    first, *leftovers = re.split(r"[\s,;]+", rest, maxsplit=1)
    if leftovers and not any(is_unit(rest, other) for other in Kind) and (not first or is_unit(first, kind)):
        remedy = "Remove it, or write it as KEY=VALUE; one text holds one load case."
        raise KernlineError("bad-load", f"{quoted(leftovers[0])} is left over after {word}. {remedy}")
    return converted(number, rest, kind, {Kind.LENGTH: unit.mm, Kind.ANGLE: 1.0}.get(kind))

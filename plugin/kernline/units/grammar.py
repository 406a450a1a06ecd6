"""A load as text: `ULS1: N=-100kN ex=0 ey=-40mm`."""

import re
from collections.abc import Iterable, Mapping
from itertools import product

from kernline.units.load_keys import ACTIONS, KEY_LIST, KINDS, SPELLED, is_load_symbol, key_of, load_of, spellings_for
from kernline.units.measures import MM, Kind, LengthUnit, converted, is_unit
from kernline.units.numerals import either_sign, plain, quoted, split_number
from kernline.units.slips import doubted_points
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.load import Load

_KEY = re.compile(r"(?<!\w)([^\W\d]\w*(?:,[ES]d)?)\s*=")
_SIGNED = re.compile(r" \([-+]\w+(?:, [-+]\w+)*\)$")
_SEPARATORS = " \t\r\n,;"
_WORD_AND_NUMBER = re.compile(r"(?<!\w)([^\W\d]\w*)\s*(:\s*[-+]?|[-+]) ?[0-9]")
_NUMBER_AND_WORD = re.compile(r"[0-9]\s*([^\W\d]+)")


def parse_load(text: str, unit: LengthUnit = MM) -> Load:
    """The load that `text` states. Lengths without a unit are in `unit`."""
    load, *others = parse_loads(text, unit)
    if others:
        raise KernlineError("bad-load", f"Load {quoted(text)}: ± makes several cases. Give one sign, or use check_all.")
    return load


def parse_loads(text: str, unit: LengthUnit = MM) -> list[Load]:
    """A load for each choice of signs, where values start with ±."""
    try:
        name, items = _named(plain(text))
        values, units, either, numbers = {}, [], [], []
        for key, (word, typed) in _items(items).items():
            both, number = either_sign(typed)
            values[key], spelled = _value(word, number, KINDS[key], unit)
            numbers.append(number)
            units += [spelled] * bool(spelled and key in ACTIONS)
            either += [key] * bool(both and values[key])
        doubted_points(numbers)
        choices = [dict(zip(either, signs, strict=True)) for signs in product((1, -1), repeat=len(either))]
        return [
            load_of({key: value * signs.get(key, 1) for key, value in values.items()}, signed(name, signs), (*units,))
            for signs in choices
        ]
    except KernlineError as error:
        raise KernlineError("bad-load", f"Load {quoted(text)}: {error}") from None


def signed(name: str, signs: Mapping[str, float]) -> str:
    """The name of one of the cases that ± makes: W (+Mx, -My)."""
    words = ", ".join(("-" if sign < 0 else "+") + SPELLED[key] for key, sign in signs.items())
    return f"{name} ({words})" if name and words else name


def unsigned(name: str) -> str:
    """The name before `signed`."""
    return _SIGNED.sub("", name)


def doubts_about(texts: Iterable[str]) -> list[Notice]:
    """Of valid loads that stand together: on one command line, or in one drawing."""
    items = (_items(_named(plain(text))[1]) for text in texts)
    return doubted_points(either_sign(typed)[1] for item in items for _, typed in item.values())


def looks_like_load(text: str) -> bool:
    """Whether `text` is meant as a load, even a mistyped one, and is not a plain note.

    In doubt it is a load: refusing a note costs a minute, and skipping a load may cost far more.
    """
    text = plain(text)
    return (
        any(is_load_symbol(word) for word in _KEY.findall(text))
        or any(key_of(word) in ACTIONS for word, _ in _WORD_AND_NUMBER.findall(text))
        or any(_is_load_unit(word) for word in _NUMBER_AND_WORD.findall(text))
    )


def _is_load_unit(word: str) -> bool:
    # A note may well speak of a crane for 5 т.
    return word.lower() not in ("k", "т") and (is_unit(word, Kind.FORCE) or is_unit(word, Kind.MOMENT))


def _named(text: str) -> tuple[str, str]:
    name, colon, items = text.partition(":")
    return (" ".join(name.split()), items) if colon and "=" not in name else ("", text)


def _items(items: str) -> dict[str, tuple[str, str]]:
    """For each key, how it was spelled and the text of its value."""
    before, *pairs = _KEY.split(items)
    if before := before.strip(_SEPARATORS):
        remedy = "Write KEY=VALUE, and end a name with a colon: ULS1: N=-100kN."
        raise KernlineError("bad-load", f"{quoted(before)} is not understood. {remedy}")
    values: dict[str, tuple[str, str]] = {}
    for word, value in zip(pairs[::2], pairs[1::2], strict=True):
        key = key_of(word)
        if key is None:
            raise KernlineError("bad-load", f"{quoted(word)} is not a key. Use {spellings_for(word) or KEY_LIST}.")
        if key in values:
            raise KernlineError("bad-load", f"{word} is given twice. State each load case on its own.")
        values[key] = word, value.rstrip(_SEPARATORS)
    return values


def _value(word: str, text: str, kind: Kind, unit: LengthUnit) -> tuple[float, str]:
    if not text.strip():
        raise KernlineError("bad-load", f"{word} has no value. Give one, or remove the key.")
    number, rest = split_number(text)
    first, *leftovers = re.split(r"[\s,;]+", rest, maxsplit=1)
    if leftovers and not any(is_unit(rest, other) for other in Kind) and (not first or is_unit(first, kind)):
        remedy = "Remove it, or write it as KEY=VALUE; one text holds one load case."
        raise KernlineError("bad-load", f"{quoted(leftovers[0])} is left over after {word}. {remedy}")
    return converted(number, rest, kind, {Kind.LENGTH: unit.mm, Kind.ANGLE: 1.0}.get(kind)), rest

"""Numbers as people write them: either decimal mark, grouped digits, typographic minus signs."""

import re

from kernline.units.feet import inches_in
from kernline_core.errors import KernlineError

LARGEST = 1e24

_PLAIN = str.maketrans(
    dict.fromkeys("−–‐‑‒﹣－", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff")
    | {"’": "'"}
    | {chr(ord(narrow) + 0xFEE0): narrow for narrow in "0123456789.,+=:;"}  # Full width, from East Asian keyboards.
)
_LEADING = re.compile(r"([-+]?) *([.,]?[0-9]+(?:[.,'][0-9]+| [0-9]{3}(?![0-9]))*\.?)([eE][-+]?[0-9]+)?(.*)", re.DOTALL)
_UNGROUPED = re.compile(r"[0-9]*([.,]?)[0-9]*")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]*)?")
_TWO_WAYS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
# Whoever counts in pounds groups thousands with a comma.
_POUNDS = re.compile(r"(?:(?:in|ft)[-*·. ]?)?(?:lb|ps[if]$|plf$)", re.IGNORECASE)
_EITHER_SIGN = re.compile(r"\s*(?:±|\+/?-)\s*(?![-+\s])")


def plain(text: str) -> str:
    """`text` with ordinary spaces and minus signs. Not NFKC, which would turn 10³ into 103."""
    return (text if text.isascii() else text.translate(_PLAIN)).strip()


def quoted(value: object) -> str:
    """`value` for a one-line message."""
    text = " ".join(str(value).split())
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'


def after_number(text: str) -> str | None:
    """What follows the number that `text` starts with; None if it starts with none."""
    match = _LEADING.fullmatch(plain(text))
    return match[4].strip() if match else None


def split_number(text: str, *, decimal: str = ".", code: str = "bad-load") -> tuple[float, str]:
    """The number that `text` starts with, and the rest.

    `decimal` is the mark known not to group thousands, or "" if neither is: it settles 1,250 and 1.250.
    """
    if (inches := inches_in(plain(text))) is not None:
        return inches, "in"
    match = _LEADING.fullmatch(plain(text))
    if not match:
        raise KernlineError(code, f"{quoted(text)} is not a number. Write one such as -12.5.")
    sign, digits, exponent, rest = match.groups("")
    if rest.startswith("/") and rest[1:2].isdigit():
        remedy = "Write a decimal, or inches with a fraction below 1, as in 1/2in or 1 1/2in."
        raise KernlineError(code, f"{quoted(text)} is not understood. {remedy}")
    if rest.strip() == "-":
        raise KernlineError(code, f"{quoted(text)} ends in a minus. Put the sign before the number.")
    if _POUNDS.match(rest.strip()) and _TWO_WAYS.fullmatch(digits) and decimal != ",":
        digits = digits.replace(",", "")
    if not exponent and (doubt := _TWO_WAYS.fullmatch(digits)) and doubt[1] != decimal:
        whole, fraction = sign + digits.replace(doubt[1], ""), sign + digits.replace(",", ".")
        message = f"{sign}{digits} could be read two ways: its {quoted(doubt[1])} may mark thousands or decimals."
        raise KernlineError(code, f"{message} Write {whole} or {fraction}0.")
    if _UNGROUPED.fullmatch(digits):
        pass
    elif grouped := _GROUPED.fullmatch(digits):
        digits = digits.replace(grouped[1], "")
    else:
        raise KernlineError(code, f"{quoted(digits)} is not one number. Write it with at most one decimal mark.")
    value = float(sign + digits.replace(",", ".") + exponent)
    if not abs(value) < LARGEST:
        raise KernlineError(code, f"{quoted(text)} is too large. Give a number of a realistic size.")
    return value + 0.0, rest.strip()


def either_sign(text: str) -> tuple[bool, str]:
    """Whether `text` starts with ± or +/-, and the text without that."""
    match = _EITHER_SIGN.match(text)
    return (True, text[match.end() :]) if match else (False, text)


def may_group_thousands(text: str, mark: str) -> bool:
    """Whether the number in `text` has one meaning if `mark` parts thousands, and another if it parts decimals."""
    match = _LEADING.fullmatch(plain(text))
    return bool(match and not match[3] and _TWO_WAYS.fullmatch(match[2]) and mark in match[2])


def groups_thousands(text: str, mark: str) -> bool:
    """Whether the number in `text` proves that its writer parts thousands with `mark`."""
    match = _LEADING.fullmatch(plain(text))
    grouped = match and not _TWO_WAYS.fullmatch(match[2]) and _GROUPED.fullmatch(match[2])
    return bool(grouped and grouped[1] == mark)


def decimal_mark(text: str) -> str:
    """The decimal mark that the number in `text` proves its writer to use, or ""."""
    match = _LEADING.fullmatch(plain(text))
    if not match or (not match[3] and _TWO_WAYS.fullmatch(match[2])):
        return ""
    if ungrouped := _UNGROUPED.fullmatch(match[2]):
        return ungrouped[1]
    grouped = _GROUPED.fullmatch(match[2])
    return (grouped[2] or {".": ",", ",": "."}.get(grouped[1], "")) if grouped else ""

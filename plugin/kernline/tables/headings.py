"""What the heading of a load table's column means."""

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from kernline.tables.reading import split_heading
from kernline.units.load_keys import KINDS, is_load_symbol, key_of
from kernline.units.measures import Kind, is_unit

_LABELS = ("case", "drawing", "section")

_LABEL_OF = {label + ending: label for label in _LABELS for ending in ("", "s", "name", "id", "no")} | {
    "loadcase": "case",
    "crosssection": "section",
}
_STAND_INS = {
    "case": "name lc l/c combination combo loadcombination outputcase lastfall lf",
    "member": "member column pier beam frame bar element support footing wall mark stab stütze элемент",
    "story": "story storey",
    "station": "station",
}
_LOAD_WORD = re.compile(
    r"(?!.*(?:inertia|factor|case|modulus|trägheit))"
    r".*(?:axial|moment|shear|tors|torque|force|bending|thrust|kraft|effort|cortante|момент|усили|сила)",
    re.IGNORECASE,
)
_COMMENT = re.compile(
    r"(?:№|no|nr|n°|id|row|pos|item|index|comments?|notes?|remarks?|description|source|ref|reference|date|rev"
    r"|revision|page|bemerkung(?:en)?|kommentar|datum|примечани[ея])[\W\d]*(?:no\.?|п/п)?",
    re.IGNORECASE,
)
_ACTION_KINDS = (Kind.FORCE, Kind.MOMENT, Kind.LINE_LOAD)


class Heading(NamedTuple):
    """`key` is a field of `Load`, or a label: case, drawing or section."""

    key: str
    unit: str = ""


@lru_cache(maxsize=4096)
def heading_of(text: str) -> Heading | None:
    """None for a heading that is not ours."""
    if key := key_of(text) or _LABEL_OF.get(_letters(text)):
        return Heading(key)
    name, unit, bracketed = split_heading(text)
    key = key_of(name)
    if key and (bracketed or is_unit(unit, KINDS[key])):
        return Heading(key, unit)
    label = _LABEL_OF.get(_letters(name)) if bracketed else None
    return Heading(label) if label else None


def stands_in_for(text: str) -> str | None:
    """The label that a column may give, where no other does."""
    name, unit, bracketed = split_heading(text)
    if (bracketed or is_unit(unit, Kind.LENGTH)) and _letters(name) == "station":
        return "station"
    return next((label for label, names in _STAND_INS.items() if _letters(text) in names.split()), None)


def is_comment(text: str) -> bool:
    """Whether the heading says that its column is no load, whatever it holds."""
    return text.startswith("#") or bool(_COMMENT.fullmatch(text))


@lru_cache(maxsize=4096)
def may_be_load(text: str) -> bool:
    """Whether a heading reads like a load: `Fz`, `Mz [kNm]`, `Axial (kN)`."""
    name, unit, bracketed = split_heading(text)
    return is_load_symbol(text) or (bracketed and is_load_symbol(name)) or is_load_unit(unit)


def is_load_unit(text: str) -> bool:
    return text not in ("k", "K") and any(is_unit(text, kind) for kind in _ACTION_KINDS)


def reads_like_load(text: str) -> bool:
    """As `may_be_load`, or a word for one, or its unit alone."""
    return may_be_load(text) or is_load_unit(text.strip("[]()")) or bool(_LOAD_WORD.match(text[:100]))


def mistyped_label(text: str) -> str | None:
    """`drawing` or `section`, if the heading is nearly that. Without it, loads would reach every section."""
    close = get_close_matches(_letters(text), ("drawing", "section"), n=1, cutoff=0.8)
    # "Action" and "direction" are as near to "section" as a slip is.
    return close[0] if close and close[0][0] == _letters(text)[0] else None


def is_about_units(text: str) -> bool:
    return _letters(text) in ("unit", "units", "einheit")


def _letters(text: str) -> str:
    return re.sub(r"[-_.:\s]", "", text.lower())

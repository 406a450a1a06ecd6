"""What a text on a sheet is: a caption, a member's mark, a measure, or a note on bars."""

import re
from enum import Enum, auto
from functools import lru_cache

from kernline.units.names import SECTION_WORD

MEASURE = re.compile(
    r"(\d+\s*[x×-]\s*)?([R⌀Øø∅]\s*)?[-+±]?[\d.,:/'\"°\s]+((?<=')-[\d.,/'\"\s]+)?(mm|cm|m|in|ft)?(\s*(typ|thru)\.?)?",
    re.IGNORECASE,
)
_BARS = re.compile(
    r"\d\s*[-x×]?\s*(nos?\.?\s*)?([TYHN#]|HA|DB)\s?\d|\d\s*#|c/c|@\s*\d|\b(re)?bars?\b|stirrup|\blinks?\b|\bties\b|\btor\b"
    r"|bügel|estribo|staffe|хомут|арматур|[AА]-?([2-6][04]0|III)",
    re.IGNORECASE,
)
_CONCRETE = re.compile(r"\bL?C\d\d/\d\d\b|\bR\.?C\.?C?\b|concret|b[eé]ton|hormig[oó]n|бетон", re.IGNORECASE)
_DIAMETER = re.compile(r"[⌀Øø∅φΦϕ]|%%")
_CUT = r"(?P<cut>[^\W\d_]{1,3}\d{0,2}|\d{1,3}[^\W\d_]?)['′\"]?\s*[-–—]\s*(?P=cut)['′\"]?"
_SCALE = (
    r"[(\[]?\s*(?:[^\W\d]{1,8}\.?\s*[:=]?\s*)?(?P<drawn>\d+(?:[.,]\d+)?)\s*[:/]\s*(?P<true>\d+(?:[.,]\d+)?)\s*[)\]]?"
)
_FEET = r"\W*\d+['′]\s*-\s*\d+(?:[\"″”]|'')"
_BARE_CUT = re.compile(rf"(?!{_FEET})\W*{_CUT}\W*?(\s*{_SCALE})?", re.IGNORECASE)
_SECTION = re.compile(rf"(?<!\w)(?:{SECTION_WORD})(?!\w{{3}})|断面|剖面|截面|단면", re.IGNORECASE)
_NAMED_CUT = re.compile(rf"\W*(?:{SECTION_WORD})\W+(?:(?:view|plan)\W+)?{_CUT}(\s+for\s.*|\W*)$", re.IGNORECASE)
_OTHER_VIEW = re.compile(
    r"\b(plan|planta|pianta|elevation|elevación|alzado|longitudinal\w*|long\.?\s?sec\w*|l-sec\w*|layout|view|isometric|grundriss"
    r"|ansicht|draufsicht|längsschnitt|план|фасад|вид|схема|продольный|m[aặÆ]t b[aằ»]ng)(?!\w)|平面|立面",
    re.IGNORECASE,
)
_DETAIL = re.compile(r"\b(details?|detalle|détail|деталь|узел|chi ti[eếÕ]t)\b|详图|大样", re.IGNORECASE)
_SENTENCE = re.compile(
    r"\b(see|refer|shall|to be|as per|are|is|for|siehe|см)\b|=|schedule|^\W*\d+[.)]\s", re.IGNORECASE
)
_GRADE = re.compile(
    r"L?C\d+/\d+|S(235|275|355|420|460)\w*|B\d{3}[A-C]?|GL\d\d\w?|M[2-6][05]|Fe\s?\d{3}|Ra\s?[\d.]+"
    r"|[EFN]?\.?G\.?L\.?|P\.L\.?|F\.?F\.?L\.?",
    re.IGNORECASE,
)
_MARK = re.compile(r"([^\W\d]{3,12}\s)?(?![RTYHDMNØøΦφ]\d\d$)[^\W\d_a-zа-я]{1,4}[- ]?\d{1,4}[^\W\d]?")


class Title(Enum):
    SECTION = auto()
    DETAIL = auto()
    OTHER = auto()
    """A plan, an elevation, or a cut along the member."""


def first_line(text: str) -> str:
    return " ".join(text.partition("\n")[0].split())


@lru_cache(maxsize=4096)
def title_of(text: str) -> Title | None:
    """The kind of view that a caption stands for; None for any other text."""
    line = first_line(text)
    if not 2 < len(line) <= 70 or text.count("\n") > 3:
        return None
    if _NAMED_CUT.match(line):
        return Title.SECTION
    if _SENTENCE.search(line):
        return None
    if _OTHER_VIEW.search(line):
        return Title.OTHER
    if _SECTION.search(line) or _BARE_CUT.fullmatch(line):
        return Title.SECTION
    return Title.DETAIL if _DETAIL.search(line) else None


def is_cut(text: str) -> bool:
    return bool(_BARE_CUT.fullmatch(text))


def is_bare(text: str) -> bool:
    """The word for a section alone, as at the head of a schedule's row."""
    return bool(_SECTION.fullmatch(text.strip(" .:")))


def is_mark(text: str) -> bool:
    """Such as C1, GB-12 or Column C3."""
    return bool(_MARK.fullmatch(text)) and not _GRADE.fullmatch(text)


def speaks_of_bars(text: str) -> bool:
    return bool(_BARS.search(text))


def speaks_of_concrete(text: str) -> bool:
    return bool(_CONCRETE.search(text))


def is_note(text: str) -> bool:
    """It tells something about a section, but does not name it."""
    return bool(
        "=" in text
        or is_scale(text)
        or _GRADE.fullmatch(text)
        or _DIAMETER.search(text)
        or (re.search(r"\d", text) and _BARS.search(text))
    )


def scale_in(text: str) -> float | None:
    """True over drawn size, as a caption states it."""
    stated = re.search(_SCALE, text)
    drawn, true = (float(stated[key].replace(",", ".")) for key in ("drawn", "true")) if stated else (0, 0)
    return true / drawn if drawn and true and 1 in (drawn, true) else None


def is_scale(text: str) -> bool:
    return bool(re.fullmatch(_SCALE, text))


def ratio_text(factor: float) -> str:
    return f"1:{factor:.6g}" if factor >= 1 else f"{1 / factor:.6g}:1"

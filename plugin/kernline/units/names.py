"""Whether a section is the one that somebody names."""

import re
from fnmatch import fnmatchcase
from functools import lru_cache

SECTION_WORD = (
    r"(?:cross[- ]?|x-)?sec(?:tion(?:al)?|t?n?\.|t\b|\b)|(?:quer)?schnitt|coupe|secci[oó]n|corte|se[cç]c?[aã]o|sezione"
    r"|doorsnede|snede|snitt?|leikkaus|przekr[oó]j|[rř]ez\b|pr[uůi]e?[rř]ez|metszet|sec[tțţ]iunea?|kesit[iı]?|potongan"
    r"|m[aặÆ]t c[aắ¾]t|mc\b|разрез|сечение|сеч\.|розріз|переріз|пресек|presj?ek|τομ[ήη]|c/s\b|مقطع|قطاع|חתך"
)
_SECTION_WORD = re.compile(rf"(?<!\w)(?:{SECTION_WORD})", re.IGNORECASE)
# Cyrillic and Greek letters that look like Latin ones, and dashes of any length.
_ALIKE = str.maketrans("авсенкмортхαβ–—−‒", "abcehkmoptxab----")


def is_called(name: str, pattern: str) -> bool:
    """In any letter case, with wildcards. `A-A` finds `SECTION A-A (1:20)`, and `C1` finds `C1 (2)`."""
    whole, wanted = _folded(name), _folded(pattern)
    short = _folded(_SECTION_WORD.sub("", name)).lstrip(" .:-")
    if any(sign in wanted for sign in "*?["):
        return whole == wanted or fnmatchcase(whole, wanted) or fnmatchcase(short, wanted)
    if short != whole and re.fullmatch(r"(\w)-\1", wanted) and short in (wanted[0] * 2, wanted[0]):
        return short == wanted[0] or not short.isdigit()
    within = re.compile(rf"(?<![\w.(:/-]){re.escape(wanted)}(?![\w/-]|[.:]\d)")
    return bool(within.search(whole) or within.search(short))


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    plain = re.sub(r"[\"'“”‘’]", "", text.casefold().translate(_ALIKE))
    plain = re.sub(r"[\u4e00-\u9fff]+", r" \g<0> ", plain)  # written without spaces
    return re.sub(r" ?- ?", "-", " ".join(plain.split()))

"""What notes such as "4 T16", "8Ø20" and "6-#5" say of bars."""

import re
from typing import NamedTuple

# Some CAD fonts draw þ and ù as a diameter sign.
_SIGN = r"%%c|[øØ⌀∅φΦϕфФþù]"
_NOTE = re.compile(
    rf"(?<![\w.,/#@-])(?<!#\s)(?P<count>\d{{1,3}})\s*(?:(?:nos?\.?|[-–x×*])\s*){{0,2}}(?:N\d{{1,3}}\s*(?={_SIGN}))?"
    rf"(?:(?:{_SIGN})\s*(?P<inch>[1357]/[248](?=\s*[\"”″])|1(?=[\"”″]))"
    rf"|(?P<mark>{_SIGN}|#|HA|DB|dia\.?|[THYNDRB])\s*(?P<size>\d{{1,2}}(?:(?:\.\d|,5)(?=\s|mm|$))?)(?P<unit>\s*mm)?"
    rf"|(?<!\d)(?P<bare>\d\d)\s*(?P<after>mm|M\b|{_SIGN}|dia\b))"
    r"(?![\d.,]?\d)",
    re.IGNORECASE,
)
_BREAK = re.compile(r"[+&,;\n]|\bwith\b|\bw/", re.IGNORECASE)
_SPACED = re.compile(
    r"^\W*(?:mm|dia\.?)?\W*(?:(?:[@/]|c/|at?\b|a(?=\d)|[es]\s*=|cada|шаг)\s*\d|-\s*\d{3}|cover)|c/c|@\s*\d",
    re.IGNORECASE,
)
_OTHER_THINGS = re.compile(
    r"\b(?:(?:link|stirrup|tie|leg|hoop|hole|bolt|anchor|dowel|stud|duct|pipe|sleeve|spacer|cadre|[eé]trier)s?\b"
    r"|legged|estrib|bügel|staff[ae]|хомут|отв)",
    re.IGNORECASE,
)
_SIDE = re.compile(r"\b(?:(top)|bot(?:tom)?|btm)\b", re.IGNORECASE)
_BOTH_ROWS = re.compile(r"^[^\d+,;\n]*\b(?:top|t)\s*(?:&|and|\+)\s*(?:bot(?:tom)?|btm|b)\b(?!\W*\d)", re.IGNORECASE)
_BOTH_FACES = re.compile(r"\b(?:(?:each|both)\s+(?:face|side)s?|E\.?F)\b", re.IGNORECASE)
_AMERICAN = {number: number * 25.4 / 8 for number in range(3, 9)} | {
    9: 28.65,
    10: 32.26,
    11: 35.81,
    14: 43.0,
    18: 57.33,
}
_CANADIAN = {10: 11.3, 15: 16.0, 20: 19.5, 25: 25.2, 30: 29.9, 35: 35.7, 45: 43.7, 55: 56.4}


class Note(NamedTuple):
    bars: int
    d: float
    side: int = 0
    """By its words: 1 for the top, −1 for the bottom."""
    level: int = 0
    """The same, by where it stands."""


def counts_bars(text: str) -> bool:
    return bool(notes_in(text, 0.0, imperial=True))


def notes_in(text: str, drawn: float, *, imperial: bool) -> list[Note]:
    """`drawn` is the size of the bars' marks, in mm."""
    notes = []
    for found in _NOTE.finditer(text):
        before, after = _BREAK.split(text[: found.start()])[-1], text[found.end() :]
        rest, d = _BREAK.split(after)[0], _diameter(found, drawn, imperial)
        if not (d and 5 <= d <= 60) or _SPACED.search(rest) or _OTHER_THINGS.search(f"{before} {rest}"):
            continue
        if _BOTH_ROWS.search(after):
            sides = [1, -1]
        else:
            named = _sides(rest) or _sides(before) or _sides(text)
            sides = [named.pop() if len(named) == 1 else 0] * (2 if _BOTH_FACES.search(rest) else 1)
        notes += [Note(int(found["count"]), d, side) for side in sides]
    return notes


def _sides(words: str) -> set[int]:
    return {1 if each[1] else -1 for each in _SIDE.finditer(words)}


def _diameter(found: re.Match[str], drawn: float, imperial: bool) -> float | None:
    if found["inch"]:
        above, _, below = found["inch"].partition("/")
        return 25.4 * int(above) / int(below or 1)
    size = float((found["size"] or found["bare"]).replace(",", "."))
    if found["after"] == "M":
        return _CANADIAN.get(int(size))
    if found["mark"] != "#" or found["unit"] or size not in _AMERICAN:
        return size
    # #10 is 32 mm in America, and 10 mm where # stands for the diameter. In metric drawings its size decides.
    american = _AMERICAN[int(size)]
    if imperial or size not in (8, 10, 14, 18):
        return american
    return next((d for d in (size, american) if abs(d / drawn - 1) < 0.1), None)

"""The diameters of bars, from notes such as "4 T16", "8Ø20" and "6-#5" whose count agrees with the bars drawn."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from kernline.model.source import Rebar

# Some CAD fonts draw þ and ù as a diameter sign.
_MARK = r"%%c|[øØ⌀∅φΦϕфФþù#]|HA|DB|dia\.?|[THYNDRB]"
_NOTE = re.compile(
    rf"(?<![\w.,/#@-])(\d{{1,3}})\s*(?:(?:nos?\.?|[-–x×*])\s*){{0,2}}"
    rf"(?:(?P<mark>{_MARK})\s*(?P<size>\d{{1,2}})(?P<unit>\s*mm)?|(?<!\d)(?P<bare>\d\d)\s*(?P<after>mm|M\b|%%c|[øØ⌀∅φΦϕ]|dia\b))"
    r"(?![\d.,]?\d)(?P<rest>[^+&,;\n]*)",
    re.IGNORECASE,
)
_SPACED = re.compile(
    r"^\W*(?:mm|dia\.?)?\W*(?:[@/]\s*\d|at\s+\d|-\s*\d{3})|c/c|\b(?:links?|stirrups?|ties?|legs?)\b", re.IGNORECASE
)
_SIDE = re.compile(r"\b(?:(top)|bot(?:tom)?|btm)\b", re.IGNORECASE)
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
    """1 for the top, −1 for the bottom."""


def noted_diameters(bars: Sequence[Rebar], texts: Sequence[str], *, imperial: bool) -> list[float | None]:
    """For each bar, in mm; None where the notes do not settle it."""
    drawn = max(bar.d for bar in bars)
    notes = [note for text in texts for note in _notes(text, drawn, imperial)]
    for_all = {note.d for note in notes if note.bars == len(bars)}
    if sum(note.bars for note in notes) == len(bars) and len({note.d for note in notes}) == 1:
        for_all = {notes[0].d}
    if for_all:
        return [for_all.pop() if len(for_all) == 1 else None] * len(bars)
    middle = (max(bar.at.y for bar in bars) + min(bar.at.y for bar in bars)) / 2
    sides = [0 if abs(bar.at.y - middle) < drawn else 1 if bar.at.y > middle else -1 for bar in bars]
    by_size = _by_groups([round(bar.d / drawn, 2) for bar in bars], notes)
    by_side = _by_groups(sides, notes, lambda note, side: note.side in (0, side))
    return max(by_size, by_side, key=lambda found: sum(each is not None for each in found))


def _by_groups(
    keys: Sequence[float], notes: Sequence[Note], suits: Callable[[Note, float], bool] | None = None
) -> list[float | None]:
    """A group of bars takes the note with its count, where nothing else could be meant."""
    sizes, found = Counter(keys), {}
    for key, count in sizes.items():
        fitting = [note for note in notes if note.bars == count and (suits is None or suits(note, key))]
        rivals = [
            other
            for other in sizes
            if sizes[other] == count and all(suits is None or suits(note, other) for note in fitting)
        ]
        if len(fitting) == len(rivals) and len({note.d for note in fitting}) == 1:
            found[key] = fitting[0].d
        elif len(fitting) == len(rivals) and suits is None:  # the larger drawn, the larger noted
            found[key] = sorted(note.d for note in fitting)[sorted(rivals).index(key)]
    return [found.get(key) for key in keys]


def _notes(text: str, drawn: float, imperial: bool) -> list[Note]:
    notes, start = [], 0
    while found := _NOTE.search(text, start):
        start = found.start("rest")
        size = int(found["size"] or found["bare"])
        d = (
            _numbered(size, drawn, imperial)
            if found["mark"] == "#" and not found["unit"]
            else _CANADIAN.get(size)
            if found["after"] == "M"
            else size
        )
        if d and 5 <= d <= 60 and not _SPACED.search(found["rest"]):
            sides = {1 if each[1] else -1 for each in _SIDE.finditer(found["rest"])} or {
                1 if each[1] else -1 for each in _SIDE.finditer(text)
            }
            notes.append(Note(int(found[1]), float(d), sides.pop() if len(sides) == 1 else 0))
    return notes


def _numbered(number: int, drawn: float, imperial: bool) -> float | None:
    """#10 is 32 mm in America, and 10 mm where # stands for the diameter. In metric drawings its size decides."""
    if number not in _AMERICAN:
        return number
    if imperial or number not in (8, 10, 14, 18):
        return _AMERICAN[number]
    return next((d for d in (number, _AMERICAN[number]) if abs(d / drawn - 1) < 0.1), None)

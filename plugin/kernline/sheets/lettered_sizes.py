"""Sizes that are only lettered at an outline: 300x500, or a number below it and one beside it. They prove no scale."""

import re
from collections.abc import Sequence
from itertools import product

from kernline.dxf.content import Dimension, Label
from kernline.sheets.candidate import Candidate, Remark
from kernline.sheets.words import ratio_text
from kernline.units.measures import LengthUnit

_NUMBER = r"\d{2,4}(?:[.,]\d+)?|\d[.,]\d+"
_SIZE = re.compile(rf"(?<![\w.,@/x×-])({_NUMBER})\s*(?:mm|cm|\")?\s*[x×х]\s*({_NUMBER})(?![\d.,]|\s*[x×х=])", re.I)
SHOWN_IN = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
_CLOSE = 0.04

_Size = tuple[float, float, complex]  # across, up, and where it stands


def doubt_lettered(
    candidate: Candidate, labels: Sequence[Label], typed: Sequence[Dimension], unit: LengthUnit, factor: float
) -> list[Remark]:
    """Where sizes are lettered at it, and none fits it in any unit at this `factor`."""
    drawn = candidate.box[1] - candidate.box[0]
    true = drawn * unit.mm * factor
    sizes = _noted(candidate, labels) + _beside(candidate, labels, typed)
    for (across, up, _), mm in product(sizes, SHOWN_IN.values()):
        if max(abs(across * mm / true.real - 1), abs(up * mm / true.imag - 1)) < _CLOSE:
            return []
    if not sizes:
        return []
    across, up, at = sizes[0]
    mm = 25.4 if unit.name in ("in", "ft") else 1000 if across < 5 else 10 if max(across, up) < 100 else 1
    scale = ratio_text(float(f"{across * mm / (drawn.real * unit.mm):.3g}"))
    remedy = f"Pass --at {{pick}} --scale {scale} if that is its scale." if _agree(across, up, drawn) else "Redraw it."
    message = (
        f"the lettering says {across:g} x {up:g}, but the outline measures {true.real:.4g} x {true.imag:.4g} mm, "
        f"and the outline was used. {remedy}"
    )
    return [Remark("dimension-differs", message, at)]


def _agree(across: float, up: float, drawn: complex) -> bool:
    return abs(across * drawn.imag / (up * drawn.real) - 1) < _CLOSE


def _value(text: str) -> float:
    return float(text.replace(",", "."))


def _noted(candidate: Candidate, labels: Sequence[Label]) -> list[_Size]:
    """For a rectangle of concrete. At other shapes such a note may be for any part."""
    drawn = candidate.box[1] - candidate.box[0]
    if not candidate.is_concrete or candidate.area < 0.95 * drawn.real * drawn.imag:
        return []
    found = []
    for label in [*labels, *([candidate.caption.label] if candidate.caption else [])]:
        for match in _SIZE.finditer(label.text):
            small, large = sorted(map(_value, match.groups()))
            if 0 < large < 8 * small:
                found.append((small, large, label.at) if drawn.real < drawn.imag else (large, small, label.at))
    return found


def _beside(candidate: Candidate, labels: Sequence[Label], typed: Sequence[Dimension]) -> list[_Size]:
    """Pairs of numbers at the middles of two sides, in the outline's proportion."""
    numbers = [(_value(label.text), label.middle) for label in labels if re.fullmatch(_NUMBER, label.text)]
    numbers += [(each.shown, sum(each.ends) / 2) for each in typed if each.shown]
    drawn, middle = candidate.box[1] - candidate.box[0], sum(candidate.box) / 2
    steps = [
        (value, abs((at - middle).real / drawn.real), abs((at - middle).imag / drawn.imag), at) for value, at in numbers
    ]
    widths = [(value, at) for value, x, y, at in steps if value and x < 0.2 and y > 0.45]
    heights = [value for value, x, y, _ in steps if value and y < 0.2 and x > 0.45]
    return [(across, up, at) for (across, at), up in product(widths, heights) if _agree(across, up, drawn)]

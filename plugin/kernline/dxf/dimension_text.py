"""The length that a dimension's text states."""

import re
from functools import lru_cache
from typing import NamedTuple

from kernline.dxf.texts import plain, unescaped
from kernline.units.measures import LengthUnit, unit_of_insunits

INCH = unit_of_insunits(1)
_UNITS = {
    name: unit_of_insunits(code)
    for code, names in {1: "in inch inches \" ''", 2: "ft feet '", 4: "mm мм", 5: "cm см", 6: "m м"}.items()
    for name in names.split()
}
_MARKS = str.maketrans({"”": '"', "″": '"', "“": '"', "’": "'", "′": "'", "\xa0": " "})
_STACKED = re.compile(r"\\S(\d+)[/#](\d+);")
_TOLERANCES = re.compile(r"\\S[^;]*;|(?:±|%%[pP]|\+/-) *[\d.,]+")
_PREFIX = r"(?:[Øø⌀∅ΦφФфϕ□~≈(]|(?:r|d|dia\.?|[a-z]\w? *=))? *"
_FIT = r"(?: *[a-hj-np-v]s?\d\d?(?:/[a-z]s?\d\d?)?)?"  # H7/k6
_REMARK = r"[ *)]*(?:\(?(?:typ|min|max|ref|thk|thick|dia|wide|deep|nts|clear)\.?\)?)?"
_INCHES = r"(?:(?P<whole>\d+(?:\.\d+)?)(?![\d/]))?[ -]*(?:(?P<over>\d+)/(?P<under>[1-9]\d*))?"
# The long patterns are compiled on first use: few drawings have a typed dimension.
_IMPERIAL = rf"""(?i){_PREFIX}(?:(?P<feet>\d+) *'(?!')[ -]*)?{_INCHES} *(?P<mark>"|'')?{_REMARK}"""
_UNIT = "|".join(sorted(_UNITS, key=len, reverse=True))
_NUMBER = r"\d{1,3}(?: \d{3})+|\d+(?:[.,]\d*)?|[.,]\d+"
_DECIMAL = rf"(?i){_PREFIX}(?P<number>{_NUMBER}){_FIT} *(?P<unit>{_UNIT})?\.?{_REMARK}"
_SUM = re.compile(r"^\d+ *[x×х*@] *[\d.,]+ *= *", re.I)  # 5x200=1000
_MEASURED = re.compile(rf"(?P<before>[\d.,]*)<>(?P<after>[\d]*) *(?:(?P<unit>{_UNIT})(?![^\W\d]))?", re.I)


class Stated(NamedTuple):
    value: float
    unit: LengthUnit | None
    step: float


def stated_by(text: str, measured: Stated) -> Stated | None:
    """`measured` is what <> stands for."""
    if text == "<>":
        return measured
    line = _first_line(text)
    if found := _MEASURED.search(line):
        if found["before"].strip(".,") or found["after"]:  # digits typed onto the measurement
            return None
        return measured._replace(unit=measured.unit or _UNITS.get((found["unit"] or "").lower()))
    typed = _typed(_SUM.sub("", line))
    return typed if typed and typed.value > 0 else None


@lru_cache(maxsize=1024)
def _first_line(text: str) -> str:
    text = _TOLERANCES.sub("", _STACKED.sub(r" \1/\2", unescaped(text))).replace("\\X", "\\P")
    lines = plain(text, paragraph=True).translate(_MARKS).strip().split("\n")
    return next((line for line in lines if "<>" in line), lines[0]).strip()


def _typed(text: str) -> Stated | None:
    if len(text) > 40:
        return None
    if found := re.fullmatch(_DECIMAL, text):
        whole, _, decimals = found["number"].replace(" ", "").replace(",", ".").partition(".")
        unit = _UNITS.get((found["unit"] or "").lower())
        if "," in found["number"] and len(decimals) == 3 and whole.strip("0") and not (unit and unit.mm == 1000):
            return Stated(float(whole + decimals), unit, 1.0)  # 1,200
        return Stated(float(f"0{whole}.{decimals}"), unit, 10.0 ** -len(decimals))
    if (found := re.fullmatch(_IMPERIAL, text)) and (found["feet"] or found["mark"]):
        under = int(found["under"] or 1)
        inches = 12 * int(found["feet"] or 0) + float(found["whole"] or 0) + int(found["over"] or 0) / under
        return Stated(inches, INCH, 1 / under)
    return None

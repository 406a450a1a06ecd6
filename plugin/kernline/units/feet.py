"""Feet, inches and fractions: 1'-6", 5' 3 1/2", 1/2in."""

import re

_WHOLE = r"(?:(?P<whole>[0-9]{1,9}(?:\.[0-9]{1,9})?)(?:[- ]+(?=[0-9]+/)|(?![0-9/])))?"
_INCHES = _WHOLE + r"(?:(?P<top>[0-9]{1,3})/(?P<bottom>[1-9][0-9]{0,2}))?"
_GLYPHS = {"¼": "1/4", "½": "1/2", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_INCH = r"""(?:"|''|′′|″|”|in\.?|inch|inches)"""
_FORMS = [
    re.compile(rf"(?P<sign>[-+]?) *{form}", re.IGNORECASE)
    for form in (
        rf"(?P<feet>[0-9]{{1,9}}) ?(?:'|′|ft) ?- ?(?=[0-9]){_INCHES} ?{_INCH}?",
        # Without the inch's mark, 1'250 is a Swiss 1250.
        rf"(?P<feet>[0-9]{{1,9}}) ?(?:'|′|ft) ?(?=[0-9]){_INCHES} ?{_INCH}",
        rf"(?P<feet>)(?=[-0-9 ]+/){_INCHES} ?{_INCH}",
    )
]


def inches_in(text: str) -> float | None:
    """None unless `text` is feet and inches, or inches with a fraction."""
    text = text if text.isascii() else re.sub(r"[¼½¾⅛⅜⅝⅞]", lambda glyph: f" {_GLYPHS[glyph[0]]}", text).strip()
    match = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None) if len(text) < 40 else None
    if not match:
        return None
    whole, fraction = float(match["whole"] or 0), int(match["top"] or 0) / int(match["bottom"] or 1)
    # 11/2in may have lost the space of 1 1/2in.
    if fraction >= 1 or (match["feet"] and whole >= 12):
        return None
    size = 12 * int(match["feet"] or 0) + whole + fraction
    return -size if match["sign"] == "-" else size

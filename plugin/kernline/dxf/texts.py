"""Text out of a drawing without its codes, and into one without gaining any."""

import cmath
import math
import re
from functools import lru_cache
from typing import Any

from ezdxf.document import Drawing
from ezdxf.entities import MText
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.tools.text import caret_decode, plain_mtext

from kernline.dxf.content import Label, Pen
from kernline.dxf.legacy_fonts import as_unicode
from kernline.dxf.parts import box_around
from kernline.dxf.placement import Placement
from kernline.model.items import text_width

_ESCAPE = re.compile(r"\\U\+[0-9A-Fa-f]{4}|\\M\+[1-5][0-9A-Fa-f]{4}")
_LATIN = re.compile(r"\\x([a-f][0-9a-f])")  # as ezdxf writes what a code page lacks
_SUPERSCRIPT = re.compile(r"\\S([^;^/#]*)\^ ?([^;]*);")
_FONT = re.compile(r"\\[fF]([^|;]*)[^;]*;")
_SIGN = re.compile(r"%%(\d{3}|[%cdpuok])", re.IGNORECASE)
_SIGNS = {"%": "%", "c": "Ø", "d": "°", "p": "±", "u": "", "o": "", "k": ""}
_CODED = re.compile(r"[\\{}^\t]")


def unescaped(text: str) -> str:
    """With the \\U+ and \\M+ escapes of legacy code pages resolved, and undecodable bytes replaced."""
    if "\\" in text:
        text = _LATIN.sub(lambda code: chr(int(code[1], 16)), text)
        text = _ESCAPE.sub(lambda code: decode_mif_to_unicode(decode_dxf_unicode(code[0].upper())), text)
    return text if text.isascii() else text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def literal(text: str) -> str:
    """For a TEXT entity, which would read %%, ^, %< and \\U+ as codes."""
    if text.isprintable() and "%" not in text and "^" not in text and "\\" not in text:
        return text
    text = re.sub(r"[\x00-\x1f\x7f]", " ", text).replace("^", "^ ")
    text = re.sub(r"\\(?=[UuMm]\+|[A-Za-z]|$)", r"\\U+005C", text)
    return text.replace("%", "%%%") if "%%" in text or "%<" in text else text


@lru_cache(maxsize=4096)
def plain(text: str, font: str = "", *, paragraph: bool = False) -> str:
    """As the reader sees it. `font` is that of its style."""
    text = unescaped(text)
    if paragraph and not text.isascii():
        runs = [font, *_FONT.split(text)]  # each font, then the text in it
        text = "".join(as_unicode(run, name) for name, run in zip(runs[::2], runs[1::2], strict=True))
    else:
        text = as_unicode(text, font)
    if "%%" in text:
        text = _SIGN.sub(lambda sign: chr(int(sign[1])) if sign[1].isdigit() else _SIGNS[sign[1].lower()], text)
    if not _CODED.search(text):
        return text
    if not paragraph:
        return caret_decode(text).replace("\n", "").replace("\r", "")
    return str(plain_mtext(_SUPERSCRIPT.sub(r"\1\2", text)))


class Texts:
    def __init__(self, document: Drawing) -> None:
        self._fonts = {
            style.dxf.name.lower(): style.dxf.font or style.get_extended_font_data()[0] for style in document.styles
        }

    def read(self, entity: Any, placement: Placement, pen: Pen) -> Label:
        """Of a text, an attribute or a paragraph."""
        font = self._fonts.get(vars(entity.dxf).get("style", "standard").lower(), "")
        text, at, height, corner, size, degrees = (_paragraph if isinstance(entity, MText) else _line)(entity, font)
        along = placement.matrix.transform_direction((1, 0, 0))
        factor, anchor = complex(along.x, along.y) * cmath.rect(1, math.radians(degrees)), placement.point(at)
        corners = [anchor + (corner + step) * factor for step in (0, size.real, size, 1j * size.imag)]
        return Label(text.strip(), anchor, height * abs(factor), box_around(corners), pen)


_Block = tuple[str, Any, float, complex, complex, float]
"""A text, its anchor and height, its lower left corner from there, its size, and its angle in degrees."""


def _line(entity: Any, font: str) -> _Block:
    own = vars(entity.dxf)
    text, height = plain(own.get("text", ""), font), entity.dxf.height
    width, across, up = text_width(text, height) * own.get("width", 1.0), own.get("halign", 0), own.get("valign", 0)
    at, left = entity.dxf.insert, 0.0
    if across in (3, 5) and "align_point" in own:  # fitted between two points
        width = at.distance(own["align_point"]) or width
    elif (across or up) and "align_point" in own:
        at, left = own["align_point"], -width * {1: 0.5, 2: 1.0, 4: 0.5}.get(across, 0.0)
    bottom = -height * (0.5 if across == 4 else {2: 0.5, 3: 1.0}.get(up, 0.0))
    at = entity.ocs().to_wcs(at) if "extrusion" in own else at
    return text, at, height, complex(left, bottom), complex(width, height), own.get("rotation", 0.0)


def _paragraph(entity: MText, font: str) -> _Block:
    dxf = entity.dxf
    text, height = plain(entity.text, font, paragraph=True), dxf.char_height
    widths = [text_width(line, height) for line in text.split("\n")]
    wrap = dxf.get("width", 0) or math.inf
    rows = sum(max(math.ceil(width / wrap), 1) for width in widths)
    size = complex(min(max(widths), wrap), height * (1 + (rows - 1) * 5 / 3))
    row, column = divmod(dxf.attachment_point - 1, 3)
    corner = complex(-size.real * column / 2, -size.imag * (2 - row) / 2)
    return text, dxf.insert, height, corner, size, entity.get_rotation()

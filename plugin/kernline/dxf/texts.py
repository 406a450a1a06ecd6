"""Text out of a drawing without its codes, and into one without gaining any."""

import cmath
import math
import re

from ezdxf.entities import MText, Text
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.tools.text import plain_mtext, plain_text

from kernline.dxf.content import Label, Pen
from kernline.dxf.placement import Placement
from kernline.model.items import text_width

_ESCAPE = re.compile(r"\\U\+[0-9A-Fa-f]{4}|\\M\+[1-5][0-9A-Fa-f]{4}")
_SUPERSCRIPT = re.compile(r"\\S([^;^/#]*)\^ ?([^;]*);")


def unescaped(text: str) -> str:
    """With the \\U+ and \\M+ escapes of legacy code pages resolved, and undecodable bytes replaced."""
    if "\\" in text:
        text = _ESCAPE.sub(lambda code: decode_mif_to_unicode(decode_dxf_unicode(code[0].upper())), text)
    return text if text.isascii() else text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def literal(text: str) -> str:
    """For a TEXT entity, which would read %%, ^, %< and \\U+ as codes."""
    if text.isprintable() and "%" not in text and "^" not in text and "\\" not in text:
        return text
    text = re.sub(r"[\x00-\x1f\x7f]", " ", text).replace("^", "^ ")
    text = re.sub(r"\\(?=[UuMm]\+|[A-Za-z]|$)", r"\\U+005C", text)
    return text.replace("%", "%%%") if "%%" in text or "%<" in text else text


def read_text(entity: Text, placement: Placement, pen: Pen) -> Label:
    dxf = entity.dxf
    text = plain_text(unescaped(dxf.text))
    width = text_width(text, dxf.height) * dxf.width
    at, left = dxf.insert, 0.0
    if (dxf.halign or dxf.valign) and dxf.halign not in (3, 5) and dxf.hasattr("align_point"):
        at, left = dxf.align_point, -width * {1: 0.5, 2: 1.0, 4: 0.5}.get(dxf.halign, 0.0)
    bottom = -dxf.height * (0.5 if dxf.halign == 4 else {2: 0.5, 3: 1.0}.get(dxf.valign, 0.0))
    anchor = placement.point(entity.ocs().to_wcs(at))
    return _label(
        text, anchor, dxf.height, complex(left, bottom), complex(width, dxf.height), dxf.rotation, placement, pen
    )


def read_mtext(entity: MText, placement: Placement, pen: Pen) -> Label:
    dxf = entity.dxf
    text = str(plain_mtext(unescaped(_SUPERSCRIPT.sub(r"\1\2", entity.text))))
    height = dxf.char_height
    widths = [text_width(line, height) for line in text.split("\n")]
    wrap = dxf.get("width", 0) or math.inf
    rows = sum(max(math.ceil(width / wrap), 1) for width in widths)
    size = complex(min(max(widths), wrap), height * (1 + (rows - 1) * 5 / 3))
    row, column = divmod(dxf.attachment_point - 1, 3)
    corner = complex(-size.real * column / 2, -size.imag * (2 - row) / 2)
    return _label(text, placement.point(dxf.insert), height, corner, size, entity.get_rotation(), placement, pen)


def _label(
    text: str,
    at: complex,
    height: float,
    corner: complex,
    size: complex,
    degrees: float,
    placement: Placement,
    pen: Pen,
) -> Label:
    along = placement.matrix.transform_direction((1, 0, 0))
    factor = complex(along.x, along.y) * cmath.rect(1, math.radians(degrees))
    corners = [at + (corner + step) * factor for step in (0, size.real, size, 1j * size.imag)]
    xs, ys = [point.real for point in corners], [point.imag for point in corners]
    return Label(text.strip(), at, height * abs(factor), (complex(min(xs), min(ys)), complex(max(xs), max(ys))), pen)

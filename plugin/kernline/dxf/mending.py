"""The habits of DXF writers that ezdxf does not follow."""

import codecs
import re
from collections.abc import Iterator

from ezdxf.lldxf.const import DXF12, DXF2000
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.lldxf.types import DXFTag, tag_type

_NEWER_ENTITY = r"\n *0 *\r?\n(LWPOLYLINE|SPLINE|ELLIPSE|HATCH|MTEXT) *\r?\n"
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(\S+)")
_BINARY_CODE_PAGE = re.compile(rb"(\$DWGCODEPAGE\0\x03\0?)(?!ANSI)([^\0]+)")
_OTHER_NAMES = {"macintosh": "mac-roman", "gb2312": "gbk", "ksc5601": "cp949", "cp1200": "cp1252"}
_COMMA = re.compile(r"\s*[-+]?\d*,\d+(?:[eE][-+]?\d+)?\s*")
_NUMBER = re.compile(r"\s*[-+]?(\d+\.?|\.\d)\d*([eE][-+]?\d{1,2})?\s*")


def decoded(data: bytes) -> str:
    try:
        return data.decode("utf-8")  # whatever the header says: legacy text is next to never valid UTF-8
    except UnicodeDecodeError:
        return data.decode(_encoding(data[:65536]), "surrogateescape")


def _encoding(head: bytes) -> str:
    if re.search(rb"\$ACADVER\s+1\s+AC10(2[1-9]|3)", head):
        return "utf-8"
    return _codec(found[1]) if (found := _CODE_PAGE.search(head)) else "cp1252"


def binary_tags(data: bytes) -> Iterator[DXFTag]:
    """ezdxf knows only the code pages of Windows."""
    page = _BINARY_CODE_PAGE.search(data, 0, 1024)
    if page is None or re.search(rb"AC10(2[1-9]|3)", data[:1024]):
        yield from binary_tags_loader(data)
        return
    encoding = _codec(page[2])
    for tag in binary_tags_loader(data.replace(page[0], page[1] + b"ANSI_1252", 1)):
        if isinstance(tag.value, str) and not tag.value.isascii():
            yield DXFTag(tag.code, tag.value.encode("cp1252", "surrogateescape").decode(encoding, "replace"))
        else:
            yield tag


def _codec(page: bytes) -> str:
    name = re.sub(r"^(ansi|dos|windows)[-_]?(?=\d)", "cp", page.decode("latin-1").lower())
    name = _OTHER_NAMES.get(name, name)
    try:
        return codecs.lookup(name).name if b"0\nEOF".decode(name) == "0\nEOF" else "cp1252"
    except (LookupError, ValueError):
        return "cp1252"


def with_readable_numbers(text: str) -> str | None:
    """With points for decimal commas, and without malformed header variables but the unit. None if it has neither."""
    lines = re.split(r"\r\n|\r|\n", text)
    groups: list[list[str]] = [[]]  # each header variable, and the tags between them
    changed, variable, broken = False, False, set()
    for code, value in zip(lines[::2], lines[1::2], strict=False):
        number = int(code) if code.strip().isdecimal() and len(code) < 9 else 1
        if number == 9 or (variable and number == 0):
            variable = value.startswith("$") and value.strip() != "$INSUNITS"
            groups.append([])
        kind = float if 10 <= number <= 59 else tag_type(number)
        if kind is float and _COMMA.fullmatch(value):
            changed, value = True, value.replace(",", ".")
        elif variable and kind in (int, float) and not _NUMBER.fullmatch(value):
            broken.add(len(groups) - 1)
        groups[-1] += code, value
    broken |= {index for index, group in enumerate(groups) if _is_misshapen_variable(group)}
    if not (changed or broken):
        return None
    return "".join(f"{line}\n" for index, group in enumerate(groups) if index not in broken for line in group)


def _is_misshapen_variable(lines: list[str]) -> bool:
    """Its name must be followed by one value or one point."""
    codes = [code.strip() for code in lines[::2] if code.strip() != "999"]
    if codes[:1] != ["9"] or not lines[1].startswith("$") or lines[1].strip() == "$INSUNITS":
        return False
    return codes[1:] not in (["10", "20"], ["10", "20", "30"]) if "10" in codes else len(codes) != 2


def with_true_version(text: str) -> str:
    """Simple exporters put newer entities into a file that counts as R12, where ezdxf would drop their flags."""
    stated = re.search(r"\$ACADVER\s+1\s+(AC10\d\d)", text[:65536])
    if (stated and stated[1] > DXF12) or not re.search(_NEWER_ENTITY, text):
        return text
    if "AcDbPolyline" not in text:
        text = re.sub(r"(\n *0 *\r?\nLWPOLYLINE *\r?\n)", r"\g<1>100\nAcDbEntity\n100\nAcDbPolyline\n", text)
    if stated:
        return text.replace(stated[1], DXF2000, 1)
    version = f"9\n$ACADVER\n1\n{DXF2000}\n"
    if header := re.search(r"\n *2 *\r?\nHEADER *\r?\n", text):
        return text[: header.end()] + version + text[header.end() :]
    return f"0\nSECTION\n2\nHEADER\n{version}0\nENDSEC\n{text}"

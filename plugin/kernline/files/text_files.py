"""Reading a user's file within a size limit, and decoding it whatever saved it."""

import codecs
import contextlib
import locale
import re
from pathlib import Path

from kernline.files.paths import to_open
from kernline_core.errors import KernlineError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY = re.compile(r"[\udc80-\udcff]")


def read_bytes(path: Path, limit: int) -> bytes:
    file = to_open(path)
    try:
        if file.is_dir():
            raise KernlineError("unreadable", f"{path}: this is a folder. Name a file.")
        if file.stat().st_size > limit:
            message = f"{path}: the file is larger than {limit / 2**20:g} MB. Split it, or remove what is not needed."
            raise KernlineError("too-large", message)
        return file.read_bytes()
    except FileNotFoundError:
        raise KernlineError("unreadable", f"{path}: there is no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        remedy = "Close it in other programs, and check that you may read it."
        message = f"{path}: the file cannot be read ({reason}). {remedy}"
        raise KernlineError("unreadable", message, transient=True) from None


def decode(data: bytes, path: Path) -> str:
    """By the byte-order mark, else as UTF-16 or UTF-8 where the bytes show it, else in a Windows code page."""
    for encoding in _likely_encodings(data):
        with contextlib.suppress(UnicodeError, LookupError):
            # DOS programs end a file with Ctrl-Z, and some exporters pad it.
            text = (
                (_mostly_utf8(data) if encoding == "utf-8" else data.decode(encoding)).lstrip("\ufeff").rstrip("\x1a\0")
            )
            if "\0" not in text:
                return text
    raise KernlineError("unreadable", f"{path}: this is not a text file, or it is damaged. Save it again as UTF-8.")


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8:
        return ["utf-16-be" if even > odd else "utf-16-le"]
    # A wrong code page can only garble names: digits are the same in all, and a garbled unit is refused.
    local = locale.getencoding().lower()
    regional = [local] if local.startswith("cp") and local not in ("cp1251", "cp1252") else []
    return ["utf-8", *regional, "cp1251" if _looks_cyrillic(data) else "cp1252", "latin-1"]


def _mostly_utf8(data: bytes) -> str:
    """UTF-8, even where a line from an older program was added to it."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(text))
    if 2 * strays > len(text) - len(text.encode("ascii", "ignore")):
        raise UnicodeError
    return _STRAY.sub(lambda stray: stray[0].encode("utf-8", "surrogateescape").decode("cp1252"), text)


def _looks_cyrillic(data: bytes) -> bool:
    """Cyrillic fills whole words with high bytes; western accents stand among ASCII letters."""
    words = re.findall(rb"[A-Za-z\xc0-\xff]{2,}", data[:1_000_000])
    whole = sum(min(word) >= 0xC0 for word in words)
    return whole > sum(min(word) < 0xC0 <= max(word) for word in words)

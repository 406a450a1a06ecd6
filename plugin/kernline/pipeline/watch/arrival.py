"""Whether a drawing that has stopped growing is whole, or a copy has only paused."""

import os
import re
from pathlib import Path

from kernline.files.paths import to_open

_PIECE = 4096
_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:999\s|0\s+SECTION)|AutoCAD Binary DXF")
_END = re.compile(rb"[\r\n] *0 *[\r\n]+EOF\b|\x00EOF\x00")


def is_unfinished(path: Path) -> bool:
    """The beginning of a DXF without its end, or a file that its writer holds. Anything else can be judged now."""
    path = to_open(path)
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            head = file.read(_PIECE)
            file.seek(max(file.seek(0, os.SEEK_END) - _PIECE, 0))
            tail = file.read(_PIECE)
    except OSError:
        return True
    written = head.rstrip(b"\0")  # Windows gives a copy its full size first, in zeros
    just_begun = b"0SECTION".startswith(b"".join(written.split()))
    return just_begun or (bool(_START.match(head)) and not _END.search(tail))

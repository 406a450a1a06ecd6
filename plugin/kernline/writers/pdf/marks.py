"""How the document is known as ours, and how it names what it was made from. Light enough for a run without it."""

import hashlib
import os
import time
from pathlib import Path

KEYWORD = "Kernline calculation document"
MARK = KEYWORD.encode()


def source_file(path: Path) -> dict[str, str]:
    """Date and digest are empty for what is no file, such as a standard profile."""
    try:
        with path.open("rb") as file:
            modified = time.strftime("%Y-%m-%d %H:%M", time.localtime(os.fstat(file.fileno()).st_mtime))
            return {"name": path.name, "date": modified, "sha256": hashlib.file_digest(file, "sha256").hexdigest()}
    except OSError:
        return {"name": path.name, "date": "", "sha256": ""}

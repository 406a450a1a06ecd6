"""What earlier runs found: a small file per drawing, so that a run may be killed at any moment."""

import contextlib
import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from kernline.files.saving import save
from kernline.model.records.section import Record
from kernline.pipeline.batch.stamps import Stamp, digest
from kernline_core.errors import KernlineError

FORMAT = 1
STATE = ".kernline"


@dataclass(frozen=True, kw_only=True)
class Entry:
    """Paths are relative to the reports folder."""

    key: str
    root: str | None
    label: str
    fingerprint: str | None = None
    """None where the result is not to be used again."""
    record: Record | None = None
    """None where the result was withdrawn."""
    files: dict[str, Stamp] = field(default_factory=dict)
    pages: list[str] = field(default_factory=list)


def entry_name(key: str) -> str:
    return digest(key)[:16]


def read_entry(path: Path) -> Entry | None:
    try:
        values = read_state(path)
        values["files"] = {name: tuple(stamp) for name, stamp in values["files"].items()}
        return Entry(**values)
    except (KeyError, TypeError):
        return None


def read_state(path: Path) -> dict[str, Any]:
    """Empty where the file is missing, damaged or of another format."""
    with contextlib.suppress(OSError, ValueError):
        head, _, body = path.read_bytes().partition(b"\n")
        if head == _head(body):
            return dict(json.loads(body))
    return {}


def write_state(path: Path, values: dict[str, Any]) -> None:
    """State that cannot be written costs only time, in the next run."""
    body = json.dumps(values).encode()
    with contextlib.suppress(KernlineError):
        save(path, _head(body) + b"\n" + body)


def _head(body: bytes) -> bytes:
    return json.dumps({"format": FORMAT, "sha256": hashlib.sha256(body).hexdigest()}).encode()

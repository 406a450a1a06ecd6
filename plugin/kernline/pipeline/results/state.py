"""What earlier runs found: a small file per result, so that a run may be killed at any moment."""

import contextlib
import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import orjson

from kernline.files.paths import to_open
from kernline.files.saving import save
from kernline.files.stamps import Stamp
from kernline.model.records.text import dumped
from kernline.model.records.types import DrawingRecord
from kernline.pipeline.jobs.survey import Basis
from kernline_core.errors import KernlineError

FORMAT = 1
STATE = ".kernline"


@dataclass(frozen=True, kw_only=True)
class Entry:
    """Paths are relative to the reports folder."""

    key: str
    root: str | None = None
    label: str = ""
    fingerprint: str | None = None
    """None where the result is not to be used again."""
    record: DrawingRecord | None = None
    """None for a sizing or a bar, and where only files are left that could not be removed."""
    basis: Basis | None = None
    """None in what version 0.1 stored."""
    files: dict[str, Stamp] = field(default_factory=dict)
    pages: list[str] = field(default_factory=list)
    sheet: str | None = None


def read_entry(path: Path) -> Entry | None:
    try:
        values = read_state(path)
        values["files"] = {name: tuple(stamp) for name, stamp in values["files"].items()}
        values["basis"] = values.get("basis") and Basis(*values["basis"])
        return Entry(**values)
    except (KeyError, TypeError):
        return None


def write_entry(path: Path, entry: Entry) -> None:
    write_state(path, vars(entry) | {"basis": entry.basis and list(entry.basis)})


def read_state(path: Path) -> dict[str, Any]:
    """Empty where the file is missing, damaged or of another format."""
    with contextlib.suppress(OSError, ValueError):
        head, _, body = to_open(path).read_bytes().partition(b"\n")
        if head == _head(body):
            try:
                return dict(orjson.loads(body))
            except orjson.JSONDecodeError:  # a file's name that is no valid Unicode
                return dict(json.loads(body))
    return {}


def write_state(path: Path, values: dict[str, Any]) -> None:
    """State that cannot be written costs only time, in the next run."""
    body = dumped(values).encode()
    with contextlib.suppress(KernlineError):
        save(path, _head(body) + b"\n" + body)


def _head(body: bytes) -> bytes:
    return json.dumps({"format": FORMAT, "sha256": hashlib.sha256(body).hexdigest()}).encode()

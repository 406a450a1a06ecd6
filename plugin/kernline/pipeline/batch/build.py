"""Which Kernline made a result."""

import hashlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import kernline
import kernline_core


@cache
def build_digest() -> str:
    """Of the code too, because an install from a clone changes without a new version number."""
    extras = [find_spec(name) is not None for name in ("ezdwg", "cadquery")]  # they turn refusals into results
    summed = hashlib.sha256(f"{kernline.__version__} {extras}".encode())
    for package in (kernline, kernline_core):
        for file in sorted(Path(package.__path__[0]).rglob("*.py"), key=Path.as_posix):
            summed.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return summed.hexdigest()

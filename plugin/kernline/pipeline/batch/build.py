"""Which Kernline made a result."""

import hashlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import kernline_core
from kernline import version


@cache
def build_digest() -> str:
    """Of the code too, because an install from a clone changes without a new version number."""
    extras = [find_spec(name) is not None for name in ("ezdwg", "cadquery")]  # they turn refusals into results
    summed = hashlib.sha256(f"{version.__version__} {extras}".encode())
    for module in (version, kernline_core):
        for file in sorted(Path(str(module.__file__)).parent.rglob("*.py"), key=Path.as_posix):
            summed.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return summed.hexdigest()

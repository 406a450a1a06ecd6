"""Which Kernline made a result."""

import hashlib
import os
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import kernline_core
from kernline import version

_LITTER = (".pyc", "~", ".tmp", "Thumbs.db", "desktop.ini", ".DS_Store")


@cache
def code_digest() -> str:
    """Of the code, the templates and the data, because an install from a clone changes under one version number."""
    summed = hashlib.sha256()
    for module in (version, kernline_core):
        for folder, folders, names in os.walk(Path(str(module.__file__)).parent):
            folders[:] = sorted(name for name in folders if name != "__pycache__")
            for name in sorted(name for name in names if not name.endswith(_LITTER)):
                with open(f"{folder}{os.sep}{name}", "rb", buffering=0) as file:  # noqa: PTH123 (hundreds, at each start)
                    summed.update(os.fsencode(name) + file.read().replace(b"\r\n", b"\n"))
    return summed.hexdigest()


@cache
def build_digest() -> str:
    """With the extras, which turn refusals into results."""
    return f"{code_digest()} {[find_spec(name) is not None for name in ('ezdwg', 'cadquery')]}"

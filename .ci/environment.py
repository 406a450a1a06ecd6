"""The project's virtual environment, made on first use. Needs nothing but Python."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(extras: str, *arguments: str) -> int:
    """Install Kernline with `extras` unless that is done, then run Python there with `arguments`."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Kernline needs Python 3.11 or later.")
    project = (ROOT / "pyproject.toml").read_bytes()
    done = FOLDER / f"installed-{hashlib.sha256(project + extras.encode() + bytes(ROOT)).hexdigest()[:12]}"
    if not done.exists():
        print(f"Setting up {FOLDER} ...", flush=True)
        venv.create(FOLDER, with_pip=True, symlinks=os.name != "nt")
        if status := subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".{extras}"], cwd=ROOT):
            return status
        done.touch()
    return subprocess.call([PYTHON, *arguments], cwd=ROOT)

"""The Kernline workbench. It uses the public API alone, and imports it only when there is a section to check."""

import sys
from pathlib import Path

# The Addon Manager installs a clone, and FreeCAD puts only its plugin/ folder on the path.
if ((_core := Path(__file__).resolve().parents[3] / "core") / "kernline_core").is_dir():
    sys.path.insert(0, str(_core))


def icon(name: str) -> str:
    return str(Path(__file__).with_name("icons") / f"{name}.svg")

"""Finding the FreeCAD that is installed, and asking it things."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from kernline_core.errors import KernlineError

_NAMES = ("freecadcmd", "FreeCADCmd")
_SECONDS = 180
# FreeCAD exits with 0 whatever happens, so the answer comes in a file.
_SCRIPT = """
import json, traceback
try:
    names = {{}}
    exec({code!a}, names)
    reply = {{"answer": names["answer"]}}
except BaseException:
    reply = {{"failure": traceback.format_exc().strip().splitlines()[-1]}}
with open({reply!a}, "w", encoding="utf-8") as file:
    json.dump(reply, file)
"""


def find_freecad(given: Path | None) -> Path:
    """The program without a window: that in or beside `given`, else the one on the PATH, else the newest installed."""
    if given is None:
        found = [Path(each) for each in map(shutil.which, _NAMES) if each] or _installed()
    elif given.is_file():
        found = [*(_programs_in(given.parent) if given.stem.lower() == "freecad" else ()), given]
    else:
        found = _programs_in(given)
    if not found:
        where = f"in {given}" if given else "on this computer"
        raise KernlineError("no-freecad", f"FreeCAD was not found {where}. Give its folder or program with --freecad.")
    return found[0].absolute()


def _installed() -> list[Path]:
    homes = [Path(os.environ[name]) for name in ("PROGRAMFILES", "LOCALAPPDATA") if name in os.environ]
    parents = [*homes, *(home / "Programs" for home in homes), Path("/Applications")]
    folders = [folder for parent in parents for folder in parent.glob("FreeCAD*")]
    folders.sort(key=lambda folder: [int(number) for number in re.findall(r"\d+", folder.name)], reverse=True)
    return [program for folder in folders for program in _programs_in(folder)]


def _programs_in(folder: Path) -> list[Path]:
    places = (folder, folder / "bin", folder / "Contents" / "Resources" / "bin")
    paths = (place / f"{name}{ending}" for place in places for name in _NAMES for ending in (".exe", ""))
    return [path for path in paths if path.is_file()]


def ask(program: Path, code: str) -> Any:
    """What `code` leaves in `answer`, in a FreeCAD that starts as from the desktop, outside our Python."""
    ours = ("PYTHONPATH", "PYTHONHOME", "VIRTUAL_ENV")
    environment = {name: value for name, value in os.environ.items() if name not in ours}
    with tempfile.TemporaryDirectory() as folder:
        script, reply = Path(folder) / "ask_freecad.py", Path(folder) / "reply.json"
        script.write_text(_SCRIPT.format(code=code, reply=str(reply)), encoding="ascii")
        command = [str(program), "-c", str(script)]  # "--console" crashes FreeCAD 0.20
        try:
            subprocess.run(command, env=environment, input=b"", capture_output=True, timeout=_SECONDS, check=False)
            said = json.loads(reply.read_text(encoding="utf-8"))
        except (OSError, ValueError, subprocess.TimeoutExpired):
            message = f"{program} does not answer as FreeCAD does. Give FreeCAD's folder or program with --freecad."
            raise KernlineError("no-freecad", message) from None
    if "failure" in said:
        raise KernlineError("install-failed", f"FreeCAD says: {said['failure']}.")
    return said["answer"]

"""Running a script in real FreeCAD, with the packages of the Python that runs the tests."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# freecadcmd exits with 0 whatever happens, so the script has to say that it reached its end.
_RUNNER = """
import runpy, sys, traceback
if sys.version_info[:2] != {version!r}:
    print("OTHER PYTHON", flush=True)
else:
    sys.path[:0] = {paths!r}
    try:
        runpy.run_path({script!r})
        print("FINISHED", flush=True)
    except BaseException:
        print(traceback.format_exc(), flush=True)
"""


def run_in_freecad(script, folder):
    command = shutil.which("freecadcmd") or shutil.which("FreeCADCmd")
    if command is None:
        pytest.skip("freecadcmd is not on the PATH. On Debian: apt-get install --no-install-recommends freecad-python3")
    paths = [str(ROOT / "core"), str(ROOT / "plugin"), sysconfig.get_path("platlib"), sysconfig.get_path("purelib")]
    runner = folder / "freecad_runner.py"
    runner.write_text(_RUNNER.format(version=sys.version_info[:2], paths=paths, script=str(script)), encoding="utf-8")
    home = dict.fromkeys(("HOME", "FREECAD_USER_HOME"), str(folder))  # keeps the user's preferences out of it
    environment = os.environ | home | {"KERNLINE_SAMPLES": str(ROOT / "samples")}
    run = subprocess.run(
        [command, str(runner)], cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=600
    )
    output = (run.stdout + run.stderr).decode(errors="replace")
    if "OTHER PYTHON" in output:
        pytest.skip("FreeCAD's Python is of another version, so it cannot load this environment's numpy and shapely")
    assert "FINISHED" in output, output

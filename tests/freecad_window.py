"""FreeCAD's real window, with the workbench installed as a user installs it, in a home folder of its own.

It is Debian's FreeCAD, unless KERNLINE_FREECAD names the folder of another one's programs.
"""

import os
import shutil
import site
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from virtual_screen import environment_at, need_virtual_screen, run_on_virtual_screen

ROOT = Path(__file__).parents[1]
OTHER = os.environ.get("KERNLINE_FREECAD")
# The start page is a web browser, which is slow and does not run as root.
_PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
<FCParamGroup Name="View"><FCBool Name="UseAutoRotation" Value="0"/></FCParamGroup>
<FCParamGroup Name="OutputWindow">
<FCBool Name="checkShowReportViewOnError" Value="0"/><FCBool Name="checkShowReportViewOnWarning" Value="0"/>
</FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""
# From the event loop, as a user's click is. The exit skips the question about unsaved documents.
_RUNNER = """
def run():
    import os, runpy, sys, traceback
    sys.path += {paths!r}
    try:
        runpy.run_path({script!r})
        os.write(1, b"FINISHED")
    except BaseException:
        os.write(1, traceback.format_exc().encode())
    os._exit(0)

from PySide import QtCore
QtCore.QTimer.singleShot(0, run)
"""


def _environment(home):
    return environment_at(home) | {"PATH": os.pathsep.join(filter(None, [OTHER, os.environ["PATH"]]))}


def kernline_freecad(home, *words):
    """Runs `kernline freecad` for the user of that home."""
    environment = _environment(home) | {"PYTHONPATH": f"{ROOT / 'core'}:{ROOT / 'plugin'}"}
    command = [sys.executable, "-m", "kernline", "freecad", *words]
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=400)


def install_workbench(home):
    need_virtual_screen()
    if not OTHER:
        _lend_libraries(home)
    done = kernline_freecad(home, "install", *["--no-libraries"] * (not OTHER))
    assert done.returncode == 0, done.stderr


def _lend_libraries(home):
    """Those of this environment, so that nothing is fetched."""
    if not (shutil.which("freecad") and Path("/usr/share/freecad").exists()):
        pytest.skip("Debian's FreeCAD is not installed; .ci/hosts installs it")
    asked = ["/usr/bin/python3", "-c", "import sys; print(sys.version_info[:2])"]
    if subprocess.run(asked, capture_output=True, text=True).stdout.strip() != str(sys.version_info[:2]):
        pytest.skip("FreeCAD's Python is of another version, so it cannot load this environment's numpy and shapely")
    libraries = Path(sysconfig.get_path("purelib", "posix_user", {"userbase": str(home / ".local")}))
    libraries.mkdir(parents=True)
    (libraries / "tests.pth").write_text("\n".join(site.getsitepackages()))


def run_in_window(script, home):
    (home / "user.cfg").write_text(_PREFERENCES)
    paths = [str(ROOT / "tests" / "workbench" / "inside"), *site.getsitepackages()]  # for pytest
    (home / "runner.py").write_text(_RUNNER.format(paths=paths, script=str(script)))
    output = run_on_virtual_screen(["freecad", "-u", "user.cfg", "runner.py"], home, _environment(home))
    assert "FINISHED" in output, output
    return output

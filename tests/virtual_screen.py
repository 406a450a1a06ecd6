"""Running a program with a window where there is no screen."""

import contextlib
import os
import shutil
import signal
import subprocess

import pytest


def environment_at(home):
    """Keeps the user's preferences, addons and Python out of it."""
    foreign = ("XDG_", "FREECAD_", "PYTHONPATH", "VIRTUAL_ENV", "QT_", "WAYLAND_")
    return {name: value for name, value in os.environ.items() if not name.startswith(foreign)} | {"HOME": str(home)}


def need_virtual_screen():
    if not shutil.which("xvfb-run"):
        pytest.skip("xvfb-run is not on the PATH; .ci/hosts installs it")


def run_on_virtual_screen(command, folder, environment):
    """What it printed."""
    need_virtual_screen()
    log = folder / "screen.log"
    with log.open("wb") as output:
        screen = subprocess.Popen(
            ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24", *command],
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
        try:
            screen.wait(timeout=400)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(screen.pid, signal.SIGTERM)
    return log.read_text(errors="replace")

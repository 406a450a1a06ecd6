"""Runs each `kernline` line in the ```sh blocks of the README and the docs, from a folder that holds the samples.

A line that names a cluster's host cannot run as it stands; tests/batch runs the same on a local cluster.
"""

import re
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from drafting import run

ROOT = Path(__file__).parent.parent


def commands():
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
        for block in re.findall(r"^```sh\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL):
            for line in re.findall(r"^kernline (.*)", block, re.MULTILINE):
                if "tcp://" not in line:
                    marks = [pytest.mark.xdist_group("cadquery")] if ".step" in line else []
                    words = shlex.split(line, comments=True)
                    yield pytest.param(words, id=f"{page.stem}: {' '.join(words[:2])}", marks=marks)


@pytest.mark.parametrize("words", list(commands()))
def test_command(words, tmp_path, monkeypatch):
    for name in ("samples", "drawings"):
        shutil.copytree(ROOT / "samples", tmp_path / name, ignore=shutil.ignore_patterns("kernline-out", "*.kern.*"))
    monkeypatch.chdir(tmp_path)
    if "strip.step" in words:
        pytest.importorskip("cadquery").Workplane("YZ").rect(50, 8).extrude(200).export("strip.step")
    if words[0] != "watch":
        done = run(*words)
        assert done.status == 0, done.err
        assert list(tmp_path.rglob("*.kern.dxf"))
        return
    watcher = subprocess.Popen([sys.executable, "-m", "kernline", *words], stdout=subprocess.DEVNULL)
    try:
        result, deadline = tmp_path / words[1] / "kernline-out" / "pier" / "pier.kern.dxf", time.monotonic() + 120
        while not result.exists() and watcher.poll() is None and time.monotonic() < deadline:
            time.sleep(0.1)
        assert result.exists()
    finally:
        watcher.terminate()
        watcher.wait()

"""The CadQuery sample in CQ-editor's real window. CQ-editor has an environment of its own, which .ci/hosts makes."""

import json
import os
import shutil
from pathlib import Path

import pytest

from virtual_screen import environment_at, run_on_virtual_screen

ROOT = Path(__file__).parents[2]
PYTHON = ROOT / ".venv-cq-editor" / "bin" / "python"


@pytest.mark.slow
@pytest.mark.skipif(not PYTHON.exists(), reason="CQ-editor is not installed; .ci/hosts installs it")
def test_sample_renders_twice(tmp_path):
    script = shutil.copy(ROOT / "samples" / "consoles" / "cadquery_strip.py", tmp_path)
    environment = environment_at(tmp_path) | {"PYTHONPATH": os.pathsep.join([str(ROOT / "core"), str(ROOT / "plugin")])}
    command = [PYTHON, Path(__file__).with_name("inside_cq_editor.py"), script]
    output = run_on_virtual_screen(command, tmp_path, environment)
    assert (tmp_path / "findings.json").exists(), output
    found = json.loads((tmp_path / "findings.json").read_text())
    assert not found["errors"], found["errors"][0]
    first, second = found["runs"]
    assert first == second and {"neutral_axis", "critical_points"} <= set(first)
    assert first["kern"] == pytest.approx([120, -2.5, 0], abs=1e-3)  # the notch takes 5 of the strip's 50 mm

"""FreeCAD's window, started once. Each `scene_` function in inside/ runs there, and is one test here."""

import json
import re
from pathlib import Path

import pytest

from freecad_window import install_workbench, kernline_freecad, run_in_window

INSIDE = Path(__file__).with_name("inside")
SCENES = [
    f"{file.stem}.{name}"
    for file in sorted(INSIDE.glob("*.py"))
    for name in re.findall(r"^def (scene_\w+)", file.read_text(encoding="utf-8"), re.MULTILINE)
]
pytestmark = [pytest.mark.freecad, pytest.mark.xdist_group("workbench")]


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    install_workbench(folder := tmp_path_factory.mktemp("home"))
    return folder


@pytest.fixture(scope="module")
def failures(home, request):
    chosen = [item.callspec.params["scene"] for item in request.session.items if item.originalname == "test_scene"]
    (home / "scenes.json").write_text(json.dumps(chosen))
    run_in_window(INSIDE / "play.py", home)
    return json.loads((home / "failures.json").read_text())


@pytest.mark.parametrize("scene", SCENES)
def test_scene(scene, failures):
    if failures[scene]:
        pytest.fail(failures[scene], pytrace=False)


def test_failed_update_keeps_the_installation_and_remove_leaves_nothing(home, failures):
    (addon,) = home.glob(".local/share/FreeCAD/**/Mod/Kernline")
    (addon / "earlier").touch()
    for lent in home.glob(".local/lib/*/site-packages/tests.pth"):
        lent.unlink()
    update = kernline_freecad(home, "install", "--no-libraries")
    assert update.returncode == 2 and "No module named" in update.stderr
    assert (addon / "earlier").exists()
    assert kernline_freecad(home, "remove").returncode == 0
    assert not addon.exists() and not list(addon.parents[1].glob("kernline-*"))

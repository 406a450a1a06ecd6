"""The command on one drawing."""

import json
import os
import subprocess
import sys

import pytest
from pytest import approx

from drafting import Sheet, run


@pytest.fixture
def pier(sheet):
    sheet.box(0, 0, 300, 600)
    return sheet


def test_the_main_job(pier):
    done = run("check", pier.save(), "--load", "N=-900kN ey=120mm", "--allow", "12MPa")
    assert (done.status, done.err) == (0, "")
    assert "PASS" in done.out and "-11 MPa at" in done.out and "outside the kern" in done.out
    assert pier.path.with_suffix(".kern.dxf").exists()


@pytest.mark.parametrize(
    ("options", "status", "verdict"),
    [
        ([], 0, None),
        (["--allow", "10.8MPa"], 1, "fail"),
        (["--allow", "10.8MPa", "--overstress", "2%"], 0, "pass"),
        (["--require-kern"], 1, "fail"),
        (["--allow-tension", "0", "--allow-compression", "20MPa"], 1, "fail"),
        (["--allow-compression", "20MPa"], 0, "pass"),
        (["--allow-compression", "20MPa", "--strict"], 1, "pass"),
    ],
)
def test_exit_status(pier, options, status, verdict):
    done = pier.check("--load", "N=-900kN ey=120mm", *options)
    assert (done.status, done.drawing["sections"][0]["cases"][0]["verdict"]) == (status, verdict)
    assert "Infinity" not in done.out


def test_inches_are_shown_in_us_units_and_stored_in_mm(tmp_path):
    sheet = Sheet(tmp_path, units=1)
    sheet.box(0, 0, 2, 6)
    assert "-4 ksi" in run("check", sheet.save(), "--load", "N=-24kip ey=1").out
    assert sheet.check().drawing["sections"][0]["area"] == approx(12 * 25.4**2)


def test_settings_beside_the_drawing_lose_to_the_command_line(pier):
    (pier.path.parent / "kernline.toml").write_text('allow = "4 MPa"\nload = "N=-900kN"\n')
    assert (pier.check().status, pier.check("--allow", "6MPa").status) == (1, 0)


@pytest.mark.parametrize("case", ["missing", "not dxf", "no outline", "no area", "load", "option", "folder"])
def test_bad_input_is_one_line(sheet, case):
    options = {"load": ["--load", "N=40"], "option": ["--alow", "5MPa"]}.get(case, [])
    if case == "no area":
        sheet.space.add_lwpolyline([(0, 0), (50, 0), (100, 0)], close=True)
    elif case != "no outline":
        sheet.box(0, 0, 300, 600)
    if case != "missing":
        sheet.save()
    if case == "not dxf":
        sheet.path.write_bytes(b"%PDF-1.7")
    if case == "folder":
        sheet.out.write_text("a file stands where the folder should be")
    done = run("check", sheet.path, "--out", sheet.out, *options)
    assert (done.status, len(done.err.splitlines())) == (2, 1)
    assert not [*sheet.path.parent.rglob("*.kern.*"), *sheet.path.parent.rglob("*.tmp")]


@pytest.mark.slow
def test_help_imports_nothing_heavy():
    code = (
        "import sys, kernline.cli as c\ntry: c.main(['check', '--help'])\nexcept SystemExit: print(sorted(sys.modules))"
    )
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "Examples" in modules
    assert not any(f"'{name}'" in modules for name in ("ezdxf", "shapely", "numpy"))


@pytest.mark.slow
def test_a_console_without_unicode(pier):
    pier.text("Сечение", 100, -30, 20)
    command = [sys.executable, "-m", "kernline", "check", pier.save(), "--load", "N=-1kN"]
    done = subprocess.run(command, capture_output=True, env={**os.environ, "PYTHONIOENCODING": "cp1252"}, check=False)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"mm4" in done.stdout


def test_a_wrong_value_is_json_too(pier):
    done = pier.check("--allow", "160")
    assert (done.status, json.loads(done.out)["error"]["code"]) == (2, "bad-option")


def test_shear_against_no_allowable_tension_says_so(pier):
    done = pier.check("--load", "N=-900kN Vx=5kN", "--allow-tension", "0", "--allow-compression", "20MPa")
    assert "shear causes" in done.drawing["sections"][0]["cases"][0]["reason"]


def test_running_out_of_memory_is_not_blamed_on_the_drawing(pier, monkeypatch):
    def exhausted(_path):
        raise MemoryError

    monkeypatch.setattr("kernline.pipeline.drawing.open_drawing", exhausted)
    done = pier.check()
    assert (done.status, done.drawing["error"]["code"]) == (2, "crashed")

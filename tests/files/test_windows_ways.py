"""What differs on Windows. These run everywhere; .ci/windows runs them where they bite."""

import os
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from kernline.files.paths import reachable
from kernline.files.profile_names import file_stem
from kernline.files.saving import save
from kernline_core.errors import KernlineError
from pipeline.office import FAILING, deny, rectangle

on_windows = pytest.mark.skipif(os.name != "nt", reason="only Windows does this")


@pytest.mark.slow
def test_brackets_are_letters_and_options_are_no_paths(office):
    """As a process, because click expands only the arguments that it takes from the system."""
    office.put("pier1.dxf")
    office.put("pier[1].dxf", rectangle(FAILING))
    (office.home / "0.txt").touch()
    assert list(office.check("set/pier[1].dxf", "--layer", "0*", status=1, real=True)) == ["pier[1].dxf"]


def test_wildcards_in_paths_work_and_pass_over_earlier_results(office):
    for name in ("p[1].dxf", "p1.dxf", "q.dxf"):
        office.put(name)
    assert list(office.check("set/p*.dxf")) == list(office.check("set/p*.dxf")) == ["p1.dxf", "p[1].dxf"]
    assert list(office.check("set/p[?].dxf")) == ["p[1].dxf"]
    assert office.check("set/z*.dxf", status=2)["z*.dxf"]["error"]["code"] == "unreadable"
    assert office.run("size", "set/q*.dxf").status == 0


@pytest.mark.slow
def test_a_pipe_gets_utf8_whatever_the_code_page(office):
    office.put("Опора.dxf", rectangle(label="Сечение"))
    plain = {key: value for key, value in office.environment.items() if key != "PYTHONIOENCODING"}
    command = [sys.executable, "-X", "utf8=0", "-m", "kernline", "check", "set/Опора.dxf"]
    shown = subprocess.run(command, env=plain, capture_output=True, check=True).stdout.decode("utf-8")
    assert "Опора.dxf" in shown and "Сечение" in shown


def test_a_file_that_is_held_for_a_moment_is_waited_for(office, monkeypatch):
    office.put("a.dxf")
    office.check()
    office.put("a.dxf", rectangle(FAILING))
    for function in ("replace", "unlink"):
        for ending in ("a.kern.dxf", "results.json", ".entry"):
            deny(monkeypatch, function, ending, times=5)
    office.check(status=1)
    assert b"FAIL" in (office.out / "a.kern.dxf").read_bytes() and not list(office.out.glob("*.txt"))


def test_a_file_that_stays_held_is_waited_for_only_once(office, monkeypatch):
    deny(monkeypatch, "replace", "held.txt")
    waits = []
    for _ in range(2):
        start = office.clock.now
        with pytest.raises(KernlineError, match="Close it") as caught:
            save(office.folder / "held.txt", b"new")
        waits.append(round(office.clock.now - start))
    assert waits == [2, 0] and caught.value.transient and not list(office.folder.glob("*held*"))


@on_windows
def test_a_real_reader_holds_a_file_up_and_no_more(tmp_path):
    save(path := tmp_path / "a.txt", b"old")
    threading.Timer(0.05, path.open("rb").close).start()
    save(path, b"new")
    assert path.read_bytes() == b"new"


def test_a_rename_that_changes_only_the_case(office):
    office.put("pier.dxf")
    watcher = office.watch()
    watcher.wait()
    (office.folder / "pier.dxf").rename("between").rename(office.folder / "Pier.dxf")
    watcher.wait(6)
    watcher.stop()
    assert sorted(path.name for path in office.out.glob("*.kern.*")) == ["Pier.kern.dxf", "Pier.kern.svg"]
    (office.folder / "Pier.dxf").rename("between").rename(office.folder / "PIER.DXF")
    assert list(office.check()) == ["PIER.DXF"]
    assert sorted(path.name for path in office.out.glob("*.kern.*")) == ["PIER.kern.dxf", "PIER.kern.svg"]


@on_windows
def test_one_drawing_typed_in_two_ways_has_one_result(office):
    office.put("pier.dxf")
    office.check("set/pier.dxf")
    office.check("set/PIER.dxf", "--allow", "1MPa", status=1)
    office.check("set/pier.dxf")
    (annotated,) = office.folder.glob("*.kern.dxf")
    assert b"FAIL" not in annotated.read_bytes() and not list(office.folder.rglob("*.txt"))


def test_names_of_devices(office):
    assert file_stem("profile:CON@table.csv") == "_CON"
    for name in ("aux.dxf", "nul.dxf"):
        Path(reachable(office.folder / name)).write_bytes(rectangle())
    assert list(office.check()) == ["aux.dxf", "nul.dxf"]
    assert b"PASS" in Path(reachable(office.out / "nul.kern.dxf")).read_bytes()
    assert office.redone() == []


def test_long_paths_and_long_names(office):
    deep = "/".join(["a folder with a long name" * 2] * 4)
    name = "Опора" * 24 if os.name != "nt" else "pier"
    office.put(f"{deep}/{name}.dxf")
    assert list(office.check("set", "--out", deep).values())[0]["status"] == "ok"  # noqa: RUF015
    assert Path(reachable(office.home / deep / deep / f"{name}.kern.dxf")).is_file()
    assert office.redone("set", "--out", deep) == []
    shutil.rmtree(reachable(office.home / deep))


@on_windows
def test_the_spelling_for_long_paths():
    long = "x" * 250
    assert reachable(r"C:\short.dxf") == r"C:\short.dxf"
    assert reachable(rf"C:\a\..\{long}") == rf"\\?\C:\{long}"
    assert reachable(rf"\\server\share\{long}") == rf"\\?\UNC\server\share\{long}"
    assert reachable(r"C:\piers\AUX.dxf") == r"\\?\C:\piers\AUX.dxf"

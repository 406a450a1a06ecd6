"""A watcher as a process, with files arriving in the ways they do in an office."""

import json
import os
import shutil
import time

import ezdxf
import pytest

from kernline.pipeline.watch.arrival import is_unfinished
from pipeline.office import FAILING, Running, is_gone, rectangle, until


def let_it_look(office):
    """Waits until the watcher has dealt with a later drawing, and so has seen all that came before."""
    name = f"later/{time.monotonic_ns()}.dxf"
    office.put(name)
    until(lambda: name in office.results())


def test_it_takes_what_is_there_and_each_change_once(office):
    office.out = office.folder / "done"
    office.put("there.dxf")
    watcher = office.watch("--out", "set/done")
    for name in ("there.bak", "~$there.dxf", "there.dwl", ".there.dxf", "x.dxf.part"):
        office.put(name, b"junk")
    office.put("new/deep/sub.dxf")
    until(lambda: office.statuses() == {"there.dxf": "ok", "new/deep/sub.dxf": "ok"})

    office.put("save.tmp", rectangle(FAILING))
    (office.folder / "there.dxf").replace(office.folder / "there.bak")
    (office.folder / "save.tmp").replace(office.folder / "there.dxf")
    until(lambda: office.statuses()["there.dxf"] == "fail")
    office.put("new/deep/sub.dxf")  # the same content
    let_it_look(office)
    assert (office.checks()["there.dxf"], office.checks()["sub.dxf"]) == (2, 1)
    assert [line.split()[1] for line in watcher.log.splitlines() if "there" in line] == ["PASS", "FAIL"]

    office.put("there.dxf", rectangle(300))
    until(lambda: office.checks()["there.dxf"] == 3)
    office.put_unnoticeably("there.dxf", rectangle(400))  # a second save, right into the first one's check
    until(lambda: office.area("there.dxf") == 40000)
    (office.out / "there.kern.dxf").unlink()
    until((office.out / "there.kern.dxf").exists)

    second = office.run("watch", "set", "--out", "set/done")
    assert second.returncode == 2 and "another watcher" in second.stderr
    workers = watcher.workers()
    assert watcher.interrupt() == 0 and workers and all(map(is_gone, workers))
    assert (office.folder / "there.dxf").read_bytes() == rectangle(400)


def test_a_slow_copy_is_checked_once_and_the_old_result_does_not_stand_meanwhile(office):
    path, content = office.put("a.dxf"), rectangle(FAILING)
    watcher = office.watch("--patience", 600)
    until(lambda: office.statuses() == {"a.dxf": "ok"})
    with path.open("wb", buffering=0) as copy:
        let_it_look(office)
        copy.write(content[:5000])
        until(lambda: "a.dxf" not in office.results() and not (office.out / "a.kern.dxf").exists())
        assert json.loads((office.out / "results.json").read_text())["waiting"] == [str(path.relative_to(office.home))]
        copy.write(content[5000:-8])
        let_it_look(office)
        copy.write(content[-8:])
    until(lambda: office.statuses()["a.dxf"] == "fail")
    assert office.checks()["a.dxf"] == 2 and "ERROR" not in watcher.log


@pytest.mark.parametrize(
    ("content", "unfinished"),
    [
        (rectangle(), False),
        (rectangle().replace(b"\n", b"\r\n"), False),
        (b"a letter, not a drawing", False),
        (b"", True),
        (b"  0\nSEC", True),
        (rectangle()[:-4], True),
        (rectangle()[:9000] + bytes(9000), True),
        (bytes(9000), True),
        (b"AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION\0", True),
    ],
    ids=range(9),
)
def test_a_copy_that_has_only_paused_is_told_from_a_finished_one(office, content, unfinished):
    assert is_unfinished(office.put("a.dxf", content)) == unfinished


def test_a_drawing_that_turns_bad_or_leaves_takes_its_result_along(office):
    for name in ("cut", "crash", "gone"):
        office.put(f"{name}.dxf")
    watcher = office.watch("--patience", 1)
    until(lambda: list(office.statuses().values()) == ["ok"] * 3)
    office.inject("crash", "crash.dxf")
    office.put("crash.dxf", rectangle(300))
    office.put("cut.dxf", rectangle()[:5000])
    (office.folder / "gone.dxf").unlink()
    until(lambda: office.statuses() == {"crash.dxf": "error", "cut.dxf": "error"})
    assert sorted(path.name for path in office.out.glob("*.kern.*")) == ["crash.kern.error.txt", "cut.kern.error.txt"]
    assert not list(office.out.glob("*/*.html")) and "REMOVED   gone.dxf" in watcher.log
    assert "cut off" in (office.out / "cut.kern.error.txt").read_text(encoding="utf-8-sig")

    office.put("cut.dxf")
    until(lambda: office.statuses()["cut.dxf"] == "ok")
    assert not (office.out / "cut.kern.error.txt").exists()
    assert office.checks()["crash.dxf"] == 3  # once well, and two tries; not again until it changes


def test_tables_and_settings_redo_the_drawings_they_affect(office):
    office.put("kernline.toml", 'allow = "15MPa"')
    office.put("shared/kernline.toml", 'loads = "../../all.csv"')
    office.put("../all.csv", "drawing,N [kN]\nb,-100\nc,-100\n")
    for name in ("a", "shared/b", "shared/c", "sub/d"):
        office.put(f"{name}.dxf")
    office.watch()
    until(lambda: list(office.statuses().values()) == ["ok"] * 4)
    office.put("a.loads.csv", "N [kN]\n-900\n")
    office.put_unnoticeably("../all.csv", "drawing,N [kN]\nb,-900\nc,-100\n")
    office.put("sub/kernline.toml", "allow = ")
    until(lambda: list(office.statuses().values()) == ["fail", "fail", "ok", "error"])
    assert office.checks() == {"a.dxf": 2, "b.dxf": 2, "c.dxf": 1, "d.dxf": 1}

    (office.folder / "sub" / "kernline.toml").unlink()
    (office.folder / "shared" / "c.dxf").unlink()
    office.put("../kernline.toml", 'overstress = "5%"')
    until(lambda: list(office.statuses().values()) == ["fail", "fail", "ok", "error"] and office.area("sub/d.dxf"))
    assert "no drawing 'c'" in list(office.results().values())[-1]["error"]["message"]
    until(lambda: office.results()["a.dxf"]["criteria"]["overstress"] == 0.05)


def test_a_locked_output_and_a_full_disk_are_reported_and_retried(office):
    office.put("a.dxf")
    watcher = office.watch()
    until(lambda: office.statuses() == {"a.dxf": "ok"})
    office.inject("locked", "a.kern.dxf")
    office.put("a.dxf", rectangle(FAILING))
    until(lambda: office.results()["a.dxf"]["status"] == "error" and office.checks()["a.dxf"] > 2)
    assert "a.kern.dxf is OUTDATED" in (office.out / "a.kern.error.txt").read_text(encoding="utf-8-sig")
    assert watcher.log.count("ERROR") == 1
    office.mend("locked")
    until(lambda: office.statuses() == {"a.dxf": "fail"})

    office.inject("full", ".tmp")
    office.put("a.dxf")
    until(lambda: "results.json cannot be written (No space left" in watcher.log)
    assert not (office.out / "results.json").exists()
    office.mend("full")
    until(lambda: office.statuses() == {"a.dxf": "ok"} and "written again" in watcher.log)


@pytest.mark.skipif(os.name == "nt", reason="Windows does not rename a folder while a file in it is open")
def test_a_folder_that_vanishes_is_reported_and_not_made_again(office):
    office.put("a.dxf")
    watcher = office.watch()
    until(lambda: office.statuses() == {"a.dxf": "ok"})
    away = office.folder.rename(office.home / "away")
    until(lambda: "cannot be read" in watcher.log)
    away.rename(office.folder)
    let_it_look(office)
    assert (watcher.log.count("cannot be read"), watcher.log.count("is back"), office.checks()["a.dxf"]) == (1, 1, 1)


def test_the_empty_folder_under_an_unmounted_share_removes_no_result(office):
    office.put("a.dxf")
    office.out = office.home / "elsewhere"
    office.watch("--out", "elsewhere")
    until(lambda: office.statuses() == {"a.dxf": "ok"})
    (office.home / "empty").mkdir()
    away = office.folder.rename(office.home / "away")
    (office.home / "empty").rename(office.folder)
    until(lambda: "cannot be read" in (office.out / "index.html").read_text(encoding="utf-8"))
    time.sleep(1.5)  # longer than a removed drawing is waited for
    office.folder.rmdir()
    away.rename(office.folder)
    let_it_look(office)
    assert office.checks()["a.dxf"] == 1
    assert "cannot be read" not in (office.out / "index.html").read_text(encoding="utf-8")


def test_a_burst_survives_a_kill_in_the_middle_of_a_write(office):
    watcher = office.watch()
    office.inject("stall-save", "/p40.kern.dxf")
    for number in range(200):
        office.put(f"p{number}.dxf")
    until(lambda: list(office.out.glob(".p40.kern.dxf.*.tmp")) and len(office.results()) >= 30)
    finished, workers = office.results(), watcher.workers()
    watcher.kill()
    until(lambda: all(map(is_gone, workers)))
    assert not (office.out / "p40.kern.dxf").exists()
    assert all(path.read_bytes().rstrip().endswith(b"EOF") for path in office.out.glob("*.kern.dxf"))

    office.mend("stall-save")
    watcher = office.watch("--json")
    until(lambda: list(office.statuses().values()) == ["ok"] * 200)
    assert watcher.interrupt() == 0
    assert all(office.checks()[name] == 1 for name in finished) and office.checks().total() <= 200 + 4
    assert not list(office.out.rglob("*.tmp"))
    assert ezdxf.readfile(office.out / "p40.kern.dxf").modelspace().query('*[layer=="KERN_CORE"]')
    assert json.loads(watcher.log.splitlines()[-1])["drawings"][0]["status"] == "ok"


@pytest.mark.skipif(os.name == "nt", reason="Windows does not delete an open lock file")
def test_the_lock_outlives_the_output_folder(office):
    office.put("a.dxf")
    office.watch()
    until(lambda: office.statuses() == {"a.dxf": "ok"})
    office.out.rename(office.home / "old")
    let_it_look(office)
    let_it_look(office)
    assert "another watcher" in office.run("watch", "set").stderr


def test_the_working_folder_may_be_replaced(office):
    office.put("a.dxf")
    office.out = office.home / "checked"
    Running(office, ["watch", ".", "--out", "../checked", "--jobs", 1], cwd=office.folder)
    until(lambda: list(office.statuses().values()) == ["ok"])
    shutil.copytree(office.folder.rename(office.home / "old"), office.home / "new")
    (office.home / "new" / "a.dxf").write_bytes(rectangle(FAILING))
    (office.home / "new").rename(office.folder)
    until(lambda: list(office.statuses().values()) == ["fail"])

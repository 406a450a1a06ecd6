"""A watcher, with files arriving in the ways they do in an office."""

import errno
import json
import os
from pathlib import Path

import pytest

from kernline.pipeline.watch.arrival import is_unfinished
from kernline_core.errors import KernlineError
from pipeline.office import FAILING, deny, rectangle


def test_it_takes_what_is_there_and_each_change_once(office):
    office.out = office.folder / "done"
    office.put("there.dxf")
    watcher = office.watch(out="set/done")
    for name in ("there.bak", "~$there.dxf", "there.dwl", ".there.dxf", "x.dxf.part"):
        office.put(name, b"junk")
    office.put("new/deep/sub.dxf")
    watcher.until(lambda: office.statuses() == {"there.dxf": "ok", "new/deep/sub.dxf": "ok"})

    office.put("save.tmp", rectangle(FAILING))
    (office.folder / "there.dxf").replace(office.folder / "there.bak")
    (office.folder / "save.tmp").replace(office.folder / "there.dxf")
    watcher.until(lambda: office.statuses()["there.dxf"] == "fail")
    office.put("new/deep/sub.dxf")  # the same content
    watcher.wait()
    assert (office.checks()["there.dxf"], office.checks()["sub.dxf"]) == (2, 1)
    assert [line.split()[1] for line in watcher.log.splitlines() if "there" in line] == ["PASS", "FAIL"]

    office.put("there.dxf", rectangle(300))
    watcher.until(lambda: office.checks()["there.dxf"] == 3)
    office.put_unnoticeably("there.dxf", rectangle(400))  # a second save, right into the first one's check
    watcher.until(lambda: office.area("there.dxf") == 40000)
    (office.out / "there.kern.dxf").unlink()
    watcher.until((office.out / "there.kern.dxf").exists)

    assert "being watched" in office.index()
    watcher.stop()
    assert "being watched" not in office.index()
    assert (office.folder / "there.dxf").read_bytes() == rectangle(400)


def test_a_slow_copy_is_checked_once_and_the_old_result_does_not_stand_meanwhile(office):
    path, content = office.put("a.dxf"), rectangle(FAILING)
    watcher = office.watch(patience=600)
    watcher.until(lambda: office.statuses() == {"a.dxf": "ok"})
    with path.open("wb", buffering=0) as copy:
        watcher.wait()
        copy.write(content[:5000])
        watcher.until(lambda: "a.dxf" not in office.results() and not (office.out / "a.kern.dxf").exists())
        assert json.loads((office.out / "results.json").read_text())["waiting"] == [str(path.relative_to(office.home))]
        copy.write(content[5000:-8])
        watcher.wait()
        copy.write(content[-8:])
    watcher.until(lambda: office.statuses()["a.dxf"] == "fail")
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
    for name in ("cut", "gone"):
        office.put(f"{name}.dxf")
    watcher = office.watch(patience=1)
    watcher.until(lambda: list(office.statuses().values()) == ["ok"] * 2)
    office.put("cut.dxf", rectangle()[:5000])
    (office.folder / "gone.dxf").unlink()
    watcher.until(lambda: office.statuses() == {"cut.dxf": "error"})
    assert sorted(path.name for path in office.out.glob("*.kern.*")) == ["cut.kern.error.txt"]
    assert not list(office.out.glob("*/*.html")) and "REMOVED   gone.dxf" in watcher.log
    assert "cut off" in (office.out / "cut.kern.error.txt").read_text(encoding="utf-8-sig")

    office.put("cut.dxf")
    watcher.until(lambda: office.statuses()["cut.dxf"] == "ok")
    assert not (office.out / "cut.kern.error.txt").exists()


def test_a_drawing_that_kernline_fails_on_waits_for_its_next_change(office, monkeypatch):
    monkeypatch.setattr("kernline.pipeline.drawing.open_drawing", lambda path: 1 / 0)
    office.put("a.dxf")
    office.watch().wait(20)
    assert (office.results()["a.dxf"]["error"]["code"], office.checks()["a.dxf"]) == ("internal", 1)


def test_a_result_for_settings_that_changed_meanwhile_is_never_written(office):
    office.put("a.dxf")
    office.paused = True
    watcher = office.watch()
    office.put("kernline.toml", 'allow = "1MPa"\nload = "N=-200kN"')
    watcher.wait()
    office.paused = False
    watcher.until(lambda: office.statuses() == {"a.dxf": "fail"})
    assert "PASS" not in watcher.log


def test_a_check_may_run_beside_it_and_then_its_own_settings_return(office):
    office.put("a.dxf")
    office.put("b.dxf")
    watcher = office.watch()
    watcher.wait()
    office.check("set", "--allow", "1MPa", status=1)
    assert office.statuses() == {"a.dxf": "fail", "b.dxf": "fail"} and "being watched" in office.index()
    watcher.until(lambda: office.statuses() == {"a.dxf": "ok", "b.dxf": "ok"})
    assert b"FAIL" not in (office.out / "b.kern.dxf").read_bytes()

    office.check("set/a.dxf")
    watcher.until(lambda: len(office.results()) == 2)
    office.put("a.dxf", rectangle(FAILING))
    watcher.until(lambda: office.statuses()["a.dxf"] == "fail")
    assert not (office.folder / "a.kern.dxf").exists()


def test_an_overlay_follows_its_drawing_and_tells_of_a_refusal(office):
    office.put("a.dxf")
    watcher, overlay = office.watch(overlay=True), office.out / "a.overlay.kern.dxf"
    for content, words in ((rectangle(), b"PASS"), (rectangle(FAILING), b"FAIL"), (rectangle(closed=False), b"NOT CH")):
        office.put("a.dxf", content)
        watcher.wait()
        assert words in overlay.read_bytes()
    (office.folder / "a.dxf").unlink()
    watcher.until(lambda: not list(office.out.glob("a.*")))


def test_tables_and_settings_redo_the_drawings_they_affect(office):
    office.put("kernline.toml", 'allow = "15MPa"')
    office.put("shared/kernline.toml", 'loads = "../../all.csv"')
    office.put("../all.csv", "drawing,N [kN]\nb,-100\nc,-100\n")
    for name in ("a", "shared/b", "shared/c", "sub/d"):
        office.put(f"{name}.dxf")
    watcher = office.watch()
    watcher.until(lambda: list(office.statuses().values()) == ["ok"] * 4)
    office.put("a.loads.csv", "N [kN]\n-900\n")
    office.put_unnoticeably("../all.csv", "drawing,N [kN]\nb,-900\nc,-100\n")
    office.put("sub/kernline.toml", "allow = ")
    watcher.until(lambda: list(office.statuses().values()) == ["fail", "fail", "ok", "error"])
    assert office.checks() == {"a.dxf": 2, "b.dxf": 2, "c.dxf": 1, "d.dxf": 1}

    (office.folder / "sub" / "kernline.toml").unlink()
    (office.folder / "shared" / "c.dxf").unlink()
    office.put("../kernline.toml", 'overstress = "5%"')
    watcher.until(
        lambda: list(office.statuses().values()) == ["fail", "fail", "ok", "error"] and office.area("sub/d.dxf")
    )
    assert "no drawing 'c'" in list(office.results().values())[-1]["error"]["message"]
    watcher.until(lambda: office.results()["a.dxf"]["criteria"]["overstress"] == 0.05)


def test_a_locked_output_and_a_full_disk_are_reported_and_retried(office, monkeypatch):
    office.put("a.dxf")
    watcher = office.watch()
    watcher.until(lambda: office.statuses() == {"a.dxf": "ok"})
    with monkeypatch.context() as patch:
        deny(patch, "replace", "a.kern.dxf")
        deny(patch, "unlink", "a.kern.dxf")
        office.put("a.dxf", rectangle(FAILING))
        watcher.until(lambda: office.results()["a.dxf"]["status"] == "error" and office.checks()["a.dxf"] > 2)
        for note in ("a.kern.error.txt", "a.kern.dxf.OUTDATED.txt"):
            assert "a.kern.dxf is OUTDATED" in (office.out / note).read_text(encoding="utf-8-sig")
        assert watcher.log.count("ERROR") == 1
    watcher.until(lambda: office.statuses() == {"a.dxf": "fail"})
    assert not list(office.out.glob("*.txt"))

    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    office.put("a.dxf")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", full)
        watcher.until(lambda: "results.json cannot be written (No space left" in watcher.log)
        assert not (office.out / "results.json").exists()
    watcher.until(lambda: office.statuses() == {"a.dxf": "ok"} and "written again" in watcher.log)


@pytest.mark.skipif(os.name == "nt", reason="Windows does not rename a folder while a file in it is open")
def test_a_folder_that_vanishes_is_reported_and_not_made_again(office):
    office.put("a.dxf")
    watcher = office.watch()
    watcher.until(lambda: office.statuses() == {"a.dxf": "ok"})
    away = office.folder.rename(office.home / "away")
    watcher.until(lambda: "cannot be read" in watcher.log)
    away.rename(office.folder)
    watcher.wait()
    assert (watcher.log.count("cannot be read"), watcher.log.count("is back"), office.checks()["a.dxf"]) == (1, 1, 1)


def test_the_empty_folder_under_an_unmounted_share_removes_no_result(office):
    office.put("a.dxf")
    office.out = office.home / "elsewhere"
    watcher = office.watch(out="elsewhere")
    watcher.until(lambda: office.statuses() == {"a.dxf": "ok"})
    (office.home / "empty").mkdir()
    away = office.folder.rename(office.home / "away")
    (office.home / "empty").rename(office.folder)
    watcher.until(lambda: "cannot be read" in office.index())
    watcher.wait()  # longer than a removed drawing is waited for
    office.folder.rmdir()
    away.rename(office.folder)
    watcher.wait()
    assert office.checks()["a.dxf"] == 1
    assert "cannot be read" not in office.index()


@pytest.mark.skipif(os.name == "nt", reason="Windows does not delete an open lock file")
def test_the_lock_outlives_the_output_folder(office):
    office.put("a.dxf")
    watcher = office.watch()
    watcher.until(lambda: office.statuses() == {"a.dxf": "ok"})
    office.out.rename(office.home / "old")
    watcher.wait()
    with pytest.raises(KernlineError, match="another watcher"):
        office.watch()

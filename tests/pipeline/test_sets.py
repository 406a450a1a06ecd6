"""Which drawings a run takes, and where their results go."""

import json
import os
from pathlib import Path

import pytest

from kernline.pipeline.batch.finding import Finder
from kernline.settings.values import Settings
from pipeline.office import FAILING, deny, rectangle


def outputs(office, *paths, **options):
    sources = Finder(Settings.parse(**options)).sources([office.home / path for path in paths])
    return [source.output.relative_to(office.home).as_posix() for source in sources]


def test_a_folder_is_checked_in_order_and_summed_up_with_failures_first(office):
    sources = [office.put(name) for name in ("p10.dxf", "p2.dxf", "b/p2.DXF")]
    office.put("z/p2.dxf", rectangle(FAILING))
    office.put("open.dxf", rectangle(closed=False))
    done = office.run("check", "set")

    assert done.status == 2
    assert [line.split()[0] for line in done.out.splitlines()[:5]] == ["FAIL", "ERROR", "PASS", "PASS", "PASS"]
    assert "5 drawings: 1 failed, 1 not checked, 3 passed" in done.out
    assert list(office.results()) == ["b/p2.DXF", "open.dxf", "p2.dxf", "p10.dxf", "z/p2.dxf"]
    assert (office.area("p2.dxf"), office.area("z/p2.dxf")) == (20000, 5000)
    assert all((office.out / name).is_file() for name in ("p2.kern.dxf", "b/p2.kern.dxf", "z/p2.kern.svg"))
    assert "open" in (office.out / "open.kern.error.txt").read_text(encoding="utf-8-sig")
    assert all(path.read_bytes() == rectangle() for path in sources)
    assert office.check(status=2) == office.results()


def test_backups_locks_and_our_own_outputs_are_not_inputs(office):
    for name in ("a.bak", "a.dwl", "~$a.dxf", ".~a.dxf", "#a.dxf", "a.dxf~", "a.dxf.tmp", "a.KERN.dxf", ".git/b.dxf"):
        office.put(name)
    for name in ("a.dxf", "#1 pier.dxf", "kernline-out/copy.dxf", "part.step"):
        office.put(name)
    assert outputs(office, "set") == ["set/kernline-out/#1 pier.kern.dxf", "set/kernline-out/a.kern.dxf"]


def test_equal_names_never_share_an_output(office):
    for name in ("a.dxf", "a.dwg", "b.DWG", "x/p.dxf", "y/p.dxf", "y/q.dxf"):
        office.put(name, b"")
    out = office.home / "o"
    assert outputs(office, "set", out=out)[:3] == ["o/a.dwg.kern.dxf", "o/a.kern.dxf", "o/b.kern.dxf"]
    assert outputs(office, "set/a.dwg") == ["set/a.dwg.kern.dxf"]
    assert outputs(office, "set/x", "set/y", out=out) == ["o/x/p.kern.dxf", "o/y/p.kern.dxf", "o/y/q.kern.dxf"]
    assert outputs(office, "set/x/p.dxf", "set/y/q.dxf", out=out) == ["o/p.kern.dxf", "o/q.kern.dxf"]
    assert outputs(office, "set/x/p.dxf", "set/y/../x/p.dxf") == ["set/x/p.kern.dxf"]
    office.put("kernline.toml", 'out = "done"')
    assert outputs(office, "set/x") + outputs(office, "set/y/p.dxf") == [
        "set/done/x/p.kern.dxf",
        "set/done/y/p.kern.dxf",
    ]


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")
def test_linked_folders_are_followed_but_not_in_circles(office):
    office.put("../elsewhere/b.dxf")
    office.put("a.dxf")
    (office.folder / "linked").symlink_to(office.home / "elsewhere")
    (office.home / "elsewhere" / "back").symlink_to(office.folder)
    assert outputs(office, "set") == ["set/kernline-out/a.kern.dxf", "set/kernline-out/linked/b.kern.dxf"]


@pytest.mark.slow
def test_one_drawing_is_checked_in_process_with_few_imports(office):
    office.put("a.dxf")
    done = office.spawn("check", "set/a.dxf", python=["-X", "importtime"])
    imported = {line.rpartition("|")[2].strip() for line in done.err.splitlines()}
    assert "Ixx" in done.out and "ezdxf" in imported and not office.checks()
    assert not imported & {"rich", "multiprocessing", "dask", "distributed", "openpyxl", "typst"}
    assert (office.folder / "a.kern.svg").is_file() and office.statuses() == {"a.dxf": "ok"}


def test_an_annotated_drawing_can_be_checked_and_is_never_overwritten_as_an_input(office):
    office.put("a.dxf")
    office.check("set/a.dxf")
    office.check("set/typo.dxf", status=2)
    assert office.statuses() == {"a.dxf": "ok"}
    annotated = (office.folder / "a.kern.dxf").read_bytes()
    records = office.check("set/a.dxf", "set/a.kern.dxf")
    assert [round(record["sections"][0]["area"]) for record in records.values()] == [20000, 20000]
    assert (office.folder / "a.kern.dxf").read_bytes() == annotated


def test_a_refused_drawing_keeps_the_warnings_found_so_far(office):
    office.put("a.dxf", rectangle(units=0, closed=False))
    assert [each["code"] for each in office.check(status=2)["a.dxf"]["warnings"]] == ["units-assumed"]


def test_an_overlay_never_takes_the_name_of_another_drawings_output(office):
    for name in ("a.dwg", "a.overlay.dxf"):
        office.put(name, b"")
    assert outputs(office, "set") == ["set/kernline-out/a.dwg.kern.dxf", "set/kernline-out/a.overlay.kern.dxf"]


def test_files_that_are_not_ours_stay(office):
    office.put("a.dxf")
    office.put("b.dxf", b"junk")
    names = ("a.kern.dxf", "b.kern.svg", "b.kern.error.txt", "index.html", "results.xlsx", ".notes.1234567.tmp")
    mine = [office.put(f"kernline-out/{name}", "mine") for name in names]
    done = office.run("check", "set")
    assert done.status == 2 and "index.html is in the way" in done.err and "Report" not in done.out
    assert office.results()["a.dxf"]["error"]["code"] == "unwritable"
    assert [path.read_text() for path in mine] == ["mine"] * len(mine)


def test_a_profile_gets_a_legal_name_and_is_never_cached(office):
    for _ in range(2):
        done = office.run("check", "profile:IPE300")
        assert done.status == 0 and "Wrote IPE300.kern.dxf" in done.out
    assert not [path for path in office.home.rglob("*") if ":" in path.name]


def test_an_empty_folder_and_a_mistyped_path_are_errors_that_leave_nothing_behind(office):
    records = office.check("set", "typo/a.dxf", status=2)
    assert [record["error"]["code"] for record in records.values()] == ["no-drawing", "unreadable"]
    assert not office.out.exists() and not (office.home / "typo").exists()


def test_broken_settings_and_closed_folders_cost_only_what_is_under_them(office, monkeypatch):
    for name in ("a.dxf", "broken/b.dxf", "closed/c.dxf"):
        office.put(name)
    office.check()
    office.put("broken/kernline.toml", "allow = 12 MPa")
    deny(monkeypatch, "scandir", "closed")
    codes = {name: record["error"] and record["error"]["code"] for name, record in office.check(status=2).items()}
    assert codes == {"a.dxf": None, "broken/b.dxf": "bad-settings", "closed": "unreadable"}
    assert [path.name for path in office.out.rglob("*.kern.dxf")] == ["a.kern.dxf"]


def test_a_row_for_a_drawing_that_does_not_exist_is_an_error(office):
    office.put("a.dxf")
    office.put("later/b.dxf")
    office.put("p4.pdf", b"")
    table = office.put("loads.csv", "drawing,N [kN]\na,-10\nb.dxf,-20\np4,-9999\n")
    done = office.run("check", "set/a.dxf", "--loads", table, "--json")
    checked, stray = json.loads(done.out)["drawings"]
    assert (done.status, checked["status"], Path(stray["file"])) == (2, "ok", table)
    assert "'p4' (loads.csv, row 4), so" in stray["error"]["message"] and "b.dxf" not in stray["error"]["message"]
    office.put("loads.csv", "drawing,N [kN]\na,-10\nb.dxf,-20\n")
    office.check("set/a.dxf", "--loads", table)
    assert not list(office.out.glob("*.txt"))

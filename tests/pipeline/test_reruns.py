"""A second run redoes what has changed, and only that."""

import pytest

from kernline.files import stamps
from kernline.pipeline.jobs import build, preparing
from pipeline.office import FAILING, rectangle


@pytest.mark.slow
def test_an_unchanged_run_reads_no_drawing_writes_nothing_and_does_without_ezdxf(office):
    office.put("a.dxf")
    office.put("bad.dxf", b"junk")
    first = office.check(status=2)
    written = {path: path.stat().st_mtime_ns for path in office.out.rglob("*") if path.suffix != ".lock"}
    office.put("a.dxf")  # only its time changes
    done = office.spawn("check", "set", python=["-X", "importtime"])
    assert "2 unchanged" in done.out and " ezdxf\n" not in done.err and "not a DXF" in done.err
    assert written == {path: path.stat().st_mtime_ns for path in office.out.rglob("*") if path.suffix != ".lock"}
    assert office.results() == first
    assert office.redone("set", "--force", status=2) == ["a.dxf", "bad.dxf"]


def test_each_kind_of_change_redoes_its_drawing(office):
    office.put("kernline.toml", 'allow = "15MPa"')
    for name in ("same", "content", "gains", "loses", "edits", "deleted", "page", "removed", "sub/deep/settings"):
        office.put(f"{name}.dxf")
    for name in ("same", "loses", "edits"):
        office.put(f"{name}.loads.csv", "N [kN]\n-100\n")
    office.check()
    office.put_unnoticeably("content.dxf", rectangle(300))
    office.put_unnoticeably("edits.loads.csv", "N [kN]\n-900\n")
    office.put("GAINS.Loads.csv", "N [kN]\n-100\n")
    office.put("sub/kernline.toml", "torsion = true")
    for path in ("loses.loads.csv", "removed.dxf", "kernline-out/deleted.kern.dxf", "kernline-out/results.csv"):
        (office.folder / path).unlink()
    next(office.out.glob("*/page-*.html")).unlink()

    expected = ["content", "deleted", "edits", "gains", "loses", "page", "settings"]
    assert office.redone(status=1) == [f"{name}.dxf" for name in expected]
    assert (office.area("content.dxf"), office.statuses()["edits.dxf"]) == (30000, "fail")
    assert "removed.dxf" not in office.results() and not list(office.out.rglob("removed*"))
    assert (office.out / "results.csv").is_file()


def test_settings_above_the_folder_options_and_the_version_count(office, monkeypatch):
    office.put("a.dxf")
    office.check()
    office.put("../kernline.toml", "require-kern = true")
    assert office.redone() == ["a.dxf"]
    assert office.redone("set", "--jobs", 1, "--project", "Quay") == []
    assert office.redone("set", "--allow", "1MPa", status=1) == ["a.dxf"]
    monkeypatch.setattr(preparing, "build_digest", lambda: "newer")
    assert office.redone("set", "--allow", "1MPa", status=1) == ["a.dxf"]


def test_templates_count_as_code_and_line_ends_do_not(tmp_path, monkeypatch):
    def digest_with(template):
        (tmp_path / "page.html").write_bytes(template)
        return build.code_digest.__wrapped__()

    monkeypatch.setattr(build.version, "__file__", tmp_path / "version.py")
    assert digest_with(b"one\n") == digest_with(b"one\r\n") != digest_with(b"two\n")


def test_a_table_of_settings_redoes_just_its_drawings(office):
    for name in ("a.dxf", "piers/b.dxf", "piers/c.dxf"):
        office.put(name)
    settings = (office.folder / "kernline.toml").read_text() + '[drawings."piers/*.dxf"]\nallow = "9MPa"\n'
    office.check()
    office.put("kernline.toml", settings)
    assert office.redone(status=1) == ["b.dxf", "c.dxf"]
    office.put("kernline.toml", settings + '[drawings."piers/c.dxf"]\nscale = "1:2"\nallow = "11MPa"\n')
    assert office.redone(status=1) == ["c.dxf"]
    assert list(office.statuses().values()) == ["ok", "fail", "ok"]


def test_a_shared_table_redoes_the_drawings_whose_rows_changed(office):
    office.put("kernline.toml", 'allow = "15MPa"\nloads = "all.csv"')
    office.put("a.dxf")
    office.put("b.dxf")
    office.put("all.csv", "drawing,N [kN]\na,-10\nb,-20\n")
    office.check()
    office.put("all.csv", "drawing,N [kN]\na,-10\na,-900\nb,-20\n")
    assert office.redone(status=1) == ["a.dxf"]


def test_damaged_state_is_rebuilt_and_a_moved_project_keeps_its_state(office):
    for name in "abcd":
        office.put(f"{name}.dxf")
    first = office.check("set")
    cut, falsified, other_format, _ = sorted(office.out.glob(".kernline/*.entry"))
    cut.write_bytes(cut.read_bytes()[:200])
    falsified.write_bytes(falsified.read_bytes().replace(b'"holes":0', b'"holes":7'))
    other_format.write_bytes(other_format.read_bytes().replace(b'"format": 1', b'"format": 2'))
    (office.out / ".kernline" / "reports").write_bytes(b"\xff")
    assert len(office.redone("set")) == 3
    assert office.results() == first
    office.folder.rename(office.home / "moved")
    assert office.redone("moved") == []


def test_content_is_read_again_even_where_no_stamp_tells_of_a_change(office, monkeypatch):
    """Windows has no time of last change that a program cannot set back."""
    contents = stamps.Contents()
    monkeypatch.setattr(stamps, "signature_of", lambda status: ())
    before = contents.of(office.put("a.dxf"))
    office.clock.sleep(1.5)
    assert contents.of(office.put("a.dxf", rectangle(300))) != before


def test_broken_settings_take_away_the_results_in_the_folder_that_they_name(office):
    office.put("a.dxf")
    office.put("kernline.toml", 'out = "res"\nallow = "15MPa"\nload = "N=-200kN"')
    assert office.run("check", "set").status == 0
    office.put("kernline.toml", 'out = "res"\nallow = 15MPa')
    assert office.run("check", "set").status == 2
    assert not (office.folder / "res" / "a.kern.dxf").exists() and not office.out.exists()
    office.out = office.folder / "res"
    assert office.statuses() == {"a.dxf": "error"}


@pytest.mark.parametrize(("first", "second"), [("set/a.dxf", "set"), ("set", "set/a.dxf")])
def test_a_drawing_checked_alone_and_with_its_folder_keeps_no_outdated_result(office, first, second):
    office.put("a.dxf")
    for path in (first, second):
        assert office.run("check", path).status == 0
    assert len(list(office.folder.rglob("a.kern.dxf"))) == 2
    office.put("a.dxf", rectangle(FAILING))
    assert office.run("check", second).status == 1
    (result,) = office.folder.rglob("a.kern.dxf")
    assert b"FAIL" in result.read_bytes()

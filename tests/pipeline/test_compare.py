"""kernline compare"""

import json

import ezdxf
import pytest

from drafting import Sheet, run
from kernline.model.compare.matching import paired_files

LOAD = ("--load", "ULS: N=-200kN", "--allow", "15MPa")  # needs 13,334 mm²


def drawn(folder, name, *boxes):
    """Each box is x, width and perhaps a caption; all are 100 high."""
    folder.mkdir(exist_ok=True)
    sheet = Sheet(folder, name=name)
    for x, width, *caption in boxes:
        sheet.box(x, 0, width, 100)
        for text in caption:
            sheet.text(text, x + 5, 50)
    return sheet.save()


def compared(old, new, *options):
    done = run("compare", old, new, "--json", *options)
    changes = json.loads(done.out)["changes"]
    return done.status, [(each["section"], each["kind"], each["newly_fails"]) for each in changes], changes


def test_new_failures_come_first_and_both_outlines_are_drawn(tmp_path):
    old = drawn(tmp_path, "a.dxf", (0, 200, "P1"), (1000, 200, "P2"), (2000, 200, "P3"), (3000, 300, "P4"))
    new = drawn(tmp_path, "b.dxf", (0, 250, "P1"), (1000, 100, "P2"), (5000, 200, "P3"), (6000, 400, "P5"))
    status, kinds, changes = compared(old, new, *LOAD)
    assert status == 1 and kinds == [
        ("P2", "changed", True),
        ("P1", "changed", False),
        ("P5", "added", False),
        ("P4", "removed", False),
    ]
    found = {(each["case"], each["key"]): (each["before"], each["after"]) for each in changes[0]["differences"]}
    assert found[None, "area"] == pytest.approx((20_000, 10_000)) and found["ULS", "verdict"] == ("pass", "fail")
    assert found["ULS", "utilisation"] == pytest.approx((10 / 15, 20 / 15)) and ("ULS", "n") not in found
    assert changes[2]["before"] is None and changes[3]["after"] is None
    assert sorted(path.name for path in tmp_path.rglob("*.*")) == ["a.dxf", "b.dxf", "compare.html", "compare.kern.dxf"]

    space = ezdxf.readfile(tmp_path / "kernline-out" / "compare.kern.dxf").modelspace()
    for layer, right in (("OLD", 1200), ("NEW", 1100), ("CORE_OLD", 1100 + 200 / 6), ("CORE_NEW", 1050 + 100 / 6)):
        line = space.query(f"LWPOLYLINE[layer=='KERN_{layer}']")[0]
        assert max(x for x, _ in line.vertices()) == pytest.approx(right)
    assert "Sections: 2 changed, 1 added, 1 removed, 1 unchanged. 1 newly fails." in run("compare", old, new, *LOAD).out

    assert compared(new, new, *LOAD)[:2] == (0, [])  # what failed before is no new failure
    assert not (tmp_path / "kernline-out" / "compare.kern.dxf").exists()


def test_sections_without_a_caption_are_matched_by_place_not_by_number(tmp_path):
    old = drawn(tmp_path, "a.dxf", (1000, 200), (2000, 300))
    new = drawn(tmp_path, "b.dxf", (0, 200), (1000, 200), (2000, 320))
    _, _, changes = compared(old, new)
    pairs = {each["section"]: each["before"] and each["before"]["name"] for each in changes}
    assert pairs == {"S1": None, "S2": "S1", "S3": "S2"}


def test_a_second_failing_case_is_a_new_failure(tmp_path):
    old, new = (drawn(tmp_path, name, (0, 100)) for name in ("a.dxf", "b.dxf"))
    (tmp_path / "a.loads.csv").write_text("case,N [kN]\nA,-200\nB,-100\nC,-1\n")
    (tmp_path / "b.loads.csv").write_text("case,N [kN]\nA,-200\nB,-160\n")
    status, _, (change,) = compared(old, new, "--allow", "15MPa")
    found = {(each["case"], each["key"]): (each["before"], each["after"]) for each in change["differences"]}
    assert status == 1 and found["B", "n"] == (-100e3, -160e3) and found["C", "case"] == ("pass", None)


def test_results_of_the_first_release_serve_as_the_old_revision(tmp_path):
    old, new = drawn(tmp_path, "a.dxf", (0, 200, "<b>P1")), drawn(tmp_path, "b.dxf", (0, 100, "<b>P1"))
    results = json.loads(run("check", old, "--json", *LOAD).out)
    (record,) = results["drawings"]
    (section,) = record["sections"]
    for key in ("outline", "scale", "bars", "criteria", "display", "governing", "materials", "cases_checked"):
        del section[key]
    for key in ("member", "station", "materials", "ultimate"):
        del section["cases"][0][key]
    del record["criteria"]["ultimate"], record["offered"]
    stored = tmp_path / "issued.json"
    stored.write_text(json.dumps(results), encoding="utf-16")  # as PowerShell's > writes it
    assert compared(stored, old, *LOAD)[:2] == (0, [])
    assert compared(stored, new, *LOAD)[:2] == (1, [("<b>P1", "changed", True)])
    page = (tmp_path / "kernline-out" / "compare.html").read_text(encoding="utf-8")
    assert "but no outline" in page and "<b>P1" not in page and "&lt;b&gt;P1" in page


def test_a_drawing_that_cannot_be_read_is_an_error_and_no_removal(tmp_path):
    old = drawn(tmp_path, "a.dxf", (0, 200))
    (new := tmp_path / "b.dxf").write_bytes(b"junk")
    assert compared(old, new)[:2] == (2, [])
    assert "new revision, b.dxf" in (tmp_path / "kernline-out" / "compare.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "content", ["", "[]", '{"format": 1, "size": {}}', '{"format": 1, "drawings": [{"file": "a"}]}']
)
def test_other_json_is_refused_in_words(tmp_path, content):
    (other := tmp_path / "other.json").write_text(content)
    done = run("compare", other, other)
    assert done.status == 2 and "other.json holds no results" in done.err


@pytest.mark.slow
def test_a_folder_against_stored_results(tmp_path):
    for name in ("kept.dxf", "gone.dxf"):
        drawn(tmp_path / "old", name, (0, 200, name[:4]))
    drawn(tmp_path / "new", "kept_revB.dxf", (0, 100, "kept"))
    assert run("check", tmp_path / "old", "--jobs", 1, *LOAD).status == 0
    status, kinds, _ = compared(tmp_path / "old/kernline-out/results.json", tmp_path / "new", "--jobs", 1, *LOAD)
    assert (status, kinds) == (1, [("kept", "changed", True), ("gone", "removed", False)])


def test_files_are_paired_only_where_there_is_no_doubt():
    old = ["a.dxf", "B.dwg", "p/c.dxf", "d-r1.dxf", "x/e.dxf", "y/e.dxf", "pier1.dxf"]
    new = ["a.dxf", "b.dxf", "q/c.dxf", "d-r2.dxf", "z/e.dxf", "pier2.dxf"]
    assert [pair for pair in paired_files(old, new) if None not in pair] == [(0, 0), (1, 1), (2, 2), (3, 3)]

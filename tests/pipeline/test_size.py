"""`kernline size` and `kernline.size`."""

import json
import math
import re

import pytest
from pytest import approx

import kernline
from drafting import read, run
from kernline import shapes

BENT = ("--load", "Mx=10kNm", "--allow", "100MPa")
W = 10e6 / 100
DIAMETER = (32 * W / math.pi) ** (1 / 3)


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def sized(*arguments):
    done = run("size", *arguments, "--json")
    return done.status, json.loads(done.out)["size"]


def test_a_clamp_whose_load_moves_with_its_depth():
    sizing = kernline.size(
        lambda depth: shapes.rectangle(14, depth),
        lambda depth: kernline.Load(n=10e3, ey=80 + depth / 2),
        between=(10, 500),
        allow="100MPa",
    )
    assert sizing.parameter == approx(74.56, abs=0.005)
    assert repr(sizing).startswith("parameter = 74.5")


def test_candidates_are_ranked_by_weight():
    sizing = kernline.size(["circle", "rectangle"], ["Mx=10kNm", "Mx=-4kNm"], ratio=[1, "4/2"], allow=100)
    areas = [2 * (1.5 * W) ** (2 / 3), (6 * W) ** (2 / 3), math.pi * DIAMETER**2 / 4]
    assert [each.area for each in sizing.candidates] == approx(areas)
    assert [result.utilisation for result in sizing.results] == approx([1, 0.4])


def test_python_warns_and_raises():
    with pytest.warns(kernline.KernlineWarning, match="lower limit"):
        kernline.size(shapes.circle, "N=1kN", between=(50, 100), allow=100)
    with pytest.warns(kernline.KernlineWarning, match="no allowable for it"):
        kernline.size("circle", "Mx=1kNm", allow_compression=100)
    with pytest.raises(kernline.KernlineError, match="IPE600") as caught:
        kernline.size("profile:IPE", "Mx=5MNm", allow=100)
    assert caught.value.code == "no-size"


def test_the_chosen_section_is_written_and_reads_back(tmp_path):
    status, size = sized("circle", *BENT)
    assert (status, size["dimensions"], size["scale"], size["profile"]) == (0, {"d": approx(DIAMETER)}, None, None)
    assert read(tmp_path / "circle.size.kern.dxf")[0].wx_top == approx(W)
    assert (tmp_path / "circle.size.kern.svg").exists()


def test_a_printed_size_is_rounded_up():
    assert 100.6 < DIAMETER < 100.65
    assert run("size", "circle", *BENT).out.startswith("circle d = 100.7 mm")


def test_the_force_stays_in_the_middle_third():
    _, size = sized("rectangle", "--ratio", "1,5", "--load", "N=-900kN ey=120", "--require-kern")
    assert size["dimensions"] == approx({"b": 480, "h": 720}) and size["utilisation"] is None


def test_overstress_counts_for_a_profile_only():
    assert sized("circle", *BENT, "--overstress", "5%")[1]["utilisation"] == approx(1)
    load = ("--load", "Mx=57kNm", "--allow", "100MPa")  # IPE 300 has W = 557 cm³
    assert sized("profile:IPE", *load)[1]["profile"] == "IPE330"
    assert sized("profile:IPE", *load, "--overstress", "5%")[1]["profile"] == "IPE300"


def test_a_drawing_brings_its_loads_and_settings(sheet, tmp_path, monkeypatch):
    sheet.box(500, 500, 10, 20)
    before = sheet.save().read_bytes()
    (tmp_path / "part.loads.csv").write_text("N [kN]\n80\n")
    (tmp_path / "kernline.toml").write_text('allow = "100 MPa"')
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path / "elsewhere")
    assert sized(sheet.path)[1]["scale"] == approx(2)
    assert read(tmp_path / "part.size.kern.dxf")[0].area == approx(800)
    assert sheet.path.read_bytes() == before


def test_no_size_fails_with_its_reason_and_leaves_no_old_result(tmp_path):
    sized("profile:IPE", *BENT)
    status, size = sized("profile:IPE", "--load", "Mx=5MNm", "--allow", "100MPa")
    assert (status, size["status"], size["profile"], size["error"]["code"]) == (1, "fail", None, "no-size")
    assert not list(tmp_path.glob("*.kern.*"))


def test_a_shape_without_a_size_does_not_end_a_comparison():
    status, size = sized("profile:UPN", "circle", "--load", "Mx=5MNm", "--allow", "100MPa")
    assert (status, size["shape"], size["rejected"][0]["name"]) == (0, "circle", "UPN")


def test_warnings_are_told_and_fail_under_strict():
    arguments = ("circle", "--load", "Mx=1kNm", "--allow-compression", "100MPa")
    assert "allowable-assumed" in run("size", *arguments).err
    status, size = sized(*arguments, "--strict")
    assert (status, size["warnings"][0]["code"]) == (1, "allowable-assumed")


def test_no_row_of_a_load_table_is_skipped(tmp_path):
    (tmp_path / "all.csv").write_text("drawing,Mx [kNm]\n,1\np4,10\n")
    _, size = sized("circle", "--loads", "all.csv", "--allow", "100MPa")
    assert (size["dimensions"]["d"], size["warnings"][0]["code"]) == (approx(DIAMETER), "all-rows-used")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("rectangle", *BENT), "--ratio"),
        (("rectangle", "--ratio", "0", *BENT), "--ratio"),
        (("circle", "--ratio", "2", *BENT), "Only a rectangle"),
        (("cirle", *BENT), "no shape or file"),
        (("missing.dxf", *BENT), "no such file"),
        (("profile:IPX", *BENT), "HEB"),
        (("circle", "--allow", "100MPa"), "no load"),
        (("circle", "--load", "Mx=1kNm"), "--allow"),
        (("circle", "--load", "Mx=1", "--allow", "1MPa"), "no unit"),
        (("circle", "--load", "N=-1kN", "--require-kern"), "Every size passes"),
    ],
)
def test_a_wrong_call_is_one_line_and_json(arguments, words):
    done = run("size", *arguments, "--json")
    assert done.status == 2 and words in json.loads(done.out)["size"]["error"]["message"]
    assert len(done.err.splitlines()) == 1


def test_signs_are_tried_and_only_the_worst_cases_are_kept():
    loads = ("--load", "light: Mx=1kNm", "--load", "Mx=±10kNm", "--keep", 2)
    _, size = sized("circle", *loads, "--allow", "100MPa")
    assert size["dimensions"]["d"] == approx(DIAMETER)
    assert sorted(case["mx"] for case in size["section"]["cases"]) == [-10e6, 10e6]


def test_several_sections_are_refused_with_picks_that_work(sheet):
    sheet.box(0, 0, 10, 20)
    sheet.box(500, 500, 20, 40)
    arguments = (sheet.save(), "--load", "N=80kN", "--allow", "100MPa")
    picks = re.findall(r'--at "(.*?)"', sized(*arguments)[1]["error"]["message"])
    assert sorted(sized(*arguments, "--at", pick)[1]["scale"] for pick in picks) == approx([1, 2])


def test_what_would_mean_different_things_is_refused(sheet):
    sheet.box(500, 500, 10, 20)
    assert "ex, ey" in run("size", sheet.save(), "circle", "--load", "N=1kN x=505 y=510", "--allow", "1MPa").err
    sheet.box(0, 0, 10, 20)
    assert sized(sheet.save(), *BENT)[1]["error"]["code"] == "several-sections"

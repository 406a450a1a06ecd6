"""Which load reaches which section."""

import pytest
from pytest import approx

from drafting import run


@pytest.fixture
def pair(sheet):
    for name, x in (("C1", 0), ("C2", 1000)):
        sheet.box(x, 0, 200, 400)
        sheet.text(name, x + 80, -40, 20)
    return sheet


def cases(done):
    return {each["name"]: [(case["name"], case["n"]) for case in each["cases"]] for each in done.drawing["sections"]}


def warnings(done):
    return [warning["code"] for warning in done.drawing["warnings"]]


def beside(sheet, text):
    sheet.path.with_suffix(".loads.csv").write_text(text)


def test_text_goes_to_the_nearest_section_and_a_point_places_it(pair):
    pair.space.add_point((1130, 250), {"layer": "Load"})
    pair.text("A: N=-20kN", 700, 300, 20, layer="Load")
    pair.space.add_mtext("B: N=-5kN\\PMx=1kNm\\PC: N=-7kN", {"layer": "LOAD", "insert": (0, 520), "char_height": 20})
    done = pair.check()
    assert cases(done) == {"C1": [("B", -5000), ("C", -7000)], "C2": [("A", -20000)]}
    case = done.drawing["sections"][1]["cases"][0]
    assert (case["mx"], case["my"]) == approx((-20000 * 50, 20000 * 30))


def test_lines_typed_under_one_another_are_one_load(pair):
    for row, words in enumerate(["ULS:", "N=-20kN", "Mx=3kNm", "N=-9kN"]):
        pair.text(words, 220, 300 - 30 * row, 20, layer="LOAD")
    found = pair.check().drawing["sections"][0]["cases"]
    assert [(case["name"], case["n"], case["mx"]) for case in found] == [("ULS", -20000, 3e6), ("LC2", -9000, 0)]


def test_a_table_beside_the_drawing_adds_to_its_text_and_an_option_replaces_both(pair):
    beside(pair, "case,section,N [kN]\nT1,c2,-1\nT2,,-2\n")
    pair.text("D: N=-3kN", 0, 450, 20, layer="LOAD")
    assert cases(pair.check()) == {"C1": [("T2", -2000), ("D", -3000)], "C2": [("T1", -1000), ("T2", -2000)]}
    assert cases(pair.check("--load", "N=4kN")) == {"C1": [("LC1", 4000)], "C2": [("LC1", 4000)]}


def test_drawing_coordinates_pick_the_section(pair):
    done = pair.check("--load", "N=-1kN x=1100 y=100")
    assert (cases(done), warnings(done)) == ({"C1": [], "C2": [("LC1", -1000)]}, ["no-load"])


def test_a_shared_table_serves_each_drawing_its_rows(pair):
    (pair.path.parent / "other.dxf").touch()
    table = pair.path.parent / "all.csv"
    table.write_text("drawing,N [kN]\nPART,-1\nother.dxf,-2\npart.dxf,-3\n")
    assert cases(pair.check("--loads", table))["C1"] == [("LC1", -1000), ("LC2", -3000)]


@pytest.mark.parametrize("fault", ["section", "drawing", "far", "point", "two points", "text"])
def test_a_load_is_never_skipped(pair, fault):
    if fault in ("section", "drawing"):
        beside(pair, f"{fault},N [kN]\nC9,-1\n")
    if fault in ("far", "two points", "text"):
        pair.text("N=-3" if fault == "text" else "N=-3kN", 0, 9000 if fault == "far" else 450, 20, layer="LOAD")
    for x in range({"point": 1, "two points": 2}.get(fault, 0)):
        pair.space.add_point((50 * x, 50), {"layer": "LOAD"})
    done = pair.check()
    assert (done.status, done.drawing["error"]["code"]) == (2, "bad-load")


@pytest.mark.parametrize("fault", ["two texts", "circle", "point on another layer"])
def test_a_load_that_may_have_lost_its_moment_is_a_warning(sheet, fault):
    sheet.box(0, 0, 300, 600)
    sheet.text("N=-1000kN", 320, 500, 20, layer="LOAD")
    if fault == "two texts":
        sheet.text("Mx=100kNm", 320, 440, 20, layer="LOAD")
    elif fault == "circle":
        sheet.space.add_circle((150, 500), 5, {"layer": "LOAD"})
    else:
        sheet.space.add_point((150, 500))
    assert warnings(sheet.check()) == ["load-text"]


def test_a_table_without_its_drawing_is_a_warning(pair):
    folder = pair.save().parent
    (folder / "prat.loads.csv").write_text("N [kN]\n-5\n")
    done = run("check", folder, "--jobs", "1", "--strict")
    assert (done.status, "prat.loads.csv" in done.err) == (1, True)
    assert "prat.loads.csv" in (folder / "kernline-out" / "index.html").read_text("utf-8")


@pytest.mark.parametrize("title", ["Loads, N in kN", "Design loads (N, Mx, My)"])
def test_a_title_that_names_a_load_and_a_row_without_a_force(pair, title):
    beside(pair, f"{title}\ncase,N [kN],Mx [kNm],ey [mm]\nA,-5,,10\nB,,2,0\n")
    assert cases(pair.check())["C1"] == [("A", -5000), ("B", 0)]

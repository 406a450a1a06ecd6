"""Exports, members and doubts, from the command line to the record."""

import pytest
from pytest import approx

from drafting import run

CSI = "TABLE:  Element Forces - Columns\nStory,Column,Output Case,Station,P,M3\n,,,m,kN,kN-m\n"
ROWS = "L1,C1,G,0,-1,0\nL2,C1,G,0,-2,0\nL1,C2,G,0,-3,0\n"


@pytest.fixture
def pair(sheet):
    for name, x in (("C1", 0), ("C2", 1000)):
        sheet.box(x, 0, 200, 400)
        sheet.text(name, x + 80, -40, 20)
    return sheet


@pytest.fixture
def lone(sheet):
    sheet.box(0, 0, 200, 400)
    return sheet


def check(sheet, table, *options, settings=None):
    sheet.path.with_suffix(".loads.csv").write_text(table, "utf-8")
    if settings:
        sheet.path.with_name("kernline.toml").write_text(settings, "utf-8")
    return sheet.check(*options)


def forces(done):
    return {each["name"]: [case["n"] / 1000 for case in each["cases"]] for each in done.drawing["sections"]}


def warnings(done):
    return [warning["code"] for warning in done.drawing["warnings"]]


def test_rows_go_to_the_section_with_their_members_name(pair):
    done = check(pair, CSI + ROWS + "L1,C9,G,0,-9,0")
    assert (forces(done), warnings(done)) == ({"C1": [-1, -2], "C2": [-3]}, ["rows-unused"])
    assert forces(check(pair, CSI + ROWS, "--member", "l2/c1", "--member", "C2")) == {"C1": [-2], "C2": [-3]}
    assert "C1, C2" in check(pair, CSI + ROWS, "--member", "C7").drawing["error"]["message"]


def test_members_that_name_no_section_need_to_be_given_out(pair):
    table = CSI + ROWS.replace("C", "K")
    assert "--member" in check(pair, table).drawing["error"]["message"]
    settings = '[sections."C1"]\nmember = "K2"\n[sections."C2"]\nload = "N=-7kN"'
    assert forces(check(pair, table, settings=settings)) == {"C1": [-3], "C2": [-7]}


def test_any_column_that_holds_the_sections_names_deals_the_rows(pair):
    assert forces(check(pair, "Pilar,N [kN]\nC2,-1\nc1,-2\n,-3")) == {"C1": [-2, -3], "C2": [-1, -3]}


def test_a_row_of_ones_own_for_an_unknown_member_is_not_dropped(pair):
    done = check(pair, "Column,N [kN]\nC1,-1\ntypical,-2")
    assert (forces(done), warnings(done)) == ({"C1": [-1, -2], "C2": [-2]}, ["rows-unused"])


def test_the_loads_of_a_section_that_was_not_picked_stay_with_it(pair):
    pair.text("D: N=-5kN", 1220, 300, 20, layer="LOAD")
    done = check(pair, "section,N [kN],x,y\nC1,-1,,\nC2,-2,,\n,-3,1100,200", "--at", "100,200")
    assert (forces(done), warnings(done)) == ({"C1": [-1]}, [])
    assert forces(check(pair, CSI + ROWS, "--at", "1100,200")) == {"C2": [-3, -5]}


def test_a_caption_is_found_by_its_letters_and_a_place_follows_the_scale(sheet):
    sheet.box(0, 0, 20, 40)
    sheet.text("SECTION A-A", 0, -6, 2)
    done = check(sheet, "section,N [kN],y,ex\nA-A,-1,30,5", "--scale", "1:10")
    (case,) = done.drawing["sections"][0]["cases"]
    assert (case["mx"], case["my"]) == approx((-1000 * 100, 1000 * 5))


def test_one_section_does_not_get_columns_and_supports_at_once(lone):
    table = CSI + ROWS + "TABLE:  Joint Reactions\nLabel,Output Case,FZ\n,,kN\n4,G,8\nTABLE:  Story Forces\nP,T\n1,2"
    assert "--table" in check(lone, table).drawing["error"]["message"]
    assert (
        forces(check(lone, table, "--table", "*reactions"))
        == forces(check(lone, table, "--member", "4"))
        == {"S1": [-8]}
    )


def test_keep_lists_the_worst_and_still_tells_of_the_rest(lone):
    table = "N [kN]\n-400\n-900\n8\n-1000\n-850"
    done = check(lone, table, "--keep", "2", "--allow-compression", "10MPa")
    (section,) = done.drawing["sections"]
    assert [case["name"] for case in section["cases"]] == ["LC2", "LC4"]
    assert (done.status, section["cases_checked"], section["cases_failed"]) == (1, 5, 3)
    assert warnings(done) == ["allowable-assumed"]


def test_the_worse_sense_of_a_torque_counts(lone):
    def utilisation(table):
        return [case["utilisation"] for case in check(lone, table, "--allow", "9MPa").drawing["sections"][0]["cases"]]

    both = utilisation("My [kNm],T [kNm],Vy [kN],N [kN]\n-20,15,200,-300\n-20,-15,200,-300")
    export = "Frame,P,V2,T,M2\n,kN,kN,kN-m,kN-m\n1,-300,200,15,20\n2,-300,200,-15,20"
    assert min(both) < 0.9 * max(both)
    assert utilisation(export) == approx([max(both)] * 2)


@pytest.mark.parametrize(
    ("table", "options", "codes"),
    [
        ("N [kN],My [kNm]\n-100,9", [], ["axes-doubtful"]),
        ("N [kN],My [kNm]\n-100,9", ["--loads-from", "kernline"], []),
        ("N [kN],x [m]\n-100,0\n-100,1.5", [], ["far-load"]),
        ("case,x,N [kN]\nA,0,-100\nA,1.5,-100", [], ["far-load"]),
        ("case,x,N [kN]\nA,50,-100\nB,150,-100", [], []),
        ("N [kN]\n900", ["--require-kern"], ["force-pulls"]),
        ("N [MN]\n-900", [], ["implausible-stress"]),
        ("N [N]\n-900", ["--allow", "20MPa"], ["implausible-stress"]),
        ("N [N]\n-900", ["--allow", "20MPa", "--units", "mm"], []),
        ("N [N]\n-900", ["--load", "N=-1.200kN"], ["thousands-doubtful"]),
        ("Frame,StepType,P,M3\n,,kN,kN-m\n1,Max,-5,1", [], ["envelope-rows"]),
    ],
)
def test_doubts(lone, table, options, codes):
    assert warnings(check(lone, table, *options)) == codes


def test_a_point_beside_a_decimal_comma_is_refused_in_a_drawing_and_in_a_bar_file(lone, samples):
    lone.text("A: N=-1.200kN", 220, 300, 20, layer="LOAD")
    lone.text("B: N=-2,5kN", 220, 100, 20, layer="LOAD")
    assert "two ways" in lone.check().drawing["error"]["message"]
    bar = lone.path.with_name("bar.toml")
    loads = '[[load]]\nnode = "A"\nforce = ["1.200 kN", "2,5 kN", 0]'
    bar.write_text((samples / "bar" / "crank.toml").read_text("utf-8") + "\n" + loads, "utf-8")
    assert "two ways" in run("bar", bar).err


def test_the_sample_states_its_program_in_every_output(samples, tmp_path):
    done = run("check", samples / "export" / "columns.dxf", "--out", tmp_path)
    written = [path.read_text("utf-8") for path in tmp_path.glob("columns.kern.*") if path.suffix in (".dxf", ".svg")]
    assert (done.status, len(written)) == (0, 2)
    assert all("ETABS" in text and "-M3" in text for text in (done.out, *written))
    assert "loads read as ETABS" in (tmp_path / "index.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("table", "code"),
    [("N [kN],My [kNm]\n-100,9", "axes-doubtful"), ("Frame,StepType,P,M3\n,,kN,kN-m\n1,Max,-5,1", "envelope-rows")],
)
def test_sizing_has_the_same_doubts(tmp_path, table, code):
    (tmp_path / "a.csv").write_text(table, "utf-8")
    done = run("size", "profile:IPE", "--loads", tmp_path / "a.csv", "--allow", "200MPa", "--out", tmp_path, "--strict")
    assert (done.status, f"[{code}]" in done.err) == (1, True)


def test_sizing_doubts_a_pull_within_the_kern(tmp_path):
    done = run("size", "circle", "--load", "N=900kN ey=20mm", "--require-kern", "--out", tmp_path)
    assert "[force-pulls]" in done.err

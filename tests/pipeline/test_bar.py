"""`kernline bar`, its files, and `kernline.bar`."""

import json
import math

import pytest
from pytest import approx

import kernline
from drafting import read, run

HEAD = 'units = { length = "m", force = "kN" }\n'
PLANK = 'section = { shape = "rectangle", b = "50 mm", h = "10 cm" }\n'
W = 50 * 100**2 / 6
BEAM = """
[nodes]
A = [0, 0, 0]
B = [4, 0, 0]

[[member]]
name = "I"
nodes = ["A", "B"]

[[support]]
node = "A"
holds = ["x", "y", "z", "rx"]

[[support]]
node = "B"
holds = ["y", "z"]

[[load]]
member = "I"
q = [0, 0, -3]
"""
M = 3 * 4000**2 / 8


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "beam.toml").write_text(text, "utf-8")
        return tmp_path / "beam.toml"

    return write


def analysed(path, *options):
    done = run("bar", path, "--json", *options)
    return done.status, json.loads(done.out)["bar"]


def crank(**more):
    return {
        "nodes": {"A": (0, 0, 0), "B": (1000, 0, 0), "C": (1000, 2000, 0)},
        "member": [{"name": "arm", "nodes": ("A", "B")}, {"name": "shaft", "nodes": ("B", "C")}],
        "support": [{"node": "C", "holds": "all"}],
        "load": [{"node": "A", "force": (0, 0, -1000)}],
    } | more


def test_a_beam_under_a_uniform_load(file, tmp_path):
    status, bar = analysed(file(HEAD + PLANK + BEAM), "--allow", "100MPa")
    (member,) = bar["members"]
    assert [each["force"] for each in bar["reactions"]] == [approx([0, 0, 6000])] * 2
    assert member["extremes"]["mx"]["min"] == approx({"value": -M, "distance": 2000})
    assert member["polynomials"]["mx"] == approx([0, -6000, 1.5])
    assert (status, bar["critical"]["distance"], bar["critical"]["utilisation"]) == (
        0,
        approx(2000),
        approx(M / W / 100),
    )
    assert read(tmp_path / "beam.critical.kern.dxf")[0].area == approx(5000)


def test_without_a_section_there_are_only_diagrams(file, tmp_path):
    analysed(file(HEAD + PLANK + BEAM))
    assert analysed(file(HEAD + BEAM))[1]["critical"] is None
    assert sorted(path.name for path in tmp_path.glob("*.kern.*")) == ["beam.bar.kern.dxf", "beam.bar.kern.svg"]


def test_values_may_state_their_own_units(file):
    text = BEAM.replace("[4, 0, 0]", '["400 cm", 0, 0]').replace("-3]", '"−3,0 kN/m"]')
    assert kernline.bar(file("format = 1\n" + text)).members[0].at(2000).mx == approx(-M)


def test_us_units(file):
    path = file('units = { length = "ft", force = "kip" }\n' + BEAM + '[[load]]\nnode = "B"\nmoment = [2, 0, 0]')
    forces = kernline.bar(path).members[0].at(2 * 304.8)
    assert (forces.mx, forces.t) == approx((-6 * 1355817.948, 2 * 1355817.948))
    assert "kip" in run("bar", path).out


def test_the_command_line_wins_over_the_file_and_that_over_the_folder(file, tmp_path):
    (tmp_path / "kernline.toml").write_text('allow = "50 MPa"')
    assert analysed(file(HEAD + PLANK + BEAM))[0] == 1
    path = file(HEAD + PLANK + 'allow = "144 MPa"' + BEAM)
    assert kernline.bar(path).critical.utilisation == approx(0.5)
    assert analysed(path, "--allow", "288MPa")[1]["critical"]["utilisation"] == approx(0.25)


def test_a_drawing_rolled_on_its_side(file, sheet):
    sheet.box(0, 0, 5, 10)
    sheet.save()
    own = 'name = "I"\nroll = 90\nsection = { drawing = "part.dxf", units = "cm" }'
    bar = kernline.bar(file(HEAD + 'section = "profile:IPE300"' + BEAM.replace('name = "I"', own)))
    assert bar.critical.equivalent == approx(2 * M / W)


@pytest.mark.parametrize("pick", ["at = [1, 1]", 'at = "1,1"', "window = [-1, -1, 9, 19]"])
def test_a_section_is_picked_and_scaled(file, sheet, pick):
    sheet.box(0, 0, 5, 10)
    sheet.box(100, 0, 10, 10)
    sheet.save()
    path = file(HEAD + f'section = {{ drawing = "part.dxf", scale = "1:10", {pick} }}' + BEAM)
    assert kernline.bar(path).critical.equivalent == approx(M / W)


def test_a_profile_from_a_table_beside_the_file(file, tmp_path):
    (tmp_path / "wood.csv").write_text("name,shape,b [mm],h [mm]\nplank,rectangle,50,100")
    assert kernline.bar(file(HEAD + 'section = "profile:plank@wood.csv"' + BEAM)).critical.equivalent == approx(M / W)


def test_sizing_on_the_command_line(file, tmp_path):
    status, bar = analysed(file(HEAD + BEAM), "--size", "rectangle", "--ratio", "2", "--allow", "72MPa")
    assert (status, bar["size"]["dimensions"]) == (0, approx({"b": 50, "h": 100}))
    (tmp_path / "rods.csv").write_text("name,shape,d [mm]\nrod,circle,20")
    status, bar = analysed(file(HEAD + BEAM), "--size", f"profile:{tmp_path / 'rods.csv'}", "--allow", "1MPa")
    assert (status, bar["error"]["code"]) == (1, "no-size")


def test_sizing_one_member_in_python():
    bar = kernline.bar(crank(section=kernline.shapes.circle(30)), allow=100, theory="tresca")
    assert bar.critical.equivalent == approx(math.hypot(1e6, 2e6) * 32 / (math.pi * 30**3))
    sized = bar.size("circle", members="shaft")
    assert sized.sizing.dimensions["d"] == approx((32 * math.hypot(1e6, 2e6) / (100 * math.pi)) ** (1 / 3), rel=1e-3)
    assert (sized.critical.member, sized.verdict) == ("arm", "fail")
    assert "critical section: member arm" in repr(sized)


def test_a_bar_with_an_unchecked_member_does_not_pass():
    with pytest.warns(kernline.KernlineWarning, match="not checked"):
        bar = kernline.bar(crank(), allow=100).size("circle", members="arm")
    assert (bar.critical.result.verdict, bar.verdict) == ("pass", None)


def test_warnings_are_raised_told_and_fail_under_strict(file):
    path = file(HEAD + BEAM.replace(', "rx"', ""))
    with pytest.warns(kernline.KernlineWarning, match="spinning"):
        kernline.bar(path)
    assert "free-to-spin" in run("bar", path).err
    status, bar = analysed(path, "--strict")
    assert (status, bar["warnings"][0]["code"]) == (1, "free-to-spin")


def test_a_doubt_about_the_drawing_reaches_the_bar(file, sheet):
    sheet.document.units = 0
    sheet.box(0, 0, 50, 100)
    sheet.save()
    assert analysed(file(HEAD + 'section = "part.dxf"' + BEAM))[1]["warnings"][0]["code"] == "units-assumed"


def test_an_input_is_never_overwritten_or_removed(file, tmp_path):
    analysed(file(HEAD + PLANK + BEAM))
    before = (tmp_path / "beam.critical.kern.dxf").read_bytes()
    status, bar = analysed(file(HEAD + 'section = "beam.critical.kern.dxf"' + BEAM))
    assert (status, bar["error"]["code"]) == (2, "unwritable")
    analysed(file(HEAD + 'section = "beam.critical.kern.dxf"\nmistyped = 1' + BEAM))
    assert (tmp_path / "beam.critical.kern.dxf").read_bytes() == before


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (BEAM, "bad-bar", "node B: The length 4 has no unit"),
        ("format = 2\n" + HEAD + BEAM, "bad-bar", "format 1"),
        (HEAD + "allow = 160" + BEAM, "bad-bar", "no unit"),
        (HEAD + BEAM + 'allow = "160 MPa"', "bad-bar", "above the first heading"),
        (HEAD + BEAM + "qend = [0, 0, 1]", "bad-bar", "Did you mean q_end?"),
        (HEAD + BEAM + "force = [0, 0, 1]", "bad-bar", "add a node"),
        (HEAD + BEAM.replace("[[load]]", "[[loads]]"), "bad-bar", "Did you mean load?"),
        (HEAD + BEAM.replace("-3]", "-3,5]"), "bad-bar", "not three numbers"),
        (HEAD + BEAM.replace("-3]", "nan]"), "bad-bar", "not a number"),
        (HEAD + BEAM.replace("-3]", '"3 kN"]'), "bad-bar", "not a unit of line load"),
        (HEAD + 'section = { shape = "circle", d = 80 }' + BEAM, "bad-bar", "d: The length 80 has no unit"),
        (HEAD + 'section = "IPE300"' + BEAM, "bad-bar", "profile:IPE300"),
        (HEAD + 'section = "sections\\beam.dxf"' + BEAM, "bad-bar", "backslash"),
        (HEAD + 'section = "gone.dxf"' + BEAM, "unreadable", "member I: gone.dxf"),
        (HEAD + BEAM.replace('["y", "z"]', '["y"]'), "mechanism", "turning about Y"),
        (HEAD + BEAM.replace('["y", "z"]', '["x", "y", "z"]'), "indeterminate", "x at B"),
        (HEAD + BEAM.replace('["A", "B"]', '["A", "Q"]'), "unknown-node", "node Q"),
        (HEAD + BEAM.replace("[4, 0, 0]", "[0, 0, 0]"), "zero-length", "Member I"),
    ],
)
def test_a_bad_file_is_one_line_and_json(file, text, code, words):
    done = run("bar", file(text), "--json")
    error = json.loads(done.out)["bar"]["error"]
    assert (done.status, error["code"], len(done.err.splitlines())) == (2, code, 1)
    assert words in error["message"] and "beam.toml" in error["message"]

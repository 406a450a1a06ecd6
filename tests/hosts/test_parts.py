"""Cuts through solids and STEP files, against N/A + M/W by hand."""

import json
import math

import numpy as np
import pytest
from pytest import approx

import kernline
from kernline.pipeline.drawing import check_drawing
from kernline.pipeline.step import check_sections
from kernline.settings.values import Settings

pytestmark = [
    pytest.mark.slow,
    pytest.mark.filterwarnings("error::kernline.KernlineWarning"),
    pytest.mark.xdist_group("cadquery"),
]
PULL = "N=40kN"
AT_NOTCH = 40e3 / (45 * 8) + 40e3 * 2.5 / (8 * 45**2 / 6)


def strip(cq):
    return cq.Workplane("YZ").rect(50, 8).extrude(200)


def notched(cq, width=10.0, at=120.0):
    return strip(cq).cut(cq.Workplane().box(width, 10, 20).translate((at, 25, 0)))


def peak(result):
    return result.sigma_max.value


@pytest.fixture
def step(cq, tmp_path):
    cq.exporters.export(notched(cq), str(tmp_path / "strip.step"))
    return tmp_path / "strip.step"


def test_cut_with_a_plane(cq, step):
    for part in (notched(cq), step):
        assert peak(kernline.section(part, plane="x=40").check(PULL)) == approx(100)
        assert peak(kernline.section(part, plane="x=12cm").check(f"{PULL} x=0 y=0")) == approx(AT_NOTCH)
    assert kernline.section(step, plane="YZ").area == approx(400)
    assert kernline.section(step, plane=cq.Plane((50, 0, 0), (0, 0, 1), (1, 1, 0))).area == approx(400 * 2**0.5)


def test_cut_on_a_shoulder_takes_the_smaller_side(cq):
    for plane in ("x=115", "x=125"):
        with pytest.warns(kernline.KernlineWarning, match="smaller side"):
            assert kernline.section(notched(cq), plane=plane).area == approx(360)


def test_cut_that_misses_says_where_the_part_is(step):
    with pytest.raises(kernline.KernlineError, match="x = 0 to 200, y = -25 to 25"):
        kernline.section(step, plane="x=300")


@pytest.mark.parametrize("width", [10, 0.02])
def test_no_notch_is_stepped_over(cq, width):
    result = kernline.weakest(notched(cq, width, 77.7), PULL, allow=140)
    assert (peak(result), result.verdict) == (approx(AT_NOTCH), "fail")
    assert result.section.plane.to_model(result.sigma_max.at)[:2] == approx((77.7, 20))


def test_root_of_a_v_notch(cq):
    cutter = cq.Workplane().polyline([(60, 20), (65, 26), (55, 26)]).close().extrude(9, both=True)
    assert peak(kernline.weakest(strip(cq).cut(cutter), PULL)) == approx(AT_NOTCH)


def test_notch_over_most_of_the_length_does_not_move_the_load(cq):
    with pytest.warns(kernline.KernlineWarning, match="not in line"):
        assert peak(kernline.weakest(notched(cq, 160, 100), PULL)) == approx(AT_NOTCH)
    assert peak(kernline.weakest(notched(cq, 160, 100), f"{PULL} x=0 y=0")) == approx(AT_NOTCH)


def test_notch_in_a_taper_does_not_move_the_load(cq):
    taper = cq.Workplane().polyline([(0, -25), (200, -25), (200, 35), (0, 25)]).close().extrude(4, both=True)
    with pytest.warns(kernline.KernlineWarning, match="not in line"):
        result = kernline.weakest(taper.cut(cq.Workplane().box(10, 30, 20).translate((120, 35, 0))), PULL)
    assert peak(result) == approx(AT_NOTCH, rel=1e-4)


def test_eccentricity_is_measured_from_the_line(cq):
    result = kernline.weakest(notched(cq), f"{PULL} ex=-2.5")
    assert peak(result) == approx(100 + 40e3 * 2.5 / (8 * 50**2 / 6))
    assert peak(kernline.weakest(notched(cq), f"{PULL} ex=-2.5", station=120)) == approx(40e3 / 360)


def test_peak_between_staggered_holes(cq):
    holes = cq.Workplane().pushPoints([(100, 10), (103, -10)]).circle(6).extrude(9, both=True)
    x = np.linspace(97, 106, 90001)
    upper, lower = (2 * np.sqrt(np.maximum(36 - (x - centre) ** 2, 0)) for centre in (100, 103))
    width = 50 - upper - lower
    shift = 10 * (lower - upper) / width
    inertia = (50**3 - upper**3 - lower**3) / 12 - 100 * (upper + lower) - width * shift**2
    stress = 5e3 / width + 5e3 * np.abs(shift) * (25 + np.abs(shift)) / inertia
    assert peak(kernline.weakest(strip(cq).cut(holes), PULL)) == approx(stress.max())


def test_hidden_void_and_groove_in_a_shaft(cq):
    shaft = cq.Workplane().circle(10).extrude(100)
    void = shaft.cut(cq.Workplane().sphere(5).translate((0, 0, 33)))
    assert peak(kernline.weakest(void, PULL)) == approx(40e3 / (75 * math.pi))
    grooved = shaft.cut(cq.Solid.makeTorus(10, 2, (0, 0, 61)))
    assert kernline.weakest(grooved, "T=100Nm").critical.tau == approx(2e5 / (math.pi * 8**3), rel=1e-5)


def test_part_lying_askew_is_cut_square(cq):
    with pytest.warns(kernline.KernlineWarning, match="askew"):
        assert peak(kernline.weakest(notched(cq).rotate((0, 0, 0), (1, 2, 3), 33), PULL)) == approx(AT_NOTCH)
    assert peak(kernline.weakest(notched(cq).rotate((0, 0, 0), (0, 0, 1), 45), PULL, axis=(1, 1, 0))) == approx(
        AT_NOTCH
    )
    assert kernline.weakest(notched(cq).rotate((0, 0, 0), (0, 0, 1), 90), PULL).section.name == "y=120"


def test_what_is_assumed_is_said(cq):
    link = cq.Workplane().slot2D(200, 50).pushPoints([(-75, 0), (75, 0)]).circle(10).extrude(8)
    with pytest.warns(kernline.KernlineWarning, match="runs out"):
        assert peak(kernline.weakest(link, PULL)) == approx(40e3 / (30 * 8))
    with pytest.warns(kernline.KernlineWarning, match="no clear long axis"):
        kernline.weakest(cq.Workplane().box(30, 20, 10), PULL)
    with pytest.warns(kernline.KernlineWarning, match="moment that Vx and Vy build up"):
        kernline.weakest(strip(cq), "Vx=1kN")


def test_cut_that_loses_a_hole_is_doubted(cq, monkeypatch):
    from kernline.hosts.cadquery import knife

    full, common = cq.Workplane().circle(10).extrude(100), knife._common
    monkeypatch.setattr(knife, "_common", lambda _, *rest: common(full.val(), *rest))
    with pytest.warns(kernline.KernlineWarning, match="lacks a hole"):
        kernline.weakest(full.cut(cq.Workplane().circle(5).extrude(100)), PULL)


def test_cones(cq):
    assert peak(kernline.weakest(cq.Solid.makeCone(10, 1, 100), PULL)) == approx(40e3 / math.pi, rel=1e-4)
    with pytest.raises(kernline.KernlineError, match="tapers to nothing"):
        kernline.weakest(cq.Solid.makeCone(10, 0, 100), PULL)
    assert kernline.weakest(cq.Solid.makeCone(10, 0, 100), PULL, station="0..50").section.area == approx(
        25 * math.pi, rel=1e-4
    )


def test_bodies_overlap_once_and_a_gap_is_refused(cq):
    assert peak(kernline.weakest([strip(cq), strip(cq).translate((50, 0, 0))], PULL)) == approx(100)
    with pytest.raises(kernline.KernlineError, match="no material at x=225"):
        kernline.weakest([strip(cq), strip(cq).translate((250, 0, 0))], PULL)


def stresses(path, **options):
    record = check_drawing(path, Settings.parse(**options), path.with_suffix(".kern.dxf")).record
    assert record["error"] is None
    return {each["name"]: [case["sigma_max"]["value"] for case in each["cases"]] for each in record["sections"]}


def test_check_of_a_step_file(step):
    assert stresses(step, load=PULL) == {"x=120": [approx(AT_NOTCH)]}
    assert stresses(step) == {"x=120": []}
    assert stresses(step, load=PULL, station=["40", "100..200"]) == {
        "x=40": [approx(100)],
        "x=120": [approx(AT_NOTCH)],
    }
    step.with_suffix(".loads.csv").write_text("N [kN],ex [mm]\n40,0\n40,-2.5\n")
    both = stresses(step)
    assert (both["x=120"][0], both["x=57.5"][1]) == approx((AT_NOTCH, 130))


def test_command_line(step, capfd):
    from click.testing import CliRunner

    from kernline.cli.check import check

    run = CliRunner().invoke(check, [str(step), "--load", PULL, "--axis", "x", "--station", "10..15cm", "--json"])
    (section,) = json.loads(run.stdout)["drawings"][0]["sections"]
    assert section["cases"][0]["sigma_max"]["value"] == approx(148.15, abs=0.005)
    assert not capfd.readouterr().out


def test_units_of_a_step_file(step):
    text = step.read_text()
    step.write_text(text.replace(".MILLI.,.METRE.", ".CENTI.,.METRE."))
    section = kernline.section(step, plane="x=120")
    assert (section.area, section.units.unit.name) == (approx(36000), "cm")
    assert section.plane.origin == approx((1200, 0, 0))  # where CadQuery's importer puts it
    with pytest.warns(kernline.KernlineWarning, match="states cm"):
        assert peak(kernline.weakest(step, PULL, units="mm", station="100..150")) == approx(AT_NOTCH)


def test_step_file_in_inches(cq, tmp_path):
    cq.Workplane().box(508, 50.8, 25.4).val().exportStep(str(tmp_path / "bar.stp"), outputUnit="INCH")
    cq.Workplane().box(1, 1, 1).val().exportStep(str(tmp_path / "reset.stp"), outputUnit="MM")  # the unit is global
    result = kernline.weakest(tmp_path / "bar.stp", "N=2kip ex=1")
    assert peak(result) == approx(4 * 6.894757)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda text: "",
        lambda text: text[: len(text) // 2],
        lambda text: text.replace("CARTESIAN_POINT('',(", "CARTESIAN_POINT('',((", 9),
        lambda text: "\n".join(line for line in text.splitlines() if not line.startswith("#17 ")),
        lambda text: "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n",
    ],
)
def test_damaged_step_is_refused_in_silence(step, capfd, spoil):
    step.write_text(spoil(step.read_text()))
    capfd.readouterr()
    with pytest.raises(kernline.KernlineError):
        check_sections(step, Settings())
    assert not capfd.readouterr().out


@pytest.mark.parametrize(
    "options", [{"axis": "w"}, {"axis": "0,0,0"}, {"axis": "nan,1,0"}, {"station": "1kN"}, {"station": "1.."}]
)
def test_bad_options(options):
    with pytest.raises(kernline.KernlineError, match=f"--{min(options)}"):
        Settings.parse(**options)

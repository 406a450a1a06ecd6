"""The samples of several materials, through the commands and into every output."""

import json
import math

import ezdxf
import pytest
from pytest import approx

from drafting import run


def test_the_column_at_the_limit(samples, tmp_path):
    done = run("check", samples / "column" / "column.dxf", "--out", tmp_path)
    assert (done.status, done.err) == (0, "") and "no code's factors" in done.out and "8 x 25 mm" in done.out
    (section,) = json.loads((tmp_path / "results.json").read_text("utf-8"))["drawings"][0]["sections"]
    curves, case = section["interaction"], section["cases"][section["governing"]]
    assert max(n for n, _ in curves["n_m"]) == approx(435 * 8 * math.pi * 12.5**2)
    assert sum(each["mx"] for each in curves["resultants"]) == approx(case["ultimate"]["factor"] * case["mx"])
    charts = ezdxf.readfile(tmp_path / "column.kern.dxf").modelspace().query('*[layer=="KERN_INTERACTION"]')
    assert {len(each) for each in charts.query("LWPOLYLINE") if each.closed} == {
        len(curves["n_m"]),
        len(curves["mx_my"]),
    }
    assert len(charts.query("CIRCLE")) >= 4
    assert any("slenderness" in page.read_text("utf-8") for page in tmp_path.rglob("*.html"))


def test_the_composite_beam_and_its_connectors(samples, tmp_path):
    done = run("check", samples / "composite" / "composite.dxf", "--json", "--out", tmp_path)
    (section,) = done.drawing["sections"]
    (case,) = section["cases"]
    slab = 16 / 210 * 1200 * 140
    assert (done.status, section["area"], case["cracked"]) == (0, approx(10_050 + slab), None)
    assert [each["name"] for each in case["materials"]] == ["steel", "concrete"]
    assert [cut["length"] for cut in case["cuts"]] == approx([160, 10])
    assert case["cuts"][0]["flow"] == approx(120e3 * slab * (470 - section["centroid"][1]) / section["ixx"])


@pytest.mark.parametrize("load", ["N=0", "N=9kN", "N=-9kN", "N=-9kN ey=99", "N=-9kN ey=900", "Vy=1kN"])
@pytest.mark.parametrize("ultimate", [[], ["--ultimate"]])
@pytest.mark.slow
def test_every_kind_of_state_can_be_written(sheet, load, ultimate):
    sheet.box(0, 0, 300, 500)
    table = '[material.brick]\ne = "5 GPa"\nno-tension = true\nallow-compression = "2 MPa"\nstrength = "4 MPa"\n'
    sheet.path.with_name("kernline.toml").write_text(table)
    done = sheet.check("--load", load, *ultimate)
    assert (
        done.status == (load in ("N=9kN", "N=-9kN ey=900") or (load == "Vy=1kN" and not ultimate))
        and sheet.written.exists()
    )


def test_profiles_take_cuts_and_the_ultimate_state(tmp_path):
    options = "--load", "Mx=200kNm Vy=100kN", "--ultimate", "--strength", "355MPa", "--json", "--out", tmp_path
    (case,) = run("check", "profile:IPE300", "--cut", "-10,0,10,0", *options).drawing["sections"][0]["cases"]
    assert (case["ultimate"]["factor"], case["cuts"][0]["flow"]) == approx(
        (355 * 628.4 / 2e5, 1e5 * 314.2e3 / 8356e4), rel=1e-3
    )
    assert json.loads(run("size", "profile:IPE", *options).out)["size"]["profile"] == "IPE300"

"""What a check prints."""

import re
import shlex

from drafting import run


def printed(sheet, *options):
    return run("check", sheet.save(), "--out", sheet.out, *options).out


def test_numbers_come_in_the_units_that_were_typed(sheet):
    sheet.box(0, 0, 2000, 3000)
    text = printed(sheet, "--load", "N=-1.2MN", "--allow", "250kPa")
    assert re.search(r"LC1 +-1.2 +0 +0 +-200 +-200 ", text)
    assert "allowable 250 kPa" in text
    assert "uniform -200 kPa" in sheet.written.read_text("utf-8")


def test_each_section_is_shown_with_its_own_allowable_and_units(sheet):
    for name, x in (("C1", 0), ("B1", 5000)):
        sheet.box(x, 0, 300, 600)
        sheet.text(name, x + 100, 300, 40)
    settings = 'allow = "12MPa"\n[sections."C*"]\nallow = "4000kPa"\n'
    sheet.path.with_name("kernline.toml").write_text(settings)
    column, beam = printed(sheet, "--load", "N=-900kN", "--display", "cm").split("\nB1")
    assert ("FAIL" in column, "allowable 4000 kPa" in column, "Ixx = 540000 cm4" in column) == (True,) * 3
    assert ("PASS" in beam, "allowable 12 MPa" in beam, "A = 1800 cm2" in beam) == (True,) * 3
    rows = (sheet.out / "results.csv").read_text("utf-8-sig").splitlines()
    assert [",4.0,4.0," in row for row in rows[1:]] == [True, False]


def test_rounding_noise_shows_as_zero(sheet):
    sheet.box(0, 0, 300, 600)
    text = printed(sheet, "--load", "N=-900kN Mx=30kNm My=9kNm T=1e-14kNm Vx=1e-20kN Vy=1kN")
    assert not re.search(r"\de-\d", text)
    assert "Vx" not in text


def test_an_offer_can_be_pasted(sheet):
    sheet.box(0, 0, 300, 600)
    sheet.text("SECTION A-A", 0, -100, 40)
    sheet.box(-9000, -5000, 2000, 500)
    sheet.text("ELEVATION", -9000, -5100, 40)
    option = shlex.split(re.search(r'--at "[^"]+"', printed(sheet))[0])
    assert [section["area"] for section in sheet.check(*option).drawing["sections"]] == [1e6]


def test_a_case_that_overturns_shows_no_stress_and_no_allowable_tension(sheet):
    sheet.box(0, 0, 100, 200)
    out = run("check", sheet.save(), "--no-tension", "--load", "Tip: N=-20kN ey=150mm", "--allow", "10MPa").out
    row = next(line.split() for line in out.splitlines() if line.strip().startswith("Tip "))
    assert row[4:7] == ["-", "-", "4.500"]  # 6e/h
    assert "allowable compression 10 MPa, no tension" in out

"""The calculation document, read back as a reader's search would read it."""

import hashlib
import re
import sys

import pytest

from drafting import run

pdfium = pytest.importorskip("pypdfium2")
pytest.importorskip("typst")

MARKUP = '#panic("x") *b* $a^2$ <l> @r \\ ] // = _i_'


def pages(folder):
    (path,) = folder.glob("*.pdf")
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pdfium.PdfDocument(path.read_bytes())]


def test_a_checker_finds_all_that_is_signed_for(sheet):
    sheet.box(0, 0, 200, 300)
    sheet.text("Опора Ω-1", 20, 150)
    fields = ("--project", MARKUP, "--author", "Автор", "--checker", "Ελεγκτής")
    assert sheet.check("--pdf", "--load", "Wind: N=-600kN ey=100mm", "--allow", "25MPa", *fields).status == 1
    cover, summary, section = pages(sheet.out)
    assert all(each in cover for each in (MARKUP, "Автор", "Ελεγκτής", "FAIL", "Contents", "Опора Ω-1", "Page 1 of 3"))
    assert hashlib.sha256(sheet.path.read_bytes()).hexdigest() in summary and "part.dxf" in summary
    assert re.search(r"FAIL part.dxf Опора Ω-1 Wind 1.200 2.000 3 ", summary) and "Plane sections" in summary
    # σ = −10 MPa · (1 ± 6e/h), and I = bh³/12
    for expected in (
        "200 mm",
        "300",
        "450×10⁶ mm⁴",
        "−600 kN",
        "= −30 MPa",
        "= 10 MPa",
        "= 1.200",
        "FAIL: the stress",
    ):
        assert expected in section
    assert b"/Subtype/Image" not in (sheet.out / "report.pdf").read_bytes().replace(b" ", b"")


def test_the_ultimate_state_has_its_curves_and_no_elastic_formula(sheet):
    sheet.box(0, 0, 100, 200)
    assert sheet.check("--pdf", "--load", "Mx=177.5kNm", "--ultimate", "--strength", "355MPa").status == 0
    text = " ".join(pages(sheet.out)[2:])
    assert "Utilisation 0.500" in text and "Mx in kN·m" in text and "no code's factors" in text  # Mp = f·bh²/4
    assert "Normal stress" not in text and "266.3" not in text  # M/W


def test_a_refused_drawing_is_in_the_summary_and_spoils_the_verdict(sheet):
    sheet.lines((0, 8), (0, 100), (200, 100), (200, 0), (0, 0), close=False)
    assert sheet.check("--pdf").status == 2
    cover, summary = pages(sheet.out)
    assert "NOT CHECKED" in cover and "the outline is open" in summary


@pytest.mark.slow
def test_a_sizing_and_a_bar(samples, tmp_path):
    size = ("size", "profile:IPE", "--load", "Mx=120kNm", "--allow", "235MPa")
    assert run(*size, "--pdf", "--out", tmp_path / "size").status == 0
    cover, summary, *_ = pages(tmp_path / "size")
    assert "IPE300" in cover and "IPE270" in summary  # W = 511 cm³ is needed; the tables give 429 and 557
    assert run("bar", samples / "bar" / "purlin.toml", "--pdf", "--out", tmp_path / "bar").status == 0
    text = " ".join(pages(tmp_path / "bar"))
    assert all(
        each in text for each in ("purlin.toml", "Reactions", "Internal forces", "critical section", "rolled by 15°")
    )


def test_without_typst_the_check_stands_and_says_what_to_install(sheet, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    sheet.box(0, 0, 100, 200)
    done = sheet.check("--pdf")
    assert done.status == 2 and "kernline[pdf]" in done.err and done.drawing["status"] == "ok"


def test_an_export_states_its_program_its_place_and_what_is_not_listed(sheet):
    sheet.box(0, 0, 200, 300)
    rows = "".join(f"7,{station},ULS,-100,0,0,0,0,{10 * station}\n" for station in range(4))
    table = sheet.path.with_name("forces.csv")
    table.write_text(f"Frame,Station,OutputCase,P,V2,V3,T,M2,M3\nText,m,Text,KN,KN,KN,KN-m,KN-m,KN-m\n{rows}")
    assert sheet.check("--pdf", "--loads", table, "--keep", 2, "--allow", "20MPa").status == 0
    _, summary, section = pages(sheet.out)
    assert "forces.csv for part.dxf" in summary
    assert all(each in section for each in ("Loads from forces.csv", "member 7, at 3000 mm", "4 cases were checked"))


def test_a_cracked_beam_shows_each_material_and_not_the_uncracked_stress(sheet):
    sheet.box(0, 0, 300, 500)
    sheet.box(50, 45, 200, 10, layer="STEEL")
    materials = '[material.concrete]\ne = "20 GPa"\nno-tension = true\n[material.steel]\nlayer = "STEEL"\ne = "200 GPa"'
    sheet.path.with_name("kernline.toml").write_text(materials)
    assert sheet.check("--pdf", "--load", "Mx=-100kNm").status == 0
    text = " ".join(pages(sheet.out)[2:])
    # 150·x² = 10·2000·(450 − x) gives x = 187.2, and with the strip's own inertia Icr = 2037×10⁶ mm⁴.
    assert "concrete −9.188 MPa" in text and "Cracked section" in text
    uncracked = sheet.check("--load", "Mx=-100kNm").drawing["sections"][0]
    assert f"{100e6 / uncracked['wx_top']:.3f}" not in text


def test_of_too_many_sections_the_worst_are_worked_and_the_cover_says_so(sheet, monkeypatch):
    monkeypatch.setattr("kernline.writers.pdf.documents.MOST_CHAPTERS", 1)
    for x, width in ((0, 300), (1000, 100), (2000, 200)):
        sheet.box(x, 0, width, 100)
    assert sheet.check("--pdf", "--load", "N=-100kN", "--allow", "20MPa").status == 0
    cover, summary, section = pages(sheet.out)
    assert "Only the worst 1" in cover and "S3" in summary and "S2 · part.dxf Utilisation 0.500" in section


def test_the_warnings_of_a_sheet_stand_once_and_each_section_points_there(sheet):
    for left in (0, 1000, 2000):
        sheet.box(left, 0, 200, 300)
    assert sheet.check("--pdf", "--load", "N=-1kN", "--allow", "25MPa").status == 0
    found = pages(sheet.out)
    (listed,) = [number for number, page in enumerate(found, 1) if "the utilisation is only" in page]
    assert sum(f"has 3 warnings: implausible-stress. See page {listed}." in page for page in found) == 3


def test_the_kern_is_given_and_the_key_names_only_what_the_figure_shows(sheet):
    sheet.box(0, 0, 300, 600)
    sheet.check("--pdf", "--load", "N=-600kN ey=10mm")
    text = " ".join(pages(sheet.out)[2:])
    assert "(0, 100)" in text and "(−50, 0)" in text  # h/6 and b/6
    assert "force, pushing" in text and "beyond the figure" in text and "tension" not in text.split("Properties")[0]


def test_a_long_name_stays_in_one_piece_beside_many_numbers(sheet):
    sheet.box(0, 0, 300, 600)
    name = "ULS 6.10b with wind from the north-east and the crane at the far end"
    load = f"{name}: N=-1234.5kN Mx=123.45kNm My=-12.345kNm T=1.2345kNm Vx=12.345kN Vy=-123.45kN"
    sheet.check("--pdf", "--load", load, "--allow", "25MPa")
    page = pdfium.PdfDocument((sheet.out / "report.pdf").read_bytes())[2].get_textpage().get_text_range()
    assert name in page.split("Load cases")[1].split("Governing case")[0]

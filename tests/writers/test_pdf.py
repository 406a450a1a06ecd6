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


def test_a_sizing_and_a_bar(samples, tmp_path):
    size = ("size", "profile:IPE", "--load", "Mx=120kNm", "--allow", "235MPa")
    assert run(*size, "--pdf", "--out", tmp_path / "size").status == 0
    cover, summary, *_ = pages(tmp_path / "size")
    assert "IPE300" in cover and "IPE270" in summary  # W = 511 cm³ is needed; the tables give 429 and 557
    assert run("bar", samples / "bar" / "crank.toml", "--pdf", "--out", tmp_path / "bar").status == 0
    text = " ".join(pages(tmp_path / "bar"))
    assert all(each in text for each in ("crank.toml", "Reactions", "Internal forces", "critical section", "By "))


def test_without_typst_the_check_stands_and_says_what_to_install(sheet, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    sheet.box(0, 0, 100, 200)
    done = sheet.check("--pdf")
    assert done.status == 2 and "kernline[pdf]" in done.err and done.drawing["status"] == "ok"

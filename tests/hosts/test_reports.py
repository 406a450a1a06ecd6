"""kernline.write, for reports and overlays."""

import ezdxf
import pytest

import kernline

COLUMN = [(0, 0), (300, 0), (300, 600), (0, 600)]


def test_page_holds_the_verdict_and_links_to_no_other_file(tmp_path):
    column = kernline.section(COLUMN, name="C1")
    kernline.write(tmp_path / "c.html", column.check_all(["Dead: N=-900kN", "Wind: N=-900kN ey=150"], allow=10))
    page = (tmp_path / "c.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("C1", "Dead", "Wind", "FAIL", "12.5"))
    assert ".html" not in page and ".dxf" not in page


def test_pdf_of_a_section_without_loads(tmp_path):
    pytest.importorskip("typst")
    kernline.write(tmp_path / "c.PDF", kernline.section(COLUMN))
    assert (tmp_path / "c.PDF").read_bytes().startswith(b"%PDF")


def test_one_section_with_two_allowables_is_refused(tmp_path):
    column = kernline.section(COLUMN)
    with pytest.raises(kernline.KernlineError, match="different options"):
        kernline.write(tmp_path / "c.html", [column.check("N=-900kN", allow=allow) for allow in (4, 16)])
    assert not list(tmp_path.iterdir())


def test_overlay_in_other_units(samples, tmp_path):
    (pier,) = kernline.read(samples / "pier" / "pier.dxf")
    kernline.write(tmp_path / "o.dxf", pier.check("N=-900kN"), display="kPa", overlay=True)
    space = ezdxf.readfile(tmp_path / "o.dxf").modelspace()
    assert all(entity.dxf.layer.startswith("KERN_") for entity in space)
    assert any("kPa" in text.dxf.text for text in space.query("TEXT"))
    with pytest.raises(kernline.KernlineError, match="one drawing"):
        kernline.write(tmp_path / "o.dxf", kernline.section(COLUMN), overlay=True)

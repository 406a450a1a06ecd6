"""Versions, encodings, damage and limits."""

import math
import re
from collections import Counter

import ezdxf
import pytest
from pytest import approx

from drafting import Sheet, codes, corners, read, run
from kernline import KernlineError
from kernline.dxf.document import DxfFile
from kernline.dxf.files import open_drawing
from kernline.dxf.walk import read_content

VERSIONS = ["R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018"]
BARE_LINES = "".join(
    f"0\nLINE\n8\n0\n10\n{a[0]}\n20\n{a[1]}\n11\n{b[0]}\n21\n{b[1]}\n"
    for a, b in zip(corners(0, 0, 30, 20), [(30, 0), (30, 20), (0, 20), (0, 0)], strict=True)
)


def census(path):
    return Counter(
        each.dxftype() for each in ezdxf.readfile(path).modelspace() if not each.dxf.layer.startswith("KERN_")
    )


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("version", VERSIONS)
def test_the_copy_keeps_version_form_and_entities(tmp_path, version, form):
    sheet = Sheet(tmp_path, version, name="Stütze 柱.DXF")
    sheet.box(0, 0, 100, 60)
    sheet.text("Stütze", 30, -10)
    sheet.document.saveas(sheet.path, fmt=form)
    before = sheet.path.read_bytes()
    drawing = run("check", sheet.path, "--json", "--out", sheet.out, "--load", "N=-1kN ex=5").drawing
    assert drawing["sections"][0]["name"] == "Stütze"
    copy = ezdxf.readfile(sheet.written)
    assert (copy.acad_release, census(sheet.written)) == (version, census(sheet.path))
    assert sheet.written.read_bytes().startswith(b"AutoCAD Binary") == (form == "bin")
    auditor = copy.audit()
    assert not auditor.errors and not auditor.fixes
    assert sheet.path.read_bytes() == before


@pytest.mark.parametrize("start", ["100\nAcDbEntity\n8\n0\n100\nAcDbPolyline\n", "8\n0\n"])
def test_no_header_keeps_its_polylines_and_gains_no_unit(tmp_path, start):
    points = "".join(f"10\n{x}\n20\n{y}\n" for x, y in corners(0, 0, 30, 20))
    path = tmp_path / "bare.dxf"
    path.write_text(f"0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n{start}90\n4\n70\n1\n{points}0\nENDSEC\n0\nEOF\n")
    assert run("check", path, "--out", tmp_path).status == 0
    (again,) = read(tmp_path / "bare.kern.dxf")
    assert (again.area, codes(again)) == (approx(600), {"units-assumed"})


def test_a_unit_in_an_r12_header_survives_the_copy(tmp_path):
    header = "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n5\n0\nENDSEC\n"
    path = tmp_path / "old.dxf"
    path.write_text(f"{header}0\nSECTION\n2\nENTITIES\n{BARE_LINES}0\nENDSEC\n0\nEOF\n")
    assert run("check", path, "--out", tmp_path).status == 0
    assert read(tmp_path / "old.kern.dxf")[0].area == approx(60000)


@pytest.mark.parametrize(
    ("start", "newline", "end"),
    [(b"\xef\xbb\xbf", "\r\n", b""), (b"999\nnote\n", "\n", b"\x1a"), (b"\n", "\r", b"\n\n")],
)
def test_marks_comments_and_line_ends(tmp_path, start, newline, end):
    path = tmp_path / "odd.dxf"
    path.write_bytes(
        start + f"0\nSECTION\n2\nENTITIES\n{BARE_LINES}0\nENDSEC\n0\nEOF\n".replace("\n", newline).encode() + end
    )
    assert read(path)[0].area == approx(600)


@pytest.mark.parametrize(
    ("encoding", "stored", "name"),
    [
        ("cp1251", "Сечение", "Сечение"),
        ("cp1252", "\\U+0421\\U+0435ч", "Сеч"),
        ("cp1252", "\\M+19266\\M+196CA", "断面"),
    ],
)
def test_legacy_and_escaped_names(tmp_path, encoding, stored, name):
    sheet = Sheet(tmp_path, "R2000")
    sheet.document.encoding = encoding
    sheet.box(0, 0, 100, 60, layer="STORED")
    sheet.box(200, 0, 10, 10)
    sheet.text("STORED", 30, -10)
    sheet.path.write_bytes(sheet.save().read_bytes().replace(b"STORED", stored.encode(encoding, "dxfreplace")))
    (section,) = read(sheet.path, layer=name.upper())
    assert section.name == name


@pytest.mark.parametrize("form", ["asc", "bin"])
def test_a_file_cut_anywhere_is_refused(sheet, form):
    sheet.box(0, 0, 100, 60)
    sheet.space.add_circle((50, 30), 10)
    sheet.document.saveas(sheet.path, fmt=form)
    data = sheet.path.read_bytes()
    for length in [*range(0, len(data), 397), data.index(b"CIRCLE"), len(data) - 5]:
        sheet.path.write_bytes(data[:length])
        with pytest.raises(KernlineError) as caught:
            read(sheet.path)
        assert caught.value.code == "unreadable"


@pytest.mark.parametrize("value", ["nan", "inf", "1e300", "12..5"])
@pytest.mark.parametrize("kind", ["line", "radius", "bulge", "spline", "scale", "ellipse"])
def test_a_coordinate_that_is_no_number(sheet, kind, value):
    odd, space = 77.125, sheet.space
    sheet.box(0, 0, 100, 60)
    sheet.document.blocks.new("B").add_circle((0, 0), 1)
    {
        "line": lambda: space.add_line((0, 0), (odd, 1)),
        "radius": lambda: space.add_circle((0, 0), odd),
        "bulge": lambda: space.add_lwpolyline([(0, 0, odd), (5, 0, 0)], "xyb"),
        "spline": lambda: space.add_open_spline([(0, 0), (odd, 1), (5, 5), (9, 0)]),
        "scale": lambda: space.add_blockref("B", (0, 0), {"xscale": odd}),
        "ellipse": lambda: space.add_ellipse((odd, 0), (5, 0), 0.5),
    }[kind]()
    sheet.path.write_bytes(sheet.save().read_bytes().replace(b"77.125", value.encode()))
    with pytest.raises(KernlineError) as caught:
        read(sheet.path)
    assert caught.value.code == "unreadable"


def test_harmless_damage_is_repaired_with_a_warning(sheet):
    sheet.box(0, 0, 100, 60)
    sheet.path.write_text(sheet.save().read_text().replace("ENDSEC\n", "ENDSEC\n  0\nENDSEC\n", 1))
    (section,) = read(sheet.path)
    assert (section.area, codes(section)) == (approx(6000), {"file-repaired"})


def nest(sheet, depth, copies):
    sheet.document.blocks.new("B0").add_circle((0, 0), 5)
    for level in range(1, depth + 1):
        block = sheet.document.blocks.new(f"B{level}")
        for copy in range(copies):
            block.add_blockref(f"B{level - 1}", (copy, 0))
    return sheet.space.add_blockref(f"B{depth}", (0, 0))


@pytest.mark.parametrize(("depth", "copies", "grid"), [(12, 10, 1), (2000, 1, 1), (0, 1, 30_000)])
def test_too_much_once_blocks_are_expanded(sheet, depth, copies, grid):
    nest(sheet, depth, copies).grid((grid, grid), (20, 20))
    assert sheet.refusal().code == "too-large"


def test_a_block_that_contains_itself(sheet):
    nest(sheet, 2, 1)
    sheet.document.blocks.get("B0").add_blockref("b2", (0, 0))
    assert "contains itself" in sheet.refusal().message


def test_file_size_limit(sheet, monkeypatch):
    monkeypatch.setattr("kernline.dxf.files.MAX_FILE_BYTES", 1000)
    assert sheet.refusal().code == "too-large"


@pytest.mark.parametrize("spacing", [(0, 20), (20, 0)])
def test_an_array_with_one_spacing_of_zero(sheet, spacing):
    insert = nest(sheet, 0, 1)
    insert.grid((30_000, 30_000), spacing)
    assert sheet.refusal().code == "too-large"
    insert.grid((3, 3), spacing)
    assert len(read_content(sheet.document).traces) == 3


def test_an_arrowhead_that_is_a_huge_array_is_not_expanded(sheet):
    sheet.document.blocks.new("DOT").add_circle((0, 0), 1)
    sheet.document.blocks.new("HEAD").add_blockref("DOT", (0, 0)).grid((30_000, 30_000), (3, 3))
    sheet.space.add_leader([(0, 0), (50, 50)], "Standard", override={"dimldrblk": "HEAD"})
    assert [note.traces for note in read_content(sheet.document).annotations] == [[]]


def test_an_arrayed_hatch_counts_its_vertices(sheet):
    ring = [(math.cos(step / 400), math.sin(step / 400)) for step in range(2500)]
    sheet.document.blocks.new("H").add_hatch().paths.add_polyline_path(ring)
    sheet.space.add_blockref("H", (0, 0)).grid((40, 40), (3, 3))
    assert sheet.refusal().code == "too-large"


def test_decimal_commas(sheet):
    sheet.box(0, 0, 100.5, 50.25)
    sheet.text("B1,5", 30, -10)
    sheet.path.write_text(re.sub(r"(?m)^(-?\d+)\.(\d+)$", r"\1,\2", sheet.save().read_text()))
    (section,) = read(sheet.path)
    assert (section.area, section.name, codes(section)) == (approx(100.5 * 50.25), "B1,5", set())


@pytest.mark.parametrize(("variable", "value"), [("TDCREATE", "21/12/2026"), ("EXTMIN", "1.#INF"), ("LUNITS", "")])
def test_a_malformed_header_value_that_is_not_used(sheet, variable, value):
    sheet.box(0, 0, 100, 60)
    sheet.path.write_text(re.sub(rf"(\${variable}\n *\d+\n).*", rf"\g<1>{value}", sheet.save().read_text()))
    (section,) = read(sheet.path)
    assert (section.area, codes(section)) == (approx(6000), set())


@pytest.mark.parametrize("tags", ["", "10\n1.0\n", "70\n1\n70\n2\n", "70\n1e999\n"])
def test_a_header_variable_with_too_few_or_too_many_values(tmp_path, tags):
    header = f"0\nSECTION\n2\nHEADER\n9\n$LUPREC\n{tags}9\n$INSUNITS\n70\n5\n0\nENDSEC\n"
    (path := tmp_path / "odd.dxf").write_text(f"{header}0\nSECTION\n2\nENTITIES\n{BARE_LINES}0\nENDSEC\n0\nEOF\n")
    assert read(path)[0].area == approx(60000)
    assert not open_drawing(path).warnings


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize(
    ("page", "encoding", "name"),
    [("DOS866", "cp866", "Сечение"), ("dos850", "cp850", "Stütze Ø"), ("ISO8859-2", "iso8859-2", "Słup Ż")],
)
def test_code_pages_of_dos_and_iso(tmp_path, page, encoding, name, binary):
    sheet = Sheet(tmp_path, "R2000")
    sheet.text("STORED", 30, -10)
    data = DxfFile(sheet.document, 4, binary).to_bytes()
    sheet.path.write_bytes(data.replace(b"ANSI_1252", page.encode()).replace(b"STORED", name.encode(encoding)))
    file = open_drawing(sheet.path)
    assert read_content(file.document).labels[0].text == name
    sheet.path.write_bytes(file.to_bytes())
    assert read_content(open_drawing(sheet.path).document).labels[0].text == name


@pytest.mark.parametrize("binary", [False, True])
def test_what_the_code_page_lacks_is_escaped_as_cad_reads_it(tmp_path, binary):
    sheet = Sheet(tmp_path, "R2000")
    sheet.document.encoding = "cp1251"
    sheet.text("Ø20", 0, 0)
    assert rb"\U+00D820" in DxfFile(sheet.document, 4, binary).to_bytes()

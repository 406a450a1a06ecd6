"""Versions, encodings, damage and limits."""

import math
import sys
from collections import Counter

import ezdxf
import pytest
from pytest import approx

from drafting import Sheet, codes, corners, read, run
from kernline import KernlineError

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


@pytest.fixture
def dwg(tmp_path):
    ezdwg = pytest.importorskip("ezdwg")
    drawing = ezdwg.new()
    drawing.header["insunits"] = 5
    drawing.modelspace().add_lwpolyline(corners(0, 0, 30, 20), closed=True)
    drawing.modelspace().add_circle((10, 10), 5)
    drawing.save(str(tmp_path / "part.dwg"))
    return tmp_path / "part.dwg"


def test_dwg_in_its_own_unit(dwg):
    drawing = run("check", dwg, "--json", "--out", dwg.parent).drawing
    assert (drawing["units"]["name"], drawing["sections"][0]["area"]) == ("cm", approx(60000 - 2500 * 3.14159265))
    assert ezdxf.readfile(dwg.with_suffix(".kern.dxf")).units == 5


def test_dwg_keeps_blocks_mirrors_curves_and_what_is_hidden(tmp_path):
    drawing = pytest.importorskip("ezdwg").new()
    space = drawing.modelspace()
    drawing.layers["OLD"] = {"color_index": 1, "frozen": True}
    drawing.linetypes["STRICH"] = {"dashes": [0.5, -0.25], "description": ""}
    drawing.blocks.new("HOLE", base_point=(5, 0, 0)).add_circle((5, 0), 5)
    space.add_lwpolyline([(0, 100), (0, 0), (200, 0), (200, 100)], bulges=[0, 0, 1, 0])
    space.add_spline([(200, 100, 0), (100, 160, 0), (0, 100, 0)], degree=2)
    space.add_blockref("HOLE", (50, 50, 0), scale=(2, 2, 2))
    space.add_circle((-150, 50), 10, extrusion=(0, 0, -1))
    space.add_ellipse((100, 50, 0), (0, 20, 0), 0.5)
    space.add_circle((100, 15), 5, layer="OLD")
    space.add_circle((400, 50), 10, linetype="STRICH")
    space.add_linear_dim(base=(0, -60), p1=(0, 0), p2=(200, 0))
    space.add_mtext("C1", (100, -5))
    drawing.paperspace().add_circle((20, 20), 5)
    drawing.save(str(tmp_path / "part.dwg"))
    (section,) = read(tmp_path / "part.dwg", units="mm")
    assert (section.name, section.holes, codes(section)) == ("C1", 3, set())
    assert section.area == approx(20000 + 4000 + (1250 - 400) * math.pi)
    assert run("check", tmp_path / "part.dwg").status == 0
    assert not ezdxf.readfile(tmp_path / "part.kern.dxf").audit().errors


def test_dwg_without_the_package(dwg, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezdwg", None)
    with pytest.raises(KernlineError, match="pip install ezdwg"):
        read(dwg)


def test_truncated_dwg(dwg):
    data = dwg.read_bytes()
    for share in (0.1, 0.5, 0.8):
        dwg.write_bytes(data[: int(share * len(data))])
        with pytest.raises(KernlineError) as caught:
            read(dwg)
        assert caught.value.code == "unreadable"

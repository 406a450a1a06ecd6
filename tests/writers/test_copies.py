"""The annotated copy and the overlay beside their source."""

import io
import os
import re
import shutil
import subprocess

import ezdxf
import pytest
from ezdxf.lldxf.tagger import ascii_tags_loader
from pytest import approx

import kernline
from drafting import Sheet, corners, read, run
from figure.reading import on, words

LOAD = ["--load", "N=-900kN ey=100mm"]


@pytest.mark.parametrize(("version", "newline"), [("R2000", b"\r\n"), ("R2018", b"\n")])
def test_the_copy_keeps_the_lines_of_its_source(tmp_path, version, newline):
    sheet = Sheet(tmp_path, version)
    sheet.box(0, 0, 300, 600)
    source = sheet.save().read_bytes().replace(b"\r\n", b"\n")
    source = source.replace(b"ENTITIES\n", b"ENTITIES\n999\nunknown to ezdxf\n").replace(b"\n", newline)
    sheet.path.write_bytes(source)
    result = read(sheet.path)[0].check("Ø Вітер: N=-900kN ey=100")
    for _ in range(2):
        kernline.write(sheet.written, result)
        written = sheet.written.read_bytes()
        theirs, ours = (set(re.split(rb"(?m)^  0\r?\n", data)) for data in (source, written))
        assert {entity.split()[0] for entity in theirs - ours} == {b"SECTION", b"VPORT"}  # the header, and the view
        assert written.count(b"\n") == written.count(newline)
        handles = [int(each, 16) for each in re.findall(rb"(?m)^[A-Z]+\r?\n  5\r?\n(\w+)", written)]
        assert len(set(handles)) == len(handles)
        assert max(handles) < int(re.search(rb"\$HANDSEED\s+5\s+(\w+)", written)[1], 16)
    copy = ezdxf.readfile(sheet.written)
    assert not copy.audit().has_fixes
    assert copy.layers.get("KERN_CORE").color == 94
    assert "Ø Вітер" in words(sheet.written)


def test_a_file_without_tables_still_takes_new_entries(sheet):
    header = "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n9\n$HANDSEED\n5\nFF\n0\nENDSEC\n"
    circle = "0\nCIRCLE\n5\nA0\n100\nAcDbEntity\n8\n0\n100\nAcDbCircle\n10\n0\n20\n0\n40\n100\n"
    sheet.path.write_text(f"{header}0\nSECTION\n2\nENTITIES\n{circle}0\nENDSEC\n0\nEOF\n")
    kernline.write(sheet.written, *read(sheet.path))
    assert ezdxf.readfile(sheet.written).layers.has_entry("KERN_CORE")
    assert len(on(sheet.written, "KERN_CORE", "LWPOLYLINE")) == 1


@pytest.mark.parametrize(("header", "options"), [(6, []), (1, ["--units", "m"]), (0, ["--units", "m"])])
def test_the_overlay_has_the_sources_coordinates_and_stated_unit(tmp_path, header, options):
    sheet = Sheet(tmp_path, units=header)
    sheet.box(500, 700, 0.3, 0.6)
    sheet.check(*LOAD, "--overlay", *options)
    path = sheet.out / "part.overlay.kern.dxf"
    overlay = ezdxf.readfile(path)
    assert overlay.header["$INSUNITS"] == header
    assert all(entity.dxf.layer.startswith("KERN_") for entity in overlay.modelspace())
    assert len(overlay.modelspace()) == len(ezdxf.readfile(sheet.written).modelspace()) - 1
    (kern,) = on(path, "KERN_CORE", "LWPOLYLINE")
    assert max(kern.get_points("xy")) == approx((500.2, 700.3), abs=1e-9)


def test_an_upright_section_is_annotated_in_its_plane(sheet):
    sheet.space.add_lwpolyline(corners(0, 0, 300, 600), close=True, dxfattribs={"extrusion": (0, -1, 0)})
    sheet.check(*LOAD, "--overlay")
    for path in (sheet.written, sheet.out / "part.overlay.kern.dxf"):
        (kern,) = on(path, "KERN_CORE", "LWPOLYLINE")
        assert tuple(max(kern.vertices_in_wcs())) == approx((200, 0, 300))


def printed(path):
    """LibreCAD's picture of it at 1:20, the origin in the paper's corner."""
    import pypdfium2

    command = ["librecad", "dxf2pdf", "-s", "0.05", "-p", "297x210", path.name]
    subprocess.run(command, cwd=path.parent, env=os.environ | {"QT_QPA_PLATFORM": "offscreen"}, timeout=120, check=True)
    return pypdfium2.PdfDocument(path.with_suffix(".pdf").read_bytes())[0].render(2).to_numpy()[..., :3].astype(int)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("librecad"), reason="LibreCAD is not installed")
def test_in_a_second_program_overlay_and_source_make_the_copy(tmp_path):
    sheet = Sheet(tmp_path)
    sheet.space.add_lwpolyline(corners(1000, 1500, 600, 1200), close=True)
    assert sheet.check(*LOAD, "--overlay").status == 0
    source, overlay, copy = map(printed, (sheet.path, sheet.out / "part.overlay.kern.dxf", sheet.written))
    inked = [picture.min(axis=2) < 200 for picture in (source, overlay, copy)]
    assert 500 < inked[0].sum() < inked[1].sum()
    assert ((inked[0] | inked[1]) != inked[2]).sum() < 0.01 * inked[0].sum()


def test_what_is_spliced_in_belongs_to_its_table_and_named_views_stay(sheet):
    sheet.box(0, 0, 100, 200)
    sheet.document.viewports.new("MINE")
    sheet.check("--load", "N=-10kN")
    tags = list(ascii_tags_loader(io.StringIO(sheet.written.read_text("utf-8"))))
    assert {tag.value for tag in tags if tag.code == 330} <= {"0", *(tag.value for tag in tags if tag.code == 5)}
    copy = ezdxf.readfile(sheet.written)
    assert sorted(view.dxf.name for view in copy.viewports) == ["*Active", "MINE"]
    assert copy.styles.get("KERNLINE").dxf.font == "arial.ttf" and copy.linetypes.has_entry("CENTER")


def test_a_table_without_a_handle_still_takes_new_entries(sheet):
    sheet.box(0, 0, 100, 200)
    text, count = re.subn(r"(TABLE\n  2\nSTYLE\n)  5\n\w+\n", r"\1", sheet.save().read_text("utf-8"))
    sheet.path.write_text(text, "utf-8")
    assert count == 1 and run("check", sheet.path, "--out", sheet.out).status == 0
    assert ezdxf.readfile(sheet.written).modelspace().query("*[layer=='KERN_CORE']")

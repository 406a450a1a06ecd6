"""DWG files that ezdwg writes, read back against closed forms."""

import math
import struct
import sys

import ezdxf
import pytest
from pytest import approx

from drafting import codes, corners, read, run
from dxf.specimens import dwg_of_all_kinds, loaded_ezdwg, records_of
from kernline import KernlineError
from kernline.dxf.dwg.bits import Bits, shifted
from kernline.dxf.dwg.section_map import without_empty_section
from kernline.dxf.files import open_drawing
from kernline.dxf.walk import layouts_with_lines, read_content

ezdwg = loaded_ezdwg()


@pytest.fixture
def dwg(tmp_path):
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
    drawing = ezdwg.new()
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


def test_a_panic_in_ezdwg_is_an_error_of_ours(dwg, monkeypatch):
    def panic(path):
        raise BaseException("index out of bounds")

    monkeypatch.setattr(sys, "executable", "FreeCAD.exe")  # where it runs in this process
    monkeypatch.setattr("ezdwg.raw.list_object_headers_with_type", panic)
    with pytest.raises(KernlineError, match="RECOVER"):
        read(dwg)


@pytest.mark.parametrize("fault", ["import os; os.abort()", "while True: pass"])
def test_a_crash_or_hang_in_ezdwg_is_an_error_of_ours(dwg, monkeypatch, fault):
    (package := dwg.parent / "ezdwg").mkdir()
    (package / "__init__.py").write_text(fault)
    monkeypatch.delitem(sys.modules, "ezdwg")
    monkeypatch.syspath_prepend(dwg.parent)
    monkeypatch.setattr("kernline.dxf.dwg.archive._SECONDS", 0.2)
    with pytest.raises(KernlineError, match="crashed or hung"):
        read(dwg)


@pytest.fixture
def all_kinds(tmp_path):
    return dwg_of_all_kinds(tmp_path / "all.dwg")


def test_hatches_blocks_attributes_dimensions_and_layouts(all_kinds):
    file = open_drawing(all_kinds)
    content = read_content(file.document)
    assert not content.doubts and not file.warnings
    curved, outer = (trace for trace in content.traces if trace.kind == "HATCH")
    assert (curved.pattern, abs(curved.parts[0].area())) == ("ANSI31", approx(1250 * math.pi, rel=1e-12))
    assert [abs(loop.area()) for loop in outer.parts] == [900, 400]
    (bar,) = (trace for trace in content.traces if trace.pen.blocks)
    assert (*bar.box, bar.pen.enlarged) == approx((490 - 10j, 510 + 10j, 2))
    assert {label.text for label in content.labels} == {"B1", "SECTION A-A", "two\nlines"}
    assert [(each.length, each.shown, each.typed) for each in content.dimensions] == [(200, 200, False), (5, 20, True)]
    assert len(content.annotations) == 2
    assert len(read_content(file.document, *layouts_with_lines(file.document)).traces) == 1


@pytest.mark.parametrize(("start", "end"), [(30, 140), (200, 400), (0, 360), (25, 385)])
def test_a_hatchs_elliptic_edge_ends_at_parameters(tmp_path, start, end):
    tips = [(80 * math.cos(at), 20 * math.sin(at)) for at in map(math.radians, (end, start))]
    arc = {"center": (0, 0), "major_axis": (80, 0), "ratio": 0.25, "start_angle": start, "end_angle": end}
    edges = [arc | {"type": "ellipse"}, {"type": "line", "start": tips[0], "end": tips[1]}]
    drawing = ezdwg.new()
    drawing.modelspace().add_hatch([{"edges": edges[: 1 + (end - start < 360)]}])
    drawing.save(str(tmp_path / "segment.dwg"))
    sweep = math.radians(end - start)
    assert read(tmp_path / "segment.dwg", units="mm")[0].area == approx(800 * (sweep - math.sin(sweep)), rel=1e-5)


def test_a_damaged_entity_is_reported_at_its_place_and_stays_so_in_the_copy(dwg):
    data = bytearray(dwg.read_bytes())
    ((start, end),) = records_of(dwg, "CIRCLE")
    data[end - 1] ^= 1
    dwg.write_bytes(data)
    copy = dwg.with_suffix(".dxf")
    copy.write_bytes(open_drawing(dwg).to_bytes())
    for path in (dwg, copy):
        content = read_content(open_drawing(path).document)
        (doubt,) = content.doubts
        assert (len(content.traces), doubt.code, doubt.at) == (1, "unsupported-entity", approx(10 + 10j))
        assert codes(read(path)[0]) == {"unsupported-entity"}
    data[start + 2 : end] = b"\xff" * (end - start - 2)
    dwg.write_bytes(data)
    (doubt,) = read_content(open_drawing(dwg).document).doubts
    assert doubt.box is None


def test_packed_numbers_of_the_specifications_examples():
    def bits(*words):
        stream = "".join(words).ljust(64, "0")
        return Bits(shifted(int(stream, 2).to_bytes(8, "big")))

    shorts = bits("00", "00000001", "00000001", "10", "11", "01", "00001111", "10")
    assert [shorts.short() for _ in range(5)] == [257, 0, 256, 15, 0]
    assert bits("10000010", "00100100").modular(8) == 4610
    assert bits("00110001", "11110100", "10001101", "00000000").modular(16) == 4650033


def test_the_empty_first_section_of_autocad_2007_is_taken_out():
    fields = dict.fromkeys(range(34), 0) | {3: 1, 10: 32, 11: 32, 22: 128, 24: 2, 25: 128, 27: 1}
    head = (bytes(24) + struct.pack("<ii34Q", -272, 0, *fields.values())).ljust(717, b"\0")
    interleaved = bytes(head[239 * block + index] for index in range(239) for block in range(3))
    pages = struct.pack("<4q", 1024, 1, 1024, 2).ljust(1024, b"\0") + (bytes(64) + b"S" * 64).ljust(1024, b"\0")
    mended = without_empty_section(bytes(0x80) + interleaved.ljust(0x400, b"\0") + pages)
    assert mended[0x880:].rstrip(b"\0") == b"S" * 64
    assert mended[0x80 + 3 * (32 + 8 * 22)] == 64

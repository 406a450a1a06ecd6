"""The sheet of diagrams, read back from its DXF."""

from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import pytest
import shapely

import kernline

SAMPLES = Path(__file__).parents[2] / "samples" / "bar"


def beam(q, first="A", second="B"):
    return {
        "units": {"length": "m", "force": "kN"},
        "nodes": {"A": (0, 0, 0), "B": (4, 0, 0)},
        "member": {"name": "<I> & co", "nodes": (first, second)},
        "support": [{"node": "A", "holds": ["x", "y", "z", "rx"]}, {"node": "B", "holds": ["y", "z"]}],
        "load": {"member": "<I> & co", "q": q},
    }


def drawn(source, folder):
    kernline.bar(source).write(folder / "bar.dxf")
    return ezdxf.readfile(folder / "bar.dxf").modelspace()


def texts(space, layer):
    return {text.dxf.text for text in space.query(f'TEXT[layer=="{layer}"]')}


def test_values_stand_at_ends_and_extremes(tmp_path):
    space = drawn(beam((0, 0, -3)), tmp_path)
    assert texts(space, "KERN_BAR_VY") == {"Vy [kN]", "-6", "+6"}  # qL/2
    assert texts(space, "KERN_BAR_MX") == {"Mx [kNm]", "-6"}  # qL²/8
    assert texts(space, "KERN_BAR_T") == {"T = 0"}


@pytest.mark.parametrize("nodes", ["AB", "BA"])
@pytest.mark.parametrize(("axis", "q", "layer"), [("Z", (0, 0, 3), "MX"), ("Y", (0, 3, 0), "MY")])
def test_a_moment_lies_on_the_side_that_the_load_pushes_toward(tmp_path, nodes, axis, q, layer):
    space = drawn(beam(q, *nodes), tmp_path)
    (curve,) = space.query(f'LWPOLYLINE[layer=="KERN_BAR_{layer}"]')
    points = list(curve.vertices_in_wcs())
    bulge = points[len(points) // 2] - points[0].lerp(points[-1])
    (label,) = (text for text in space.query("TEXT") if text.dxf.text == axis)
    arrow = min(space.query('LINE[layer=="KERN_AXES"]'), key=lambda line: line.dxf.end.distance(label.dxf.insert))
    assert bulge.normalize().isclose((arrow.dxf.end - arrow.dxf.start).normalize(), abs_tol=1e-6)


@pytest.mark.parametrize("name", ["crank.toml", "purlin.toml"])
def test_text_overlaps_nothing(tmp_path, name):
    space = drawn(SAMPLES / name, tmp_path)
    boxes = []
    for text in space.query("TEXT"):
        (x, y, _), height = text.dxf.insert, text.dxf.height
        boxes.append(shapely.box(x, y, x + 0.55 * height * len(text.dxf.text), y + height))
    lines = [shapely.LineString([line.dxf.start, line.dxf.end]) for line in space.query("LINE")]
    lines += [shapely.LineString(line.vertices_in_wcs()) for line in space.query("LWPOLYLINE")]
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
    assert not shapely.STRtree(lines).query(boxes, "intersects").size


def test_names_stay_text_in_the_svg(tmp_path):
    kernline.bar(beam((0, 0, -3))).write(tmp_path / "bar.svg")
    assert "<I> & co" in ElementTree.parse(tmp_path / "bar.svg").getroot().itertext()


def test_no_line_crosses_a_sign(tmp_path):
    places = [(0, 0, 0), (3, 0, 0), (3, 2, 0), (1, 2, 0), (1, 5, 0)]
    source = {
        "units": {"length": "m", "force": "kN"},
        "nodes": dict(zip("ABCDE", places, strict=True)),
        "member": [{"nodes": list(ends)} for ends in ("AB", "BC", "CD", "DE")],
        "support": {"node": "E", "holds": "all"},
        "load": [{"node": "A", "force": (30, 0, 5)}, {"member": "B-C", "q": (-20, 0, 0)}],
    }
    space = drawn(source, tmp_path)
    lines = shapely.STRtree([shapely.LineString([line.dxf.start, line.dxf.end]) for line in space.query("LINE")])
    signs = [circle for circle in space.query('CIRCLE[layer ? "KERN_BAR_.*"]') if circle.dxf.radius > 1]
    assert signs
    for sign in signs:
        centre = shapely.Point(sign.dxf.center)
        near = lines.geometries[lines.query(centre, "dwithin", 0.7 * sign.dxf.radius)]
        assert all(line.centroid.distance(centre) < 1e-6 for line in near)

"""Point lists, shapely and open ezdxf documents. Expected values are the textbook ones for rectangles and triangles."""

import subprocess
import sys

import ezdxf
import numpy as np
import pytest
import shapely
from pytest import approx

import kernline

pytestmark = pytest.mark.filterwarnings("error::kernline.KernlineWarning")
OUTER = [(0, 0), (300, 0), (300, 600), (0, 600)]
HOLE = [(100, 200), (200, 200), (200, 400), (100, 400)]


@pytest.mark.parametrize(
    "shape",
    [
        OUTER,
        OUTER[::-1],
        [*OUTER, OUTER[0]],
        np.array(OUTER),
        [(x, y, 7) for x, y in OUTER],
        [shapely.Point(point) for point in OUTER],
        [ezdxf.math.Vec3(point) for point in OUTER],
        shapely.Polygon(OUTER),
        shapely.LinearRing(OUTER),
        [shapely.box(0, 0, 300, 400), shapely.box(0, 100, 300, 600)],
    ],
)
def test_rectangle(shape):
    section = kernline.section(shape)
    assert (section.area, section.ixx, *section.centroid) == approx((180e3, 300 * 600**3 / 12, 150, 300))
    assert sorted(np.round(section.kern, 6).tolist()) == [[100, 300], [150, 200], [150, 400], [200, 300]]


@pytest.mark.parametrize("shape", [[HOLE, OUTER], shapely.Polygon(OUTER, [HOLE])])
def test_hole(shape):
    assert kernline.section(shape).ixx == approx((300 * 600**3 - 100 * 200**3) / 12)


def test_separate_regions_act_together():
    section = kernline.section(shapely.box(0, 40, 50, 60) | shapely.box(0, -60, 50, -40))
    assert (section.regions, section.ixx) == (2, approx(2 * (50 * 20**3 / 12 + 1000 * 50**2)))


def test_units_scale_the_shape_and_bare_lengths():
    section = kernline.section([(0, 0), (0.3, 0), (0.3, 0.6), (0, 0.6)], units="m")
    assert section.area == approx(180e3)
    assert section.check("N=-1kN ey=0.1").kern_ratio == approx(1)


def test_metres_taken_for_mm_are_doubted():
    with pytest.warns(kernline.KernlineWarning, match="pass units="):
        kernline.section([(0, 0), (0.3, 0), (0, 0.6)])


def test_survey_coordinates_keep_their_digits():
    assert kernline.section(np.array(OUTER) + 6e9).ixx == approx(300 * 600**3 / 12, rel=1e-12)


@pytest.mark.parametrize(
    ("shape", "code"),
    [
        ([(0, 0), (10, 10), (10, 0), (0, 20)], "self-intersection"),
        (shapely.Polygon(HOLE, [[(0, 0), (9, 0), (0, 9)]]), "self-intersection"),
        (shapely.LineString([*OUTER, (0, 8)]), "open-outline"),
        ([(0, 0, 0), (10, 0, 1), (0, 10, 0)], "not-planar"),
        ([(0, 0), (10, 0), (float("nan"), 5)], "no-section"),
        ([(0, 0), (10, 0), (20, 0)], "no-section"),
        ([(0, 0), (10, 0), (5,)], "no-section"),
        ([(1, 1)] * 3, "no-section"),
        ([1, 2, 3], "no-section"),
        ([], "no-section"),
        (None, "no-section"),
        (shapely.Point(0, 0), "no-section"),
        (shapely.Polygon(), "no-section"),
        ([shapely.Polygon(OUTER), OUTER], "no-section"),
        (ezdxf.new(), "no-section"),
        ("pier.dxf", "unreadable"),
    ],
)
def test_refusals(shape, code):
    with pytest.raises(kernline.KernlineError) as refusal:
        kernline.section(shape)
    assert refusal.value.code == code


def test_gap_is_named_as_a_keyword_and_closes():
    line = shapely.LineString([*OUTER, (0, 8)])
    with pytest.raises(kernline.KernlineError, match='gap="10mm"'):
        kernline.section(line)
    with pytest.warns(kernline.KernlineWarning, match="gap of 8 mm"):
        assert kernline.section(line, gap="10mm").area == approx(180e3)


def column(**options):
    document = ezdxf.new(**options)
    document.modelspace().add_lwpolyline(OUTER, close=True)
    return document


def test_open_document_is_annotated_in_place_once():
    document = column(units=4)
    for _ in range(2):
        (section,) = kernline.read(document)
        kernline.write(document, section.check("N=-100kN ey=150"))
    (kern,) = document.modelspace().query('*[layer=="KERN_CORE"]').query("LWPOLYLINE")
    assert shapely.Polygon(kern.get_points("xy")).bounds == approx((100, 200, 200, 400))


def test_writing_a_file_leaves_the_open_document_and_its_source_alone(tmp_path):
    document = column(units=4)
    document.saveas(tmp_path / "source.dxf")
    sections = kernline.read(document)
    kernline.write(tmp_path / "copy.dxf", sections)
    assert len(document.modelspace()) == 1
    assert ezdxf.readfile(tmp_path / "copy.dxf").modelspace().query('*[layer=="KERN_CORE"]')
    for target in (tmp_path / "source.dxf", column(units=4), None):
        with pytest.raises(kernline.KernlineError):
            kernline.write(target, sections)


def test_ezdxfs_default_of_metres_is_doubted():
    with pytest.warns(kernline.KernlineWarning) as doubts:
        kernline.read(column())
    assert "as ezdxf does" in str(doubts[0].message)
    assert kernline.read(column(), units="mm")[0].area == approx(180e3)


WITHOUT_EXTRAS = """
import sys
import kernline
section = kernline.section([(0, 0), (90, 0), (0, 60)])
kernline.write("triangle.dxf", section.check("N=1kN"))
repr(kernline.read("triangle.dxf")), section._repr_svg_()
assert not {"cadquery", "OCP", "matplotlib", "FreeCAD"} & set(sys.modules)
sys.modules["cadquery"] = sys.modules["matplotlib"] = None
open("part.step", "w").write("ISO-10303-21; END-ISO-10303-21;")
for attempt in (section.plot, lambda: kernline.to_cadquery(section), lambda: kernline.weakest("part.step", "N=1kN")):
    try:
        attempt()
    except kernline.KernlineError as error:
        print(error.code, "pip install" in error.message)
"""


@pytest.mark.slow
def test_extras_are_not_imported_and_their_absence_is_explained(tmp_path):
    run = subprocess.run([sys.executable, "-c", WITHOUT_EXTRAS], cwd=tmp_path, capture_output=True, text=True)
    assert run.stdout.splitlines() == ["missing-extra True"] * 3, run.stderr

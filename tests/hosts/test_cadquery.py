"""CadQuery shapes against closed forms, OpenCascade's mass properties and the same shapes as DXF."""

import math
import runpy

import numpy as np
import pytest
from pytest import approx

import kernline

pytestmark = [
    pytest.mark.slow,
    pytest.mark.filterwarnings("error::kernline.KernlineWarning"),
    pytest.mark.xdist_group("cadquery"),
]
ANGLE = [(0, 0), (80, 0), (80, 10), (10, 10), (10, 120), (0, 120)]
ANGLE_CENTROID = (1200 * 5 + 700 * 45) / 1900, (1200 * 60 + 700 * 5) / 1900
SKETCHES = {
    "filleted, moved, with holes": lambda cq: (
        cq.Sketch().rect(80, 50).vertices().fillet(8).reset().push([(20, 5), (-15, -8)]).circle(6, mode="s")
    ).moved(cq.Location((300, -40, 0), (0, 0, 1), 25)),
    "several faces": lambda cq: cq.Sketch().push([(0, 0), (70, 30)]).slot(30, 12, angle=20),
    "hole touching the rim": lambda cq: cq.Sketch().circle(20).push([(10, 0)]).circle(10, mode="s"),
    "ellipse": lambda cq: cq.Sketch().ellipse(40, 15, angle=30),
    "major arc": lambda cq: cq.Sketch().arc((0, 0), 30, 20, 300).close().assemble(),
    "spline": lambda cq: cq.Sketch().spline([(0, 0), (30, 25), (55, 12), (90, 40), (100, 0)]).close().assemble(),
}


def properties(section):
    return section.area, *section.centroid, section.ixx, section.iyy, section.ixy


def mass_properties(cq, faces):
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps

    mass = GProp_GProps()
    BRepGProp.SurfaceProperties_s(cq.Compound.makeCompound(faces).wrapped, mass, 1e-12)
    inertia = mass.MatrixOfInertia()
    return mass.Mass(), *mass.CentreOfMass().Coord()[:2], inertia.Value(1, 1), inertia.Value(2, 2), -inertia.Value(1, 2)


@pytest.mark.parametrize("name", SKETCHES)
def test_agrees_with_opencascade_and_dxf(cq, tmp_path, name):
    sketch = SKETCHES[name](cq)
    tolerance = 1e-6 if name in ("ellipse", "spline") else 1e-10
    section = kernline.section(sketch)
    assert properties(section) == approx(mass_properties(cq, list(sketch)), rel=tolerance, abs=1e-6)
    cq.exporters.exportDXF(cq.Workplane().add(list(sketch)), str(tmp_path / "theirs.dxf"))
    kernline.write(tmp_path / "ours.dxf", section)
    for file in ("theirs.dxf", "ours.dxf"):
        (drawn,) = kernline.read(tmp_path / file, one_section=True)
        assert properties(drawn) == approx(properties(section), rel=tolerance, abs=1e-6)


@pytest.mark.parametrize("name", ["XY", "YZ", "XZ", "YX", "ZX", "ZY", "bottom", "askew"])
def test_any_workplane_in_its_own_axes_and_back(cq, name):
    plane = cq.Plane((5, -7, 9), (2, 1, 0), (-1, 2, 3)) if name == "askew" else cq.Plane.named(name, (5, -7, 9))
    pending = cq.Workplane(plane).polyline(ANGLE).close()
    sketched = cq.Workplane(plane).sketch().polygon([*ANGLE, ANGLE[0]])
    for shape in (pending, sketched, sketched.finalize()):
        assert kernline.section(shape).centroid == approx(ANGLE_CENTROID)
    result = kernline.section(pending).moved(100, 0).check("N=-10kN x=100 y=0")
    balls = kernline.to_cadquery(result).objects["critical_points"].obj.Solids()
    assert min((ball.Center() - plane.toWorldCoords((100, 0))).Length for ball in balls) < 1e-6
    assert pending.extrude(1).val().Volume() == approx(1900)


@pytest.mark.parametrize("name", ["XY", "YZ", "XZ"])
@pytest.mark.parametrize("order", [1, -1])
def test_bare_face_gets_the_named_planes_axes_whichever_way_it_faces(cq, name, order):
    wire = cq.Workplane(name).workplane(offset=30).polyline(ANGLE[::order]).close().val()
    face = cq.Face.makeFromWires(wire)
    for shape in (wire, face, wire.Edges(), cq.Shape.cast(face.wrapped.Reversed())):
        assert kernline.section(shape).centroid == approx(ANGLE_CENTROID)
    assert kernline.section(face).plane.to_model(ANGLE_CENTROID) == approx(face.Center().toTuple())


def test_mirrored_face_keeps_its_arcs_the_right_way(cq):
    face = next(iter(SKETCHES["filleted, moved, with holes"](cq))).mirror("YZ")
    assert properties(kernline.section(face)) == approx(mass_properties(cq, [face]))


def test_wire_on_a_face_is_not_dropped_in_silence(cq):
    with pytest.warns(kernline.KernlineWarning, match="made no hole"):
        kernline.section([cq.Sketch().rect(50, 50), cq.Workplane().circle(5)])


def test_face_of_an_imported_model_with_a_wide_tolerance(cq):
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeWire
    from OCP.ShapeFix import ShapeFix_ShapeTolerance

    wire = BRepBuilderAPI_MakeWire()
    for ends in [((0, 0), (40, 0)), ((40, 0.2), (0, 30)), ((0, 30), (0, 0))]:
        edge = cq.Edge.makeLine(*ends)
        ShapeFix_ShapeTolerance().SetTolerance(edge.wrapped, 0.3)
        wire.Add(edge.wrapped)
    with pytest.warns(kernline.KernlineWarning, match="loosely"):
        assert kernline.section(cq.Face.makeFromWires(cq.Wire(wire.Wire()))).area == approx(600, rel=0.01)


def test_selected_faces(cq):
    bar = cq.Workplane("XZ").polyline(ANGLE).close().extrude(50)
    for side, y in ((">Y", 0), ("<Y", -50)):
        section = kernline.section(bar.faces(side))
        assert (*section.centroid, section.plane.origin[1]) == approx((*ANGLE_CENTROID, y))
    assert kernline.section(bar.faces("<Z")).area == approx(80 * 50)


def test_pending_wires_nest_and_construction_lines_stay_out(cq):
    plate = cq.Workplane().rect(100, 60).rect(70, 30, forConstruction=True).vertices().circle(5)
    assert kernline.section(plate).area == approx(6000 - 100 * math.pi, rel=1e-12)
    lines = cq.Sketch().segment((0, 0), (40, 0)).segment((0, 30)).close().segment((0, 0), (9, 9), forConstruction=True)
    assert kernline.section(lines).area == approx(600)
    with pytest.warns(kernline.KernlineWarning, match="pending"):
        kernline.section(cq.Workplane().rect(10, 20).rotate((0, 0, 0), (0, 0, 1), 30))


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda cq: cq.Workplane().polyline([*ANGLE, (0, 5)]), "open-outline"),
        (lambda cq: cq.Workplane().lineTo(5, 5), "open-outline"),
        (lambda cq: cq.Workplane().polyline([(0, 0), (10, 10), (10, 0), (0, 20)]).close(), "self-intersection"),
        (lambda cq: cq.Wire.makePolygon([(0, 0, 0), (9, 0, 0), (9, 9, 0.1), (0, 9, 0)], close=True), "not-planar"),
        (lambda cq: cq.Workplane().circle(9).workplane(offset=5).circle(5), "not-planar"),
        (lambda cq: cq.Workplane().sphere(9, angle1=30).faces("%SPHERE"), "not-planar"),
        (lambda cq: cq.Workplane().box(9, 9, 9), "not-planar"),
        (lambda cq: cq.Workplane(), "no-section"),
        (lambda cq: cq.Sketch(), "no-section"),
        (lambda cq: cq.Vector(), "no-section"),
    ],
)
def test_refusals(cq, make, code):
    with pytest.raises(kernline.KernlineError) as refusal:
        kernline.section(make(cq))
    assert refusal.value.code == code


def test_assembly_in_a_model_drawn_in_inches(cq):
    section = kernline.section(cq.Workplane("YZ").workplane(offset=3).rect(6, 12), units="in")
    assert section.area == approx(72 * 25.4**2)
    pieces = kernline.to_cadquery(section.check("N=-10kip ey=3")).objects
    kern = pieces["kern"].obj
    assert (kern.Area(), *kern.Center().toTuple()) == approx((2 * 4 / 2, 3, 0, 0))
    assert [vertex.Z for vertex in pieces["neutral_axis"].obj.Vertices()] == approx([-(12**2) / 12 / 3] * 2)
    assert len({pieces[name].color.toTuple() for name in ("kern", "neutral_axis", "critical_points")}) == 3


def test_materials_from_workplanes_with_origins_of_their_own(cq):
    timber, steel = kernline.Material("timber", e="10 GPa"), kernline.Material("steel", e="200 GPa")
    plate = cq.Workplane("YZ", origin=(40, 0, 105)).rect(100, 10)
    section = kernline.composite({timber: cq.Workplane("YZ").rect(100, 200), steel: plate})
    assert section.plane.to_model(section.centroid) == approx((0, 0, 105 / 2))
    assert section.area == approx(100 * 200 + 20 * 100 * 10)


def test_assembly_of_curved_cracked_and_twisted_sections(cq):
    results = [kernline.section(make(cq)).check("Mx=1kNm") for make in SKETCHES.values()]
    disc = kernline.section(cq.Sketch().circle(40))
    results += [disc.check("N=-9kN ex=20", no_tension=True), disc.moved(99).check("T=1kNm Vx=1kN")]
    assembly = kernline.to_cadquery(results)
    assert len(assembly.children) == len(results)
    assert assembly.toCompound().isValid()
    assert assembly.children[-1].objects["kern"].obj.Area() == approx(math.pi * 10**2, rel=1e-3)


def test_sections_from_opposed_planes_join_where_they_lie(cq):
    first = kernline.section(cq.Workplane("XY").center(5, 0).rect(40, 10, centered=False))
    second = cq.Workplane("YX", origin=(5, 10, 0)).rect(30, 10, centered=False)
    both = first + kernline.section(second)
    assert both.plane.to_model(both.centroid) == approx((5 + (8000 + 1500) / 700, (2000 + 7500) / 700, 0))
    with pytest.raises(kernline.KernlineError, match="planes that cross"):
        first + kernline.section(cq.Workplane("YZ").rect(9, 9))


def test_plugin(cq, monkeypatch):
    for kind in (cq.Sketch, cq.Workplane):
        monkeypatch.setattr(kind, "kern", None, raising=False)
    kernline.register_cadquery()
    (face,) = cq.Sketch().push([(7, 8)]).rect(30, 60).kern()
    assert (face.Area(), *face.Center().toTuple()) == approx((100, 7, 8, 0))
    for kern in (cq.Workplane("XZ").rect(30, 60).kern(), cq.Workplane("XZ").sketch().rect(30, 60).kern().finalize()):
        box = kern.extrude(5).val().BoundingBox()
        assert np.array([box.xlen, box.ylen, box.zlen]) == approx([10, 5, 20])


def test_sample(cq, samples, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shown = []
    script = samples / "consoles" / "cadquery_strip.py"
    runpy.run_path(str(script), {"show_object": lambda thing, **_: shown.append(thing)})
    assert shown[2].Center().toTuple() == approx((120, -2.5, 0))

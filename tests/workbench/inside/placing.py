"""What can be selected, and where its marks land."""

import math
from types import SimpleNamespace

import Part
from FreeCAD import Placement, Rotation, Units, Vector
from pytest import approx
from user import caption, column, drawn, new_check

from freecad.kernline.sources import links_of

TURNED = Placement(Vector(10, 20, 30), Rotation(Vector(1, 2, 3), 140))


def _centre_of_kern(check):
    check.Document.recompute()
    corners = drawn(check, "kern")[:-1]
    return list(sum(corners, Vector()) / len(corners))


def scene_marks_move_with_bodies_parts_and_links(document):
    sketch, centre = column(document), Vector(150, 300)
    body, part = document.addObject("PartDesign::Body", "Body"), document.addObject("App::Part", "Part")
    body.addObject(sketch)
    part.addObject(body)
    link = document.addObject("App::Link", "Link")
    link.setLink(part)
    body.Placement, link.Placement = TURNED, TURNED.inverse()
    document.recompute()
    check, linked = new_check((part, "Body.Column.Edge2")), new_check((link, "Body.Column."))
    assert _centre_of_kern(check) == approx(list(TURNED.multVec(centre)), abs=1e-3)
    assert links_of([SimpleNamespace(Object=part, SubElementNames=["Body.Column.;g2;SKT.Edge2"])]) == [(sketch, "")]
    assert _centre_of_kern(linked) == approx(list(centre), abs=1e-3)

    part.Placement = TURNED
    twice = list(TURNED.multVec(TURNED.multVec(centre)))
    assert _centre_of_kern(check) == approx(twice, abs=1e-3)
    part.addObject(check)
    assert _centre_of_kern(check) == approx(twice, abs=1e-3)
    assert (check.CentroidX.Value, check.CentroidY.Value) == approx((150, 300))


def scene_faces_and_cuts_of_a_solid(document):
    bar = document.addObject("Part::Box", "Bar")
    bar.Length, bar.Width, bar.Height = 30, 500, 60
    document.recompute()
    face = new_check((bar, "Face3"))
    bar.Placement = TURNED
    cut = new_check(bar)
    assert (cut.CutAxis, cut.CutAt.Value, cut.Warnings) == ("Y", approx(250), [])
    assert (cut.Ixx.Value, face.Area.Value) == approx((30 * 60**3 / 12, 1800))
    assert _centre_of_kern(cut) == approx(list(TURNED.multVec(Vector(15, 250, 30))), abs=1e-3)

    plane = document.addObject("PartDesign::Plane", "Plane")
    plane.Placement = TURNED.multiply(Placement(Vector(0, 200, 0), Rotation(Vector(1, 0, 0), 60)))
    slanted = new_check(bar, plane)
    assert slanted.Area.Value == approx(1800 / math.sin(math.radians(60)))
    assert "30 degrees from square" in caption(slanted)

    bar.Length, slanted.CutAt = 40, 900
    document.recompute()
    assert (face.Area.Value, cut.Area.Value) == approx((2400, 2400))
    assert "meets no material" in slanted.Reason


def scene_a_padded_body_is_cut_by_one_of_its_own_planes(document):
    body, sketch = document.addObject("PartDesign::Body", "Body"), column(document)
    body.addObject(sketch)
    pad = body.newObject("PartDesign::Pad", "Pad")
    pad.Profile, pad.Length, pad.Midplane, body.Placement = sketch, 3000, True, TURNED
    document.recompute()
    check = new_check(body, (body, "Origin.XY_Plane."))
    top = new_check((body, "Pad.Face6"))
    sketch.setDatum("Height", Units.Quantity("400 mm"))
    assert _centre_of_kern(check) == approx(list(TURNED.multVec(Vector(150, 200, 0))), abs=1e-3)
    assert (check.Ixx.Value, top.I1.Value) == approx((300 * 400**3 / 12,) * 2)


def scene_a_cut_on_a_shoulder_takes_the_smaller_side(document):
    shaft = document.addObject("Part::Feature", "Shaft")
    shaft.Shape = Part.makeCylinder(20, 100).fuse(Part.makeCylinder(15, 200)).cut(Part.makeCylinder(5, 200))
    check = new_check(shaft)
    assert check.Area.Value == approx(math.pi * (15**2 - 5**2))
    assert ["smaller side" in each for each in check.Warnings] == [True]

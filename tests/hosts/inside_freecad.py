"""Runs in freecadcmd for test_freecad.py, and writes what it finds to findings.json."""

import json
import math
import os
import runpy
import sys
import traceback
from pathlib import Path
from types import SimpleNamespace

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector

import kernline

SAMPLES = Path(os.environ["KERNLINE_SAMPLES"]) / "consoles"
TURNED = Placement(Vector(10, 20, 30), Rotation(Vector(1, 2, 3), 140))
UP = Vector(0, 0, 1)


def properties(section):
    return [section.area, *section.centroid, section.ixx, section.iyy, section.ixy]


def lines(corners):
    return [Part.LineSegment(Vector(*corners[index]), Vector(*end)) for index, end in enumerate(corners[1:])]


def rectangle(width=300, height=600):
    sketch = FreeCAD.newDocument().addObject("Sketcher::SketchObject", "Sketch")
    sketch.addGeometry(lines([(0, 0), (width, 0), (width, height), (0, height), (0, 0)]))
    return sketch


def plate():
    """An arch with a round and an elliptic hole, and a construction line."""
    sketch = FreeCAD.newDocument().addObject("Sketcher::SketchObject", "Plate")
    sketch.addGeometry(lines([(0, 60), (0, 0), (100, 0), (100, 60)]))
    sketch.addGeometry(Part.ArcOfCircle(Part.Circle(Vector(50, 60), UP, 50), 0, math.pi))
    sketch.addGeometry([Part.Circle(Vector(30, 25), UP, 12), Part.Ellipse(Vector(60, 70), 20, 9)])
    sketch.addGeometry(Part.Circle(Vector(80, 20), UP, 5), True)
    return sketch


def refusal(shape):
    try:
        kernline.section(shape)
    except kernline.KernlineError as error:
        return error.code


def find_agreement():
    sketch = plate()
    flat = properties(kernline.section(sketch))
    face = Part.makeFace(sketch.Shape.Wires, "Part::FaceMakerBullseye").Faces[0]
    inertia = face.MatrixOfInertia
    found = {"sketch": flat, "face": properties(kernline.section(face))}
    found["reversed"] = properties(kernline.section(face.reversed()))
    found["wires"] = properties(kernline.section(face.Wires))
    found["nurbs"] = properties(kernline.section(face.toNurbs()))
    found["opencascade"] = [face.Area, *tuple(face.CenterOfMass)[:2], inertia.A11, inertia.A22, -inertia.A12]
    sketch.Placement = TURNED
    found["placed"] = properties(kernline.section(sketch))
    return found


def find_closed_spline():
    spline = Part.BSplineCurve()
    spline.interpolate([Vector(0, 0), Vector(60, -5), Vector(80, 40), Vector(30, 25), Vector(0, 50)], PeriodicFlag=True)
    points = [tuple(point)[:2] for point in spline.discretize(20000)]
    return {"area": kernline.section(Part.Wire(spline.toShape())).area, "points": points}


def find_places():
    """Where the kern's centre lands and where it belongs, for each way to point at one rectangle."""
    sketch = rectangle()
    document = sketch.Document
    sketch.Placement = TURNED
    solid = document.addObject("Part::Extrusion", "Bar")
    solid.Base, solid.DirMode, solid.LengthFwd, solid.Solid = sketch, "Normal", 40, True
    holder = document.addObject("App::Part", "Holder")
    holder.addObjects([sketch, solid])
    holder.Placement = Placement(Vector(-500, 0, 70), Rotation(Vector(0, 1, 1), 50))
    link = document.addObject("App::Link", "Link")
    link.setLink(holder)
    link.Placement = Placement(Vector(0, 900, 0), Rotation(UP, 90))
    document.recompute()
    top = f"Face{1 + max(range(6), key=lambda i: TURNED.inverse().multVec(solid.Shape.Faces[i].CenterOfMass).z)}"

    def picked(thing, *paths):
        return [SimpleNamespace(Object=thing, SubElementNames=paths)]

    found = {}
    for name, (shape, outer, height) in {
        "sketch": (sketch, holder, 0),
        "selected sketch": (picked(sketch), holder, 0),
        "sketch by its path": (picked(holder, "Sketch."), holder, 0),
        "face": (picked(solid, top), holder, 40),
        "face by its path": (picked(holder, f"Bar.{top}"), holder, 40),
        "face through a link": (picked(link, f"Bar.{top}"), link, 40),
    }.items():
        section = kernline.section(shape)
        kernline.write(document, section)
        kern = document.getObject("Kernline_kern").Shape
        expected = outer.Placement.multiply(TURNED).multVec(Vector(150, 300, height))
        found[name] = [[kern.Area, *kern.CenterOfMass], [100 * 200 / 2, *expected]]
        if not height:
            found[f"axes of {name}"] = [section.centroid, [150, 300]]
    return found


def find_edit():
    sketch = rectangle()
    before = kernline.section(sketch).area
    sketch.addGeometry(Part.Circle(Vector(150, 300), UP, 10))
    return before - kernline.section(sketch).area


def find_refusals():
    gapped = rectangle()
    gapped.delGeometry(0)
    empty = gapped.Document.addObject("Sketcher::SketchObject", "Empty")
    dome = Part.makeSphere(9, Vector(), UP, 30, 90, 360).Faces[0]
    shapes = {"open": gapped, "empty": empty, "curved": dome, "solid": Part.makeBox(9, 9, 9), "nothing": []}
    return {name: refusal(shape) for name, shape in shapes.items()}


def find_macro():
    sketch = rectangle()
    document = sketch.Document
    runpy.run_path(str(SAMPLES / "Kernline.FCMacro"))
    (group,) = document.findObjects("App::DocumentObjectGroup")
    group.Label = "Renamed"
    group.addObject(document.addObject("Part::Box", "Mine"))
    first = sorted(each.Label for each in document.Objects)
    sketch.Placement = Placement(Vector(0, 0, 50), Rotation())
    runpy.run_path(str(SAMPLES / "Kernline.FCMacro"))
    return {
        "first": first,
        "second": sorted(each.Label for each in document.Objects),
        "kern": list(document.getObject("Kernline_kern").Shape.CenterOfMass),
    }


def find_cut():
    """A tube that is given as a bare shape, and the face of a box as a link holds it."""
    tube = Part.makeCylinder(20, 200).cut(Part.makeCylinder(15, 200))
    box = FreeCAD.newDocument().addObject("Part::Box", "Box")
    box.Width, box.Height = 30, 60
    return [kernline.section(tube, plane="z=50mm").ixx, kernline.section((box, "Face1")).ixx]


def find_sample():
    area = runpy.run_path(str(SAMPLES / "freecad_pier.py"))["result"].section.area
    return {"area": area, "cadquery": "cadquery" in sys.modules}


findings = {}
for key, find in list(globals().items()):
    if key.startswith("find_"):
        try:
            findings[key.removeprefix("find_")] = find()
        except Exception:
            findings[key.removeprefix("find_")] = {"crash": traceback.format_exc()}
Path("findings.json").write_text(json.dumps(findings))

"""Saved documents, with the workbench and without it."""

import json
import os
import subprocess
from pathlib import Path

import FreeCAD
import FreeCADGui
import Sketcher
from pytest import approx
from user import caption, column, drawn, loaded

_ELSEWHERE = """
import json, FreeCAD
document = FreeCAD.openDocument({path!r})
document.Column.setDatum("Height", FreeCAD.Units.Quantity("400 mm"))
document.recompute()
check = document.SectionCheck
found = [check.Proxy, check.Verdict, check.Passes, check.isValid(), document.Column.Shape.Length]
document.save()
open("elsewhere.json", "w").write(json.dumps(found))
"""


def _saved(document, name):
    check = loaded(column(document))
    check.setExpression("Load1_Mx", "0 kN * 1 m")
    sheet = document.addObject("Spreadsheet::Sheet", "Results")
    sheet.set("A1", "=SectionCheck.Verdict")
    sheet.set("A2", "=SectionCheck.Ixx + 1 mm^4")
    document.recompute()
    document.saveAs(path := str(Path(name).absolute()))
    FreeCAD.closeDocument(document.Name)
    return path


def scene_a_document_reopens_and_goes_on(document):
    document = FreeCAD.openDocument(_saved(document, "reopened.FCStd"))
    check = document.SectionCheck
    assert (check.Verdict, document.Results.A1, document.Results.A2.Value) == ("pass", "pass", approx(5.4e9))
    assert caption(check).startswith("PASS") and len(drawn(check, "kern")) == 5
    assert check.State == ["Up-to-date"] and check.getEditorMode("Utilisation") == ["ReadOnly"]
    document.Column.setDatum("Height", FreeCAD.Units.Quantity("400 mm"))
    document.recompute()
    assert document.Results.A1 == "fail"
    copy = document.copyObject(check)
    copy.Material1_Allowable = "30 MPa"
    document.recompute()
    assert (check.Verdict, copy.Verdict) == ("fail", "pass") and caption(copy).startswith("PASS")


def scene_an_edit_that_was_saved_before_its_recompute(document):
    loaded(sketch := column(document))
    sketch.setDatum("Height", FreeCAD.Units.Quantity("400 mm"))
    document.saveAs(path := str(Path("early.FCStd").absolute()))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(path)
    assert document.SectionCheck.Verdict in ("out of date", "fail")
    document.recompute()
    assert document.SectionCheck.Verdict == "fail"


def scene_a_broken_sketch_in_another_document(document):
    sketch, other = column(document), FreeCAD.newDocument()
    for each in (document, other):
        each.saveAs(str(Path(f"{each.Name}.FCStd").absolute()))
    link = other.addObject("App::Link", "Link")
    link.setLink(sketch)
    other.recompute()
    check = loaded(link)
    assert check.Ixx.Value == approx(5.4e9)
    sketch.addConstraint(Sketcher.Constraint("DistanceY", 3, 2, 3, 1, 500))
    document.recompute()
    assert (check.Verdict, check.Reason) == ("error", "Column has an error. Repair it first.")


def scene_a_document_survives_a_freecad_without_the_workbench(document):
    path, bare = _saved(document, "travelling.FCStd"), Path("bare").absolute()
    bare.mkdir()
    (bare / "edit.py").write_text(_ELSEWHERE.format(path=path))
    environment = {"HOME": str(bare), "PATH": os.environ["PATH"]}
    subprocess.run(["freecadcmd", "edit.py"], cwd=bare, env=environment, input=b"", capture_output=True, timeout=200)
    assert (found := json.loads((bare / "elsewhere.json").read_text())) == [None, "", False, True, 1400], found

    document = FreeCAD.openDocument(path)
    check = document.SectionCheck
    assert (check.Verdict, document.Results.A1) == ("fail", "fail")
    assert check.Utilisation == approx(900e3 / (300 * 400) * (1 + 6 * 150 / 400) / 16)
    assert caption(check).startswith("FAIL")
    assert "KernlineWorkbench" in FreeCADGui.listWorkbenches()

"""The buttons and the task panel."""

import re
import runpy
from pathlib import Path
from unittest.mock import patch

import ezdxf
import FreeCAD
import FreeCADGui
from pytest import approx, raises
from user import caption, cell, click, column, loaded, mpa, panel_says, press, settle, shown, start_typing, type_in

from freecad.kernline.check import checks_in, export
from freecad.kernline.qt import QtCore, QtWidgets
from freecad.kernline.typed import number_in
from kernline import KernlineError


def _message():
    (box,) = shown(QtWidgets.QMessageBox)
    box.accept()
    return box.text()


def scene_load_cases_are_added_and_removed_as_one_step(document):
    check = loaded(column(document))
    press("Kernline_Loads")
    click("Add case")
    type_in("name", "<b>Wind</b>", 1)
    type_in("Mx", "360 kNm", 1)
    assert (cell("utilisation").text(), cell("utilisation", 1).text()) == ("78.2 %", "125.0 %")
    assert "<b>Wind</b>: -20 to +20 MPa" in panel_says()
    cell("N").tableWidget().setCurrentCell(0, 0)
    click("Remove case")
    start_typing("Mx", "180")
    click("OK")
    assert (check.GoverningCase, check.Utilisation) == ("<b>Wind</b>", approx(10 / 16))
    assert not hasattr(check, "Load1_N")
    document.undo()
    assert (check.GoverningCase, check.Utilisation) == ("Load1", approx(12.5 / 16))
    document.redo()
    assert float(check.Load2_Mx.getValueAs("kN*m")) == approx(180)


def scene_cancel_takes_everything_back(document):
    check = loaded(column(document))
    check.ViewObject.Proxy.doubleClicked(check.ViewObject)
    type_in("N", "-2 MN")
    cell("no tension").setCheckState(QtCore.Qt.Checked)
    click("Add case")
    assert (check.Verdict, check.Material1_NoTension) == ("fail", True)
    click("Cancel")
    assert (check.Verdict, mpa(check.SigmaMax), hasattr(check, "Load2_N")) == ("pass", approx(2.5), False)


def scene_cancel_takes_a_new_check_back(document):
    press("Kernline_Check", column(document))
    click("Cancel")
    assert [each.Name for each in document.Objects] == ["Column"]


def scene_the_panel_follows_what_is_done_beside_it(document):
    check = loaded(sketch := column(document))
    press("Kernline_Loads")
    type_in("name", "Стойка σ")
    sketch.setDatum(10, 400)
    assert "OUT OF DATE" in panel_says()
    document.recompute()
    assert "FAIL" in panel_says() and "Стойка σ" in caption(check)
    document.removeObject(check.Name)
    settle()
    assert not FreeCADGui.Control.activeDialog()

    loaded(sketch)
    press("Kernline_Loads")
    FreeCAD.closeDocument(document.Name)
    settle()
    assert not FreeCADGui.Control.activeDialog()


def scene_a_typing_error_keeps_the_panel_open(document):
    check = loaded(column(document))
    check.setExpression("Load1_Ey", "Column.Constraints.Height / 4")
    press("Kernline_Loads", check)
    assert not cell("ey").flags() & QtCore.Qt.ItemIsEditable
    type_in("N", "-1,250")
    click("OK")
    assert FreeCADGui.Control.activeDialog() and "two ways" in panel_says() and "PASS" not in panel_says()
    type_in("N", "-1250,5")
    click("OK")
    assert float(check.Load1_N.getValueAs("kN")) == approx(-1250.5)


def scene_typed_numbers(_document):
    for text, number in {"": 0, "−2,5": -2.5, "1e3 N·m": 1, "3 kN m": 3, "1000 lbf*ft": 1.3558, ".5": 0.5}.items():
        assert number_in(text, "kN*m") == approx(number, rel=1e-4), text
    for text in ("1 250", "1.250,5", "12 kN", "nan", "1e999", "3 stones", "2 kN*m 5", "1/0"):
        with raises(ValueError, match=re.escape(text)):
            number_in(text, "kN*m")


def scene_buttons_say_what_to_select(document):
    press("Kernline_Check")
    assert "Select a sketch" in _message() and not checks_in(document)
    press("Kernline_Check", document.addObject("PartDesign::Plane", "Plane"))
    assert "Select a sketch" in _message()
    sketch = column(document)
    loaded(sketch), loaded(sketch)
    press("Kernline_Loads")
    assert "Select one Section Check" in _message()


def _exported(command, name):
    with patch("freecad.kernline.commands.QtWidgets", wraps=QtWidgets) as widgets:
        widgets.QFileDialog.getSaveFileName = lambda *_: (name, "")
        press(command)
    return Path(name)


def scene_exports_the_drawing_as_the_model_stands(document):
    check = loaded(sketch := column(document))
    sketch.setDatum(10, 900)
    (kern,) = ezdxf.readfile(_exported("Kernline_Drawing", "c.kern.dxf")).query("LWPOLYLINE[layer=='KERN_CORE']")
    assert max(y for _, y in kern.vertices()) == approx(450 + 900 / 6)
    sketch.toggleConstruction(0)
    with raises(KernlineError, match="open"):
        export(check, "broken.dxf")
    assert not Path("broken.dxf").exists()


def scene_exports_the_report(document):
    loaded(column(document)).Load1_Name = "<Wind>"
    page = _exported("Kernline_Report", "column.html").read_text(encoding="utf-8")
    assert "&lt;Wind&gt;" in page and "<Wind>" not in page and "12.5" in page


def scene_the_macro_still_works(document):
    sketch = column(document)
    FreeCADGui.Selection.addSelection(sketch)

    loads, said = ["N=-100", "N=-100kN ey=150"], []

    def answer():
        if isinstance(dialog := QtWidgets.QApplication.activeModalWidget(), QtWidgets.QInputDialog):
            dialog.setTextValue(loads.pop())
            dialog.accept()
        elif dialog:
            said.append(dialog.text())
            dialog.accept()

    timer = QtCore.QTimer(timeout=answer)
    timer.start(10)
    for _ in range(2):
        runpy.run_path(str(Path(__file__).parents[3] / "samples" / "consoles" / "Kernline.FCMacro"))
    timer.stop()
    assert ["no unit" in message for message in said] == [True]
    assert document.Kernline_kern.ViewObject.ShapeColor[:3] == approx((0, 0x7A / 255, 0x33 / 255), abs=0.01)
    assert document.Kernline_neutral_axis.Shape.CenterOfMass.y == approx(100)

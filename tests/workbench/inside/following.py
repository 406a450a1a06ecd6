"""A check follows the model, and never shows an old result."""

import math

import FreeCADGui
import Sketcher
from FreeCAD import Units
from pytest import approx
from user import caption, circles, click, column, drawn, loaded, mpa, press, settle, shown, type_in

from freecad.kernline.check import checks_in
from freecad.kernline.qt import QtCore, QtWidgets


def _retype_in_sketcher(sketch, name, text):
    """A double click on the constraint in the Sketcher's list, and the new length in its dialog."""
    FreeCADGui.ActiveDocument.setEdit(sketch)
    (listed,) = [each for each in shown(QtWidgets.QListWidget) if each.objectName() == "listWidgetConstraints"]

    def answer():
        dialog = QtWidgets.QApplication.activeModalWidget()
        dialog.findChild(QtWidgets.QAbstractSpinBox).findChild(QtWidgets.QLineEdit).setText(text)
        dialog.accept()

    QtCore.QTimer.singleShot(0, answer)
    listed.itemActivated.emit(listed.findItems(name, QtCore.Qt.MatchStartsWith)[0])
    FreeCADGui.ActiveDocument.resetEdit()
    settle()


def scene_editing_a_constraint_changes_the_verdict(document):
    press("Kernline_Check", sketch := column(document))
    for heading, text in {"N": "-900", "ey": "150", "allowable": "16"}.items():
        type_in(heading, text)
    click("OK")
    (check,) = checks_in(document)
    assert (check.Verdict, check.Utilisation) == ("pass", approx(12.5 / 16))
    assert caption(check).startswith("PASS 78.2 %")
    assert [point.y for point in drawn(check, "neutral_axis")] == approx([100, 100])

    _retype_in_sketcher(sketch, "Height", "400 mm")
    pressure = 900e3 / (300 * 400) * (1 + 6 * 150 / 400)
    assert (check.Verdict, check.Passes, mpa(check.SigmaMin)) == ("fail", False, approx(-pressure))
    assert caption(check).startswith("FAIL")
    assert max(point.y for point in drawn(check, "kern")) == approx(200 + 400 / 6)


def scene_undo_and_redo(document):
    check = loaded(sketch := column(document))
    document.openTransaction("Lower")
    sketch.setDatum("Height", Units.Quantity("400 mm"))
    document.commitTransaction()
    document.recompute()
    for step, verdict in ((document.undo, "pass"), (document.redo, "fail")):
        step()
        assert check.Verdict in (verdict, "out of date")
        document.recompute()
        assert caption(check).startswith(verdict.upper())


def scene_spreadsheets_give_loads_and_take_results(document):
    check = loaded(column(document))
    loads, results = (document.addObject("Spreadsheet::Sheet", name) for name in ("Loads", "Results"))
    loads.set("A1", "=60 kN * 1 m")
    check.setExpression("Load1_Mx", "Loads.A1")
    check.Load1_Ey = 0
    for row, formula in enumerate(("Utilisation", "Ixx / 1 mm^4", "Verdict"), start=1):
        results.set(f"A{row}", f"=SectionCheck.{formula}")
    document.recompute()
    assert (results.A1, float(results.A2), results.A3) == (approx((5 + 60 / 18) / 16), approx(5.4e9), "pass")
    loads.set("A1", "=360 kN * 1 m")
    document.recompute()
    assert (approx(25 / 16), "fail") == (results.A1, results.A3)


def _assert_error(check, sheet, words):
    check.Document.recompute()
    assert (check.Verdict, check.Passes, check.isValid()) == ("error", False, False)
    assert words in check.Reason, check.Reason
    assert check.Utilisation == check.Load1_Utilisation == math.inf
    assert math.isnan(check.Area.Value) and math.isnan(check.SigmaMin.Value)
    assert caption(check).startswith("ERROR") and drawn(check, "kern") is None
    assert (sheet.A1, sheet.A2) == ("error", "no")


def _assert_sound(check, sheet):
    check.Document.recompute()
    assert (check.isValid(), check.Utilisation, sheet.A1, sheet.A2) == (True, approx(12.5 / 16), "pass", "yes")


def scene_whatever_breaks_is_an_error_until_it_is_repaired(document):
    check = loaded(sketch := column(document))
    sheet = document.addObject("Spreadsheet::Sheet", "Results")
    sheet.set("A1", "=SectionCheck.Verdict")
    sheet.set("A2", "=SectionCheck.Utilisation > 1 ? <<no>> : <<yes>>")
    _assert_sound(check, sheet)

    sketch.toggleConstruction(0)
    _assert_error(check, sheet, "open by 300 mm at (150, 0). Close it, or set Gap to")
    sketch.toggleConstruction(0)
    _assert_sound(check, sheet)

    conflict = sketch.addConstraint(Sketcher.Constraint("DistanceY", 3, 2, 3, 1, 500))
    _assert_error(check, sheet, "Column has an error")
    sketch.delConstraint(conflict)
    _assert_sound(check, sheet)

    check.setExpression("Load1_N", "1 kN + 1 mm")
    _assert_error(check, sheet, "nit mismatch")
    check.setExpression("Load1_N", None)
    _assert_sound(check, sheet)

    check.Load1_My = "60 eV"
    _assert_error(check, sheet, "with its unit")
    check.Load1_My = 0

    check.Material1_Allowable = "-16 MPa"
    _assert_error(check, sheet, "Allowable is negative")
    check.Material1_Allowable = "16 MPa"
    _assert_sound(check, sheet)

    sketch.deleteAllGeometry()
    _assert_error(check, sheet, "Column")
    document.removeObject(sketch.Name)
    _assert_error(check, sheet, "no outline")


def scene_an_edit_that_is_not_recomputed_hides_the_results(document):
    check = loaded(sketch := column(document))
    sketch.setDatum("Height", Units.Quantity("400 mm"))
    assert (check.Verdict, check.Passes, drawn(check, "kern")) == ("out of date", False, None)
    assert caption(check).startswith("OUT OF DATE")
    document.recompute()
    check.Label = "Pier"
    assert check.Verdict == "fail"
    check.Load1_N = "-90 kN"
    assert check.Verdict == "out of date"


def scene_no_tension_shows_the_contact_pressure(document):
    check = loaded(column(document))
    check.Material1_NoTension, check.Load1_Ey = True, 200
    document.recompute()
    assert (mpa(check.SigmaMin), mpa(check.SigmaMax)) == approx((-2 * 900e3 / (300 * 300), 0))
    check.Load1_Ey = 400
    document.recompute()
    assert check.Verdict == "fail" and math.isnan(check.SigmaMin.Value)


def scene_a_load_in_the_editors_own_unit_is_doubted(document):
    check = loaded(column(document))
    check.Load1_N = "-900 mN"
    document.recompute()
    assert "Check the units" in caption(check)
    check.Load1_N, check.Load1_Vx = "-900 kN", "50 mN"
    document.recompute()
    assert "Vx is only 0.05 N" in caption(check)


def scene_a_load_from_a_cell_without_a_unit_is_refused(document):
    check, sheet = loaded(column(document)), document.addObject("Spreadsheet::Sheet", "Loads")
    sheet.set("A1", "60")
    check.setExpression("Load1_Vy", "Loads.A1")
    document.recompute()
    assert check.Verdict == "error" and "Vy = Loads.A1 has no unit" in check.Reason
    check.setExpression("Load1_Vy", "Loads.A1 * 1 kN")
    document.recompute()
    assert check.Verdict == "pass"
    check.setExpression("Load1_My", "Loads.A1")
    document.recompute()
    assert check.Verdict == "error"


def scene_torque_and_a_theory(document):
    check = loaded(circles(document, [(0, 0)], 20))
    check.Load1_N, check.Load1_T, check.Material1_Theory = 0, "1 kN*m", "tresca"
    document.recompute()
    assert mpa(check.SigmaEquivalent) == approx(2 * 1e6 / (math.pi * 20**3 / 2), rel=1e-4)

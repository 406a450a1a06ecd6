"""What a user does and sees in FreeCAD's window."""

import re

import FreeCAD
import FreeCADGui
import Part
import Sketcher
from FreeCAD import Vector
from pivy import coin

from freecad.kernline.check import checks_in, make_check
from freecad.kernline.qt import QtCore, QtWidgets

WINDOW = FreeCADGui.getMainWindow()


def settle():
    QtWidgets.QApplication.processEvents()
    QtWidgets.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)


def report_view():
    return WINDOW.findChild(QtWidgets.QTextEdit, "Report view")


def outline(document, corners, name="Sketch"):
    sketch = document.addObject("Sketcher::SketchObject", name)
    points = [Vector(*corner) for corner in corners]
    sketch.addGeometry([Part.LineSegment(*ends) for ends in zip(points, points[1:] + points[:1], strict=True)])
    return sketch


def column(document):
    """300 wide and 600 high, from the origin, and fully constrained."""
    sketch, rule = outline(document, [(0, 0), (300, 0), (300, 600), (0, 600)], "Column"), Sketcher.Constraint
    sketch.addConstraint([rule("Coincident", side, 2, (side + 1) % 4, 1) for side in range(4)])
    sketch.addConstraint([rule(("Horizontal", "Vertical")[side % 2], side) for side in range(4)])
    sketch.addConstraint([rule("Coincident", 0, 1, -1, 1), rule("DistanceX", 0, 1, 0, 2, 300)])
    sketch.renameConstraint(sketch.addConstraint(rule("DistanceY", 1, 1, 1, 2, 600)), "Height")
    document.recompute()
    return sketch


def circles(document, places, radius, name="Bars"):
    sketch = document.addObject("Sketcher::SketchObject", name)
    sketch.addGeometry([Part.Circle(Vector(*place), Vector(0, 0, 1), radius) for place in places])
    return sketch


def loaded(*things):
    """On the column this gives +2.5 and -12.5 MPa, of an allowable 16."""
    check = make_check(*things)
    check.Load1_N, check.Load1_Ey, check.Material1_Allowable = "-900 kN", "150 mm", "16 MPa"
    check.Document.recompute()
    return check


def mpa(quantity):
    return float(quantity.getValueAs("MPa"))


def press(command, *selection):
    """A selected thing is an object, or an object and a path from it."""
    FreeCADGui.Selection.clearSelection()
    for thing in selection:
        holder, path = thing if isinstance(thing, tuple) else (thing, "")
        FreeCADGui.Selection.addSelection(holder.Document.Name, holder.Name, path)
    (action,) = FreeCADGui.Command.get(command).getAction()
    action.setEnabled(True)  # FreeCAD does so on a timer
    action.trigger()
    settle()


def new_check(*selection):
    press("Kernline_Check", *selection)
    click("OK")
    return checks_in(FreeCAD.ActiveDocument)[-1]


def shown(kind):
    settle()
    return [each for each in WINDOW.findChildren(kind) if each.isVisible()]


def click(text):
    (button,) = [each for each in shown(QtWidgets.QPushButton) if each.text().replace("&", "") == text]
    button.click()
    settle()


def cell(heading, column=0):
    for table in shown(QtWidgets.QTableWidget):
        for row in range(table.rowCount()):
            if table.verticalHeaderItem(row).text().partition(" [")[0] == heading:
                return table.item(row, column)
    raise LookupError(heading)


def start_typing(heading, text, column=0):
    item = cell(heading, column)
    item.tableWidget().setCurrentItem(item)
    item.tableWidget().editItem(item)
    (editor,) = [each for each in item.tableWidget().findChildren(QtWidgets.QLineEdit) if each.isVisible()]
    editor.setText(text)
    return item.tableWidget()


def type_in(heading, text, column=0):
    start_typing(heading, text, column).setCurrentItem(None)
    settle()


def panel_says():
    return "\n".join(label.text() for label in shown(QtWidgets.QLabel))


def drawn(check, name):
    """The points of a mark, where the 3D view shows them; None if it shows none."""
    path = _path_to(check, name, coin.SoLineSet)
    if path is None:
        return None
    action = coin.SoGetMatrixAction(coin.SbViewportRegion())
    action.apply(path)
    points = coin.cast(path.getTail().vertexProperty.getValue(), "SoVertexProperty").vertex.getValues()
    return [Vector(*action.getMatrix().multVecMatrix(point).getValue()) for point in points]


def caption(check):
    written = _path_to(check, "verdict", coin.SoImage).getTail().string.get()  # getValues crashes pivy 0.6.11
    lines = re.findall(r'"((?:[^"\\]|\\.)*)"', written.getString())
    return " ".join(line.strip() for line in lines)


def _path_to(check, name, kind):
    search = coin.SoSearchAction()
    search.setName(name)
    search.setInterest(coin.SoSearchAction.ALL)
    search.apply(FreeCADGui.getDocument(check.Document.Name).ActiveView.getSceneGraph())
    path = next((each.copy() for each in search.getPaths() if each.containsNode(check.ViewObject.RootNode)), None)
    if path is None:
        return None
    path.append(next(child for child in path.getTail().getChildren() if isinstance(child, kind)))
    return path

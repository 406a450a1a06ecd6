"""Makes docs/freecad.png in FreeCAD's own window: python docs/freecad_picture.py

It runs twice: first here, to install the workbench and start FreeCAD on a virtual screen, and then inside FreeCAD.
"""

import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve()


def start_freecad():
    sys.path.insert(0, str(HERE.parents[1] / "tests"))
    from freecad_window import install_workbench, run_in_window

    with tempfile.TemporaryDirectory() as home:
        install_workbench(Path(home))
        run_in_window(HERE, Path(home))


def take_picture():
    import FreeCAD
    import FreeCADGui
    from user import WINDOW, click, outline, press, settle, type_in

    from freecad.kernline.qt import QtCore, QtWidgets

    looks = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
    looks.SetBool("Gradient", False)
    looks.SetUnsigned("BackgroundColor", 0xF7F7F7FF)
    FreeCADGui.activateWorkbench("KernlineWorkbench")
    WINDOW.findChild(QtWidgets.QDockWidget, "Python console").hide()
    WINDOW.setGeometry(0, 0, 1280, 850)
    document = FreeCAD.newDocument("Pier")
    corners = [(0, 0), (1160, 0), (1160, 380), (835, 380), (835, 770), (325, 770), (325, 380), (0, 380)]
    press("Kernline_Check", outline(document, corners, "Pier"))
    click("Add case")
    cases = [{"name": "Dead", "N": "-900", "ey": "40"}, {"name": "Wind", "N": "-900", "ex": "90", "Mx": "-130"}]
    for column, case in enumerate(cases):
        for heading, text in case.items():
            type_in(heading, text, column)
    type_in("allowable", "4.5")
    WINDOW.resizeDocks([WINDOW.findChild(QtWidgets.QDockWidget, "Combo View")], [380], QtCore.Qt.Horizontal)
    FreeCADGui.Selection.clearSelection()
    view = FreeCADGui.ActiveDocument.ActiveView
    view.getCameraNode().position.setValue(730, 490, 1000)
    view.getCameraNode().height.setValue(1550)
    for _ in range(20):
        QtCore.QThread.msleep(50)
        settle()
    QtWidgets.QApplication.primaryScreen().grabWindow(WINDOW.winId()).save(str(HERE.with_name("freecad.png")))


take_picture() if "FreeCAD" in sys.modules else start_freecad()

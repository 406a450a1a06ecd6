"""The workbench's buttons."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

import kernline
from freecad.kernline import icon
from freecad.kernline.check import add_material, checks_in, export, is_check, make_check
from freecad.kernline.panel import LoadPanel
from freecad.kernline.qt import QtCore, QtWidgets
from freecad.kernline.sources import Link, links_of, target_of


@dataclass
class Command:
    text: str
    tip: str
    picture: str
    run: Callable[[], None]
    needs_check: bool = True

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.text, "ToolTip": self.tip, "Pixmap": icon(self.picture)}

    def IsActive(self) -> bool:
        document = FreeCAD.ActiveDocument
        if document is None or FreeCADGui.Control.activeDialog():
            return False
        return not self.needs_check or bool(checks_in(document))

    def Activated(self) -> None:
        try:
            self.run()
        except kernline.KernlineError as error:
            box = QtWidgets.QMessageBox(FreeCADGui.getMainWindow(), windowTitle="Kernline", text=str(error))
            box.setTextFormat(QtCore.Qt.PlainText)
            box.open()


def _selected_shapes() -> list[Link]:
    # With 0, the selection keeps its path through links, and so its place in the model.
    # getSelectionEx would drop a body that is selected along with something in it.
    return [link for link in links_of(FreeCADGui.Selection.getCompleteSelection(0)) if not is_check(target_of(link))]


def _selected_check() -> Any:
    checks = list(filter(is_check, FreeCADGui.Selection.getSelection())) or checks_in(FreeCAD.ActiveDocument)
    if len(checks) != 1:
        raise kernline.KernlineError("no-section", "Select one Section Check in the tree.")
    return checks[0]


def _edit(step: str, begin: Callable[[], Any]) -> None:
    """`begin` gives the check. What it does and what the panel does are one step for Undo."""
    FreeCAD.ActiveDocument.recompute()
    FreeCAD.setActiveTransaction(step, True)  # kept open past the end of this command
    try:
        check = begin()
    except BaseException:
        FreeCAD.closeActiveTransaction(True)
        raise
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(check)
    FreeCADGui.Control.showDialog(LoadPanel(check))


def _with_material() -> Any:
    check, shapes = _selected_check(), _selected_shapes()
    if not shapes:
        raise kernline.KernlineError("no-section", "Select the sketch, faces or solids of the other material.")
    add_material(check, *shapes)
    return check


def _export(ending: str, kinds: str) -> None:
    check = _selected_check()
    saved = Path(check.Document.FileName or Path.home() / check.Document.Name)
    offer = saved.with_name(re.sub(r"[^\w.-]+", "-", f"{saved.stem}-{check.Label}"))
    path, _ = QtWidgets.QFileDialog.getSaveFileName(FreeCADGui.getMainWindow(), "Export", f"{offer}{ending}", kinds)
    if path:
        export(check, path)
        FreeCAD.Console.PrintMessage(f"Kernline wrote {path}\n")


COMMANDS = {
    "Kernline_Check": Command(
        "Section Check",
        "Check the selected sketch, faces or solid. A plane that is selected with a solid says where to cut it.",
        "check",
        lambda: _edit("Section Check", lambda: make_check(*_selected_shapes())),
        needs_check=False,
    ),
    "Kernline_Loads": Command(
        "Load Cases",
        "Edit the load cases and allowables of a check",
        "loads",
        lambda: _edit("Load cases", _selected_check),
    ),
    "Kernline_Material": Command(
        "Add Material",
        "Add the selected sketch, faces or solids to a check, as another material",
        "material",
        lambda: _edit("Add material", _with_material),
    ),
    "Kernline_Drawing": Command(
        "Export Drawing",
        "Write a check as an annotated DXF or SVG",
        "drawing",
        lambda: _export(".kern.dxf", "Drawing (*.dxf *.svg)"),
    ),
    "Kernline_Report": Command(
        "Export Report",
        "Write a check's calculation as a web page or a PDF",
        "report",
        lambda: _export(".html", "Report (*.html *.pdf)"),
    ),
}

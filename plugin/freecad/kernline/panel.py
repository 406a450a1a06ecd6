"""The task panel: load cases and materials as two tables, with the verdict as one types."""

from typing import Any

import FreeCAD
import FreeCADGui

from freecad.kernline.check import checks_in
from freecad.kernline.properties import add_group, numbered
from freecad.kernline.qt import QtCore, QtWidgets
from freecad.kernline.tables import LOAD_ROWS, MATERIAL_ROWS, GroupTable
from freecad.kernline.words import summary


class LoadPanel:
    """OK closes the transaction that its opener has begun, and Cancel takes it back."""

    def __init__(self, check: Any) -> None:
        self.check, self.document = check, check.Document
        self.loads = GroupTable(check, "Load", LOAD_ROWS, self._changed)
        self.materials = GroupTable(check, "Material", MATERIAL_ROWS, self._changed)
        self.verdict = QtWidgets.QLabel(wordWrap=True, textFormat=QtCore.Qt.PlainText)
        self.add, self.remove = QtWidgets.QPushButton("Add case"), QtWidgets.QPushButton("Remove case")
        self.drop = QtWidgets.QPushButton("Remove material")
        self.add.clicked.connect(self._add)
        self.remove.clicked.connect(lambda: self._remove(self.loads))
        self.drop.clicked.connect(lambda: self._remove(self.materials))
        self.form = [
            _box("Load cases", [self.verdict], [self.loads.widget], [self.add, self.remove]),
            _box("Materials", [self.materials.widget], [self.drop]),
        ]
        FreeCAD.addDocumentObserver(self)  # the model can still be edited beside the panel
        self._changed()

    def accept(self) -> bool:
        self.verdict.setFocus()  # ends the typing in a cell
        if self.loads.refusal or self.materials.refusal:
            self._show()
            return False
        self._close(cancel=False)
        return True

    def reject(self) -> bool:
        self._close(cancel=True)
        for check in checks_in(self.document):
            check.touch()
        self.document.recompute()
        return True

    def slotChangedObject(self, changed: Any, name: str) -> None:
        if changed is self.check and name == "Marks" and not self.document.Transacting:  # the last of the results
            self._show()

    def slotDeletedObject(self, deleted: Any) -> None:
        if deleted is self.check:
            QtCore.QTimer.singleShot(0, lambda: self._close(cancel=False))

    def slotDeletedDocument(self, deleted: Any) -> None:
        if deleted is self.document:
            self._close(cancel=False)

    def _close(self, *, cancel: bool) -> None:
        FreeCAD.removeDocumentObserver(self)
        FreeCAD.closeActiveTransaction(cancel)
        FreeCADGui.Control.closeDialog()

    def _add(self) -> None:
        add_group(self.check, "Load")
        self._changed()
        self.loads.widget.setCurrentCell(1, self.loads.widget.columnCount() - 1)

    def _remove(self, table: GroupTable) -> None:
        if table.chosen is None:
            self._say("Click in the column that is to go first.")
        else:
            table.remove_chosen()
            self._changed()

    def _changed(self) -> None:
        self.document.recompute()
        self._show()

    def _show(self) -> None:
        self.loads.fill()
        self.materials.fill()
        self.drop.setVisible(len(numbered(self.check, "Material")) > 1)
        self._say(self.loads.refusal or self.materials.refusal or "\n".join(summary(self.check)))

    def _say(self, text: str) -> None:
        self.verdict.setText(text)


def _box(title: str, *rows: list[Any]) -> Any:
    box = QtWidgets.QWidget(windowTitle=title)
    column = QtWidgets.QVBoxLayout(box)
    for widgets in rows:
        column.addLayout(row := QtWidgets.QHBoxLayout())
        for widget in widgets:
            row.addWidget(widget)
    return box

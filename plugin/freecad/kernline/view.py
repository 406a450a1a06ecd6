"""How a check shows in the model and in the tree. Saved documents name this module and its class."""

from textwrap import wrap
from typing import Any

import FreeCAD
import FreeCADGui
import Part
from pivy import coin

from freecad.kernline import icon, scene
from freecad.kernline.panel import LoadPanel
from freecad.kernline.properties import numbered
from freecad.kernline.sources import frame_around
from freecad.kernline.stateless import Stateless
from freecad.kernline.words import summary

_INKS = {"pass": (0.0, 0.45, 0.15), "fail": (0.8, 0.0, 0.0), "error": (0.8, 0.0, 0.0)}
_PLAIN, _DOUBTFUL = (0.3, 0.3, 0.3), (0.7, 0.4, 0.0)


class CheckView(Stateless):
    def take_over(self, view: Any) -> None:
        view.Proxy = self
        if not hasattr(self, "root"):  # FreeCAD attaches only the first that a view is given
            self.attach(view)
            view.DisplayMode = self.getDisplayModes(view)
            view.DisplayMode = self.getDefaultDisplayMode()

    def attach(self, view: Any) -> None:
        self.view, self.root = view, coin.SoAnnotation()  # in front, since a cut lies inside its solid
        self.corner, self.drawn = FreeCAD.Vector(), False
        view.addDisplayMode(self.root, "Results")

    def updateData(self, check: Any, name: str) -> None:
        if name == "Marks" and hasattr(self, "root") and not check.Document.Transacting:
            self._draw(check)

    def _draw(self, check: Any) -> None:
        marks = check.Marks or {}
        # Without results the label stays where it was, or stands at what is left of the sources.
        box = marks["outline"].BoundBox if marks else None if self.drawn else _box_of_sources(check)
        self.drawn |= bool(marks)
        if box is not None and box.isValid():
            self.corner = FreeCAD.Vector(box.XMax, box.YMax, box.ZMax)
        lines, ink = summary(check), _INKS.get(check.Verdict, _PLAIN)
        ink = _DOUBTFUL if check.Passes and check.Warnings else ink
        self.root.removeAllChildren()
        nodes = [scene.unpickable(), scene.placed(frame_around(check).inverse()), *scene.marks(marks)]
        for node in (*nodes, scene.caption([row for line in lines for row in wrap(line, 44)], self.corner, ink)):
            self.root.addChild(node)
        self.view.signalChangeIcon()

    def getIcon(self) -> str:
        verdict = getattr(self.view.Object, "Verdict", "") if hasattr(self, "view") else ""
        return icon({"pass": "pass", "fail": "fail", "error": "fail"}.get(verdict, "check"))

    def getDisplayModes(self, _view: Any) -> list[str]:
        return ["Results"]

    def getDefaultDisplayMode(self) -> str:
        return "Results"

    def doubleClicked(self, view: Any) -> bool:
        if not FreeCADGui.Control.activeDialog():
            FreeCAD.setActiveTransaction("Load cases", True)
            FreeCADGui.Control.showDialog(LoadPanel(view.Object))
        return True


def _box_of_sources(check: Any) -> Any:
    box = FreeCAD.BoundBox()
    for source, _ in (link for material in numbered(check, "Material") for link in material["Source"]):
        if not (shape := Part.getShape(source)).isNull():
            box.add(shape.BoundBox.transformed(frame_around(source).toMatrix()))
    return box

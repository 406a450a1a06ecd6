"""FreeCAD runs this at its start, with or without a window."""

import FreeCAD

from freecad.kernline.observer import Observer

FreeCAD.addDocumentObserver(Observer())

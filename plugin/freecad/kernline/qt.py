"""FreeCAD's own Qt, whichever version that is."""

from PySide import QtCore

try:
    from PySide import QtWidgets
except ImportError:  # before FreeCAD 0.21
    from PySide import QtGui as QtWidgets

__all__ = ["QtCore", "QtWidgets"]

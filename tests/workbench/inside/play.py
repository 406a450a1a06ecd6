"""Plays the scenes that are asked for. Each gets a new document, and must leave no stray error in the report view."""

import json
import traceback
from importlib import import_module
from pathlib import Path

import FreeCAD
import FreeCADGui
from user import report_view, settle

FreeCADGui.activateWorkbench("KernlineWorkbench")
failures = {}
for scene in json.loads(Path("scenes.json").read_text()):
    module, name = scene.split(".")
    report_view().clear()
    try:
        document = FreeCAD.newDocument()
        getattr(import_module(module), name)(document)
        settle()
        said = report_view().toPlainText()
        assert said.count("Traceback") == said.count("raise RuntimeError(check.Reason)")
        failures[scene] = ""
    except Exception:
        settle()
        failures[scene] = f"{traceback.format_exc()}\nThe report view:\n{report_view().toPlainText()}"
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
    settle()
Path("failures.json").write_text(json.dumps(failures))

"""Runs in CQ-editor's Python for test_cq_editor.py: opens a script, presses Render twice, and notes what shows."""

import json
import os
import sys
import traceback
from pathlib import Path

from cq_editor.__main__ import MainWindow, app

window = MainWindow(filename=sys.argv[1])
window.show()
app.processEvents()
debugger, tree = window.components["debugger"], window.components["object_tree"]
errors, runs = [], []
debugger.sigTraceback.connect(lambda error, _: error and errors.append("".join(traceback.format_exception(*error))))
for _ in range(2):  # CQ-editor forgets the modules that a script has imported, so the second run imports them anew
    tree.removeObjects()
    debugger._actions["Run"][0].trigger()
    app.processEvents()
    shown = {item.text(0): item.shape for item in map(tree.CQ.child, range(tree.CQ.childCount()))}
    runs.append({name: shape.Center().toTuple() for name, shape in shown.items() if name != "strip"})
Path("findings.json").write_text(json.dumps({"errors": errors, "runs": runs}))
os._exit(0)

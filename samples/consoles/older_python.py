"""For a host whose Python is too old for Kernline, such as Rhino 8: call the command and read its JSON.

Run: python older_python.py DRAWING.dxf "N=-900kN ey=95mm"
"""

import json
import subprocess
import sys

KERNLINE = "kernline"  # or its full path, such as r"C:\kernline\.venv\Scripts\kernline.exe"


def check(path, load):
    """The drawing's entry in the JSON. Exit status 1 is a failed check, which still has its results."""
    run = subprocess.run([KERNLINE, "check", path, "--load", load, "--json"], capture_output=True)
    if run.returncode not in (0, 1) or not run.stdout:
        raise RuntimeError(run.stderr.decode(errors="replace"))
    return json.loads(run.stdout)["drawings"][0]


if __name__ == "__main__":
    drawing = check(*sys.argv[1:])
    for warning in drawing["warnings"]:
        print("warning:", warning["message"])
    for section in drawing["sections"]:
        print(section["name"], section["cases"][0]["sigma_min"], section["kern"])

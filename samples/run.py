"""Set Kernline up in .venv and check the samples: python samples/run.py"""

import runpy
import sys
from pathlib import Path

if __name__ == "__main__":
    environment = runpy.run_path(str(Path(__file__).resolve().parent.parent / ".ci" / "environment.py"))
    sys.exit(environment["run"]("", "-m", "kernline", "check", "samples", "--out", "kernline-out", *sys.argv[1:]))

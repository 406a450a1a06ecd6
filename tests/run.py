"""Set Kernline up in .venv and run the tests: python tests/run.py [options for pytest]"""

import os
import runpy
import sys
from pathlib import Path

if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each core has a process already
    environment = runpy.run_path(str(Path(__file__).resolve().parent.parent / ".ci" / "environment.py"))
    sys.exit(environment["run"]("[test,lint]", "-m", "pytest", "-nauto", *sys.argv[1:]))

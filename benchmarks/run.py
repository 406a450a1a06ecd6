"""All benchmarks, or those named: python benchmarks/run.py [NAME...]"""

import importlib
import sys

NAMES = ("section", "drawing", "scaling", "torsion", "batch", "sheets", "loads", "materials", "reports")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"There is no benchmark {min(unknown)}. Choose from {', '.join(NAMES)}.")
    names, sys.argv[1:] = sys.argv[1:] or NAMES, []
    for name in names:
        print(f"\n{name}", flush=True)
        importlib.import_module(name).main()

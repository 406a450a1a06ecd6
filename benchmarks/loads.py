"""Large load tables, against a Python process that only parses them: python benchmarks/loads.py [OLDER_CHECKOUT]

Times are those of the CPU for whole processes, start-up included. It needs `os.wait4`, which Windows lacks.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import report

ROOT = Path(__file__).resolve().parent.parent
PARSE = """import csv, sys
with open(sys.argv[1], newline="") as file:
    rows = csv.reader(file)
    next(rows)
    loads = [(row[0], *map(float, row[1:])) for row in rows]
"""


def write_table(path: Path, count: int) -> Path:
    """Six random forces. An eighth of the rows fail on an HEB 300, so many lie near the limit."""
    forces = np.random.default_rng(1).normal(size=(count, 6)) * [300, 60, 20, 5, 30, 60]
    with path.open("w", encoding="ascii") as file:
        file.write("case,N [kN],Mx [kNm],My [kNm],T [kNm],Vx [kN],Vy [kN]\n")
        np.savetxt(file, np.column_stack((np.arange(count), forces)), ["C%d"] + ["%.3f"] * 6, ",")
    return path


def cost(*arguments: object, checkout: Path = ROOT) -> tuple[float, float]:
    """Seconds of the CPU, and the most megabytes."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(str(checkout / part) for part in ("core", "plugin"))}
    child = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, env=environment)
    _, status, used = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in (0, 1):
        sys.exit(f"{arguments} ended with status {child.returncode}.")
    return used.ru_utime + used.ru_stime, used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    checkouts = [ROOT, *(Path(older).resolve() for older in sys.argv[1:])]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        small, large = write_table(folder / "small.csv", 100_000), write_table(folder / "large.csv", 1_000_000)
        check = ("-m", "kernline", "check", "profile:HEB300", "--allow", "235MPa", "--force", "--out", folder / "out")
        rounds = [(cost("-c", PARSE, small), cost(*check, "--keep", 20, "--loads", small)) for _ in range(3)]
        (parsed, _), (kept, memory) = (min(each) for each in zip(*rounds, strict=True))
        report(
            "100,000 rows, --keep 20, over parsing", kept / parsed, 10, f"{kept:.2f} s, {parsed:.2f} s", at_most=True
        )
        report("  its megabytes", memory, 300, "", at_most=True)
        million, memory = cost(*check, "--keep", 20, "--loads", large)
        report("1,000,000 rows over 100,000", million / kept, 13, f"{million:.1f} s, {memory:.0f} MB", at_most=True)
        # Each into a new folder, so that none has to read another's results first.
        runs = [
            [cost(*check[:-1], tempfile.mkdtemp(dir=folder), "--loads", small, checkout=each) for each in checkouts]
            for _ in range(3 if checkouts[1:] else 1)
        ]
        (every, memory), *older = (min(each) for each in zip(*runs, strict=True))
        print(f"100,000 rows, all written out: {every:.1f} s, {memory:.0f} MB")
        for before, memory in older:
            report("  the older checkout over that", before / every, 3, f"{before:.1f} s, {memory:.0f} MB")


if __name__ == "__main__":
    main()

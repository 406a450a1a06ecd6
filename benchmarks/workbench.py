"""How long a Section Check takes to follow its sketch, in FreeCAD's window: python benchmarks/workbench.py

It runs twice: first here, to install the workbench and start FreeCAD on a virtual screen, and then inside FreeCAD.
"""

import math
import statistics
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve()
ROUNDS = 9


def main():
    sys.path.insert(0, str(HERE.parents[1] / "tests"))
    from freecad_window import install_workbench, run_in_window

    with tempfile.TemporaryDirectory() as home:
        install_workbench(Path(home))
        run_in_window(HERE, Path(home))
        print((Path(home) / "times.txt").read_text())


def checks(document):
    from user import circles, column, loaded, outline

    from freecad.kernline.check import add_material
    from freecad.kernline.properties import add_group

    half = [(75, 0), (75, 11), (3.5, 11), (3.5, 289), (75, 289), (75, 300)]
    beam = [*half, *((-x, y) for x, y in reversed(half))]
    yield "rectangle", loaded(column(document))
    check = loaded(outline(document, beam))
    for number in range(9):
        add_group(check, "Load")["Mx"] = 1e7 * (number + 1)
    yield "I-section, 10 load cases", check
    yield "circle", loaded(circles(document, [(0, 0)], 300))
    check = loaded(column(document))
    places = [(150 + 100 * math.cos(turn), 300 + 250 * math.sin(turn)) for turn in range(6)]
    add_material(check, circles(document, places, 12.5))["YoungsModulus"] = 200e3
    check.Material1_YoungsModulus, check.Material1_NoTension = "30 GPa", True
    yield "cracked rectangle with 6 bars", check
    bar = document.addObject("Part::Box", "Bar")
    bar.Length, bar.Width, bar.Height = 300, 600, 3000
    document.recompute()
    yield "cut through a box", loaded(bar)
    check = loaded(outline(document, beam))
    check.Load1_T, check.Load1_Vy = "1 kN*m", "50 kN"
    yield "I-section with T and Vy", check


def measure():
    import FreeCAD

    document, lines = FreeCAD.newDocument(), []
    for name, check in checks(document):
        times = []
        for _ in range(ROUNDS):
            check.OutList[0].touch()
            start = time.perf_counter()
            document.recompute()
            times.append(time.perf_counter() - start)
        assert check.isValid(), check.Reason
        lines.append(f"{name:36}{1000 * statistics.median(times):6.0f} ms")
    Path("times.txt").write_text("\n".join(lines))


if "FreeCAD" in sys.modules:
    measure()
elif __name__ == "__main__":
    main()

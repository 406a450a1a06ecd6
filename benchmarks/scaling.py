"""Time and memory for ten times the edges, sections or load cases, each for the whole job on one drawing.

Every size runs in a process of its own. Memory is the peak that Python and numpy allocate, in a further run.
"""

import multiprocessing
import tempfile
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import ezdxf
import numpy as np
from timing import best_times, report

from kernline.pipeline.drawing import check_drawing
from kernline.settings.values import Settings


def loose_edges(count: int, folder: Path, space) -> Settings:
    """A wavy outline as shuffled lines."""
    turns = np.linspace(0, 2 * np.pi, count, endpoint=False)
    points = (500 + 20 * np.sin(40 * turns)) * np.exp(1j * turns)
    for index in np.random.default_rng(0).permutation(count):
        space.add_line(*((point.real, point.imag) for point in points[[index - 1, index]]))
    return Settings.parse(load="N=-100kN ex=50 ey=80")


def sections(count: int, folder: Path, space) -> Settings:
    """Labelled boxes with a round hole."""
    for index in range(count):
        x, y = 400 * (index % 25), 500 * (index // 25)
        space.add_lwpolyline([(x, y), (x + 200, y), (x + 200, y + 300), (x, y + 300)], close=True)
        space.add_circle((x + 100, y + 120), 40)
        space.add_text(f"C{index}", height=15, dxfattribs={"insert": (x + 60, y - 40)})
    return Settings.parse(load="N=-100kN ex=20 ey=80")


def load_cases(count: int, folder: Path, space) -> Settings:
    space.add_lwpolyline([(0, 0), (200, 0), (200, 300), (0, 300)], close=True)
    rows = np.random.default_rng(0).normal(size=(count, 3)) * [50, 5, 5] - [300, 0, 0]
    np.savetxt(folder / "loads.csv", rows, "%.2f", ",", header="N [kN],Mx [kNm],My [kNm]", comments="")
    return Settings.parse(loads=folder / "loads.csv", allow="20MPa")


def measure(draw, count: int) -> tuple[float, int]:
    with tempfile.TemporaryDirectory() as name:
        folder, document = Path(name), ezdxf.new("R2010", units=4)
        settings = draw(count, folder, document.modelspace())
        document.saveas(folder / "in.dxf")
        del document

        def job() -> None:
            (folder / "loads.csv").touch()  # or the table would be read only once
            record = check_drawing(folder / "in.dxf", settings, folder / "out.dxf").record
            assert record["status"] != "error", record["error"]

        (seconds,) = best_times(job, rounds=3)
        tracemalloc.start()
        job()
        return seconds, tracemalloc.get_traced_memory()[1]


def main() -> None:
    for draw, count in ((loose_edges, 10_000), (sections, 50), (load_cases, 5_000)):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
            (short, small), (long, large) = pool.map(measure, [draw] * 2, [count, 10 * count])
        work = f"{count:,} to {10 * count:,} {draw.__name__.replace('_', ' ')}"
        report(f"{work}: time", long / short, 13, f"{short:.2f} s, {long:.2f} s", at_most=True)
        report(f"{work}: memory", large / small, 11, f"{small / 1e6:.0f} MB, {large / 1e6:.0f} MB", at_most=True)


if __name__ == "__main__":
    main()

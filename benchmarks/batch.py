"""Sets of drawings and the watched folder, as real commands. Run it as `python benchmarks/batch.py [DRAWINGS]`.

The drawings are copies of six samples, each with its loads. Every figure but the watcher's delay is a ratio of two
measurements from the same run. It needs two cores with nothing else to do, and psutil.
"""

import compileall
import contextlib
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil

import kernline
import kernline_core

NAMES = ("angle", "beam", "chimney", "extrusion", "footing", "pier")
SAMPLES = [Path(__file__).parents[1] / "samples" / name / f"{name}.dxf" for name in NAMES]
KERNLINE = [sys.executable, "-m", "kernline"]


class Run(NamedTuple):
    seconds: float
    worker_bytes: int


def make_set(folder: Path, count: int) -> Path:
    for number in range(count):
        sample = SAMPLES[number % len(SAMPLES)]
        place = folder / sample.parent.name
        place.mkdir(parents=True, exist_ok=True)
        for file in (sample, *sample.parent.glob(f"{sample.stem}.loads.*")):
            shutil.copy(file, place / file.name.replace(sample.stem, f"d{number}", 1))
        for settings in sample.parent.glob("kernline.toml"):
            shutil.copy(settings, place)
    return folder


def check(folder: Path, out: Path, jobs: int) -> Run:
    command = [*KERNLINE, "check", str(folder), "--out", str(out), "--jobs", str(jobs)]
    start, largest = time.perf_counter(), 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.returncode is None:
            with contextlib.suppress(psutil.Error):
                workers = psutil.Process(process.pid).children(recursive=True)
                largest = max([largest, *(worker.memory_info().rss for worker in workers)])
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(0.25)
    assert process.returncode in (0, 1), "a drawing could not be checked"
    return Run(time.perf_counter() - start, largest)


def cold_ratio(folder: Path) -> float:
    """One drawing with its reports, against importing what reads it; the median of eleven pairs."""
    drawing = make_set(folder, len(SAMPLES)) / "pier"
    commands = [sys.executable, "-c", "import ezdxf, shapely"], [*KERNLINE, "check", str(next(drawing.glob("*.dxf")))]
    ratios = []
    for _ in range(11):
        shutil.rmtree(drawing / "kernline-out", ignore_errors=True)
        imports, whole = map(seconds_of, commands)
        ratios.append(whole / imports)
    return statistics.median(ratios)


def seconds_of(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def watcher_delays(folder: Path, out: Path) -> tuple[float, float]:
    """From the end of a copy to the annotated drawing, and to its place in results.json; the median of seven."""
    delays = []
    command = [*KERNLINE, "watch", str(folder), "--out", str(out)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as watcher:
        try:
            for number in range(8):
                name, sample = f"dropped{number}", SAMPLES[number % len(SAMPLES)]
                shutil.copy(sample, folder / sample.parent.name / f"{name}.dxf")
                start, annotated = time.perf_counter(), None
                while not (annotated and f"{name}.dxf".encode() in (out / "results.json").read_bytes()):
                    assert watcher.poll() is None, "the watcher has ended"
                    time.sleep(0.02)
                    if not annotated and (out / sample.parent.name / f"{name}.kern.dxf").exists():
                        annotated = time.perf_counter() - start
                delays.append((annotated, time.perf_counter() - start))
                time.sleep(1 + number / 23)  # at another moment between two looks each time
        finally:
            watcher.terminate()
    annotated, reported = zip(*delays[1:], strict=True)  # the first includes the watcher's start
    return statistics.median(annotated), statistics.median(reported)


def main(count: int = 1000) -> None:
    for package in (kernline, kernline_core):  # as an install does, and as the libraries are
        compileall.compile_dir(package.__path__[0], quiet=1)
    with tempfile.TemporaryDirectory() as name:
        home = Path(name)
        few, many = make_set(home / "few", count // 10), make_set(home / "many", count)
        small = check(few, home / "out-few", 2)
        one, two = check(many, home / "out-one", 1), check(many, home / "out-two", 2)
        again = check(many, home / "out-two", 2)
        rows = [
            ("speed-up, 2 processes over 1", one.seconds / two.seconds, "at least 1.7"),
            ("unchanged re-run over the first run", again.seconds / two.seconds, "under 0.1"),
            (f"memory of a worker, {count} drawings over {count // 10}", two.worker_bytes / small.worker_bytes, "flat"),
            (f"time, {count} drawings over {count // 10}", two.seconds / small.seconds, "at most 13"),
            ("one drawing, cold, over importing ezdxf and shapely", cold_ratio(home / "cold"), "at most 1.5"),
        ]
        for size, folder, out in ((count // 10, few, "out-few"), (count, many, "out-two")):
            annotated, reported = watcher_delays(folder, home / out)
            rows += [
                (f"seconds to a dropped drawing's result, among {size}", annotated, "about 1"),
                (f"seconds to its place in the reports, among {size}", reported, ""),
            ]
    print(
        f"{count} drawings, {os.cpu_count()} cores: {one.seconds:.1f} s with 1 process, {two.seconds:.1f} s with 2, "
        f"{again.seconds:.2f} s unchanged; {two.worker_bytes / 2**20:.0f} MB a worker"
    )
    for label, value, mark in rows:
        print(f"{label:56}{value:7.3f}   {mark}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

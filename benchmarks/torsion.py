"""The torsion constant by Kernline and by sectionproperties, side by side. Run it as `python benchmarks/torsion.py`.

The peer is warmed up, then gets ever finer meshes until it reaches the stated accuracy; only its last run is timed.
It has no call for J alone, so its time includes the shear properties; Kernline's time for all of them is printed too.
Both errors are measured from Kernline's solution on panels cut in two at a higher degree, toward which the peer's
own results are seen to fall.
"""

import math
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely

from kernline_core.arrays import to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.torsion.energy import Energy
from kernline_core.section.torsion.equation import solve
from kernline_core.section.torsion.panels import Panels

PEER_PATIENCE = 40  # seconds; no finer mesh is tried after a run that took longer


class Run(NamedTuple):
    seconds: float
    error: float


def rounded(corners: list[complex], radii: list[float]) -> Edges:
    """A polygon with a fillet at each corner."""
    points, bulges = [], []
    for index, (corner, radius) in enumerate(zip(corners, radii, strict=True)):
        back, ahead = corners[index - 1] - corner, corners[(index + 1) % len(corners)] - corner
        turn = float(np.angle(-ahead / back))
        cut = radius * abs(math.tan(turn / 2))
        points += [corner + cut * back / abs(back), corner + cut * ahead / abs(ahead)]
        bulges += [math.tan(turn / 4), 0]
    return Edges.through(points, bulges)


def box(left: float, bottom: float, right: float, top: float, radius: float) -> Edges:
    return rounded([left + 1j * bottom, right + 1j * bottom, right + 1j * top, left + 1j * top], [radius] * 4)


def ipe300() -> Outline:
    half = [75 - 150j, 75 - 139.3j, 3.55 - 139.3j, 3.55 + 139.3j, 75 + 139.3j, 75 + 150j]
    return Outline.of(rounded(half + [-point for point in half], [0, 0, 15, 15, 0, 0] * 2))


def thin_channel() -> Outline:
    corners = [0, 70, 70 + 1.5j, 1.5 + 1.5j, 1.5 + 198.5j, 70 + 198.5j, 70 + 200j, 200j]
    return Outline.of(rounded(corners, [4.5, 0, 0, 3, 3, 0, 0, 4.5]))


def two_cell_box() -> Outline:
    return Outline.of(box(0, 0, 300, 120, 0), box(10, 10, 100, 110, 8), box(110, 10, 290, 110, 8))


def extrusion() -> Outline:
    """20 × 20 with four T-slots and a bore."""
    half = [10 - 3.1j, 8.2 - 3.1j, 8.2 - 5.5j, 6.6 - 5.5j, 3.9 - 2.8j]
    side = [10 - 10j, *half, *(point.conjugate() for point in half[::-1])]
    radii = [1.5, 0, 0, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0, 0]
    return Outline.of(
        rounded([point * 1j**turn for turn in range(4) for point in side], radii * 4), Edges.circle(0, 2.1)
    )


SHAPES: list[tuple[str, Callable[[], Outline], float, float]] = [  # with the peer's accuracy, and the mark
    ("IPE 300", ipe300, 4e-4, 50),
    ("thin channel", thin_channel, 1e-4, 10),
    ("two-cell box", two_cell_box, 1e-4, 10),
    ("extrusion", extrusion, 1e-4, 10),
]


def converged_j(outline: Outline) -> float:
    panels = CrossSection(outline).torsion.assembly.pieces[0].fine.solution.panels
    finer = panels.cut(np.ones(len(panels), dtype=bool), np.zeros(len(panels)))[0]
    return Energy.of(solve(Panels(finer.edges, finer.loop, finer.twin, 7), np.ones((len(finer.firsts), 5)))).j


def ours(outline: Outline, exact: float, *, everything: bool = False) -> Run:
    """The best of three, each from a new section. J alone, or with the stresses and all other torsion properties."""
    runs = []
    for _ in range(3):
        start = time.perf_counter()
        torsion = CrossSection(outline).torsion
        if everything:
            _ = torsion.wt, torsion.shear_centre, torsion.iw, torsion.shear_area
        runs.append(Run(time.perf_counter() - start, abs(torsion.j / exact - 1)))
    return min(runs)


def peer_j(outline: Outline, chords: int, elements: float) -> float:
    """With `chords` to a quarter circle, and no triangle larger than the area over `elements`."""
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry

    rings = []
    for loop in outline.loops:
        counts = np.ceil(np.abs(loop.sweep) * 2 / np.pi * chords - 1e-9).astype(np.intp).clip(1)
        rings.append(to_xy(loop.divided(counts)[0].start))
    polygon = shapely.Polygon(rings[0], rings[1:])
    section = Section(Geometry(polygon).create_mesh(mesh_sizes=polygon.area / elements))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    return float(section.get_j())


def peer(outline: Outline, exact: float, accuracy: float) -> Run:
    chords, elements = 8.0, 100.0
    while True:
        start = time.perf_counter()
        j = peer_j(outline, round(chords), elements)
        run = Run(time.perf_counter() - start, abs(j / exact - 1))
        if run.error <= accuracy or run.seconds > PEER_PATIENCE:
            return run
        chords, elements = chords * 1.3, elements * 1.5


def main() -> None:
    peer_j(ipe300(), 2, 10)  # compiles the peer's numba code
    print(f"{'J of':14}{'Kernline':>10}{'error':>9}{'peer':>10}{'error':>9}{'ratio':>8}{'mark':>6}{'everything':>12}")
    for name, shape, accuracy, mark in SHAPES:
        outline = shape()
        exact = converged_j(outline)
        first, second = ours(outline, exact), peer(outline, exact, accuracy)
        whole = ours(outline, exact, everything=True)
        times = "".join(f"{run.seconds:8.3f} s{run.error:9.1e}" for run in (first, second))
        print(f"{name:14}{times}{second.seconds / first.seconds:8.0f}{mark:6.0f}{whole.seconds:10.3f} s", flush=True)


if __name__ == "__main__":
    main()

"""All torsion properties and stresses: python benchmarks/torsion.py [peer released scaling] [DRAWING ...]

peer      beside sectionproperties, which is warmed up and gets ever finer meshes until its J has the stated accuracy;
          only its last run is timed. Errors are from Kernline's solution on panels cut in four
released  beside the released core, taken from git; drawings that are named take the place of the built-in shapes
scaling   ten times the holes or fins

Times are the processor's, on one thread. Memory is the peak that Python and numpy allocate, in a run of its own.
"""

import io
import json
import os
import pickle
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import numpy as np
import shapely
import torsion_shapes as shapes
from timing import report
from torsion_run import everything

from kernline_core.arrays import to_xy
from kernline_core.geometry.outline import Outline
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.torsion.energy import Energy
from kernline_core.section.torsion.equation import solve
from kernline_core.section.torsion.panels import Panels
from kernline_core.section.torsion.refining import Refined

RELEASED = "745bcf5"
ROOT = Path(__file__).resolve().parents[1]
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}  # idle threads spin, which counts as time
PEER_PATIENCE = 40  # seconds; no finer mesh is tried after a run that took longer
PLAIN = [  # with the accuracy of the peer's J
    ("IPE 300", shapes.ipe300, 4e-4),
    ("thin channel", shapes.thin_channel, 1e-4),
    ("two-cell box", shapes.two_cell_box, 1e-4),
    ("extrusion 20 x 20", shapes.extrusion, 1e-4),
]
Run = dict[str, float]


def converged(outline: Outline) -> Run:
    torsion = CrossSection(outline).torsion
    (piece,) = torsion.assembly.pieces
    chain = panels = piece.fine.solution.panels
    for _ in range(2):
        chain = chain.cut(np.ones(len(chain), dtype=bool), np.zeros(len(chain)))[0]
    solution = solve(Panels(chain.edges, chain.loop, chain.twin, panels.degree), piece.shape.moduli)
    piece.fine = Refined(solution, Energy.of(solution), 0)
    return {"j": piece.fine.energy.j, "wt": torsion.wt}


def peer(outline: Outline, chords: int, elements: float) -> Run:
    """With `chords` to a quarter circle, and no triangle larger than the area over `elements`."""
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry

    start, rings = time.process_time(), []
    for loop in outline.loops:
        counts = np.ceil(np.abs(loop.sweep) * 2 / np.pi * chords - 1e-9).astype(np.intp).clip(1)
        rings.append(to_xy(loop.divided(counts)[0].start))
    polygon = shapely.Polygon(rings[0], rings[1:])
    section = Section(Geometry(polygon).create_mesh(mesh_sizes=polygon.area / elements))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    peak = section.calculate_stress(mzz=1, vx=1, vy=1).get_stress()[0]["sig_zxy_mzz"].max()
    return {"seconds": time.process_time() - start, "j": section.get_j(), "wt": 1 / peak}


def differences(run: Run, other: Run) -> str:
    return f"J {abs(run['j'] / other['j'] - 1):.0e}, peak {abs(other['wt'] / run['wt'] - 1):.0e}"


def beside_the_peer() -> None:
    peer(shapes.ipe300(), 2, 10)  # compiles its numba code
    for name, shape, accuracy in PLAIN:
        outline, chords, elements = shape(), 8.0, 100.0
        exact = converged(outline)
        while True:
            theirs = peer(outline, round(chords), elements)
            if abs(theirs["j"] / exact["j"] - 1) <= accuracy or theirs["seconds"] > PEER_PATIENCE:
                break
            chords, elements = chords * 1.3, elements * 1.5
        ours = min((everything(outline) for _ in range(3)), key=lambda run: run["seconds"])
        detail = " against ".join(f"{run['seconds']:.3f} s ({differences(run, exact)})" for run in (ours, theirs))
        report(f"{name}: times the peer's speed", theirs["seconds"] / ours["seconds"], 20, detail)


def apart(outline: Outline, *arguments: str, core: Path = ROOT / "core") -> Run:
    """In a new process, with that core."""
    environment = os.environ | ONE_THREAD | {"PYTHONPATH": str(core)}
    command = [sys.executable, str(ROOT / "benchmarks" / "torsion_run.py"), *arguments]
    done = subprocess.run(command, input=pickle.dumps(outline), env=environment, stdout=subprocess.PIPE, check=True)
    return dict(json.loads(done.stdout))


def beside_the_release(outlines: dict[str, Outline]) -> None:
    command = ["git", "archive", "--format=zip", RELEASED, "core"]
    archive = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    with tempfile.TemporaryDirectory() as folder:
        zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
        for name, outline in outlines.items():
            old, new = apart(outline, core=Path(folder) / "core"), apart(outline)
            detail = f"{len(outline.edges)} edges, {new['seconds']:.2f} s against {old['seconds']:.1f} s"
            ratio = old["seconds"] / new["seconds"]
            report(f"{name}: times as fast", ratio, 5, f"{detail}; they differ by {differences(new, old)}")
            report(f"{name}: MB", apart(outline, "memory")["megabytes"], 300, "", at_most=True)


def scaling() -> None:
    for name, shape, count in (("fins", shapes.heat_sink, 40), ("holes", shapes.perforated_disc, 129)):
        for measure, mark, arguments in (("seconds", 20, ()), ("megabytes", 11, ("memory",))):
            few, many = (apart(shape(count * factor), *arguments) for factor in (1, 10))
            detail = f"{few[measure]:.1f} to {many[measure]:.1f}, with {many['unknowns']:,} unknowns"
            report(
                f"{count} to {10 * count} {name}: {measure}", many[measure] / few[measure], mark, detail, at_most=True
            )


def detailed(drawings: list[str]) -> dict[str, Outline]:
    if drawings:
        import kernline

        return {Path(file).stem: max(kernline.read(file), key=lambda found: found.area).outline for file in drawings}
    return {
        "T-slot 20 x 40": shapes.t_slot(1, 2),
        "T-slot 40 x 80": shapes.t_slot(2, 4),
        "heat sink": shapes.heat_sink(40),
        "perforated disc": shapes.perforated_disc(129),
    }


def main() -> None:
    drawings = [argument for argument in sys.argv[1:] if argument not in ("peer", "released", "scaling")]
    parts = set(sys.argv[1:]) - set(drawings) or {"peer", "released", "scaling"}
    if "peer" in parts and ONE_THREAD.items() <= os.environ.items():
        beside_the_peer()
    elif "peer" in parts:  # numpy reads the number of threads when it is imported
        subprocess.run([sys.executable, __file__, "peer"], env=os.environ | ONE_THREAD, check=True)
    if "released" in parts:
        beside_the_release(detailed(drawings))
    if "scaling" in parts:
        scaling()


if __name__ == "__main__":
    main()

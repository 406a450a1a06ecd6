"""One run of all torsion properties and stresses. As a script it reads a pickled outline and prints JSON.

It uses only what the released core has too, so that either can be put on its path.
"""

import json
import pickle
import sys
import time
import tracemalloc

import numpy as np

from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline
from kernline_core.section.cross_section import CrossSection


def everything(outline: Outline) -> dict[str, float]:
    """With the peak stresses under T, Vx and Vy. The time is the processor's."""
    start = time.process_time()
    torsion = CrossSection(outline).torsion
    peaks = torsion.peaks(np.eye(3), lambda _case, _at, tau: tau).value
    _ = torsion.shear_centre, torsion.iw, torsion.shear_area, torsion.warnings
    seconds = time.process_time() - start
    panels = torsion.assembly.pieces[0].fine.solution.panels
    return {"seconds": seconds, "j": torsion.j, "wt": 1 / peaks[0], "unknowns": len(panels) * panels.degree}


if __name__ == "__main__":
    shape = pickle.load(sys.stdin.buffer)
    everything(Outline.of(Edges.circle(0, 1)))
    if "memory" in sys.argv:
        tracemalloc.start()
    print(json.dumps(everything(shape) | {"megabytes": tracemalloc.get_traced_memory()[1] / 1e6}))

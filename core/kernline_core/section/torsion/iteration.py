"""Solving a large system: the skeleton proposes corrections, and the exact operator weighs them."""

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.cauchy import OnBoundary
from kernline_core.section.torsion.clusters import Clusters
from kernline_core.section.torsion.entries import Entries
from kernline_core.section.torsion.galerkin import test_functions
from kernline_core.section.torsion.skeleton import Skeleton
from kernline_core.section.torsion.unknowns import Unknowns

_TOLERANCE = 1e-9
_SKELETON_TOLERANCE = 2.5e-4
_MOST_STEPS = 40
_LEVELS = 3  # of the panels' tree that lie within the skeleton's smallest clusters


def iterated(
    tree: Clusters, cauchy: OnBoundary, unknowns: Unknowns, loads: Floats, level: Floats, mean: Floats
) -> Floats:
    """The unknowns, by least residuals (GCR). The matrix includes `level` ⊗ `mean`."""
    nodes = cauchy.panels.nodes
    # The outermost point: a pin in a hole or a recess would hold nothing.
    distance = np.abs(nodes.ravel()[unknowns.first])
    pinned, count = int(distance.argmax()), tree.first_leaf >> _LEVELS
    group = (tree.leaf_of >> _LEVELS)[unknowns.first // nodes.shape[1]] - count
    order = np.argsort(group, kind="stable")
    groups = np.split(order, np.searchsorted(group[order], np.arange(1, count)))
    closeness = float(np.clip(100 / cauchy.panels.slenderness, 0.03, 1))  # thin walls need more digits
    contrast = float(np.clip(10 * unknowns.share.min(), 0.005, 1))  # and so do unlike materials
    tolerance = _SKELETON_TOLERANCE * min(closeness**1.5, contrast)
    skeleton = Skeleton(Entries(cauchy, unknowns), groups, pinned, tolerance)
    of_level, uniform = skeleton.solve(level[:, None]), unknowns.uniform[:, None]

    test = test_functions(cauchy.panels.degree)
    size = np.maximum(np.linalg.norm(loads, axis=0), 1e-6 * distance[pinned] ** (fields.DEGREES + 1))
    left, u = loads / size, np.zeros_like(loads)
    earlier: list[tuple[Floats, Floats]] = []
    for _ in range(_MOST_STEPS):
        step = skeleton.solve(left)
        amount = step[pinned] / of_level[pinned]  # of `level`, which takes the place of the pin's reaction
        step -= of_level * amount
        step += uniform * ((amount - mean @ step) / (mean @ uniform))
        effect = unknowns.gathered((test @ cauchy(unknowns.spread(step))).real) + level[:, None] * amount
        for old_effect, old_step in earlier:
            overlap = (old_effect * effect).sum(axis=0)
            effect, step = effect - overlap * old_effect, step - overlap * old_step
        norm = np.linalg.norm(effect, axis=0) + 1e-300
        effect, step = effect / norm, step / norm
        earlier.append((effect, step))
        gain = (effect * left).sum(axis=0)
        left, u = left - gain * effect, u + gain * step
        if np.linalg.norm(left, axis=0).max() < _TOLERANCE * closeness**2:
            break
    return np.asarray(u * size)

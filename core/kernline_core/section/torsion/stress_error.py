"""How far the stresses of a solution can be trusted."""

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.corners import KINK, SHARP, Corners, turns
from kernline_core.section.torsion.equation import Solution


def stress_errors(solution: Solution, corners: Corners, thickness: float) -> Floats:
    """For each panel, the error that it may put into an equivalent stress, relative to the peak."""
    panels = solution.panels
    edges, length = panels.edges, panels.edges.length
    stress = np.abs(fields.polynomial_part(panels.nodes) + panels.derivative(solution.values).conj()).max(axis=1)
    averaged = np.zeros(len(panels), dtype=bool)
    overhang = np.zeros(len(panels))
    for at, reach, angle in zip(corners.at, corners.reach, corners.turn, strict=True):
        distances = np.abs(edges.start - at), np.abs(edges.end - at)
        averaged |= np.maximum(*distances) <= 1.001 * reach
        if angle > SHARP:
            touching = np.minimum(*distances) < 1e-3 * reach
            overhang[touching] = np.maximum(overhang[touching], angle * (length[touching] / reach - 1.001))
    turn = turns(panels)
    at_corner = np.minimum(turn, turn[panels.after]) < -KINK
    averaged |= at_corner
    peak = (stress if averaged.all() else stress[~averaged]).max(axis=0)
    peak[3:] = np.maximum(4 * peak[1:3], peak[3:])  # these count with a factor of 1/3 at most
    ripple = solution.residual - solution.residual.mean(axis=1, keepdims=True)  # a constant causes no stress
    error = np.abs(ripple).max(axis=1) * (2 * panels.degree**2 / length[:, None])
    # No cutting removes the ripple next to a kink; and a small τ adds to an equivalent stress by its square.
    kink = np.maximum(np.abs(turn), np.abs(turn[panels.after]))
    error = (error - 2 * np.minimum(kink, 0.03)[:, None] * stress).clip(0) * np.minimum(stress / peak, 1) / peak
    own = np.where(averaged, 0, error.max(axis=1))
    # A long panel's error at its end shows only in the short one beside it, and cutting that one would not help.
    highest = np.abs(ripple[np.arange(len(panels)), :, error.argmax(axis=1)]).argmax(axis=1)
    beside = np.where(2 * highest < panels.degree, panels.before, panels.after)
    at_kink = kink > KINK
    longer = length[beside] > np.where(at_kink[beside], 0.6, 1.9) * length
    passed_on = longer & ((highest % panels.degree == 0) | (at_kink[beside] & ~at_kink))
    blamed = np.where(passed_on, 0, own)
    np.maximum.at(blamed, beside[passed_on], (own * np.sqrt(length / length[beside]))[passed_on])
    # A panel longer than a sharp corner's reach cannot give the mean there well.
    blamed = np.maximum(blamed, np.minimum(overhang, 8) * 0.06 / panels.degree**2)
    # The stress falls to 0 at a projecting corner, too steeply to follow, and nothing is critical there for its τ.
    return np.where(at_kink & ~at_corner & (length < 0.01 * thickness), 0, blamed)

"""How far the stresses of a solution can be trusted."""

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.equation import Solution
from kernline_core.section.torsion.shape import Shape
from kernline_core.section.torsion.turning import KINK, turns


def stress_errors(solution: Solution, shape: Shape) -> Floats:
    """For each panel, the error that it may put into an equivalent stress, relative to the peak in its material."""
    panels, corners = solution.panels, shape.corners
    length, thickness = panels.edges.length, shape.thickness[panels.loop]
    stress = np.abs(solution.moduli * fields.polynomial_part(panels.nodes) + solution.slopes.conj()).max(axis=1)
    starts = length.cumsum() - length
    averaged = (corners.owner(starts + np.array([[1e-3], [0.5], [0.999]]) * length) >= 0).all(axis=0)
    leaving = np.searchsorted(starts + length / 2, corners.position)
    overhang, sharp = np.zeros(len(panels)), corners.sharp
    for touching in (leaving[sharp], panels.before[leaving[sharp]]):
        np.maximum.at(overhang, touching, corners.turn[sharp] * (length[touching] / corners.reach[sharp] - 1.001))
    turn = turns(panels)
    at_corner = np.zeros(len(panels), dtype=bool)
    at_corner[leaving] = at_corner[panels.before[leaving]] = True
    averaged |= at_corner
    peak, material = np.empty_like(stress), shape.material[panels.loop]
    for own in material == np.unique(material)[:, None]:
        peak[own] = stress[own if averaged[own].all() else own & ~averaged].max(axis=0)
    peak[:, 3:] = np.maximum(4 * peak[:, 1:3], peak[:, 3:])  # these count with a factor of 1/3 at most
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

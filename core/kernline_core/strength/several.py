"""Sections of several materials and ultimate states, as arrays over many cases."""

import numpy as np

from kernline_core.arrays import Floats, Mask
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.stress import gradient_of, peaks_of
from kernline_core.strength.at_limit import capacity_of
from kernline_core.strength.case import axial_and_bending
from kernline_core.strength.composite import Stresses
from kernline_core.strength.criteria import Criteria


def applies(section: CrossSection, criteria: Criteria) -> bool:
    return bool(section.materials) or criteria.ultimate


def severities(section: CrossSection, forces: Floats, criteria: Criteria) -> tuple[Mask, Floats, Floats]:
    """The three parts of `Case.severity`, for rows (N, Mx, My, T, Vx, Vy)."""
    loads = axial_and_bending(forces)
    if criteria.ultimate:
        with np.errstate(divide="ignore"):
            used = 1 / capacity_of(section, criteria).factors(loads)[0]
        failed, equivalent = np.zeros(len(forces), dtype=bool), used
    else:
        stresses = Stresses(section, forces, criteria)
        used, failed, equivalent = stresses.utilisation, stresses.lost, stresses.equivalent
    failed, by_kern = failed | (used > criteria.highest_utilisation), np.zeros(len(forces))
    if criteria.require_kern:
        gradient = gradient_of(section.moments, loads[:, 1] + 1j * loads[:, 2])
        peaks = peaks_of(section.hull, section.origin, loads[:, 0] / section.area, gradient)
        failed |= ~peaks.inside_kern
        by_kern = np.where(np.isnan(peaks.kern_ratio), np.where(peaks.inside_kern, 0, np.inf), peaks.kern_ratio)
    return failed, np.where(np.isnan(used), by_kern, used), equivalent

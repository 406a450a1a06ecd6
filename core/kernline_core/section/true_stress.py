"""From the transformed section back to the stresses in its materials, uncracked."""

from collections.abc import Sequence

import numpy as np
import shapely

from kernline_core.arrays import Floats, Points, span, to_xy
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.material import Part
from kernline_core.section.stress import Peaks, gradient_of, peaks_of


def true_peaks(section: CrossSection, n: Floats, bending: Points) -> Peaks:
    """The extremes over all materials."""
    mean, gradient = n / section.area, gradient_of(section.moments, bending)
    peaks = peaks_of(section.hull, section.origin, mean, gradient)
    for index, part in enumerate(section.materials):
        ratio = part.e / section.materials[0].e
        own = peaks_of(part.hull, section.origin, mean * ratio, gradient * ratio)
        higher, lower = (
            (own.sigma_max > peaks.sigma_max) | (index == 0),
            (own.sigma_min < peaks.sigma_min) | (index == 0),
        )
        peaks = peaks._replace(
            sigma_max=np.where(higher, own.sigma_max, peaks.sigma_max),
            sigma_min=np.where(lower, own.sigma_min, peaks.sigma_min),
            sigma_max_at=np.where(higher[..., None], own.sigma_max_at, peaks.sigma_max_at),
            sigma_min_at=np.where(lower[..., None], own.sigma_min_at, peaks.sigma_min_at),
        )
    return peaks


def modular_ratios(parts: Sequence[Part], points: Points) -> Floats:
    """E over the first material's, at each point: of the nearest material, and on a bonded face of the stiffer one."""
    tolerance = 1e-6 * span(np.concatenate([part.outline.edges.start for part in parts]))
    places = shapely.points(to_xy(points.ravel()))
    distances = np.array([shapely.distance(part.outline.polygons(tolerance), places) for part in parts])
    ratios = np.array([[part.e / parts[0].e] for part in parts])
    return np.asarray((ratios * (distances <= distances.min(axis=0) + 2 * tolerance)).max(axis=0).reshape(points.shape))

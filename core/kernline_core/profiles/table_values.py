"""A section from a handbook's figures, refused where they cannot belong together."""

from collections.abc import Sequence

import numpy as np
import shapely

from kernline_core.arrays import Points, from_xy
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.integrals import Integrals, integrate
from kernline_core.geometry.outline import Outline
from kernline_core.profiles.dimensions import is_number, require
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.tabulated import TabulatedPart

_ROUNDED = 1.02  # tables have three digits, and a solid rectangle fills its extreme points entirely
_THINNEST = 0.02  # the least radius of gyration, over the farthest point's distance; real shapes have 0.2 or more
_SPARSEST = 0.002  # the least area, over that within the extreme points
_UNITS = "Give mm, mm² and mm⁴ (1 cm² = 100 mm², 1 cm⁴ = 10 000 mm⁴), and every outer corner."


def tabulated(
    *, area: float, ixx: float, iyy: float, ixy: float = 0, points: Sequence[tuple[float, float]]
) -> CrossSection:
    """A part given by table values alone, in mm. `points` are all its outer corners, measured from its centroid."""
    for key, value in {"area": area, "ixx": ixx, "iyy": iyy}.items():
        require(is_number(value) and value > 0, f"The part's {key} is {value!r}. Give a number above 0.")
    require(is_number(ixy) and ixy**2 < ixx * iyy, f"The part's ixy is {ixy!r}. Its square must be below ixx·iyy.")
    corners = _hull_corners(points)
    room = integrate(Edges.through(corners, np.zeros(len(corners)), closed=True))
    for key, given, most in (("area", area, room.area), ("ixx", ixx, room.ixx), ("iyy", iyy, room.iyy)):
        message = f"The part's {key} = {given:g} is more than fits within its points, {most:.4g}. {_UNITS}"
        require(given <= _ROUNDED * most, message)
    require(area >= _SPARSEST * room.area, f"The part's area = {area:g} is too small for its points. {_UNITS}")
    for key, inertia, levels in (("ixx", ixx, corners.imag), ("iyy", iyy, corners.real)):
        # No area between two levels has more inertia than one that lies wholly on them.
        possible = (_THINNEST * np.abs(levels).max()) ** 2 <= inertia / area <= -_ROUNDED * levels.min() * levels.max()
        require(bool(possible), f"The part's {key} = {inertia:g} does not fit its area and its points. {_UNITS}")
    part = TabulatedPart(Integrals.from_inertia(area, ixx, iyy, ixy), corners)
    section = CrossSection(Outline(()), 0j, [part])
    section.origin = 0j
    return section


def _hull_corners(points: Sequence[tuple[float, float]]) -> Points:
    """Counter-clockwise."""
    try:
        pairs = np.array(points, dtype=np.float64)
    except (TypeError, ValueError):
        pairs = np.empty(0)
    is_list = pairs.ndim == 2 and pairs.shape[1] == 2 and bool((np.abs(pairs) < 1e30).all())
    require(is_list, "The part's points are not understood. Give a list of pairs (x, y), in mm.")
    hull = shapely.MultiPoint(pairs).convex_hull
    message = "The part's points do not surround its centroid. Give all outer corners, measured from the centroid."
    require(hull.area > 0 and hull.contains(shapely.Point(0, 0)), message)
    return from_xy(shapely.get_coordinates(shapely.orient_polygons(hull))[:-1])

"""Lists of points and shapely geometry."""

from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from kernline.hosts.building import Flat
from kernline_core.arrays import from_xy
from kernline_core.errors import KernlineError
from kernline_core.geometry.edges import Edges

_EXAMPLE = "Give three or more corners, as in [(0, 0), (100, 0), (0, 50)], or a list of such loops."


def flat_of_points(points: Iterable[object]) -> Flat:
    """One loop, or a list of loops that nest in one another. Each closes by itself."""
    items = list(points)
    try:
        nested = np.ndim(items[0]) == 2  # type: ignore[arg-type]
    except (IndexError, ValueError):
        raise KernlineError("no-section", f"these are not points. {_EXAMPLE}") from None
    return Flat(loops=[_loop(loop) for loop in (items if nested else [items])])


def flat_of_shapely(shapes: Iterable[shapely.Geometry]) -> Flat:
    flat = Flat()
    for part in _parts(shapes):
        if isinstance(part, shapely.Polygon):
            flat.fills.append([_loop(ring.coords) for ring in (part.exterior, *part.interiors)])
            # Crossings are left to `assemble`, which gives their place; a stray hole it would take for material.
            if (reason := shapely.is_valid_reason(part)).startswith(("Hole", "Duplicate")):
                raise KernlineError("self-intersection", f"the polygon is invalid ({reason}). Correct its holes.")
        elif isinstance(part, shapely.LineString) and part.is_closed:
            flat.loops.append(_loop(part.coords))
        elif isinstance(part, shapely.LineString):
            flat.loose.append(_loop(part.coords, closed=False))
        else:
            raise KernlineError("no-section", f"a {type(part).__name__} has no area. Give polygons or closed lines.")
    return flat


def _parts(shapes: Iterable[shapely.Geometry]) -> Iterator[shapely.Geometry]:
    for shape in shapes:
        if hasattr(shape, "geoms"):
            yield from _parts(shape.geoms)
        elif not shapely.is_empty(shape):
            yield shape


def _loop(corners: object, *, closed: bool = True) -> Edges:
    try:
        rows = np.asarray(corners, dtype=np.float64)
    except (TypeError, ValueError):
        rows = np.empty(0)
    if rows.ndim != 2 or rows.shape[1] not in (2, 3) or len(rows) < 2 + closed:
        raise KernlineError("no-section", f"these are not the points of an outline. {_EXAMPLE}")
    if not (sound := (np.abs(rows) < 1e30).all(axis=1)).all():
        raise KernlineError("no-section", f"point {sound.argmin() + 1} is not finite. Give finite coordinates.")
    if rows.shape[1] == 3 and np.ptp(rows[:, 2]) > 1e-9 * np.ptp(rows[:, :2], axis=0).max():
        raise KernlineError("not-planar", "the points differ in z. Give them as (x, y) in the section's own plane.")
    return Edges.through(from_xy(rows[:, :2]), closed=closed)

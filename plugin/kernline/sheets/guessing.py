"""What a pick would give in a view that cannot be read unaided."""

from contextlib import suppress

import numpy as np
import shapely

from kernline.sheets.candidate import Candidate
from kernline.sheets.contours import Closure, find_contours, sort_lines
from kernline.sheets.picking import InVoidError, pick_at
from kernline.sheets.sheet import Sheet
from kernline.sheets.view import View
from kernline_core.arrays import to_xy
from kernline_core.topology.flaws import FlawError, Kind

_LITTER = 8  # open runs of lines; fewer may be an outline with gaps


def best_guess(sheet: Sheet, index: int) -> Candidate | None:
    view = sheet.view(index)
    lines = view.lines.only(view.usable())
    contours = (
        [each for each in find_contours(lines, np.zeros(0, dtype=np.complex128)) if each.shape.is_valid]
        if len(lines)
        else []
    )
    if not contours:
        return None
    largest = contours[-1].shape
    inner = [
        each.shape
        for each in contours[-30:-1]
        if each.closure <= Closure.HATCHED and largest.contains_properly(each.shape)
    ]
    point = largest.difference(shapely.union_all(inner)).representative_point()
    with suppress(InVoidError, FlawError):
        if found := pick_at(sheet, complex(point.x, point.y)):
            vars(found)["inner_point"] = complex(point.x, point.y)
            return found
    return None


def is_littered(view: View) -> bool:
    """Many loose lines, as of dimensions that were exploded with their lettering."""
    return bool(view.flaw and view.flaw.kind is Kind.OPEN_OUTLINE and len(_open_runs(view)) >= _LITTER)


def stands_clear(guess: Candidate, view: View) -> bool:
    """It is most of its view, closes by itself and is blank, and no open outline runs within it or around it."""
    if guess.size < 0.4 * view.lines.size:
        return False
    lines, shape = view.lines.only(view.usable()), guess.silhouette
    closing = lines.edges[sort_lines(lines)[0]]
    own = shapely.dwithin(shapely.points(to_xy(closing.at(0.0))), shape.boundary, 2e-3 * guess.size)
    inside = shapely.contains_xy(guess.shape.buffer(-2e-3 * guess.size), to_xy(lines.edges.at(0.0)))
    hulls = shapely.convex_hull(_open_runs(view))
    return bool(
        closing.length[own].sum() > 0.99 * shape.length
        and lines.edges.length[inside].sum() < 0.15 * shape.length
        and shapely.area(shapely.intersection(hulls, shape)).max() < 0.05 * guess.area
    )


def _open_runs(view: View) -> np.ndarray:
    lines = view.lines.only(view.usable())
    loose = lines.edges[~sort_lines(lines)[0]]
    loose = loose.divided(loose.pieces_for(1e-2 * lines.size))[0]
    ends = np.round(np.stack((loose.start, loose.end), axis=1) / (1e-4 * lines.size)) * 1e-4 * lines.size
    return shapely.get_parts(shapely.line_merge(shapely.MultiLineString(to_xy(ends).tolist())))

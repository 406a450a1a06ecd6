"""What a pick would give in a view that cannot be read unaided."""

from contextlib import suppress

import numpy as np
import shapely

from kernline.sheets.candidate import Candidate
from kernline.sheets.contours import Closure, find_contours, sort_lines
from kernline.sheets.lines import Lines
from kernline.sheets.picking import InVoidError, pick_at
from kernline.sheets.sheet import Sheet
from kernline_core.arrays import Mask, to_xy
from kernline_core.geometry.edges import Edges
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


def among_litter(sheet: Sheet, index: int) -> Candidate | None:
    """The outline that stands clear among many loose lines, as of dimensions exploded with their lettering."""
    view = sheet.view(index)
    if not view.flaw or view.flaw.kind is not Kind.OPEN_OUTLINE:
        return None
    lines = view.lines.only(view.usable())
    closing = sort_lines(lines)[0]
    runs = _runs_of(lines.edges[~closing], lines.size)
    guess = best_guess(sheet, index) if len(runs) >= _LITTER else None
    return (
        guess if guess and guess.size >= 0.4 * view.lines.size and _stands_clear(guess, lines, closing, runs) else None
    )


def _stands_clear(guess: Candidate, lines: Lines, closing: Mask, open_runs: np.ndarray) -> bool:
    """It closes by itself and is blank, and no open outline runs within it or around it."""
    shape, middles = guess.silhouette, to_xy(lines.edges.at(0.0))
    own = closing & shapely.dwithin(shapely.points(middles), shape.boundary, 2e-3 * guess.size)
    inside = shapely.contains_xy(guess.shape.buffer(-2e-3 * guess.size), middles)
    return bool(
        lines.edges.length[own].sum() > 0.99 * shape.length
        and lines.edges.length[inside].sum() < 0.15 * shape.length
        and shapely.area(shapely.intersection(shapely.convex_hull(open_runs), shape)).max() < 0.05 * guess.area
    )


def _runs_of(loose: Edges, size: float) -> np.ndarray:
    loose = loose.divided(loose.pieces_for(1e-2 * size))[0]
    ends = np.round(np.stack((loose.start, loose.end), axis=1) / (1e-4 * size)) * 1e-4 * size
    return shapely.get_parts(shapely.line_merge(shapely.MultiLineString(to_xy(ends).tolist())))

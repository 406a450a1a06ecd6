"""Signs that what was taken is more than the section, or less."""

from collections.abc import Sequence

import numpy as np
import shapely

from kernline.dxf.content import Label, Role
from kernline.sheets.candidate import Basis, Candidate, Remark
from kernline.sheets.contours import Closure, Contour
from kernline.sheets.lines import Lines, within
from kernline.sheets.marks import Marks
from kernline.sheets.words import Title, title_of
from kernline_core.arrays import quantile, to_xy
from kernline_core.geometry.discs import as_disc
from kernline_core.geometry.outline import Region

_ADJOINS = (
    "other faces adjoin the concrete and were left out, as they hold no bars. "
    "If they belong to it, draw the whole outline as one polyline, and pass --at {pick}."
)
_AROUND = (
    "a closed line runs around the concrete, and was left out as a casing or a coat. "
    "If it is the concrete's face, pass --at {here} --solid."
)
_GOES_ON = (
    "bars like its own stand outside it, so the concrete may go on beyond what was taken. "
    "Draw its whole outline as one polyline, and pass --at {pick}."
)
_MAY_BE_PROFILE = (
    "an outline like a profile was taken as a hole. If it is the section, and stands on a plate, hatch it; "
    "then pass --at {here}."
)
_MARK_JOINED = "a circle or a triangle was joined to the section at --at {pick}. If it is a mark, hatch the section."
_PART_HATCHED = (
    "only the hatched part of an outline was taken at --at {pick}. If all of it is the section, hatch it all."
)
_CIRCLED = (
    "a circle was taken as material and the outline within it as a hole, but the circle may only mark a detail. "
    "If it does, pass --at {here}; if not, hatch the material."
)
_STIPPLED = (
    "small triangles were taken as holes, though they look like the stones of a concrete symbol. "
    "If they are, pass --at {pick} --solid."
)
_ON_FACE = (
    "a mark like its bars lies across the concrete's face, and was left out. "
    "If it is a bar of the section at --at {pick}, draw it inside."
)
_BROKEN_OFF = (
    "the outline ends in a break line, and all that is drawn up to it was counted. "
    "If only a part acts, draw that as one polyline and pick it, as with --at {pick}."
)


def beside_concrete(outers: Sequence[Contour], contours: Sequence[Contour], bars: Marks, spare: Marks) -> list[Remark]:
    """`outers` were taken for the concrete around `bars`. The `spare` marks lie in no concrete."""
    area = sum(outer.area for outer in outers)
    larger = [each for each in contours if each.area > 1.02 * area and each.shape.is_valid]
    for outer in (each for each in outers if each.closure is Closure.BETWEEN):
        for other in (each for each in larger if each.closure is Closure.AROUND):
            if outer.lies_in(other) and outer.shares_with(other) > 0.05:
                return [Remark("outline-left-out", _ADJOINS, complex(outer.loop.start[0]))]
    taken = shapely.union_all([outer.shape for outer in outers])
    for other in (each for each in contours if each.closure is Closure.DRAWN and each.area > 0.1 * area):
        if other.shape.is_valid and other.rim.intersects(taken) and not other.shape.contains(taken):
            beyond = other.shape.difference(taken)
            if beyond.area > 0.1 * area and other.shape.intersects(taken.buffer(-0.01 * outers[0].width)):
                return [Remark("outline-left-out", _ADJOINS, complex(other.loop.start[0]))]
    for other in (each for each in larger if each.area < 1.7 * area):
        if all(outer.lies_in(other) and outer.shares_with(other) < 0.3 for outer in outers):
            at = other.shape.difference(taken).representative_point()
            return [Remark("outline-left-out", _AROUND, complex(at.x, at.y))]
    alike = spare.at[np.abs(spare.d / quantile(bars.d) - 1) < 0.3]
    distances = shapely.distance(shapely.points(to_xy(alike)), taken)
    near = alike[(distances > 0) & (distances < 2 * max(outer.width for outer in outers))]
    if len(near) >= max(6, len(bars) / 10):
        return [Remark("outline-left-out", _GOES_ON, complex(near[0]))]
    return [Remark("outline-left-out", _ON_FACE, at) for at in alike[distances < 0.4 * quantile(bars.d)][:1].tolist()]


def signs_of_more(candidate: Candidate, lines: Lines) -> list[Remark]:
    """A hatch may fill only a part of its outline, such as the compressed zone."""
    around = lines.are(Role.LOOP) & within(candidate.box, lines.boxes, 1e-3 * candidate.size)
    rim = candidate.silhouette.boundary
    for trace in lines.only(around & (lines.sizes > 1.02 * candidate.size)).traces:
        line = Region(trace.parts[0]).polygon(1e-3 * candidate.size).exterior
        if rim.intersection(line.buffer(2e-3 * candidate.size)).length > 0.5 * rim.length:
            return [Remark("outline-left-out", _PART_HATCHED, trace.point)]
    return []


def signs_of_other_parts(candidate: Candidate) -> list[Remark]:
    """A cut on a sheet also shows what lies behind it, and what points at it."""
    if candidate.basis is not Basis.OUTLINE:
        return []
    for part in candidate.shape.geoms:
        for hole in map(shapely.Polygon, part.interiors):
            if hole.area < 0.3 * hole.convex_hull.area and hole.convex_hull.area > 0.1 * part.area:
                at = hole.representative_point()
                return [Remark("ambiguous-hole", _MAY_BE_PROFILE, complex(at.x, at.y))]
    loops = [trace for trace in candidate.traces if trace.role is Role.LOOP]
    rim = candidate.silhouette.boundary
    for trace in (each for each in loops if len(loops) > 1 and each.parts[0].bulge.all()):
        on_rim = shapely.dwithin(
            shapely.points(to_xy(trace.parts[0].flattened(1e-4 * candidate.size))), rim, 2e-3 * candidate.size
        )
        if 0.1 < on_rim.mean() < 0.9:
            return [Remark("parts-joined", _MARK_JOINED, trace.point)]
    parts = candidate.shape.geoms
    tips = [part for part in parts if len(part.exterior.coords) == 4 and part.area < 0.05 * candidate.area]
    return [Remark("parts-joined", _MARK_JOINED, complex(*part.exterior.coords[0])) for part in tips[:1]]


def circled_detail(candidate: Candidate, labels: Sequence[Label]) -> list[Remark]:
    """A circle around an angular figure, where it has a pen of its own or a letter at its rim."""
    outer, *holes = candidate.outline.regions[0].loops
    if candidate.basis is not Basis.OUTLINE or len(holes) != 1 or not (circle := as_disc(outer)):
        return []
    hole = Region(holes[0]).polygon(1e-3 * candidate.size)
    if 4 * np.pi * hole.area > 0.8 * hole.length**2 or hole.length < 2 * circle.radius:
        return []
    lettered = any(
        abs(abs(label.middle - circle.centre) - circle.radius) < 4 * label.height
        and (title_of(label.text) is Title.DETAIL or (len(label.text) == 1 and label.text.isalpha()))
        for label in labels
    )
    if not lettered and len({trace.pen.layer for trace in candidate.traces}) < 2:
        return []
    at = hole.representative_point()
    return [Remark("ambiguous-hole", _CIRCLED, complex(at.x, at.y))]


def stipple(candidate: Candidate) -> list[Remark]:
    """What an exploded concrete hatch leaves of its stones."""
    triangles = (hole for hole in candidate.holes if len(hole) == 3 and not hole.has_arcs)
    stones = [hole for hole in triangles if -hole.area() < 5e-3 * candidate.area]
    is_stippled = candidate.basis is not Basis.HATCH and len(stones) > 2
    return [Remark("ambiguous-hole", _STIPPLED, complex(stones[0].start[0]))] if is_stippled else []


def break_lines(candidate: Candidate) -> list[Remark]:
    """A sharp turn and at once a sharp turn back, on short straight edges."""
    for loop in (region.outer for region in candidate.outline.regions if len(region.outer) > 7):
        turn = np.angle(np.roll(loop.half_chord, -1) / loop.half_chord)
        sharp = (np.abs(turn) > 1.7) & (loop.bulge == 0) & (np.roll(loop.bulge, -1) == 0)
        zigzag = (
            sharp
            & np.roll(sharp, -1)
            & (turn * np.roll(turn, -1) < 0)
            & (np.roll(loop.length, -1) < 0.25 * candidate.size)
        )
        if 0 < zigzag.sum() <= 4:  # more make a thread or a row of teeth
            return [Remark("break-line", _BROKEN_OFF, complex(loop.end[zigzag.argmax()]))]
    return []

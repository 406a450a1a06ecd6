"""Which closed lines within a reinforced section are holes in it."""

from collections.abc import Sequence

import shapely

from kernline.dxf.content import Role
from kernline.sheets.candidate import Remark
from kernline.sheets.contours import Closure, Contour
from kernline.sheets.lines import Lines
from kernline.sheets.marks import Marks
from kernline_core.arrays import quantile, to_xy
from kernline_core.geometry.edges import Edges

_UNSURE = "an outline among the bars was taken as a void. If it is a link or an insert, pass --at {pick} --solid."


def voids_in(
    outer: Contour, contours: Sequence[Contour], bars: Marks, ducts: Marks, lines: Lines
) -> tuple[list[Edges], list[Remark]]:
    """A void keeps its cover from every bar. A link may run around it, with the bars against its outside."""
    d = quantile(bars.d)
    points = shapely.points(to_xy(bars.at))

    def clearance(contour: Contour) -> float:
        return float((shapely.distance(points, contour.shape) - bars.d / 2).min())

    empty = [
        contour
        for contour in reversed(contours)
        if contour.closure is not Closure.BETWEEN
        and 4 * d * d < contour.area < outer.area
        and not contour.gaps
        and contour.shape.is_valid
        and outer.shape.contains_properly(contour.shape)
        and not shapely.intersects(points, contour.shape).any()
        and not _is_hatched(contour, lines)
    ]
    cage = [
        each.rim for each in contours if each not in empty and each.area < outer.area and each.closure is Closure.DRAWN
    ]
    voids: list[Contour] = []
    links: list[Contour] = []
    remarks = []
    for contour in empty:
        if any(void.shape.intersects(contour.shape) for void in voids):
            continue
        inner = next((each for each in empty if each.lies_in(contour) and _runs_along(contour, each)), None)
        if inner or clearance(contour) < 0.6 * d or shapely.dwithin(cage, contour.rim, 0.1 * d).any():
            links.append(contour)
            continue
        voids.append(contour)
        lined = any(contour.lies_in(link) for link in links)
        if not (lined or contour.loop.bulge.all() or contour.closure is Closure.HATCHED):
            remarks.append(Remark("ambiguous-hole", _UNSURE, complex(contour.loop.start[0])))
    taken = shapely.MultiPolygon([void.shape for void in voids])
    circles = [
        Edges.circle(at, size / 2)
        for at, size in zip(ducts.at.tolist(), ducts.d.tolist(), strict=True)
        if outer.shape.contains(point := shapely.Point(at.real, at.imag)) and not taken.contains(point)
    ]
    return [void.loop for void in voids] + circles, remarks


def _is_hatched(contour: Contour, lines: Lines) -> bool:
    """A hatch fills it, as it does a steel core."""
    low, high = contour.loop.bounds()
    return bool((lines.are(Role.HATCH) & lines.fit((low, high), 0.01 * abs(high - low))).any())


def _runs_along(link: Contour, void: Contour) -> bool:
    return quantile(link.distances_to(void)) < 0.3 * link.width

"""Concrete, found from its bars outward: the lines that wrap the bars are links, and the next one is its face."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from kernline.sheets.candidate import Bar, Basis, Candidate, Remark, Tolerances, hand_out
from kernline.sheets.contours import Closure, Contour, find_contours
from kernline.sheets.lines import Lines, within
from kernline.sheets.marks import Marks
from kernline.sheets.signs import beside_concrete
from kernline.sheets.voids import voids_in
from kernline_core.arrays import Floats, Indices, Points, distinct, quantile, span, to_xy
from kernline_core.topology.assemble import assemble
from kernline_core.topology.flaws import FlawError
from kernline_core.topology.graph import components, grouped
from kernline_core.topology.proximity import near_edges

_JOINED = "parts with bars of their own touch, and were taken as one section. To check one, put a --window around it."


@dataclass(eq=False)
class _Ring:
    """A contour with the marks inside it."""

    contour: Contour
    marks: Indices
    clear: Floats
    """From each mark's edge to the contour, in diameters."""
    d: float
    at: Points
    link: "_Ring | None" = None
    """The link that it runs around."""

    @cached_property
    def gap(self) -> float:
        """How closely it holds its marks. Those around a void may be the most, so the outermost count apart."""
        points = shapely.points(to_xy(self.at))
        hull = shapely.MultiPoint(to_xy(self.at)).convex_hull
        outermost = shapely.dwithin(points, hull.boundary if hull.area else hull, self.d)
        return min(quantile(self.clear, 0.3), quantile(self.clear[outermost]))

    def offset_to(self, outer: "_Ring") -> float | None:
        """The cover, where `outer` runs alongside for half the way or more."""
        if not self.contour.lies_in(outer.contour):
            return None
        distances = self.contour.distances_to(outer.contour)
        near = distances[int(0.45 * len(distances))] < max(0.45 * self.contour.width, 3 * self.d)
        return float(distances[len(distances) // 4]) if near else None


def reinforced(lines: Lines, steel: Lines, marks: Marks, tolerances: Tolerances, *, noted: bool) -> list[Candidate]:
    """`lines` may be outline, and `steel` only links. `noted` says that a text nearby speaks of bars."""
    if len(marks) < 2 or not len(lines):
        return []
    search = _Search(lines, steel, marks, noted, tolerances.gap or 0.0)
    if search.has_bare_cage:
        bridged = _Search(lines, steel, marks, noted, max(0.6 * span(marks.at), tolerances.gap or 0.0))
        if any(ring.link and ring.contour.gaps for ring in bridged.concrete):
            search = bridged
    return search.candidates(tolerances)


class _Search:
    def __init__(self, lines: Lines, steel: Lines, marks: Marks, noted: bool, gap: float) -> None:
        self.lines, self.steel, self.marks, self.noted = lines, steel, marks, noted
        self.contours = [
            contour
            for contour in find_contours(lines, marks.at, marks.boxes, gap)
            if sum(each.width for each in contour.gaps) < 0.25 * contour.loop.length.sum()
        ]
        self.rings = self._rings()
        self.around: dict[int, list[_Ring]] = defaultdict(list)
        for ring in self.rings:
            for mark in ring.marks.tolist():
                self.around[mark].append(ring)
        self.links: list[_Ring] = []
        self.concrete: list[_Ring] = []
        self.claimed = np.zeros(len(marks), dtype=bool)
        for ring in self.rings:
            self._judge(ring)

    @property
    def has_bare_cage(self) -> bool:
        """Links with no concrete around them: its outline may be open."""
        bare = any(len(link.marks) > 2 and not self.claimed[link.marks].any() for link in self.links)
        return bare or any(ring.link is None and ring.gap < 0.8 for ring in self.concrete)

    def _rings(self) -> list[_Ring]:
        least = 4 * float(self.marks.d.min()) ** 2
        points = np.asarray(shapely.points(to_xy(self.marks.at)))
        tree, rings = shapely.STRtree(points), []
        for contour in (each for each in self.contours if each.area > least):
            if len(held := tree.query(contour.shape, "contains")) > 1:
                clear = shapely.distance(points[held], contour.rim) / self.marks.d[held] - 0.5
                rings.append(_Ring(contour, held, clear, quantile(self.marks.d[held]), self.marks.at[held]))
        return rings

    def _judge(self, ring: _Ring) -> None:
        new = ~self.claimed[ring.marks]
        if not new.any():
            return
        outer = next(
            (
                offset
                for other in self.around[int(ring.marks[0])]
                if other is not ring and (offset := ring.offset_to(other)) is not None and offset > 0.05 * ring.d
            ),
            None,
        )
        cover = min(ring.d, 0.6 * outer) if outer else 0.2 * ring.d
        held = set(ring.marks.tolist())
        inner = (link for link in reversed(self.links) if int(link.marks[0]) in held)
        wrapped = [link for link in inner if len(link.marks) > 2 or len(held) < 8]
        offsets = [(offset, link) for link in wrapped[:6] if (offset := link.offset_to(ring)) is not None]
        if offsets and min(offset for offset, _ in offsets) > cover:
            outermost = offsets[0][1]  # of a link drawn with two lines, the inner one tells how it holds the bars
            same = (link for _, link in offsets if len(link.marks) == len(outermost.marks))
            ring.link = min(same, key=lambda link: abs(link.gap))
        if ring.link is None and self._is_link(ring, outer, doubles=bool(offsets)):
            self.links.append(ring)
        elif self._is_concrete(ring, new):
            self.concrete = [each for each in self.concrete if not each.contour.lies_in(ring.contour)] + [ring]
            self.claimed[ring.marks] = True

    def _is_link(self, ring: _Ring, outer: float | None, *, doubles: bool) -> bool:
        """`outer` is the distance to a line that runs around it; it `doubles` a link that runs close inside it."""
        if outer is None:  # oversize marks may touch the faces of a slab
            is_strip = ring.contour.area > 2 * ring.contour.width**2 and len(ring.marks) > 5
            return ring.gap < 0.2 and not (is_strip and self._tied(ring).mean() > 0.5)
        sure = self.noted or self.marks.sure[ring.marks].mean() > 0.5
        return doubles or ring.gap < (max(1, outer / ring.d) if sure else 0.65)

    def _is_concrete(self, ring: _Ring, new: np.ndarray) -> bool:
        contour, count = ring.contour, int(new.sum())
        if not contour.shape.is_valid or not contour.width / 250 < ring.d < 0.3 * contour.width:
            return False
        if quantile(ring.clear[new], 0.3) * ring.d > max(7 * ring.d, (0.25 if ring.link else 0.12) * contour.width):
            return False  # bars lie along the faces
        if span(self.marks.at[ring.marks]) < 0.3 * contour.width:
            return False
        if np.count_nonzero(shapely.contains_xy(contour.shape, to_xy(self.lines.low))) > 100 + 25 * len(ring.marks):
            return False  # a whole drawing stands in it
        if count < len(new):  # a larger outline counts only where it goes on from the concrete found so far
            inner = [each for each in self.concrete if each.contour.lies_in(contour)]
            return count > 2 and all(each.contour.shares_with(contour) > 0.2 for each in inner)
        if self.marks.sure[ring.marks].sum() >= (2 if ring.link else 3):
            return True
        if ring.link and not _runs_through(ring.link) and (self.noted or ring.link.gap < 0.5):
            return len(ring.link.marks) > 2 or self.noted
        return count > 2 and (self._tied(ring).mean() > 0.5 or (self.noted and ring.d < 0.12 * contour.width))

    def _tied(self, ring: _Ring) -> np.ndarray:
        """Which of its marks lie against a line inside it that is not the edge of a hole."""
        marks, tied = self.marks[ring.marks], np.zeros(len(ring.marks), dtype=bool)
        holding = {each.contour for each in self.rings}
        rims = [
            each.rim
            for each in self.contours
            if each is ring.contour or (each.closure is Closure.DRAWN and each not in holding)
        ]
        for edges in (self.lines.edges, self.steel.edges):
            mark, edge, place, distance = near_edges(marks.at, 0.9 * marks.d, edges)
            touching = (distance > 0.3 * marks.d[mark]) & (edges[edge].length > 3 * marks.d[mark]) & (np.abs(place) < 1)
            points = shapely.points(to_xy(edges[edge].at(place)))
            touching &= ~shapely.dwithin(points, shapely.MultiLineString(rims), 0.1 * ring.d)
            tied[mark[touching]] = True
        return tied

    def candidates(self, tolerances: Tolerances) -> list[Candidate]:
        found = []
        for parts in _touching([self._whole(ring) for ring in self.concrete]):
            rings = [ring for ring, _ in parts]
            outers = list(dict.fromkeys(contour for _, contour in parts))
            held = distinct(*(ring.marks for ring in rings))
            linked = any(ring.link for ring in rings) or bool(len(self.steel))
            is_bar = self._are_bars(held, rings)
            bars, holes = self.marks[held[is_bar]], self.marks[held[~is_bar]]
            voids = [voids_in(outer, self.contours, bars, holes, self.lines) for outer in outers]
            fills = [[outer.loop, *loops] for outer, (loops, _) in zip(outers, voids, strict=True)]
            try:
                assembly = assemble(fills=fills, resolution=tolerances.resolution)
            except FlawError:
                continue
            own = [Candidate(each, Basis.CAGE if linked else Basis.BARS, []) for each in assembly.outlines]
            remarks = [remark for _, remarks in voids for remark in remarks]
            remarks += beside_concrete(outers, self.contours, bars, self.marks[~self.claimed])
            remarks += [Remark("parts-joined", _JOINED, complex(outer.loop.start[0])) for outer in outers[1:2]]
            hand_out(own, remarks, [gap for outer in outers for gap in outer.gaps])
            for candidate in own:
                inside = shapely.contains_xy(candidate.shape, to_xy(bars.at))
                candidate.bars = [
                    Bar(*each) for each in zip(bars.at[inside].tolist(), bars.d[inside].tolist(), strict=True)
                ]
                candidate.traces = self.lines.only(
                    within(self.lines.boxes, candidate.box, 1e-3 * candidate.size)
                ).traces
            found += own
        return found

    def _are_bars(self, held: Indices, rings: list[_Ring]) -> np.ndarray:
        """Among filled bars, a hollow circle that is larger, or as large and held by no link, is a duct."""
        marks = self.marks[held]
        if marks.sure.all() or marks.sure.sum() < max(3, len(held) / 2):
            return np.ones(len(held), dtype=bool)
        tied = np.isin(held, np.concatenate([ring.marks[self._tied(ring)] for ring in rings]))
        return np.asarray(marks.sure | (marks.d < np.where(tied, 1.6, 1.05) * marks.d[marks.sure].max()))

    def _whole(self, ring: _Ring) -> tuple[_Ring, Contour]:
        """A face cut off by a line across a closed outline stands for that outline."""
        if ring.contour.closure is Closure.BETWEEN:
            for other in (each.contour for each in self.around[int(ring.marks[0])]):
                if (
                    other.closure <= Closure.HATCHED
                    and ring.contour.lies_in(other)
                    and ring.contour.shares_with(other) > 0.5
                ):
                    return ring, other
        return ring, ring.contour


def _runs_through(link: _Ring) -> bool:
    """As a pitch circle does through its holes."""
    return bool(quantile(link.clear) < -0.4 and link.contour.loop.bulge.all())


def _touching(parts: list[tuple[_Ring, Contour]]) -> list[list[tuple[_Ring, Contour]]]:
    if len(parts) < 2:
        return [parts] * len(parts)
    shapes = [contour.shape for _, contour in parts]
    first, second = shapely.STRtree(shapes).query(shapes, "dwithin", [1e-5 * each.width for _, each in parts])
    return [[parts[index] for index in group.tolist()] for group in grouped(components(len(parts), first, second))]

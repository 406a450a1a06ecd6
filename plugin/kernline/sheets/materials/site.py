"""One section on its sheet, with the lines at it, and which of them are of which material."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from kernline.dxf.content import Role, Style, Trace, edges_of
from kernline.model.section import Section
from kernline.settings.materials import DrawnMaterial
from kernline.sheets.layers import holds_notes, is_asked
from kernline.sheets.materials.shapes import discs_of, filled, is_inside, loop_around, regions_of, renested
from kernline_core.geometry.discs import Disc, as_disc
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline, Region
from kernline_core.topology.proximity import lying_on

_LARGEST_BAR = 50.0  # mm
_SPECK = 0.005  # of the section: arrowheads and the stones of a concrete symbol are smaller


@dataclass(eq=False)
class Site:
    """What the sheet reader took for a section, back in the content's coordinates."""

    section: Section
    regions: list[Region]
    bars: list[Disc]
    traces: dict[Trace, BaseGeometry] = field(default_factory=dict)
    points: list[tuple[complex, str]] = field(default_factory=list)
    """Each with its layer."""
    has_guessed_bars: bool = False

    @classmethod
    def of(cls, section: Section, origin: complex) -> "Site":
        factor = 1 / (section.units.unit.mm * section.scale)
        outline = section.outline.mapped(factor, section.origin * factor - origin)
        bars = [Disc(complex(*bar.at) * factor - origin, bar.d / 2 * factor) for bar in section.bars]
        return cls(section, list(outline.regions), bars)

    def take_holes_as_bars(self) -> None:
        """Where bars are asked for and the reader saw none, as in a drawing without links or notes."""
        largest = _LARGEST_BAR / (2 * self.section.units.unit.mm * self.section.scale)
        discs = {hole: as_disc(hole) for region in self.regions for hole in region.holes}
        small = {hole: disc for hole, disc in discs.items() if disc and disc.radius <= largest}
        if len(small) > 1 and not self.bars:
            self.bars, self.has_guessed_bars = list(small.values()), True
            self.regions = [
                Region(each.outer, tuple(hole for hole in each.holes if hole not in small)) for each in self.regions
            ]

    @cached_property
    def shape(self) -> BaseGeometry:
        """Without its holes."""
        return shapely.union_all([filled(region.outer) for region in self.regions])

    def absorb(self, other: "Site") -> None:
        self.section = max(self.section, other.section, key=lambda section: section.area)
        self.shape = shapely.union(self.shape, other.shape)
        self.regions += other.regions
        self.bars += other.bars
        self.points += other.points
        self.traces |= other.traces

    def bars_left_by(self, shares: Sequence["Share"]) -> list[Disc]:
        """Those that the reader saw, but no material took. Its own round holes are none."""
        taken = [bar for share in shares for bar in share.bars]
        loops = [loop for share in shares for region in share.regions for loop in region.loops]
        return [bar for bar in self.bars if not _is_among(bar, [*taken, *filter(None, map(as_disc, loops))])]

    @property
    def material(self) -> BaseGeometry:
        return shapely.make_valid(Outline(tuple(self.regions)).polygons(self.slack / 10))

    @property
    def slack(self) -> float:
        return 1e-4 * self.section.size / (self.section.units.unit.mm * self.section.scale)


@dataclass
class Share:
    """What one material has at a site. Its bars still lack their true size."""

    drawn: DrawnMaterial
    regions: list[Region] = field(default_factory=list)
    bars: list[Disc] = field(default_factory=list)
    links: list[complex] = field(default_factory=list)
    """A point on each line that was left out as a link, but may be none."""


@dataclass(frozen=True)
class Sorter:
    """Deals the lines at a site out to the materials."""

    site: Site
    gap: float | None
    resolution: float
    reread: Callable[[Sequence[str]], list[Region]]
    """The site as the sheet reader sees it on some layers alone."""

    def shares(self, materials: Sequence[DrawnMaterial]) -> list[Share]:
        """Raises `FlawError`."""
        shares = [Share(each) for each in materials]
        layers = [name for each in materials for name in each.layer]
        free = [trace for trace in self.site.traces if trace.pen.style is Style.VISIBLE or trace.role is Role.HATCH]
        if self.site.bars and any(each.at for each in materials):
            cage = Share(materials[0], bars=self.site.bars)
            free = _without_bars(
                {trace: self.site.traces[trace] for trace in free}, cage, self.site.shape.buffer(-self.site.slack)
            )
        softer: list[Region] = []
        # Bars lie in something softer, so that is read first.
        for share in sorted(shares, key=lambda share: share.drawn.material.e):
            if share.drawn.layer:
                self._by_layer(share, softer)
            share.regions += [region for point in share.drawn.at for region in self._around(point, free)]
            softer += self.site.regions if share.drawn.takes_rest else share.regions
        for share in shares:
            if share.drawn.layer:
                share.regions = renested(
                    share.regions, [each for other in shares if other is not share for each in other.regions]
                )
            if share.drawn.bars:
                taken = [bar for other in shares for bar in other.bars]
                share.bars += [bar for bar in self.site.bars if not _is_among(bar, taken)]
        self._cores(shares, [trace for trace in self.site.traces if is_asked(trace.pen.layer, layers)])
        return shares

    def _by_layer(self, share: Share, softer: Sequence[Region]) -> None:
        own = {
            trace: shape for trace, shape in self.site.traces.items() if is_asked(trace.pen.layer, share.drawn.layer)
        }
        around = shapely.union_all([filled(region.outer) for region in softer])
        largest = self.site.slack * 1e4 / 8
        circles = [disc for trace in own for disc in discs_of(trace)]
        if share.drawn.diameter:  # a point can stand for a bar only where its size is given
            radius = share.drawn.diameter / (2 * self.site.section.units.unit.mm * self.site.section.scale)
            points = [Disc(at, radius) for at, layer in self.site.points if is_asked(layer, share.drawn.layer)]
            circles += [point for point in points if not _is_among(point, circles)]
        seen = [bar for bar in self.site.bars if any(_covers(bar, shape) for shape in own.values())]
        if seen and not any(shapely.contains_xy(around, bar.centre.real, bar.centre.imag) for bar in seen):
            # Concrete, with its bars and links on the one layer.
            share.regions = self.reread(share.drawn.layer)
            return
        for disc in [*circles, *seen]:
            is_tube = any(abs(other.radius / disc.radius - 1) > 0.005 for other in circles if _is_among(disc, [other]))
            is_bar = _is_among(disc, seen) or (disc.radius < largest and not is_tube)
            if (
                is_bar
                and around.contains(shapely.Point(disc.centre.real, disc.centre.imag))
                and not _is_among(disc, share.bars)
            ):
                share.bars.append(disc)
        kept = _without_bars(own, share, around.buffer(-self.site.slack)) if share.bars else list(own)
        share.regions = regions_of(kept, self.gap, self.resolution)
        for region in list(share.regions):  # a bar drawn as loose arcs
            bar = None if region.holes else as_disc(region.outer)
            if bar and bar.radius < largest and is_inside(filled(region.outer), around):
                share.regions.remove(region)
                share.bars.append(bar)

    def _around(self, point: complex, traces: Sequence[Trace]) -> list[Region]:
        """A hole within it stays one, unless another point names that."""
        if (loop := loop_around(point, traces)) is None:
            return []
        shape, is_beside = filled(loop), not shapely.contains_xy(self.site.shape, point.real, point.imag)
        inner = [hole for region in self.site.regions for hole in (region.loops[:1] if is_beside else region.holes)]
        holes = [hole for hole in inner if is_inside(filled(hole), shape)]
        outermost = [hole for hole in holes if not any(is_inside(filled(hole), filled(other)) for other in holes)]
        return [Region.of(loop, outermost)]

    def _cores(self, shares: Sequence[Share], claimed: Sequence[Trace]) -> None:
        """An outline on no material's layer, inside a material by layer, is not a hole: it is what is left."""
        if rest := next((share for share in shares if share.drawn.takes_rest), None):
            by_layer = [region for share in shares if share.drawn.layer for region in share.regions]
            rest.regions = [Region.of(hole) for hole in unclaimed_holes(self.site, by_layer, claimed)]


def _without_bars(own: dict[Trace, BaseGeometry], share: Share, within: BaseGeometry) -> list[Trace]:
    """Nor the links, which run close by the bars or around them. Doubtful ones are noted in `share`."""
    centres = shapely.points([(bar.centre.real, bar.centre.imag) for bar in share.bars])
    reach = np.array([4 * bar.radius for bar in share.bars])
    kept, loose = [], []
    for trace, shape in own.items():
        discs = discs_of(trace)
        if (discs and all(_is_among(disc, share.bars) for disc in discs)) or any(
            _covers(bar, shape) for bar in share.bars
        ):
            continue
        is_line = trace.role in (Role.LOOSE, Role.STROKE)
        beside = np.count_nonzero(shapely.distance(shape if is_line else shape.boundary, centres) <= reach)
        is_ring = trace.role is Role.LOOP and beside > 2 and shape.area > 0.95 * shape.convex_hull.area
        is_link = beside > 0 if is_line else is_ring or shapely.contains(shape, centres).any()
        if not (is_link and within.contains(shape)):
            kept.append(trace)
        elif is_line:
            loose.append(trace.point)
        elif beside < 2 or trace.role is not Role.LOOP:
            share.links.append(trace.point)
    if any(trace.role is Role.LOOSE and within.contains(own[trace]) for trace in kept):
        share.links += loose
    return kept


def strangers(site: Site, shares: Sequence[Share], layers: Sequence[str]) -> list[BaseGeometry]:
    """Closed outlines and fills within the section that are no material's, and neither bars nor links."""
    closed = {
        trace: shape
        for trace, shape in site.traces.items()
        if trace.role not in (Role.LOOSE, Role.STROKE)
        and trace.pen.style is Style.VISIBLE
        and not (is_asked(trace.pen.layer, layers) or holds_notes(trace.pen.layer))
        and shape.area > _SPECK * site.shape.area
    }
    if not closed:
        return []
    cage = Share(shares[0].drawn, bars=[*site.bars, *(bar for share in shares for bar in share.bars)])
    regions = [*site.regions, *(region for share in shares for region in share.regions)]
    rims = shapely.union_all([filled(loop).boundary for region in regions for loop in region.loops])
    rims, within = rims.buffer(10 * site.slack), site.shape.buffer(-site.slack)
    return [
        closed[trace]
        for trace in (_without_bars(closed, cage, within) if cage.bars else closed)
        if within.contains(closed[trace])
        and closed[trace].boundary.intersection(rims).length < closed[trace].length / 2
    ]


def unclaimed_holes(site: Site, regions: Sequence[Region], claimed: Sequence[Trace]) -> list[Edges]:
    """The reader's holes that lie in `regions`, and along which none of the `claimed` lines run."""
    holes = [hole for region in site.regions for hole in region.holes]
    if not (holes and regions):
        return []
    material = shapely.union_all([shapely.make_valid(region.polygon(site.slack / 10)) for region in regions])
    lines = edges_of(claimed)[0]
    return [
        hole
        for hole in holes
        if is_inside(filled(hole), material) and not lying_on(hole, lines, np.full(len(hole), site.slack)).any()
    ]


def _is_among(disc: Disc, others: Sequence[Disc]) -> bool:
    return any(abs(disc.centre - other.centre) < 0.3 * min(disc.radius, other.radius) for other in others)


def _covers(bar: Disc, shape: BaseGeometry) -> bool:
    """Whether the shape is that bar's mark, or a piece of it."""
    left, bottom, right, top = shape.bounds
    x, y, reach = bar.centre.real, bar.centre.imag, 1.1 * bar.radius
    return bool(x - reach <= left and right <= x + reach and y - reach <= bottom and top <= y + reach)

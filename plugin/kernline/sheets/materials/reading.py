"""Sections of several materials out of a sheet. The reader says where they are, the settings what they are."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from kernline.dxf.content import Content
from kernline.model.section import Section
from kernline.model.source import Offer
from kernline.settings.materials import DrawnMaterial
from kernline.settings.values import Settings
from kernline.sheets.layers import is_asked
from kernline.sheets.materials.bars import true_bars
from kernline.sheets.materials.lines import SheetLines
from kernline.sheets.materials.shapes import filled
from kernline.sheets.materials.site import Share, Site, Sorter, strangers, unclaimed_holes
from kernline.units.wording import Wording
from kernline_core.errors import KernlineError, Notice
from kernline_core.geometry.outline import Outline, Region
from kernline_core.materials.overlay import laid_over
from kernline_core.topology.flaws import FlawError

_NO_MATERIAL = (
    "an outline has no material. Draw it closed on a material's layer, name a point in it with at, "
    "or leave it out with --layer."
)


class Glance(NamedTuple):
    sections: list[Section]
    offers: list[Offer]
    has_doubts: bool


@dataclass(eq=False)
class MaterialReading:
    space: Callable[[], Content]
    """Model space or a layout: which, is known once the sheet has been read."""
    settings: Settings
    glance: Callable[[Settings], Glance]
    """The sheet reader, which tells the user nothing."""
    warn: Callable[[Notice], None]
    offers: list[Offer] = field(default_factory=list)
    """Views on the materials' layers that are no sections, such as elevations."""

    def sections(self, read: Callable[[Settings], list[Section]]) -> list[Section]:
        if not self._by_layers_alone:
            sites = self._sites(read(self.settings))
            return [self._section(site, site) for site in self._joined(sites)]
        seen, offers, has_doubts = self.glance(self.settings)
        is_plain = len(seen) == 1 and not (offers or has_doubts) and self._fills_sheet(seen[0])
        # Layers such as 0 hold frames and tables too, so they choose the sections only where the reader needs them.
        has_one_layer = sum(bool(each.layer) for each in self._all) == 1
        if seen and (is_plain or has_one_layer or all(each.bars for each in seen)):
            plain = self._joined(self._sites(read(self.settings)))
            sites = [site for site in plain if any(is_asked(trace.pen.layer, self._layers) for trace in site.traces)]
        else:
            sites, plain = self._on_layers(read, seen, offers)
        if not sites:
            raise self._error(plain[0], _NO_MATERIAL, plain[0].material)
        for other in plain:
            if not any(_meet(site, other) for site in sites):
                message = f"{other.section.name} was not checked: {_NO_MATERIAL}"
                self.warn(self._error(other, message, other.material).notice)
        return [self._section(site, *(other for other in plain if _meet(site, other))) for site in sites]

    def _fills_sheet(self, section: Section) -> bool:
        """Whether every line lies within its outline, so that reading by layers can find nothing more."""
        site = Site.of(section, self.space().origin)
        return self._lines.all_within(site.shape.buffer(site.slack))

    def _on_layers(
        self, read: Callable[[Settings], list[Section]], seen: Sequence[Section], offers: Sequence[Offer]
    ) -> tuple[list[Site], list[Site]]:
        """The sites on the materials' layers, and those of the plain reading."""
        try:
            sites = self._joined(self._sites(read(replace(self.settings, layer=self._layers, solid=True))))
        except KernlineError as error:
            if error.code != "no-section" or not seen:
                raise
            sites = []
        plain = self._sites(seen)
        if wanted := [site for site in sites if any(_meet(site, other) for other in plain)]:
            offered = {site: self._offered(site, offers) for site in sites if site not in wanted}
            self.offers = [offer for own in offered.values() for offer in own]
            sites = wanted if self.settings.layer else [site for site in sites if not offered.get(site)]
        return sites, plain

    @cached_property
    def _lines(self) -> SheetLines:
        return SheetLines(self.space())

    @cached_property
    def _all(self) -> list[DrawnMaterial]:
        return [
            each
            for own in (self.settings, *(scope.settings for scope in self.settings.sections))
            for each in own.material or ()
        ]

    @cached_property
    def _layers(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for each in self._all for name in each.layer))

    @property
    def _by_layers_alone(self) -> bool:
        return bool(self.settings.material and self._layers) and not any(
            each.at or each.takes_rest for each in self._all
        )

    def _sites(self, sections: Sequence[Section]) -> list[Site]:
        sites = [Site.of(section, self.space().origin) for section in sections]
        for site in sites if any(each.bars for each in self._all) else ():
            site.take_holes_as_bars()
        return sites

    def _offered(self, site: Site, offers: Sequence[Offer]) -> list[Offer]:
        into = 1 / site.section.units.unit.mm, -self.space().origin
        shape = site.shape
        return [each for each in offers if shape.intersects(filled(each.outline.regions[0].outer.mapped(*into)))]

    def _joined(self, sites: Sequence[Site]) -> list[Site]:
        """With the lines at each. Those that touch, or that one outline of a material joins, are one section."""
        joined: list[Site] = []
        for site in sites:
            self._lines.gather(site, self._all)
            same = [other for other in joined if _meet(site, other) or site.traces.keys() & other.traces.keys()]
            if same and all(self.settings.for_section(each.section.name).material for each in (site, *same)):
                for other in (*same[1:], site):
                    same[0].absorb(other)
                joined = [other for other in joined if other not in same[1:]]
            else:
                joined.append(site)
        return joined

    def _section(self, site: Site, *plain: Site) -> Section:
        """`plain` is what is read there without regard to materials, all of which must get one."""
        read, settings = site.section, self.settings.for_section(site.section.name)
        if not settings.material:
            return read
        unit, origin = read.units.unit, self.space().origin
        site.bars = site.bars or [bar for other in plain for bar in other.bars]
        gap, resolution = settings.gap_mm(unit), 4 * float(np.spacing(abs(origin)))
        sorter = Sorter(site, gap and gap / unit.mm, resolution, partial(self._reread, site))
        factor, near = unit.mm * read.scale, complex(site.regions[0].outer.start[0])
        notes = read.view.notes or [note for other in plain for note in other.section.view.notes]

        def tell(code: str, message: str, at: complex) -> None:
            self.warn(self._wording(site).notice(code, message, at))

        try:
            shares = sorter.shares(
                [replace(each, at=tuple(at - origin for at in each.at)) for each in settings.material]
            )
            pieces = [
                (share.drawn.material, [*share.regions, *true_bars(share, site, notes, tell)]) for share in shares
            ]
            if settings.solid:
                pieces = [(material, [Region(each.outer) for each in own]) for material, own in pieces]
            rest = next((index for index, share in enumerate(shares) if share.drawn.takes_rest), None)
            whole, parts = laid_over(pieces, None if rest is None else (rest, site.regions))
        except FlawError as error:
            raise KernlineError.of(self._wording(site).flaw(error.flaw)) from None
        except KernlineError as error:
            raise KernlineError.of(
                self._wording(site).notice(error.code, error.message, error.at and complex(*error.at))
            ) from None
        self._refuse_leftovers(site, plain, whole, shares)
        covered = shapely.union_all([filled(region.outer) for region in whole.regions])
        for shape in () if settings.layer else self._lines.adjoining(site, covered):
            message = (
                f"an outline adjoins {read.name}, but was left out. If it belongs, give it a material, "
                "or draw all of one material as one outline."
            )
            self.warn(self._error(site, message, shape).notice)
        inner = () if settings.layer or settings.solid else strangers(site, shares, self._layers)
        for shape in (each for each in inner if not self._lines.is_bubble(each)):
            message = f"an outline within {read.name} counts as what lies around it. If it is not, give it a material."
            self.warn(self._error(site, message, shape).notice)
        for share in shares:
            if share.links:
                message = f"lines at the bars of {share.drawn.material.name} were left out as links."
                tell("links-left-out", message, share.links[0])
            if share.drawn.material not in [part.material for part in parts]:
                message = f"{read.name} has no {share.drawn.material.name}. If it should, check its layer, at or bars."
                tell("material-unused", message, near)
        if any(each.has_guessed_bars for each in (site, *plain)) and any(share.drawn.bars for share in shares):
            message = "small round holes were taken as bars. To be sure, put the bars on a layer of their own."
            tell("holes-as-bars", message, site.bars[0].centre)
        if left := site.bars_left_by(shares):
            message = "bars were seen, but have no material and were left out. Give their material bars = true."
            tell("material-unused", message, left[0].centre)
        view = (
            read.view
            if read.bars or not plain
            else replace(read.view, bars=tuple(bar for each in plain for bar in each.section.bars))
        )
        parts = [part.mapped(factor, -near * factor) for part in parts]
        outline = whole.mapped(factor, -near * factor)
        return Section(
            outline, (near + origin) * factor, name=read.name, source=read.source, view=view, materials=parts
        )

    def _reread(self, site: Site, layers: Sequence[str]) -> list[Region]:
        found = self._sites(self.glance(replace(self.settings, layer=tuple(layers))).sections)
        return [region for other in found if _meet(site, other) for region in other.regions]

    def _refuse_leftovers(self, site: Site, plain: Sequence[Site], whole: Outline, shares: Sequence[Share]) -> None:
        covered = shapely.make_valid(whole.polygons(site.slack / 10))
        by_layer = [region for share in shares if share.drawn.layer for region in share.regions]
        claimed = [trace for trace in site.traces if is_asked(trace.pen.layer, self._layers)]
        if self._by_layers_alone:  # what the materials enclose is theirs to leave empty
            covered = shapely.union_all([filled(region.outer) for region in whole.regions])
        for other in plain or [site]:
            left = shapely.difference(other.material, covered).buffer(-2 * site.slack)
            if not left.is_empty:
                raise self._error(other, _NO_MATERIAL, left)
            if not any(share.drawn.takes_rest or share.drawn.at for share in shares):
                for hole in unclaimed_holes(other, by_layer, claimed):
                    raise self._error(other, f"{_NO_MATERIAL} A hole belongs on its material's layer.", filled(hole))

    def _wording(self, site: Site) -> Wording:
        return Wording(site.section.units.unit, self.space().origin)

    def _error(self, site: Site, message: str, where: BaseGeometry) -> KernlineError:
        point = where.point_on_surface()
        return KernlineError.of(self._wording(site).notice("no-material", message, complex(point.x, point.y)))


def _meet(first: Site, second: Site) -> bool:
    return bool(first.shape.dwithin(second.shape, min(first.slack, second.slack) / 5))

"""An outline that may be a section, with the reasons for and against it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from kernline.dxf.content import Box, Trace
from kernline.sheets.captions import Caption
from kernline.sheets.words import Title
from kernline_core.arrays import to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline
from kernline_core.topology.flaws import Flaw, Kind


class Basis(Enum):
    """What says that it is material."""

    LAYER = auto()
    CAGE = auto()
    """Bars within links."""
    BARS = auto()
    HATCH = auto()
    OUTLINE = auto()


class Remark(NamedTuple):
    """A doubt about the choice. In the message, `{pick}` is a point that picks the section, and `{here}` is `at`."""

    code: str
    message: str
    at: complex
    of_link: bool = False
    """Whether it doubts that a hole is one, since it may be a link."""


class Bar(NamedTuple):
    at: complex
    d: float


class Tolerances(NamedTuple):
    gap: float | None
    """The widest gap to close; None closes only rounding."""
    resolution: float


@dataclass(eq=False)
class Candidate:
    """In the coordinates of its `Content`."""

    outline: Outline
    basis: Basis
    traces: list[Trace]
    """Those that it was read from."""
    bars: list[Bar] = field(default_factory=list)
    flaws: list[Flaw] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    caption: Caption | None = None

    @cached_property
    def box(self) -> Box:
        return self.outline.edges.bounds()

    @property
    def size(self) -> float:
        return abs(self.box[1] - self.box[0])

    @cached_property
    def area(self) -> float:
        return sum(loop.area() for loop in self.outline.loops)

    @property
    def holes(self) -> list[Edges]:
        return [hole for region in self.outline.regions for hole in region.holes]

    @property
    def wall(self) -> float:
        """Its mean thickness."""
        return 2 * self.area / float(self.outline.edges.length.sum())

    @cached_property
    def shape(self) -> shapely.MultiPolygon:
        """Flattened finely enough to keep a thin wall."""
        return self.outline.polygons(min(1e-3 * self.size, max(self.wall / 20, 1e-7 * self.size)))

    @cached_property
    def outermost(self) -> dict[int, shapely.Polygon]:
        """The regions that stand in no other's hole, without their own holes."""
        shapes = [shapely.Polygon(part.exterior) for part in self.shape.geoms]
        hollow = [shape for shape, part in zip(shapes, self.shape.geoms, strict=True) if part.interiors]
        return {
            index: shape
            for index, shape in enumerate(shapes)
            if not any(other.area > shape.area and other.contains(shape.representative_point()) for other in hollow)
        }

    @cached_property
    def silhouette(self) -> shapely.MultiPolygon:
        return shapely.MultiPolygon(list(self.outermost.values()))

    @cached_property
    def inner_point(self) -> complex:
        """Well within its material."""
        shape = max(self.shape.geoms, key=lambda part: part.area)
        if shape.contains(middle := shape.centroid) and shape.boundary.distance(middle) > shape.area / shape.length:
            return complex(middle.x, middle.y)
        point = shape.representative_point()
        return complex(point.x, point.y)

    @cached_property
    def room(self) -> float:
        """How far the inner point lies from the outline."""
        edges = self.outline.edges
        return float(edges.nearest(np.full(len(edges), self.inner_point))[1].min())

    @property
    def is_concrete(self) -> bool:
        return bool(self.bars)

    @property
    def title(self) -> Title | None:
        return self.caption.title if self.caption else None

    @property
    def is_tidy(self) -> bool:
        return not any(flaw.kind in (Kind.FACES_JOINED, Kind.FLUSH_HOLE, Kind.DEEP_OVERLAP) for flaw in self.flaws)

    def holds(self, point: complex) -> bool:
        """A point on the outline counts, as an object snap gives it."""
        return bool(shapely.dwithin(self.shape, shapely.Point(point.real, point.imag), 1e-6 * self.size))

    def surrounds_well(self, point: complex) -> bool:
        """In the material, and not merely on its edge."""
        return (
            self.holds(point) and self.shape.boundary.distance(shapely.Point(point.real, point.imag)) > 3e-3 * self.size
        )

    def surrounds(self, point: complex) -> bool:
        return bool(shapely.intersects_xy(self.silhouette, point.real, point.imag))


def nearest_of(candidates: Sequence[Candidate], places: Sequence[complex]) -> list[Candidate]:
    """For each place."""
    if len(candidates) == 1 or not places:
        return list(candidates[:1]) * len(places)
    tree = shapely.STRtree([candidate.shape for candidate in candidates])
    found = tree.query_nearest(shapely.points(to_xy(np.array(places, dtype=np.complex128))), all_matches=False)[1]
    return [candidates[index] for index in found.tolist()]


def hand_out(candidates: Sequence[Candidate], remarks: Sequence[Remark] = (), flaws: Sequence[Flaw] = ()) -> None:
    """Each goes to the candidate nearest to it."""
    for candidate, remark in zip(nearest_of(candidates, [each.at for each in remarks]), remarks, strict=False):
        candidate.remarks.append(remark)
    for candidate, flaw in zip(nearest_of(candidates, [each.at for each in flaws]), flaws, strict=False):
        candidate.flaws.append(flaw)

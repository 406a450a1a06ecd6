"""Material in the plane: regions with holes, bounded by lines and arcs."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import shapely

from kernline_core.arrays import to_xy
from kernline_core.geometry.edges import Edges


@dataclass(frozen=True, eq=False)
class Region:
    """One connected piece. Material is always on the left: `outer` runs counter-clockwise, `holes` clockwise."""

    outer: Edges
    holes: tuple[Edges, ...] = ()

    @classmethod
    def of(cls, outer: Edges, holes: Iterable[Edges] = ()) -> "Region":
        """From loops that run either way and are known not to cross."""
        return cls(
            outer if outer.area() > 0 else outer.reversed(),
            tuple(hole if hole.area() < 0 else hole.reversed() for hole in holes),
        )

    @property
    def loops(self) -> tuple[Edges, ...]:
        return (self.outer, *self.holes)

    def mapped(self, factor: complex = 1, shift: complex = 0, *, mirror: bool = False) -> "Region":
        loops = [loop.mapped(factor, shift, mirror=mirror) for loop in self.loops]
        if mirror:
            loops = [loop.reversed() for loop in loops]
        return Region(loops[0], tuple(loops[1:]))

    def polygon(self, tolerance: float) -> shapely.Polygon:
        """A flattened copy, for questions of placement only."""
        outer, *holes = (to_xy(loop.flattened(tolerance)) for loop in self.loops)
        return shapely.Polygon(outer, holes)


@dataclass(frozen=True, eq=False)
class Outline:
    """Regions that do not overlap."""

    regions: tuple[Region, ...]

    @classmethod
    def of(cls, outer: Edges, *holes: Edges) -> "Outline":
        return cls((Region.of(outer, holes),))

    @property
    def loops(self) -> list[Edges]:
        return [loop for region in self.regions for loop in region.loops]

    @cached_property
    def edges(self) -> Edges:
        return Edges.joined(self.loops)

    def mapped(self, factor: complex = 1, shift: complex = 0, *, mirror: bool = False) -> "Outline":
        """Mirrored in the x axis if asked, then turned and scaled by `factor`, then shifted."""
        return Outline(tuple(region.mapped(factor, shift, mirror=mirror) for region in self.regions))

    def polygons(self, tolerance: float) -> shapely.MultiPolygon:
        return shapely.MultiPolygon([region.polygon(tolerance) for region in self.regions])

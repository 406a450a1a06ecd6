"""From each material's outlines to parts that do not overlap: an outline inside another's displaces it."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from kernline_core.arrays import Point, ramps
from kernline_core.errors import KernlineError
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline, Region
from kernline_core.section.material import Material, Part
from kernline_core.topology.network import Network
from kernline_core.topology.noding import node
from kernline_core.topology.proximity import loop_boxes
from kernline_core.topology.regions import EXACT, TOUCH, covers_of, outlines_of

_GROUND = -1
_SLIVER = 1e-3  # of the smaller area: an overlap or a remainder this small is rounding in the drawing


class Overlay:
    """Regions, each with the number of its material, cut into the faces that they share."""

    def __init__(self, regions: Sequence[Region], owners: Sequence[int]) -> None:
        self.regions, self.owners = list(regions), list(owners)
        loops = [loop for region in regions for loop in region.loops]
        of_edge = ramps(np.array([len(loop) for loop in loops]))[0]
        low, high = loop_boxes(loops)
        size = np.abs(high - low)[of_edge]
        noded = node(Edges.joined(loops), TOUCH * size, EXACT * size, of_edge)
        self.network: Network = noded.network
        self._areas: list[float] = self.network.faces.area.tolist()
        self._region, self._place = (each.tolist() for each in ramps(np.array([len(each.loops) for each in regions])))
        self._around = [set(cover) for cover in covers_of(loops, noded, of_edge[noded.source])]

    def holders(self, face: int) -> list[int]:
        """The regions that have material there."""
        holed = {self._region[loop] for loop in self._around[face] if self._place[loop]}
        return sorted({self._region[loop] for loop in self._around[face]} - holed)

    def innermost(self, names: Sequence[str]) -> list[int | None]:
        """Each face's material. The ground yields to all others, however they lie."""
        holders = [[each for each in self.holders(face) if self.owners[each] != _GROUND] for face in self._faces]
        size: dict[int, float] = defaultdict(float)
        shared: dict[tuple[int, int], float] = defaultdict(float)
        for regions, area in zip(holders, self._areas, strict=True):
            for region in regions:
                size[region] += area
            for pair in combinations(regions, 2):
                shared[pair] += area
        for pair, area in shared.items():
            small, large = sorted(size[region] for region in pair)
            inside = area >= (1 - _SLIVER) * small and area < (1 - _SLIVER) * large
            if self.owners[pair[0]] != self.owners[pair[1]] and area > _SLIVER * small and not inside:
                face = max(
                    (face for face in self._faces if set(pair) <= set(holders[face])), key=self._areas.__getitem__
                )
                first, second = (names[self.owners[region]] for region in pair)
                how = "have the same outline" if area >= (1 - _SLIVER) * large else "overlap in part"
                message = f"{first} and {second} {how}. Draw one wholly inside the other, or let them only touch."
                raise KernlineError("materials-overlap", message, Point.of(self.point_in(face)))
        return [
            self.owners[min(regions, key=size.__getitem__)] if regions else _GROUND if self.holders(face) else None
            for face, regions in enumerate(holders)
        ]

    def outline(self, filled: Sequence[bool]) -> Outline:
        found = outlines_of(self.network, np.array(filled)[self.network.faces.left])
        return Outline(tuple(region for outline in found for region in outline.regions))

    def point_in(self, face: int) -> complex:
        loop = self.network.loop(self.network.faces.walks[face])
        point = Region.of(loop).polygon(1e-3 * float(loop.length.sum())).point_on_surface()
        return complex(point.x, point.y)

    @property
    def _faces(self) -> range:
        return range(len(self._areas))


def laid_over(
    pieces: Sequence[tuple[Material, Sequence[Region]]], rest: tuple[int, Sequence[Region]] | None = None
) -> tuple[Outline, list[Part]]:
    """The whole, and the materials that keep some area. `rest` gives one what the others leave of some regions."""
    regions = [region for _, own in pieces for region in own]
    owners = [index for index, (_, own) in enumerate(pieces) for _ in own]
    background, ground = rest or (None, ())
    if not (regions or ground):
        return Outline(()), []
    overlay = Overlay([*regions, *ground], owners + [_GROUND] * len(ground))
    found = [background if each == _GROUND else each for each in overlay.innermost([each.name for each, _ in pieces])]
    parts = [
        Part(material, overlay.outline([each == index for each in found])) for index, (material, _) in enumerate(pieces)
    ]
    return overlay.outline([each is not None for each in found]), [part for part in parts if part.outline.regions]

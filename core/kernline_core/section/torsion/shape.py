"""A connected piece as it is solved: its tidied boundary, and what each loop bounds."""

from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats, Indices
from kernline_core.geometry.integrals import integrate
from kernline_core.geometry.outline import Region
from kernline_core.section.torsion.bonds import bonded_chain, started_in_the_open
from kernline_core.section.torsion.corners import Corners
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.scatter import without_scatter
from kernline_core.section.torsion.tidying import with_longer_arcs, without_specks

_SPECK = 2e-6  # of the mean wall thickness, as is the next
_SMOOTHING = 2e-5
_MANY_EDGES = 150  # fewer are solved as drawn


@dataclass(frozen=True, eq=False)
class Shape:
    """The arrays have an entry for each loop. A region's loops follow each other, the outer one first."""

    chain: Chain
    corners: Corners
    region: Indices
    material: Indices
    moduli: Floats
    """From `fields.moduli`."""
    thickness: Floats
    """The region's mean wall thickness, 2A over its perimeter."""
    slack: float
    """How far this boundary may lie from the drawn one."""
    origin: complex
    """Its centroid in the regions' frame. Tidying moves it a little, and about any other point v would not close."""

    @classmethod
    def of(cls, regions: list[Region], material: Indices, moduli: Floats, touch: float) -> "Shape":
        """With the material of each region, and the moduli of each material."""
        chain, region = bonded_chain(regions, material, touch)
        edges, whose = chain.edges, region[chain.loop]
        area = np.bincount(whose, edges.area_terms(edges.start[chain.firsts][chain.loop]))
        thickness = (2 * area / np.bincount(whose, edges.length))[region]
        slack = _SPECK * float(thickness.min())
        chain = without_specks(chain, slack)
        if len(chain) > _MANY_EDGES:
            chain, scatter = without_scatter(chain, thickness)
            chain = with_longer_arcs(chain, _SMOOTHING * thickness.min())
            slack += scatter + 2 * _SMOOTHING * thickness.min()
        if len(region) > 1:
            chain = started_in_the_open(chain)
        own = moduli[material[region]]
        parts = [(e, integrate(chain.edges[own[chain.loop, 1] == e])) for e in np.unique(own[:, 1])]
        origin = complex(sum(e * part.first for e, part in parts) / sum(e * part.area for e, part in parts))
        chain = Chain(chain.edges.mapped(shift=-origin), chain.loop, chain.twin)
        return cls(
            chain, Corners.of(chain, thickness, own[:, 0]), region, material[region], own, thickness, slack, origin
        )

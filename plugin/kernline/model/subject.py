"""One section with its checked cases, as the figure needs it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from kernline.model.records.loads import Tally
from kernline.model.records.section import section_record, worst
from kernline.model.records.types import SectionRecord
from kernline.units.display import Display
from kernline.units.display_units import DisplayUnits, display_units, stated_units
from kernline_core.section.kern import KernCorner
from kernline_core.section.material import Material
from kernline_core.strength.case import Case
from kernline_core.strength.criteria import Criteria

if TYPE_CHECKING:
    from kernline.model.section import Section
    from kernline_core.section.torsion.result import Torsion

_MOST_CORNERS = 12
_FIRST_CASES = 20  # which tell the units that loads were typed in


@dataclass(frozen=True, eq=False)
class Subject:
    section: "Section"
    cases: Sequence[Case] = ()
    poisson: float | None = None
    """Given to ask for the torsion properties, which a case with shear brings by itself."""
    criteria: Criteria | None = None
    """Needed only where there may be no case."""
    display: Sequence[str] = ()
    """The units that the user chose to be shown."""
    tally: Tally | None = None
    """Of all cases, where `cases` are only the worst."""

    @cached_property
    def torsion(self) -> "Torsion | None":
        sheared = (case for case in self.cases if case.shear_judged)
        poisson = next((case.criteria.poisson for case in sheared), self.poisson)
        return None if poisson is None else self.section.torsion_with(poisson)

    @cached_property
    def record(self) -> SectionRecord:
        return section_record(self.section, self.cases, self.torsion, self._criteria, self.units, self.tally)

    @cached_property
    def case(self) -> Case | None:
        """The governing one."""
        return None if (index := worst(self.cases)) is None else self.cases[index]

    @property
    def by_material(self) -> bool:
        """Whether its stresses follow each material's law, and not one plane."""
        return bool(self.section.materials) or self._criteria.ultimate

    @property
    def _criteria(self) -> Criteria:
        return self.case.criteria if self.case else self.criteria or Criteria()

    @cached_property
    def units(self) -> DisplayUnits:
        of_loads = dict.fromkeys(unit for case in self.cases[:_FIRST_CASES] for unit in case.provenance.units)
        limited: list[Criteria | Material] = [self._criteria, *(part.material for part in self.section.materials)]
        limits = (limit for each in limited for limit in (each.compression, each.tension, each.strength))
        typed = [*of_loads, *stated_units(*limits)]
        return display_units(self.section.units.unit, self.display, typed)

    @cached_property
    def size(self) -> float:
        extent = self.section.box[1] - self.section.box[0]
        return max(extent.real, extent.imag)

    @property
    def text_height(self) -> float:
        return self.size / 32

    @cached_property
    def show(self) -> Display:
        return Display.of(self.units, plain=True)

    @cached_property
    def corners(self) -> list[KernCorner]:
        """Those worth a number: of the longest hull edges, and not the facets of a curve drawn as a polygon."""
        corners = self.section.kern_corners
        lengths = [abs(complex(*corner.edge[1]) - complex(*corner.edge[0])) for corner in corners]
        shortest = self.size * (1e-3 if len(corners) <= _MOST_CORNERS else 0.15)
        longest = sorted(range(len(corners)), key=lambda index: -lengths[index])[:_MOST_CORNERS]
        return [corners[index] for index in sorted(longest) if lengths[index] > shortest]

"""The one solve that a section and its scaled copies share."""

from collections.abc import Sequence
from functools import cached_property

from kernline_core.errors import KernlineError
from kernline_core.geometry.outline import Outline
from kernline_core.section.torsion.assembly import Assembly
from kernline_core.section.torsion.result import Torsion
from kernline_core.section.torsion.stresses import UnitStresses
from kernline_core.section.torsion.zones import Zone


class Solver:
    def __init__(self, zones: Outline | Sequence[Zone]) -> None:
        """An outline is of one material. Zones have their own Poisson's ratios, and ignore the one asked for."""
        self._zones = zones
        self._stresses: dict[float, UnitStresses] = {}

    @cached_property
    def _assembly(self) -> Assembly:
        assembly = Assembly(self._zones)
        if not assembly.error < 0.05:
            message = "Torsion could not be solved for this outline. Look for edges that overlap or nearly touch."
            raise KernlineError("not-converged", message)
        return assembly

    def torsion(self, poisson: float, origin: complex, scale: float) -> Torsion:
        if not 0 <= poisson <= 0.5:
            raise KernlineError("bad-option", f"Poisson's ratio is {poisson:g}. Give a value from 0 to 0.5.")
        return Torsion(self._assembly, self._stresses_for, poisson, origin, scale)

    def _stresses_for(self, poisson: float) -> UnitStresses:
        if poisson not in self._stresses:
            self._stresses[poisson] = UnitStresses(self._assembly, poisson)
        return self._stresses[poisson]

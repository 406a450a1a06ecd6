"""What a load case is judged against."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from kernline_core.errors import KernlineError
from kernline_core.section.material import Material, Part


class Theory(StrEnum):
    RANKINE = "rankine"
    SAINT_VENANT = "saint-venant"
    TRESCA = "tresca"
    MISES = "mises"
    MOHR = "mohr"


@dataclass(frozen=True, kw_only=True)
class Criteria:
    """Allowable stresses in MPa, both positive. `overstress` is a fraction. `theory` None picks the default."""

    tension: float | None = None
    compression: float | None = None
    overstress: float = 0.0
    require_kern: bool = False
    theory: Theory | None = None
    poisson: float = 0.3
    no_tension: bool = False
    ultimate: bool = False
    strength: float | None = None
    """The design strength of a section of one material, for `ultimate`."""

    def __post_init__(self) -> None:
        if self.tension is not None and not 0 <= self.tension < math.inf:
            raise KernlineError("bad-option", f"The allowable tension is {self.tension:g} MPa. Give 0 or more.")
        if self.compression is not None and not 0 < self.compression < math.inf:
            message = f"The allowable compression is {self.compression:g} MPa. Give its size, above 0."
            raise KernlineError("bad-option", message)
        if self.strength is not None and not 0 < self.strength < math.inf:
            raise KernlineError("bad-option", f"The strength is {self.strength:g} MPa. Give its size, above 0.")
        if not 0 <= self.overstress < 1:
            raise KernlineError("bad-option", f"The overstress is {self.overstress:.0%}. Give 0% or more, below 100%.")
        if not 0 <= self.poisson <= 0.5:
            raise KernlineError("bad-option", f"Poisson's ratio is {self.poisson:g}. Give a value from 0 to 0.5.")

    def of_material(self, material: Material) -> "Criteria":
        """Its own allowables and theory, and these where it states none."""
        limits = self if material.tension is None and material.compression is None else material
        return replace(
            self,
            tension=limits.tension,
            compression=limits.compression,
            theory=Theory(material.theory) if material.theory else self.theory,
            poisson=material.poisson,
            no_tension=material.no_tension,
        )

    def judges_shear(self, parts: Sequence[Part]) -> bool:
        """On a section of these materials. Shear is not judged where something may crack, nor at the limit."""
        return not (self.no_tension or self.ultimate or any(part.material.no_tension for part in parts))

    @property
    def has_allowable(self) -> bool:
        return self.tension is not None or self.compression is not None

    @property
    def highest_utilisation(self) -> float:
        """That still passes."""
        return (1 + self.overstress) * (1 + 1e-9)

    @property
    def ratio(self) -> float:
        """k, the allowable tension over the allowable compression; 1 without them, but 0 for a tension of 0."""
        if self.tension == 0:
            return 0.0
        return 1.0 if self.tension is None or self.compression is None else self.tension / self.compression

    @property
    def theory_used(self) -> Theory:
        return self.theory or (Theory.MISES if self.ratio == 1 else Theory.MOHR)

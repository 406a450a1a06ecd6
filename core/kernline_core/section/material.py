"""What a part of a section is made of."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from kernline_core.errors import KernlineError
from kernline_core.geometry.discs import Disc, as_disc
from kernline_core.geometry.hull import Hull
from kernline_core.geometry.integrals import Integrals, integrate
from kernline_core.geometry.outline import Outline


class Law(StrEnum):
    PLASTIC = "plastic"
    PARABOLA_RECTANGLE = "parabola-rectangle"


@dataclass(frozen=True, kw_only=True)
class Material:
    """In MPa. `tension` and `compression` are allowables; `strength` is a design value, for the ultimate state."""

    name: str
    e: float
    poisson: float = 0.3
    no_tension: bool = False
    tension: float | None = None
    compression: float | None = None
    theory: str | None = None
    law: Law = Law.PLASTIC
    strength: float | None = None
    strain_peak: float = 0.002
    """Where the parabola reaches `strength`."""
    strain_limit: float = 0.0035

    def __post_init__(self) -> None:
        if not 0 < self.e < math.inf:
            raise KernlineError("bad-option", f"The modulus e is {self.e:g} MPa. Give a value above 0.")
        if self.strength is not None and not 0 < self.strength < self.e / 2:
            message = f"The strength is {self.strength:g} MPa and e is {self.e:g} MPa. Check both, and their units."
            raise KernlineError("bad-option", message)
        if not 0 < self.strain_peak <= self.strain_limit < 0.1:
            message = (
                f"The strains are {self.strain_peak:g} at the peak and {self.strain_limit:g} at the limit. "
                "Give them as fractions, such as 0.002 and 0.0035, with the limit not below the peak."
            )
            raise KernlineError("bad-option", message)

    @property
    def pulls_at_limit(self) -> bool:
        return self.law is Law.PLASTIC and not self.no_tension


@dataclass(frozen=True, eq=False)
class Part:
    """All of one material in a section. Parts do not overlap."""

    material: Material
    outline: Outline

    @property
    def name(self) -> str:
        return self.material.name

    @property
    def e(self) -> float:
        return self.material.e

    @property
    def area(self) -> float:
        """The true one, not transformed."""
        return self.moments.area

    @cached_property
    def moments(self) -> Integrals:
        return integrate(self.outline.edges)

    @cached_property
    def hull(self) -> Hull:
        return Hull.around(self.outline.edges)

    @cached_property
    def discs(self) -> list[Disc]:
        """Its solid round pieces, in rows from the top left."""
        discs = [disc for region in self.outline.regions if not region.holes and (disc := as_disc(region.outer))]
        return sorted(discs, key=lambda disc: (-round(disc.centre.imag, 3), disc.centre.real))

    def mapped(self, factor: complex = 1, shift: complex = 0, *, mirror: bool = False) -> "Part":
        return Part(self.material, self.outline.mapped(factor, shift, mirror=mirror))

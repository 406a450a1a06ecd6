"""The materials of a section, as torsion and shear need them."""

from dataclasses import dataclass

from kernline_core.geometry.outline import Outline


@dataclass(frozen=True, eq=False)
class Zone:
    """All of one material. Zones do not overlap, and are bonded wherever their edges coincide."""

    outline: Outline
    e: float
    """Young's modulus, in any unit; the first zone is the reference."""
    poisson: float

    @property
    def g(self) -> float:
        return self.e / (2 * (1 + self.poisson))

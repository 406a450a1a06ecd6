"""The outcome of one load case on one section."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from kernline_core.arrays import Floats, Point
from kernline_core.errors import Notice
from kernline_core.section.no_tension import NoTension
from kernline_core.section.stress import NeutralAxis, StressAt
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.load import Forces, Provenance
from kernline_core.strength.theories import StressState, principal_stresses
from kernline_core.strength.verdict import Verdict

if TYPE_CHECKING:
    from kernline_core.materials.cracked import Cracked
    from kernline_core.materials.shear_flow import CutFlow


def axial_and_bending(forces: Floats) -> Floats:
    """From rows (N, Mx, My, …) to (∫σ, ∫σx, ∫σy)."""
    return np.stack((forces[:, 0], -forces[:, 2], forces[:, 1]), axis=1)


@dataclass(frozen=True)
class MaterialStress:
    """One material's true stresses, in the cracked state where the section cracks."""

    name: str
    sigma_max: StressAt
    sigma_min: StressAt
    utilisation: float | None
    tau: float
    """At its critical point, as is `equivalent`."""
    equivalent: float
    bars: tuple[float, ...]
    """The stress at the centre of each of its bars."""
    plane: tuple[float, complex]
    """Its stress at the section's centroid and the gradient, as if it took tension."""


@dataclass(frozen=True)
class Ultimate:
    """The state at failure, once N, Mx and My have grown together by `factor`."""

    factor: float
    """0 where there is no equilibrium, and infinite without a load."""
    neutral_axis: NeutralAxis | None
    strain_min: float | None
    """None where no limit on strain ends the state, as is `strain_max`."""
    strain_max: float | None
    plane: tuple[float, complex]
    """The strain at the centroid, and its gradient."""


@dataclass(frozen=True)
class Critical:
    """The point that governs the verdict, with its stresses in MPa."""

    at: Point
    sigma: float
    tau: float
    equivalent: float
    tau_x: float = 0.0
    tau_y: float = 0.0

    @property
    def state(self) -> StressState:
        return StressState(sz=self.sigma, tzx=self.tau_x, tyz=self.tau_y)

    @property
    def principal(self) -> tuple[float, float, float]:
        """σ1 ≥ σ2 ≥ σ3."""
        return principal_stresses(self.state)


@dataclass(frozen=True, kw_only=True)
class Case:
    """In N, N·mm, MPa and drawing coordinates in mm. The attributes carry the JSON's names."""

    name: str
    n: float
    mx: float
    my: float
    t: float
    vx: float
    vy: float
    sigma_max: StressAt
    sigma_min: StressAt
    neutral_axis: NeutralAxis | None
    kern_ratio: float | None
    inside_kern: bool
    critical: Critical
    no_tension: NoTension | None = None
    """The state without tension, where that was asked for and there is an equilibrium."""
    utilisation: float | None
    """None without an allowable; infinite where no load of this kind can be carried."""
    verdict: Verdict | None
    reason: str | None
    """Why the case fails."""
    criteria: Criteria
    warnings: tuple[Notice, ...] = ()
    materials: tuple[MaterialStress, ...] = ()
    cracked: "Cracked | None" = None
    """Of a section with materials, where one that takes no tension has opened."""
    ultimate: Ultimate | None = None
    cuts: "tuple[CutFlow, ...]" = ()
    shear_judged: bool = False
    """Whether there is a T, Vx or Vy that counts in `critical`."""
    provenance: Provenance = field(default=Provenance(), compare=False, repr=False)

    @property
    def axis_shown(self) -> NeutralAxis | None:
        """The neutral axis of the state that was judged."""
        return (self.ultimate or self.cracked or self.no_tension or self).neutral_axis

    @property
    def forces(self) -> Forces:
        return Forces(self.n, self.mx, self.my, self.t, self.vx, self.vy)

    @property
    def load_factor(self) -> float | None:
        """The factor by which the whole load may grow."""
        if self.utilisation is None:
            return None
        return 1 / self.utilisation if self.utilisation else math.inf

    @property
    def severity(self) -> tuple[bool, float, float]:
        """Sorts the cases of a section; the largest governs."""
        ratio = self.kern_ratio or (0.0 if self.inside_kern else math.inf)
        by_kern = ratio if self.criteria.require_kern else 0.0
        return (
            self.verdict == "fail",
            by_kern if self.utilisation is None else self.utilisation,
            self.utilisation or 0.0 if self.ultimate else self.critical.equivalent,
        )

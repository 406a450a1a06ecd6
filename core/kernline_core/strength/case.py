"""The outcome of one load case on one section."""

import math
from dataclasses import dataclass
from typing import Literal

from kernline_core.arrays import Point
from kernline_core.errors import Notice
from kernline_core.section.no_tension import NoTension
from kernline_core.section.stress import NeutralAxis, StressAt
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.load import Forces
from kernline_core.strength.theories import StressState, principal_stresses

Verdict = Literal["pass", "fail"]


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
            self.critical.equivalent,
        )

"""A sized section, and how near it is to failing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from kernline_core.errors import Notice
from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.case import Case


@dataclass(frozen=True, eq=False, kw_only=True)
class Sized:
    """A section with its checked cases. What does not apply is None; the names are the JSON's."""

    section: CrossSection
    cases: tuple[Case, ...]
    scale: float | None = None
    dimensions: Mapping[str, float] | None = None
    parameter: float | None = None
    profile: str | None = None
    lighter: tuple["Sized", ...] = ()
    """The profiles that weigh less and fail, lightest first."""
    warnings: tuple[Notice, ...] = ()
    """Of the sizing. Each case has its own."""

    @property
    def area(self) -> float:
        return self.section.area

    @property
    def governing(self) -> Case:
        return max(self.cases, key=lambda case: case.severity)

    @property
    def utilisation(self) -> float | None:
        return max((case.utilisation for case in self.cases if case.utilisation is not None), default=None)


def demand(case: Case) -> float:
    """The utilisation, or the kern ratio where that is required and larger. Above 1 for every case that fails."""
    found = case.utilisation or 0.0
    if case.criteria.require_kern and case.kern_ratio is not None:
        found = max(found, case.kern_ratio / (1 + 1e-12))  # a force on the kern's edge is inside, rounding or not
    return math.inf if case.verdict == "fail" and found <= 1 else found


def demand_of(sized: Sized | None) -> float:
    return math.inf if sized is None else max(map(demand, sized.cases))

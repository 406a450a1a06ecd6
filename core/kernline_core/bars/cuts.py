"""The places on one member that may govern, checked."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from kernline_core.bars.internal_forces import MemberForces
from kernline_core.bars.peak_search import peak_distance
from kernline_core.bars.wrench import ROUNDING
from kernline_core.errors import KernlineError
from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.case import Case
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.load import Forces, Load


@dataclass(frozen=True, eq=False)
class Cut:
    """A checked place on a member. `load` and `case` are in the section's own axes, as it was drawn."""

    member: str
    distance: float
    section: CrossSection
    load: Load
    case: Case

    @property
    def equivalent(self) -> float:
        return self.case.critical.equivalent

    @property
    def utilisation(self) -> float | None:
        return self.case.utilisation


def candidate_cuts(forces: MemberForces, section: CrossSection, criteria: Criteria) -> list[Cut]:
    """The ends, and where each thing that is judged peaks; the worst first."""

    def checked(loads: list[Load]) -> list[Case]:
        try:
            return check(section, loads, criteria)
        except KernlineError as error:
            raise KernlineError(error.code, f"Member {forces.name}: {error}", error.at) from None

    def peak_of(measure: Callable[[Case], float]) -> float:
        def along(many: Sequence[Forces]) -> list[float]:
            return [measure(case) for case in checked([_rolled(forces, each) for each in many])]

        return peak_distance(forces, along)

    measures = [stress_level]
    if criteria.require_kern:
        measures.append(_kern_ratio)
    if criteria.has_allowable and None in (criteria.tension, criteria.compression):
        measures.append(_unjudged_stress)
    distances = list(dict.fromkeys([*map(peak_of, measures), 0.0, forces.length]))
    loads = [load_at(forces, distance) for distance in distances]
    cases = checked(loads)
    cuts = [
        Cut(forces.name, place, section, load, case) for place, load, case in zip(distances, loads, cases, strict=True)
    ]
    return sorted(cuts, key=lambda cut: cut.case.severity, reverse=True)


def load_at(forces: MemberForces, distance: float) -> Load:
    """The internal forces there as a load on the member's section."""
    return _rolled(forces, forces.at(distance), f"{forces.name} at {distance:.6g} mm")


def _rolled(member: MemberForces, forces: Forces, name: str = "") -> Load:
    """Turning the forces back, not the section forward, lets all members share one torsion solution."""
    back = cmath.rect(1, -math.radians(member.member.roll))
    vx, vy = _parts(complex(forces.vx, forces.vy) * back)
    mx, my = _parts(complex(forces.mx, forces.my) * back)
    return Load(n=forces.n, mx=mx, my=my, t=forces.t, vx=vx, vy=vy, name=name)


def _parts(vector: complex) -> tuple[float, float]:
    x, y = (part if abs(part) > ROUNDING * abs(vector) else 0.0 for part in (vector.real, vector.imag))
    return x, y


def stress_level(case: Case) -> float:
    """The utilisation, or the equivalent stress where there is no allowable."""
    if case.utilisation is not None:
        return case.utilisation
    return math.inf if case.verdict == "fail" and not case.criteria.require_kern else case.critical.equivalent


def _kern_ratio(case: Case) -> float:
    if case.kern_ratio is None:
        return 0.0 if case.inside_kern else math.inf
    return case.kern_ratio


def _unjudged_stress(case: Case) -> float:
    """Of the sign that has no allowable: its warning must not be missed because another place governs."""
    return max(case.sigma_max.value if case.criteria.tension is None else -case.sigma_min.value, 0.0)

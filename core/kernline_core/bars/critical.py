"""The critical section of each member, and of the whole bar."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from kernline_core.bars.internal_forces import MemberForces
from kernline_core.bars.peak_search import peak_distance
from kernline_core.bars.statics import Statics
from kernline_core.bars.wrench import ROUNDING
from kernline_core.errors import KernlineError, Notice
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


@dataclass(frozen=True, eq=False)
class BarCheck:
    cuts: tuple[Cut, ...]
    """The worst of each member that has a section, in the bar's order."""
    warnings: tuple[Notice, ...]
    """Those of the checks; `Statics` has its own."""

    @property
    def critical(self) -> Cut | None:
        return max(self.cuts, key=lambda cut: cut.case.severity, default=None)


def check_bar(statics: Statics, criteria: Criteria) -> BarCheck:
    cuts, warnings, bare = [], [], []
    for forces in statics.members:
        if forces.member.section is None:
            bare.append(forces.name)
            continue
        candidates = candidate_cuts(forces, forces.member.section, criteria)
        cuts.append(max(candidates, key=lambda cut: cut.case.severity))
        warnings += _member_warnings(forces, [cuts[-1], *candidates])
    if bare and (cuts or criteria.has_allowable or criteria.require_kern):
        warnings.append(Notice("not-judged", f"no section, so not checked: {', '.join(bare)}. Give each a section."))
    return BarCheck(tuple(cuts), tuple(warnings))


def candidate_cuts(forces: MemberForces, section: CrossSection, criteria: Criteria) -> list[Cut]:
    """Where each thing that is judged peaks, and the ends."""

    def peak_of(measure: Callable[[Case], float]) -> float:
        def along(many: Sequence[Forces]) -> list[float]:
            return [measure(case) for case in check(section, [_rolled(forces, each) for each in many], criteria)]

        return peak_distance(forces, along)

    measures = [_stress]
    if criteria.require_kern:
        measures.append(_kern_ratio)
    if criteria.has_allowable and None in (criteria.tension, criteria.compression):
        measures.append(_unjudged_stress)
    distances = list(dict.fromkeys([*map(peak_of, measures), 0.0, forces.length]))
    loads = [load_at(forces, distance) for distance in distances]
    try:
        cases = check(section, loads, criteria)
    except KernlineError as error:
        raise KernlineError(error.code, f"Member {forces.name}: {error}", error.at) from None
    return [
        Cut(forces.name, place, section, load, case) for place, load, case in zip(distances, loads, cases, strict=True)
    ]


def load_at(forces: MemberForces, distance: float) -> Load:
    """The internal forces there as a load on the member's section."""
    return _rolled(forces, forces.at(distance), f"{forces.name} at {distance:.6g} mm")


def _rolled(member: MemberForces, forces: Forces, name: str = "") -> Load:
    """Turning the forces back, not the section forward, lets all members share one torsion solution."""
    back = cmath.rect(1, -math.radians(member.member.roll))
    vx, vy = _parts(complex(forces.vx, forces.vy) * back)
    mx, my = _parts(complex(forces.mx, forces.my) * back)
    return Load(n=forces.n, mx=mx, my=my, t=forces.t, vx=vx, vy=vy, name=name or f"member {member.name}")


def _parts(vector: complex) -> tuple[float, float]:
    x, y = (part if abs(part) > ROUNDING * abs(vector) else 0.0 for part in (vector.real, vector.imag))
    return x, y


def _stress(case: Case) -> float:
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


def _member_warnings(forces: MemberForces, cuts: list[Cut]) -> list[Notice]:
    """One of each kind, from the first cut that has it."""
    kinds = {notice.code: notice for cut in reversed(cuts) for notice in cut.case.warnings}
    return [Notice(notice.code, f"member {forces.name}: {notice.message}", notice.at) for notice in kinds.values()]

"""The critical section of each member, and of the whole bar.

As is usual for slender bars, the equivalent stress is that of N, T, Mx and My. But each member is also searched with
Vx and Vy, and that result stands wherever they matter.
"""

from dataclasses import dataclass

from kernline_core.bars.cuts import Cut, candidate_cuts, load_at, stress_level
from kernline_core.bars.internal_forces import MemberForces
from kernline_core.bars.shear_centre import about_shear_centre
from kernline_core.bars.statics import Statics
from kernline_core.errors import Notice
from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.criteria import Criteria

_SHEAR_TOLD = 1.01  # shear forces that raise a member's peak by more than this factor are named in a warning
_SHEAR_COUNTED = 1.05  # beyond this, or where they change the verdict, they are part of the result


@dataclass(frozen=True, eq=False)
class BarCheck:
    cuts: tuple[Cut, ...]
    """The worst of each member that has a section, in the bar's order."""
    warnings: tuple[Notice, ...]
    """Those of the checks; `Statics` has its own."""

    @property
    def critical(self) -> Cut | None:
        return max(self.cuts, key=lambda cut: cut.case.severity, default=None)


def check_bar(statics: Statics, criteria: Criteria, *, always_shear: bool = False) -> BarCheck:
    """`always_shear` counts Vx and Vy however little they add."""
    cuts, warnings, bare = [], [], []
    for forces in statics.members:
        section = forces.member.section
        if section is None:
            bare.append(forces.name)
            continue
        candidates, notices = _member_cuts(forces, section, criteria, always_shear)
        cuts.append(candidates[0])
        notices += {notice.code: notice for cut in reversed(candidates) for notice in cut.case.warnings}.values()
        if criteria.judges_shear(section.materials) and not section.tabulated:
            places = {station.distance for component in ("vx", "vy") for station in forces.stations(component)}
            notices += about_shear_centre(section, [load_at(forces, place) for place in places], criteria.poisson)
        warnings += [notice.about(f"member {forces.name}") for notice in notices]
    if bare and (cuts or criteria.has_allowable or criteria.require_kern):
        warnings.append(Notice("not-judged", f"no section, so not checked: {', '.join(bare)}. Give each a section."))
    return BarCheck(tuple(cuts), tuple(warnings))


def _member_cuts(
    forces: MemberForces, section: CrossSection, criteria: Criteria, always_shear: bool
) -> tuple[list[Cut], list[Notice]]:
    if always_shear or not criteria.judges_shear(section.materials) or not forces.has_shear_force:
        return candidate_cuts(forces, section, criteria), []
    slender = candidate_cuts(forces.without_shear_force(), section, criteria)
    if section.tabulated:
        message = "the shear force was not judged, since table values give no shear stress. Draw the outline."
        return slender, [Notice("not-judged", message)]
    full = candidate_cuts(forces, section, criteria)
    plain, sheared = (max(stress_level(cut.case) for cut in cuts) for cuts in (slender, full))
    if sheared > _SHEAR_COUNTED * plain or full[0].case.verdict != slender[0].case.verdict:
        return full, []
    if sheared > _SHEAR_TOLD * plain:
        message = f"the shear force was left out. It raises the peak by {sheared / plain - 1:.1%}, to the same verdict."
        return slender, [Notice("shear-left-out", message)]
    return slender, []

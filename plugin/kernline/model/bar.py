"""A solved and checked bar."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import cast

from kernline.files.saving import write_unless_input
from kernline.model import prompt
from kernline.model.choices import Choice, Ratios, Shape, choices_of
from kernline.model.section import Result, Section, warn
from kernline.model.sizing import Sizing, beyond_results, lightest
from kernline.units.drawing_units import DrawingUnits
from kernline.units.measures import MM, LengthUnit, length_unit
from kernline_core.bars.critical import check_bar
from kernline_core.bars.internal_forces import MemberForces
from kernline_core.bars.model import NodeLoad
from kernline_core.bars.sizing import size_bar
from kernline_core.bars.statics import Statics, solve
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.criteria import Criteria


@dataclass(frozen=True)
class CriticalSection:
    """`distance` is from the member's first node. `result` is in the section's own axes, before its roll."""

    member: str
    distance: float
    result: Result

    @property
    def equivalent(self) -> float:
        return self.result.critical.equivalent

    @property
    def utilisation(self) -> float | None:
        return self.result.utilisation


class BarResult:
    """Numbers are in mm, N, N·mm and MPa. Attributes carry the JSON's names."""

    def __init__(
        self, statics: Statics, criteria: Criteria, name: str, unit: LengthUnit, sizing: Sizing | None = None
    ) -> None:
        self.name, self.sizing = name, sizing
        self._statics, self._criteria, self._unit = statics, criteria, unit
        checked = check_bar(statics, criteria, always_shear=sizing is not None)
        self.members: tuple[MemberForces, ...] = statics.members
        self.reactions: tuple[NodeLoad, ...] = statics.reactions
        self.imbalances: tuple[NodeLoad, ...] = statics.imbalances
        self.checks = tuple(
            CriticalSection(cut.member, cut.distance, Result(**vars(cut.case), section=cast(Section, cut.section)))
            for cut in checked.cuts
        )
        """The worst place of each member that has a section."""
        self.critical = max(self.checks, key=lambda each: each.result.severity, default=None)
        notices = [*statics.warnings, *self._doubts(), *checked.warnings, *(beyond_results(sizing) if sizing else ())]
        self.warnings = tuple(dict.fromkeys(notices))

    @property
    def verdict(self) -> str | None:
        """A bar passes only where every member was checked."""
        verdict = self.critical.result.verdict if self.critical else None
        return verdict if verdict == "fail" or len(self.checks) == len(self.members) else None

    def size(
        self,
        shape: Shape | Iterable[Shape],
        *,
        ratio: Ratios = None,
        between: tuple[float, float] | None = None,
        members: str | Sequence[str] | None = None,
    ) -> "BarResult":
        """The same bar with one new section, the smallest that passes, on all or some members. See `kernline.size`."""
        result = resized(self, choices_of(shape, ratio, between), members)
        warn(result.warnings, self.name)
        return result

    def write(self, path: str | os.PathLike[str]) -> None:
        """The six diagrams, as a .dxf or an .svg."""
        target = Path(path)
        if target.suffix.lower() not in (".dxf", ".svg"):
            message = f"{target.name}: only .dxf and .svg can be written. Change the extension."
            raise KernlineError("bad-option", message)
        drawing = prompt.bar_drawing(self)
        sources = [each.result.section.source for each in self.checks]
        data = drawing.dxf() if target.suffix.lower() == ".dxf" else drawing.svg().encode()
        write_unless_input(target, data, [source.path for source in sources if source and source.path])

    def __repr__(self) -> str:
        return prompt.bar_table(self)

    def _doubts(self) -> list[Notice]:
        doubts = []
        for section in dict.fromkeys(each.result.section for each in self.checks):
            doubts += [notice.about(section.name) for notice in section.warnings]
        if not any(member.coefficients.any() for member in self.members):
            doubts.append(Notice("no-load", "no member carries any force. Add a [[load]] away from the supports."))
        return doubts


def resized(bar: BarResult, choices: Sequence[Choice], members: str | Sequence[str] | None) -> BarResult:
    statics, criteria = bar._statics, bar._criteria
    names = (
        [each.name for each in bar.members] if members is None else [members] if isinstance(members, str) else members
    )
    units = DrawingUnits(length_unit("in") if bar._unit.imperial else MM, "option")
    sizing = lightest(choices, lambda sizer: size_bar(statics, sizer, criteria, names).size, units)
    fitted = [replace(old, section=sizing.section) if old.name in names else old for old in statics.bar.members]
    return BarResult(solve(replace(statics.bar, members=fitted)), criteria, bar.name, bar._unit, sizing)

"""Sizing each choice, and taking the lightest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, cast

from kernline.model import prompt
from kernline.model.adopting import adopted
from kernline.model.choices import Choice
from kernline.model.section import Result, Section
from kernline.model.size_names import ShapeRecord, description
from kernline.units.display import Display
from kernline.units.drawing_units import DrawingUnits
from kernline_core.bars.sizing import Sizer
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.sizing_result import Sized


class Rejected(NamedTuple):
    """A lighter profile that fails, or a shape of which no size passes."""

    name: str
    area: float | None
    utilisation: float | None
    reason: str


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Sizing:
    """The smallest section that passes. What does not apply is None; the names are the JSON's."""

    shape: str
    section: Section
    results: tuple[Result, ...]
    scale: float | None
    dimensions: dict[str, float] | None
    parameter: float | None
    profile: str | None
    warnings: tuple[Notice, ...]
    candidates: tuple["Sizing", ...] = ()
    """The smallest of each shape that was compared, lightest first."""
    rejected: tuple[Rejected, ...] = ()

    @property
    def area(self) -> float:
        return self.section.area

    @property
    def utilisation(self) -> float | None:
        return max((each.utilisation for each in self.results if each.utilisation is not None), default=None)

    def __repr__(self) -> str:
        return prompt.sizing_table(self)


def lightest(choices: Sequence[Choice], size: Callable[[Sizer], Sized], units: DrawingUnits | None) -> Sizing:
    """Raises `no-size` only where no choice has one. Any candidate may be taken, so all their warnings count."""
    found, rejected = [], []
    for choice in choices:
        try:
            sized = size(choice.sizer)
        except KernlineError as error:
            if error.code != "no-size" or len(choices) == 1:
                raise
            rejected.append(Rejected(choice.name, None, None, error.message))
            continue
        found.append(_sizing(choice, sized, units))
        rejected += [
            Rejected(each.profile or "", each.area, each.utilisation, each.governing.reason or "")
            for each in sized.lighter
        ]
    if not found:
        raise KernlineError("no-size", " ".join(f"{each.name}: {each.reason}" for each in rejected))
    best, *others = sorted(found, key=lambda sizing: sizing.area)
    theirs = [
        replace(notice, message=f"candidate {other.section.name}: {notice.message}", at=None)
        for other in others
        for notice in other.warnings
        if notice.message not in [own.message for own in best.warnings]
    ]
    return replace(best, warnings=(*best.warnings, *theirs), candidates=(best, *others), rejected=tuple(rejected))


def beyond_results(sizing: Sizing) -> list[Notice]:
    """The warnings that neither the section nor its results carry by themselves."""
    carried = {*sizing.section.warnings, *(notice for result in sizing.results for notice in result.warnings)}
    return [notice for notice in sizing.warnings if notice not in carried]


def _sizing(choice: Choice, sized: Sized, units: DrawingUnits | None) -> Sizing:
    original = choice.original
    if isinstance(sized.section, Section):
        section = sized.section
    else:
        section = adopted(
            sized.section, "", original.units if original else units, original.warnings if original else ()
        )
    notices = [*section.warnings, *sized.warnings, *(notice for case in sized.cases for notice in case.warnings)]
    sizing = Sizing(
        shape=choice.name,
        section=section,
        results=tuple(Result(**vars(case), section=section) for case in sized.cases),
        scale=sized.scale,
        dimensions=None if sized.dimensions is None else dict(sized.dimensions),
        parameter=sized.parameter,
        profile=sized.profile,
        warnings=tuple({notice.message: notice for notice in notices}.values()),
    )
    section.name = section.name or description(
        cast("ShapeRecord", vars(sizing)), Display(section.units.unit, plain=True)
    )
    return sizing

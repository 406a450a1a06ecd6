"""The sections of a part that govern its loads."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache

from kernline.hosts.parts.load_line import LoadLine
from kernline.hosts.parts.part import Part
from kernline.model.section import Section
from kernline.settings.values import Settings
from kernline_core.bars.weakest_cut import Severity, Stretch, worst_station
from kernline_core.errors import KernlineError
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.load import Load

_MOST_CUTS = 3000


def governing_sections(part: Part, line: LoadLine, loads: Sequence[Load], settings: Settings) -> list[Section]:
    """The cut at each station asked for, and in each range, or in the whole part, the weakest for each load."""
    sections = []
    ranges = [(low / part.solid.mm, high / part.solid.mm) for low, high in settings.stations_mm(part.solid.units.unit)]
    for low, high in dict.fromkeys(ranges):
        if low == high:
            sections.append(part.solid.section(part.axis.plane(low), part.name(low)))
        else:
            sections += _weakest(part, part.between(low, high), line, loads, settings.criteria())
    if not ranges:
        sections = _weakest(part, part.whole(), line, loads, settings.criteria())
    part.warnings += [*line.doubts(loads), *part.doubtful_cuts(sections)]
    return list(dict.fromkeys(sections))


def _weakest(
    part: Part, stretches: Sequence[Stretch], line: LoadLine, loads: Sequence[Load], criteria: Criteria
) -> list[Section]:
    if (cuts := sum(len(stretch.stations()) for stretch in stretches)) > _MOST_CUTS:
        message = (
            f"the part needs {cuts} cuts; the limit is {_MOST_CUTS}. Pass --station FROM..TO, or drop its threads."
        )
        raise KernlineError("too-large", message)
    if not loads:
        return [part.at(worst_station(stretches, lambda station: (1 / part.at(station).area,)))]

    @cache
    def severities(station: float) -> list[Severity]:
        section = part.at(station)
        return [case.severity for case in check(section, [line.restated(load, section) for load in loads], criteria)]

    def worst(index: int, *, refine: bool) -> float:
        found = worst_station(stretches, lambda station: severities(station)[index], refine=refine)
        with suppress(KernlineError):  # a cut that grazes a face may fail, or come out quite different
            joint, size = part.joint_near(found), severities(found)[index][-1]
            if joint is None or not refine or part.at(joint).warnings:
                return found
            if size * (1 - 1e-8) <= severities(joint)[index][-1] <= 1.01 * size:
                return joint
        return found

    rough = [severities(worst(index, refine=False))[index] for index in range(len(loads))]
    top = max(each[-1] for each in rough)
    # Cuts between the stations are spent on the loads that could govern or fail by them.
    close = [len(loads) <= 10 or each[-1] >= 0.9 * top or 0.9 <= each[1] <= 1 + criteria.overstress for each in rough]
    stations = {worst(index, refine=refine) for index, refine in enumerate(close)}
    return [part.at(station) for station in sorted(stations, key=lambda each: max(severities(each)), reverse=True)]

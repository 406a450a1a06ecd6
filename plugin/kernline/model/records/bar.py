"""A bar as the JSON holds it. The terminal and the drawing's table are made from this record."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, NotRequired, TypedDict

from kernline.model.records.common import finite
from kernline.model.records.section import (
    criteria_record,
    display_record,
    file_record,
    forces_record,
    notice_record,
    units_record,
)
from kernline.model.records.sizing import ChoiceRecord, size_record
from kernline.model.records.types import (
    Component,
    DisplayRecord,
    FileRecord,
    ForcesRecord,
    SectionRecord,
    UnitsRecord,
    Verdict,
)
from kernline.units.display_units import display_units, stated_units
from kernline.units.drawing_units import DrawingUnits
from kernline.units.measures import MM, LengthUnit
from kernline_core.bars.internal_forces import MemberForces
from kernline_core.bars.model import NodeLoad
from kernline_core.strength.criteria import Criteria

if TYPE_CHECKING:
    from kernline.model.bar import BarResult, CriticalSection


COMPONENTS: tuple[Component, ...] = ("n", "vx", "vy", "t", "mx", "my")


class StationRecord(ForcesRecord):
    """The internal forces at `distance` from the member's first node."""

    distance: float


class ExtremeRecord(TypedDict):
    value: float
    distance: float


class ExtremesRecord(TypedDict):
    min: ExtremeRecord
    max: ExtremeRecord


class MemberRecord(TypedDict):
    """`extremes` and `polynomials` have the keys of the forces; coefficients run from the constant upward."""

    name: str
    nodes: list[str]
    length: float
    roll: float
    start: ForcesRecord
    end: ForcesRecord
    stations: list[StationRecord]
    extremes: dict[str, ExtremesRecord]
    polynomials: dict[str, list[float]]


class NodeLoadRecord(TypedDict):
    """In the global X, Y and Z."""

    node: str
    force: list[float]
    moment: list[float]


class CheckRecord(TypedDict):
    """The worst place of a member. Only the critical one has its `section`."""

    member: str
    distance: float
    section_name: str
    equivalent: float
    utilisation: float | None
    verdict: Verdict | None
    reason: str | None
    shear_force: Literal["counted", "left out"] | None
    materials: list[str]
    section: NotRequired[SectionRecord]


class BarSizeRecord(ChoiceRecord):
    units: UnitsRecord
    display: DisplayRecord


class BarRecord(FileRecord):
    """What `kernline bar` found."""

    display: DisplayRecord
    members: list[MemberRecord]
    reactions: list[NodeLoadRecord]
    imbalances: list[NodeLoadRecord]
    checks: list[CheckRecord]
    critical: CheckRecord | None
    verdict: str | None
    size: BarSizeRecord | None


def blank_bar_record(file: str) -> BarRecord:
    return {
        **file_record(file),
        "display": display_record(display_units(MM)),
        "members": [],
        "reactions": [],
        "imbalances": [],
        "checks": [],
        "critical": None,
        "verdict": None,
        "size": None,
    }


def bar_record(
    bar: "BarResult", criteria: Criteria, unit: LengthUnit, display: Sequence[str] = (), typed: Sequence[str] = ()
) -> BarRecord:
    """`display` are the units that the user chose to be shown, and `typed` those of the loads."""
    typed = [*typed, *stated_units(criteria.compression, criteria.tension)]
    size: BarSizeRecord | None = None
    if bar.sizing:
        units = bar.sizing.section.units
        shown = display_record(display_units(units.unit, display, typed))
        size = {**size_record(bar.sizing), "units": units_record(units), "display": shown}
    return {
        "file": bar.name,
        "status": "fail" if bar.verdict == "fail" else "ok",
        "error": None,
        "warnings": [notice_record(warning) for warning in bar.warnings],
        "units": units_record(DrawingUnits(unit, "header")),
        "criteria": criteria_record(criteria),
        "display": display_record(display_units(unit, display, typed)),
        "members": [_member(member) for member in bar.members],
        "reactions": [_node_load(load) for load in bar.reactions],
        "imbalances": [_node_load(load) for load in bar.imbalances],
        "checks": [_check(each, bar) for each in bar.checks],
        "critical": _check(bar.critical, bar) if bar.critical else None,
        "verdict": bar.verdict,
        "size": size,
    }


def _member(forces: MemberForces) -> MemberRecord:
    def extremes(key: str) -> ExtremesRecord:
        low, high = (ExtremeRecord(value=each.value, distance=each.distance) for each in forces.extremes(key))
        return {"min": low, "max": high}

    # A moment and a shear force may turn at one place, and differ there by rounding.
    turns = {
        round(each.distance / forces.length, 9): each.distance for key in COMPONENTS for each in forces.stations(key)
    }
    return {
        "name": forces.name,
        "nodes": [forces.member.start, forces.member.end],
        "length": forces.length,
        "roll": forces.member.roll,
        "start": forces_record(forces.at(0)),
        "end": forces_record(forces.at(forces.length)),
        "stations": [{"distance": at, **forces_record(forces.at(at))} for at in sorted(turns.values())],
        "extremes": {key: extremes(key) for key in COMPONENTS},
        "polynomials": {key: forces.polynomial(key).coef.real.tolist() for key in COMPONENTS},
    }


def _node_load(load: NodeLoad) -> NodeLoadRecord:
    return {"node": load.node, "force": list(load.force), "moment": list(load.moment)}


def _check(check: "CriticalSection", bar: "BarResult") -> CheckRecord:
    result = check.result
    forces = next(member for member in bar.members if member.name == check.member).at(check.distance)
    return {
        "member": check.member,
        "distance": check.distance,
        "section_name": result.section.name,
        "materials": [part.name for part in result.section.materials],
        "equivalent": check.equivalent,
        "utilisation": finite(check.utilisation),
        "verdict": result.verdict,
        "reason": result.reason,
        "shear_force": "counted"
        if result.shear_judged and (result.vx or result.vy)
        else "left out"
        if forces.vx or forces.vy
        else None,
    }

"""A bar as the JSON holds it. The terminal and the drawing's table are made from this record."""

from typing import TYPE_CHECKING

from kernline.model.records.section import Record, criteria_record, file_record, finite, notice_record
from kernline.model.records.sizing import size_record
from kernline.units.measures import LengthUnit
from kernline_core.bars.internal_forces import MemberForces
from kernline_core.bars.model import NodeLoad
from kernline_core.strength.criteria import Criteria

if TYPE_CHECKING:
    from kernline.model.bar import BarResult, CriticalSection

COMPONENTS = ("n", "vx", "vy", "t", "mx", "my")


def blank_bar_record(file: str) -> Record:
    return file_record(file) | {
        "members": [],
        "reactions": [],
        "imbalances": [],
        "checks": [],
        "critical": None,
        "verdict": None,
        "size": None,
    }


def bar_record(bar: "BarResult", criteria: Criteria, unit: LengthUnit) -> Record:
    return blank_bar_record(bar.name) | {
        "status": "fail" if bar.verdict == "fail" else "ok",
        "warnings": [notice_record(warning) for warning in bar.warnings],
        "units": {"name": unit.name, "mm_per_unit": unit.mm, "source": "header"},
        "criteria": criteria_record(criteria),
        "members": [_member(member) for member in bar.members],
        "reactions": [_node_load(load) for load in bar.reactions],
        "imbalances": [_node_load(load) for load in bar.imbalances],
        "checks": [_check(each, bar) for each in bar.checks],
        "critical": _check(bar.critical, bar) if bar.critical else None,
        "verdict": bar.verdict,
        "size": size_record(bar.sizing) | {"units": bar.sizing.section.units.record} if bar.sizing else None,
    }


def _member(forces: MemberForces) -> Record:
    def at(distance: float) -> Record:
        return {key: getattr(forces.at(distance), key) + 0.0 for key in COMPONENTS}

    # A moment and a shear force may turn at one place, and differ there by rounding.
    turns = {
        round(each.distance / forces.length, 9): each.distance for key in COMPONENTS for each in forces.stations(key)
    }
    return {
        "name": forces.name,
        "nodes": [forces.member.start, forces.member.end],
        "length": forces.length,
        "roll": forces.member.roll,
        "start": at(0),
        "end": at(forces.length),
        "stations": [{"distance": distance, **at(distance)} for distance in sorted(turns.values())],
        "extremes": {
            key: dict(zip(("min", "max"), (each._asdict() for each in forces.extremes(key)), strict=True))
            for key in COMPONENTS
        },
        "polynomials": {key: forces.polynomial(key).coef.tolist() for key in COMPONENTS},
    }


def _node_load(load: NodeLoad) -> Record:
    return {"node": load.node, "force": list(load.force), "moment": list(load.moment)}


def _check(check: "CriticalSection", bar: "BarResult") -> Record:
    result = check.result
    forces = next(member for member in bar.members if member.name == check.member).at(check.distance)
    return {
        "member": check.member,
        "distance": check.distance,
        "section_name": result.section.name,
        "equivalent": check.equivalent,
        "utilisation": finite(check.utilisation),
        "verdict": result.verdict,
        "reason": result.reason,
        "shear_force": "counted" if result.vx or result.vy else "left out" if forces.vx or forces.vy else None,
    }

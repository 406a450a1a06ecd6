"""Sections and load cases as the JSON holds them. Every other report is made from these records."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from kernline.model.records.common import axis_record, finite, loops_record, stress_record
from kernline.model.records.loads import Tally, case_place, section_loads
from kernline.model.records.materials import case_materials, section_materials
from kernline.model.records.text import dumped
from kernline.model.records.types import (
    CaseRecord,
    CriteriaRecord,
    DisplayRecord,
    DrawingRecord,
    FileRecord,
    ForcesRecord,
    NoTensionRecord,
    NoticeRecord,
    OfferRecord,
    OutcomeRecord,
    SectionRecord,
    TorsionRecord,
    UnitsRecord,
)
from kernline.units.display_units import DisplayUnits
from kernline.units.drawing_units import DrawingUnits
from kernline_core.errors import Notice

if TYPE_CHECKING:
    from kernline.model.section import Section
    from kernline.model.source import Offer
    from kernline_core.section.no_tension import NoTension
    from kernline_core.section.torsion.result import Torsion
    from kernline_core.strength.case import Case
    from kernline_core.strength.criteria import Criteria
    from kernline_core.strength.load import Forces

FORMAT = 1


def to_json(**parts: object) -> str:
    """Its start, with these spaces, is how an earlier results.json is known as ours."""
    pieces = (piece for key, part in parts.items() for piece in (f', "{key}": ', dumped(part)))
    return "".join([f'{{"format": {FORMAT}', *pieces, "}"])  # joined once: a part may have 100 MB


def notice_record(notice: Notice) -> NoticeRecord:
    return {"code": notice.code, "message": notice.message, "at": None if notice.at is None else list(notice.at)}


def units_record(units: DrawingUnits) -> UnitsRecord:
    return {"name": units.unit.name, "mm_per_unit": units.unit.mm, "source": units.source}


def display_record(units: DisplayUnits) -> DisplayRecord:
    return {"length": units.length, "force": units.force, "moment": units.moment, "stress": units.stress}


def offer_record(offer: "Offer") -> OfferRecord:
    return {"name": offer.name, "pick": offer.pick, "reason": offer.reason}


def blank_outcome() -> OutcomeRecord:
    return {"status": "ok", "error": None, "warnings": [], "units": None, "criteria": None}


def file_record(file: str) -> FileRecord:
    """What the record of a drawing and that of a bar begin with."""
    return {"file": file, **blank_outcome()}


def blank_record(file: str) -> DrawingRecord:
    return {**file_record(file), "sections": [], "governing": None, "offered": []}


def exit_status(record: OutcomeRecord) -> int:
    return ("ok", "fail", "error").index(record["status"])


def criteria_record(criteria: "Criteria") -> CriteriaRecord:
    return {
        "allow_tension": finite(criteria.tension),
        "allow_compression": finite(criteria.compression),
        "overstress": criteria.overstress,
        "require_kern": criteria.require_kern,
        "theory": str(criteria.theory_used),
        "poisson": criteria.poisson,
        "no_tension": criteria.no_tension,
        "ultimate": criteria.ultimate,
        "strength": finite(criteria.strength),
    }


def section_record(
    section: "Section",
    cases: Sequence["Case"],
    torsion: "Torsion | None",
    criteria: "Criteria",
    units: DisplayUnits,
    tally: Tally | None,
) -> SectionRecord:
    outlined, governing = not section.tabulated, worst(cases)
    cracks = outlined and any(case.criteria.no_tension for case in cases)
    kern = section.kern_offsets + section.origin
    return {
        "name": section.name,
        "scale": section.scale,
        "scale_source": section.view.scale_source or None,
        "pick": section.view.pick or None,
        "bars": [{"at": list(bar.at), "d": bar.d} for bar in section.bars],
        "regions": section.regions,
        "holes": section.holes,
        "area": section.area,
        "centroid": list(section.centroid),
        "ixx": section.ixx,
        "iyy": section.iyy,
        "ixy": section.ixy,
        "i1": section.i1,
        "i2": section.i2,
        "angle": section.angle,
        "rx": section.rx,
        "ry": section.ry,
        "r1": section.r1,
        "r2": section.r2,
        "wx_top": section.wx_top,
        "wx_bottom": section.wx_bottom,
        "wy_left": section.wy_left,
        "wy_right": section.wy_right,
        "perimeter": section.perimeter if outlined else None,
        "wpl_x": section.wpl_x if outlined else None,
        "wpl_y": section.wpl_y if outlined else None,
        "outline": loops_record(section.outline, section.origin),
        "kern": [[point.real, point.imag] for point in kern.tolist()],
        "half_open": [list(point) for point in section.half_open] if cracks else None,
        "torsion": None if torsion is None else _torsion(torsion),
        "criteria": criteria_record(criteria),
        "display": display_record(units),
        **section_materials(section, None if governing is None else cases[governing], torsion, criteria),
        "cases": [case_record(case) for case in cases],
        "governing": governing,
        **section_loads(section, cases, tally),
    }


def worst(cases: Sequence["Case | None"]) -> int | None:
    """The position of the case that governs; of equal ones, the first."""
    severities = {index: case.severity for index, case in enumerate(cases) if case}
    return max(severities, key=severities.__getitem__, default=None)


def governing_case(section: SectionRecord) -> CaseRecord | None:
    return None if section["governing"] is None else section["cases"][section["governing"]]


def case_record(case: "Case") -> CaseRecord:
    critical = case.critical
    return {
        "name": case.name,
        **case_place(case.provenance),
        **forces_record(case.forces),
        "sigma_max": stress_record(case.sigma_max),
        "sigma_min": stress_record(case.sigma_min),
        "neutral_axis": axis_record(case.neutral_axis),
        "kern_ratio": finite(case.kern_ratio),
        "inside_kern": case.inside_kern,
        "critical": {
            "at": list(critical.at),
            "sigma": critical.sigma,
            "tau": critical.tau,
            "equivalent": critical.equivalent,
        },
        "shear_judged": case.shear_judged,
        "no_tension": None if case.no_tension is None else _no_tension(case.no_tension),
        "utilisation": finite(case.utilisation),
        "verdict": case.verdict,
        "reason": case.reason,
        **case_materials(case),
    }


def forces_record(forces: "Forces") -> ForcesRecord:
    n, mx, my, t, vx, vy = forces
    return {"n": n + 0.0, "mx": mx + 0.0, "my": my + 0.0, "t": t + 0.0, "vx": vx + 0.0, "vy": vy + 0.0}


def has_shear(case: ForcesRecord) -> bool:
    return bool(case["t"] or case["vx"] or case["vy"])


def _torsion(torsion: "Torsion") -> TorsionRecord:
    return {
        "j": torsion.j,
        "wt": torsion.wt,
        "shear_centre": list(torsion.shear_centre),
        "shear_centre_elastic": list(torsion.shear_centre_elastic),
        "iw": torsion.iw,
        "shear_area": list(torsion.shear_area),
        "error": torsion.error,
    }


def _no_tension(state: "NoTension") -> NoTensionRecord:
    return {
        "sigma_min": stress_record(state.sigma_min),
        "neutral_axis": axis_record(state.neutral_axis),
        "contact_area": state.contact_area,
        "contact_share": state.contact_share,
    }

"""Sections and load cases as the JSON holds them. Every other report is made from these records."""

import json
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kernline_core.errors import Notice

if TYPE_CHECKING:
    from kernline.model.section import Section
    from kernline_core.section.no_tension import NoTension
    from kernline_core.section.stress import NeutralAxis, StressAt
    from kernline_core.section.torsion.result import Torsion
    from kernline_core.strength.case import Case
    from kernline_core.strength.criteria import Criteria

FORMAT = 1
Record = dict[str, Any]
_PLAIN = (
    "ixx",
    "iyy",
    "ixy",
    "i1",
    "i2",
    "angle",
    "rx",
    "ry",
    "r1",
    "r2",
    "wx_top",
    "wx_bottom",
    "wy_left",
    "wy_right",
)
_OF_OUTLINE = ("perimeter", "wpl_x", "wpl_y")


def to_json(**parts: object) -> str:
    """Strict JSON, in ASCII so that no console's code page can spoil it."""
    return json.dumps({"format": FORMAT, **parts}, allow_nan=False)


def notice_record(notice: Notice) -> Record:
    return {"code": notice.code, "message": notice.message, "at": None if notice.at is None else list(notice.at)}


def file_record(file: str) -> Record:
    """What the record of a drawing and that of a bar begin with."""
    return {"file": file, "status": "ok", "error": None, "warnings": [], "units": None, "criteria": None}


def blank_record(file: str) -> Record:
    return file_record(file) | {"sections": []}


def refuse(record: Record, error: Notice) -> Record:
    """Turn a record into that of a drawing which could not be checked."""
    record |= {"status": "error", "sections": []}
    record["error"] = notice_record(replace(error, message=f"{Path(record['file']).name}: {error.message}"))
    return record


def exit_status(record: Record) -> int:
    return ("ok", "fail", "error").index(record["status"])


def criteria_record(criteria: "Criteria") -> Record:
    return {
        "allow_tension": criteria.tension,
        "allow_compression": criteria.compression,
        "overstress": criteria.overstress,
        "require_kern": criteria.require_kern,
        "theory": str(criteria.theory_used),
        "poisson": criteria.poisson,
        "no_tension": criteria.no_tension,
    }


def section_record(section: "Section", cases: Sequence["Case"] = (), torsion: "Torsion | None" = None) -> Record:
    cracks = any(case.criteria.no_tension for case in cases) and not section.tabulated
    kern = section.kern_offsets + section.origin
    return {
        "name": section.name,
        "scale": section.scale,
        "bars": [{"at": list(bar.at), "d": bar.d} for bar in section.bars],
        "regions": section.regions,
        "holes": section.holes,
        "area": section.area,
        "centroid": list(section.centroid),
        **{key: getattr(section, key) for key in _PLAIN},
        **{key: None if section.tabulated else getattr(section, key) for key in _OF_OUTLINE},
        "kern": [[point.real, point.imag] for point in kern.tolist()],
        "half_open": [list(point) for point in section.half_open] if cracks else None,
        "torsion": None if torsion is None else _torsion(torsion),
        "cases": [case_record(case) for case in cases],
    }


def case_record(case: "Case") -> Record:
    critical = case.critical
    return {
        "name": case.name,
        **{key: getattr(case, key) for key in ("n", "mx", "my", "t", "vx", "vy")},
        "sigma_max": _stress(case.sigma_max),
        "sigma_min": _stress(case.sigma_min),
        "neutral_axis": _axis(case.neutral_axis),
        "kern_ratio": finite(case.kern_ratio),
        "inside_kern": case.inside_kern,
        "critical": {
            "at": list(critical.at),
            "sigma": critical.sigma,
            "tau": critical.tau,
            "equivalent": critical.equivalent,
        },
        "no_tension": None if case.no_tension is None else _no_tension(case.no_tension),
        "utilisation": finite(case.utilisation),
        "verdict": case.verdict,
        "reason": case.reason,
    }


def has_shear(case: Record) -> bool:
    return bool(case["t"] or case["vx"] or case["vy"])


def governing(cases: Sequence[Record], require_kern: bool = False) -> int:
    """The position of the case to look at first."""

    def severity(index: int) -> tuple[bool, float, float]:
        case = cases[index]
        failed, measure = case["verdict"] == "fail", case["utilisation"]
        if measure is None and require_kern:
            measure = case["kern_ratio"]
        return failed, (math.inf if failed else 0.0) if measure is None else measure, case["critical"]["equivalent"]

    return max(range(len(cases)), key=severity)


def _torsion(torsion: "Torsion") -> Record:
    return {
        "j": torsion.j,
        "wt": torsion.wt,
        "shear_centre": list(torsion.shear_centre),
        "iw": torsion.iw,
        "shear_area": list(torsion.shear_area),
        "error": torsion.error,
    }


def _no_tension(state: "NoTension") -> Record:
    return {
        "sigma_min": _stress(state.sigma_min),
        "neutral_axis": _axis(state.neutral_axis),
        "contact_area": state.contact_area,
        "contact_share": state.contact_share,
    }


def finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def _stress(stress: "StressAt") -> Record:
    return {"value": stress.value, "at": list(stress.at)}


def _axis(axis: "NeutralAxis | None") -> Record | None:
    return None if axis is None else {"point": list(axis.point), "angle": axis.angle}

"""A row per section and load case, for the spreadsheets. One set of units, so that a column can be sorted."""

from collections.abc import Iterator, Sequence
from typing import cast

from kernline.model.records.types import CaseRecord, Component, CriteriaRecord, SectionRecord
from kernline.model.words.section import peak_stresses
from kernline.writers.listing import Listed, fails_by_warnings, has_no_equilibrium

Cell = str | float | bool | None

_FORCES: dict[Component, str] = {
    "n": "N [kN]",
    "mx": "Mx [kNm]",
    "my": "My [kNm]",
    "t": "T [kNm]",
    "vx": "Vx [kN]",
    "vy": "Vy [kN]",
}
_STRESSES = ("sigma max [MPa]", "sigma min [MPa]", "tau [MPa]", "equivalent [MPa]")
_PROPERTIES = {
    "area": "area [mm2]",
    **{key: f"{key.capitalize()} [mm4]" for key in ("ixx", "iyy", "ixy", "i1", "i2")},
    "angle": "angle [deg]",
    **{key: f"{key.capitalize().replace('_', ' ')} [mm3]" for key in ("wx_top", "wx_bottom", "wy_left", "wy_right")},
}
HEADINGS = (
    *("file", "status", "section", "case", "verdict", "utilisation", "kern ratio", "inside kern", "message"),
    *_FORCES.values(),
    *_STRESSES,
    *("contact area [mm2]", "allow tension [MPa]", "allow compression [MPa]"),
    *_PROPERTIES.values(),
    *("xc [mm]", "yc [mm]", "J [mm4]", "Wt [mm3]", "drawing unit", "unit from", "warnings"),
    *("scale", "scale from", "bars seen", "member", "story", "station [mm]", "notes"),
)


def table_rows(listing: Sequence[Listed]) -> Iterator[list[Cell]]:
    """A section without loads has one row, and so has a drawing without a result."""
    for drawing in listing:
        for cells in _of_drawing(drawing):
            yield list(map(cells.get, HEADINGS))


def _of_drawing(drawing: Listed) -> Iterator[dict[str, Cell]]:
    record = drawing.record
    if record is None or record["error"]:
        message = record["error"]["message"] if record and record["error"] else None
        yield {"file": drawing.label, "status": drawing.verdict, "message": message}
        return
    units = record["units"]
    shared: dict[str, Cell] = {
        "file": drawing.label,
        "status": record["status"],
        "message": "warnings count as failures" if fails_by_warnings(record) else None,
        "drawing unit": units["name"] if units else None,
        "unit from": units["source"] if units else None,
        "warnings": " | ".join(warning["message"] for warning in record["warnings"]) or None,
    }
    for section in record["sections"]:
        of_section = shared | _of_section(section)
        yield from [of_section | _of_case(case, section["criteria"]) for case in section["cases"]] or [of_section]


def _of_section(section: SectionRecord) -> dict[str, Cell]:
    torsion, (x, y) = section["torsion"], section["centroid"]
    return {
        "section": section["name"],
        "xc [mm]": x,
        "yc [mm]": y,
        "J [mm4]": torsion["j"] if torsion else None,
        "Wt [mm3]": torsion["wt"] if torsion else None,
        "allow tension [MPa]": section["criteria"]["allow_tension"],
        "allow compression [MPa]": section["criteria"]["allow_compression"],
        "scale": section["scale"],
        "scale from": section["scale_source"],
        "bars seen": len(section["bars"]) or None,
        **{heading: cast(float, section.get(key)) for key, heading in _PROPERTIES.items()},
    }


def _of_case(case: CaseRecord, criteria: CriteriaRecord) -> dict[str, Cell]:
    cells: dict[str, Cell] = {
        "case": case["name"],
        "verdict": case["verdict"],
        "utilisation": case["utilisation"],
        "kern ratio": case["kern_ratio"],
        "inside kern": case["inside_kern"],
        "contact area [mm2]": case["no_tension"]["contact_area"] if case["no_tension"] else None,
        **{heading: case[key] / (1e6 if "kNm" in heading else 1e3) for key, heading in _FORCES.items()},
    }
    if case["reason"]:
        cells["message"] = case["reason"]
    if not has_no_equilibrium(case, criteria):
        stresses = (*peak_stresses(case), case["critical"]["tau"], case["critical"]["equivalent"])
        cells |= dict(zip(_STRESSES, stresses, strict=True))
    return cells

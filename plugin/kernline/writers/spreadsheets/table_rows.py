"""A row per section and load case, for the spreadsheets. One set of units, so that a column can be sorted."""

from collections.abc import Iterator, Sequence

from kernline.model.records.section import Record
from kernline.model.words.section import peak_stresses
from kernline.writers.listing import Listed, fails_by_warnings, has_no_equilibrium

Cell = str | float | bool | None

_FORCES = {"n": "N [kN]", "mx": "Mx [kNm]", "my": "My [kNm]", "t": "T [kNm]", "vx": "Vx [kN]", "vy": "Vy [kN]"}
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
)


def table_rows(listing: Sequence[Listed]) -> Iterator[list[Cell]]:
    """A section without loads has one row, and so has a drawing without a result."""
    for drawing in listing:
        for cells in _of_drawing(drawing):
            yield list(map(cells.get, HEADINGS))


def _of_drawing(drawing: Listed) -> Iterator[dict[str, Cell]]:
    record = drawing.record
    if record is None or record["error"]:
        message = record["error"]["message"] if record else None
        yield {"file": drawing.label, "status": drawing.verdict, "message": message}
        return
    criteria = record["criteria"]
    shared: dict[str, Cell] = {
        "file": drawing.label,
        "status": record["status"],
        "message": "warnings count as failures" if fails_by_warnings(record) else None,
        "allow tension [MPa]": criteria["allow_tension"],
        "allow compression [MPa]": criteria["allow_compression"],
        "drawing unit": record["units"]["name"],
        "unit from": record["units"]["source"],
        "warnings": " | ".join(warning["message"] for warning in record["warnings"]) or None,
    }
    for section in record["sections"]:
        of_section = shared | _of_section(section)
        yield from [of_section | _of_case(case, criteria) for case in section["cases"]] or [of_section]


def _of_section(section: Record) -> dict[str, Cell]:
    torsion, (x, y) = section["torsion"] or {}, section["centroid"]
    cells = {"section": section["name"], "xc [mm]": x, "yc [mm]": y}
    cells |= {"J [mm4]": torsion.get("j"), "Wt [mm3]": torsion.get("wt")}
    return cells | {heading: section[key] for key, heading in _PROPERTIES.items()}


def _of_case(case: Record, criteria: Record) -> dict[str, Cell]:
    cells = {key.replace("_", " "): case[key] for key in ("verdict", "utilisation", "kern_ratio", "inside_kern")}
    cells |= {"case": case["name"]} | ({"message": case["reason"]} if case["reason"] else {})
    cells |= {heading: case[key] / (1e6 if "kNm" in heading else 1e3) for key, heading in _FORCES.items()}
    if not has_no_equilibrium(case, criteria):
        stresses = (*peak_stresses(case), case["critical"]["tau"], case["critical"]["equivalent"])
        cells |= dict(zip(_STRESSES, stresses, strict=True))
    return cells | {"contact area [mm2]": case["no_tension"] and case["no_tension"]["contact_area"]}

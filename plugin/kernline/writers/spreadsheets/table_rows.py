"""A row per section and load case, for the spreadsheets. One set of units, so that a column can be sorted."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple, cast

from kernline.model.records.section import has_shear
from kernline.model.records.text import dumped
from kernline.model.records.types import CaseRecord, DrawingRecord, SectionRecord
from kernline.model.words.loads import load_lines
from kernline.model.words.materials import NO_CODE, material_lines
from kernline.model.words.section import has_stresses, peak_stresses
from kernline.units.display import Display
from kernline.units.measures import MM
from kernline.writers.listing import Listed, fails_by_warnings

Cell = str | float | bool | None

_FORCES = ("N [kN]", "Mx [kNm]", "My [kNm]", "T [kNm]", "Vx [kN]", "Vy [kN]")
_STRESSES = ("sigma max [MPa]", "sigma min [MPa]", "tau [MPa]", "equivalent [MPa]")
_OF_CASE = (
    "case",
    "verdict",
    "utilisation",
    "kern ratio",
    "inside kern",
    "message",
    *_FORCES,
    *_STRESSES,
    "contact area [mm2]",
)
_OF_PLACE = ("member", "story", "station", "envelope")
_PROPERTIES = {
    "area": "area [mm2]",
    **{key: f"{key.capitalize()} [mm4]" for key in ("ixx", "iyy", "ixy", "i1", "i2")},
    "angle": "angle [deg]",
    **{key: f"{key.capitalize().replace('_', ' ')} [mm3]" for key in ("wx_top", "wx_bottom", "wy_left", "wy_right")},
}
_BEFORE = ("file", "status", "section")
_BETWEEN = (
    *("allow tension [MPa]", "allow compression [MPa]"),
    *_PROPERTIES.values(),
    *("xc [mm]", "yc [mm]", "J [mm4]", "Wt [mm3]", "drawing unit", "unit from", "warnings"),
    *("scale", "scale from", "bars seen"),
)
HEADINGS = (*_BEFORE, *_OF_CASE, *_BETWEEN, *_OF_PLACE, "notes")


class Notation(NamedTuple):
    """How a kind of file writes its cells."""

    cell: Callable[[Cell], str]
    numbers: Callable[[str], str]
    """Several cells, from numbers and nulls between commas."""
    joint: str


def table_rows(listing: Sequence[Listed], notation: Notation) -> Iterator[str]:
    """A section without loads has one row, and so has a drawing without a result."""
    for drawing in listing:
        record = drawing.record
        if record is None or record["error"]:
            message = record["error"]["message"] if record and record["error"] else None
            yield _part({"file": drawing.label, "status": drawing.verdict, "message": message}, HEADINGS, notation)
            continue
        shared = _of_drawing(drawing.label, record)
        for section in record["sections"]:
            yield from _rows(section, shared | _of_section(section), notation)


def _part(cells: Mapping[str, Cell], headings: Sequence[str], notation: Notation) -> str:
    return notation.joint.join(notation.cell(cells.get(heading)) for heading in headings)


def _rows(section: SectionRecord, cells: dict[str, Cell], notation: Notation) -> Iterator[str]:
    """What the rows share is written once. The notes, which are long, stand in the first row only."""
    if not section["cases"]:
        yield _part(cells, HEADINGS, notation)
    cell, numbers, joint = notation
    before, between, notes = (_part(cells, part, notation) for part in (_BEFORE, _BETWEEN, ["notes"]))
    for case in section["cases"]:
        ratios, figures = dumped([(case["utilisation"], case["kern_ratio"]), _figures(case, section)])[2:-2].split(
            "],["
        )
        yield joint.join(
            (
                *(before, cell(case["name"]), cell(case["verdict"]), numbers(ratios), cell(case["inside_kern"])),
                *(cell(case["reason"] or cells["message"]), numbers(figures), between),
                *(
                    cell(case["member"]),
                    cell(case["story"]),
                    cell(case["station"]),
                    cell(case["envelope"] or None),
                    notes,
                ),
            )
        )
        notes = cell(None)


def _of_drawing(label: str, record: DrawingRecord) -> dict[str, Cell]:
    units = record["units"]
    return {
        "file": label,
        "status": record["status"],
        "message": "warnings count as failures" if fails_by_warnings(record) else None,
        "drawing unit": units["name"] if units else None,
        "unit from": units["source"] if units else None,
        "warnings": " | ".join(warning["message"] for warning in record["warnings"]) or None,
    }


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
        "notes": " | ".join([*load_lines(section, len(section["cases"])), *_about_materials(section)]) or None,
        **{heading: cast(float, section.get(key)) for key, heading in _PROPERTIES.items()},
    }


def _about_materials(section: SectionRecord) -> list[str]:
    ultimate = ["utilisation is that of the ultimate state", NO_CODE] * section["criteria"]["ultimate"]
    return [*(material_lines(section, Display(MM, plain=True)) if section["materials"] else ()), *ultimate]


def _figures(case: CaseRecord, section: SectionRecord) -> tuple[float | None, ...]:
    critical, cracked = case["critical"], case["no_tension"]
    tau = critical["tau"] if case["shear_judged"] or not has_shear(case) else None
    stresses = (*peak_stresses(case), tau, critical["equivalent"])
    return (
        *(case["n"] / 1e3, case["mx"] / 1e6, case["my"] / 1e6, case["t"] / 1e6, case["vx"] / 1e3, case["vy"] / 1e3),
        *(stresses if has_stresses(case, section) else [None] * len(_STRESSES)),
        cracked["contact_area"] if cracked else None,
    )

"""Loads that are probably a slip, judged by the section that they were dealt to."""

from collections.abc import Iterator, Sequence

import numpy as np

from kernline.loads.load_set import LoadSet
from kernline.model.section import Section
from kernline.settings.values import Settings
from kernline_core.errors import Notice
from kernline_core.strength.case import Case
from kernline_core.strength.criteria import Criteria

_OF_ENVELOPES = "Their forces need not act together, and a true state may be worse. Export the combinations in them."
_CLEARLY = 1.05
_FAR_TYPED, _FAR_IN_TABLE = 5, 1  # sizes of the section


def doubts_about_share(loads: LoadSet, section: Section, settings: Settings) -> Iterator[Notice]:
    """Of the rows that one text or table gives to one section, in true size."""
    origin, is_table = loads.columns["origin"][0], "row" in loads.columns
    for key, other, centre in (("x", "y", section.origin.real), ("y", "x", section.origin.imag)):
        reach = section.size * (_FAR_IN_TABLE if is_table and key == "x" else _FAR_TYPED)
        far = np.abs(loads.columns.get(key, centre) - centre) > reach
        if np.any(far) and len(rows := np.flatnonzero(far & ~loads.given(other) & (loads.amount("n") != 0))):
            remedy = f"If it is a station along the member, remove it or head it station; else did you mean e{key}?"
            message = f"{loads.place(rows[0])}: {key} puts the force far from section {section.name}. {remedy}"
            yield Notice("far-load", message)
        elif key == "x" and is_table and _runs_along(loads):
            problem = f"{origin.place}: x was read as the force's place in the drawing, but it varies within a case."
            yield Notice("far-load", f"{problem} If it is a station along the member, head it station; else add y.")
    bends_about_x = any(loads.given(key).any() for key in ("mx", "m", "ey", "y") if key in loads.columns)
    is_own = is_table and not origin.reading and settings.loads_from is None
    if is_own and not bends_about_x and loads.amount("my").any() and section.ixx > _CLEARLY * section.iyy:
        problem = f"{origin.place}: My without Mx bends section {section.name} about its weak axis."
        remedy = "If My is the strong axis, as in Eurocodes and most programs, name that with --loads-from"
        yield Notice("axes-doubtful", f"{problem} {remedy}; if not, pass --loads-from kernline.")
    if origin.reading and origin.reading.view.startswith("as drawn") and loads.amount("mx").any():
        if section.iyy > _CLEARLY * section.ixx:
            problem = f"section {section.name} is drawn on its side, so the program's major moment bends its weak axis."
            yield Notice("axes-doubtful", f"{problem} If the model's is upright, turn the drawing or map [columns].")
        elif abs(section.ixy) > 0.02 * np.sqrt(section.ixx * section.iyy):
            problem = f"section {section.name} has inclined principal axes, and a program may give moments about them."
            yield Notice("axes-doubtful", f"{problem} If so, draw the section with its principal axes upright.")
    if count := int(loads.column("envelope").sum()):
        message = f"{origin.place}: {count:,} rows for section {section.name} are envelopes."
        yield Notice("envelope-rows", f"{message} {_OF_ENVELOPES}")


def doubts_about_pull(cases: Sequence[Case], criteria: Criteria) -> list[Notice]:
    if not (criteria.require_kern and any(case.n > 0 for case in cases)):
        return []
    message = "a force pulls, and inside the kern that is tension all over. For compression, give N a minus."
    return [Notice("force-pulls", message)]


def _runs_along(loads: LoadSet) -> bool:
    """Whether a case, or without cases a member, comes in a row with rising x, as its stations would."""
    if "x" not in loads.columns or loads.given("y").any() or not loads.amount("n").any():
        return False
    names = loads.column("case" if "case" in loads.columns else "member")
    return bool(((names[1:] == names[:-1]) & (names[1:] != "") & (np.diff(loads.columns["x"]) > 0)).any())

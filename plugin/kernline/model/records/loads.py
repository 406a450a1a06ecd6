"""Where a section's cases came from and how many there were, as the JSON holds it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, TypedDict

if TYPE_CHECKING:
    from kernline_core.section.cross_section import CrossSection
    from kernline_core.strength.case import Case
    from kernline_core.strength.load import Provenance, Reading


class Tally(NamedTuple):
    """Of all the cases that were checked, where only some are listed."""

    checked: int
    failed: int
    readings: tuple["Reading", ...] = ()


class CasePlace(TypedDict):
    member: str | None
    """The member, pier or support that the table names."""
    story: str | None
    """The story of that member, where the table has stories."""
    station: float | str | None
    """In mm along the member; or as text the node, point or end that the table names."""
    envelope: bool
    """Whether the row holds the extremes of several states, which need not act together."""


class ReadingRecord(TypedDict):
    table: str
    """The file, and its sheet or block."""
    program: str
    """Whose conventions the table was read by."""
    columns: dict[str, str]
    """Kernline's key, and the table's heading after its sign: - for the opposite, ± where both were checked."""
    notes: list[str]
    """What was left out, and which way up the section was taken."""


class SectionLoads(TypedDict):
    cases_checked: int
    """With --keep, more than `cases` lists."""
    cases_failed: int
    """Of all that were checked."""
    exports: list[ReadingRecord]
    """Each table that was not in Kernline's own headings."""


def case_place(provenance: "Provenance") -> CasePlace:
    member, story, station, envelope = provenance[:4]
    return {"member": member, "story": story, "station": station, "envelope": envelope}


def section_loads(section: "CrossSection", cases: Sequence["Case"], tally: Tally | None = None) -> SectionLoads:
    if tally is None:
        readings = {id(reading): reading for case in cases if (reading := case.provenance.reading)}
        tally = Tally(len(cases), sum(case.verdict == "fail" for case in cases), tuple(readings.values()))
    return {
        "cases_checked": tally.checked,
        "cases_failed": tally.failed,
        "exports": [_reading(section, reading) for reading in dict.fromkeys(tally.readings)],
    }


def _reading(section: "CrossSection", reading: "Reading") -> ReadingRecord:
    notes = list(reading.notes)
    if reading.view:
        upset = "" if _is_symmetric(section) else "The section is not symmetric, so its way up matters. "
        notes.append(f"{upset}It was taken {reading.view}." if upset else f"The section was taken {reading.view}.")
    return {"table": reading.table, "program": reading.program, "columns": dict(reading.columns), "notes": notes}


def _is_symmetric(section: "CrossSection") -> bool:
    """About both axes, as far as normal stress can tell."""
    import numpy as np

    directions = np.exp(1j * np.linspace(0.01, np.pi / 2, 24))
    reaches = [section.hull.reach(each) for each in (directions, -directions, directions.conj(), -directions.conj())]
    return bool(np.ptp(reaches, axis=0).max() < 1e-4 * section.size and abs(section.ixy) < 1e-4 * section.i2)

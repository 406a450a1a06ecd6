"""Where a section's cases came from, in words."""

from collections.abc import Callable

from kernline.model.records.loads import CasePlace, SectionLoads


def place_words(case: CasePlace, length: Callable[[float], str]) -> str:
    """As in "C1, Story3, at 1500 mm, envelope"; "" for a plain load. `length` words millimetres, with their unit."""
    station = case["station"]
    at = None if station is None else f"at {station if isinstance(station, str) else length(station)}"
    member = case["member"] and f"member {case['member']}"
    return ", ".join(filter(None, (member, case["story"], at, "envelope" * case["envelope"])))


def load_lines(section: SectionLoads, listed: int) -> list[str]:
    """What every output states about a section that lists so many cases."""
    lines = []
    for export in section["exports"]:
        columns = export["columns"]
        mapping = ", ".join(f"{key} = {heading}" for key, heading in columns.items())
        lines.append(f"Loads from {export['table']}, read as {export['program']}: {mapping}.")
        if either := [key for key, heading in columns.items() if heading.startswith("±")]:
            lines.append(f"The sign of {', '.join(either)} is not verified, so both were checked.")
        lines += export["notes"]
    if section["cases_checked"] > listed:
        checked, failed = section["cases_checked"], section["cases_failed"]
        lines.append(f"{checked:,} cases were checked and {failed:,} failed; the worst {listed:,} are listed.")
    return list(dict.fromkeys(lines))

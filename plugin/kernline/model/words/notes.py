"""What every output says about how a sheet and its loads were taken."""

from collections import Counter

from kernline.model.records.types import (
    DrawingRecord,
    SectionRecord,
)
from kernline.model.words.columns import aligned
from kernline.model.words.loads import load_lines
from kernline.units.display import Display, number, scale_text


def view_lines(section: SectionRecord, show: Display) -> list[str]:
    """What was made of the view: its scale, unless that is 1, and its bars."""
    lines = []
    if section["scale"] != 1:
        source = f" ({section['scale_source']})" if section["scale_source"] else ""
        true = f"all numbers are true size, and points are the drawing's times {number(section['scale'])}"
        lines.append(f"drawn at {scale_text(section['scale'])}{source}; {true}")
    if bars := section["bars"]:
        sizes = Counter(show.length(bar["d"]) for bar in sorted(bars, key=lambda bar: -bar["d"]))
        listed = ", ".join(f"{count} x {size}" for size, count in sizes.items())
        unused = "" if section["materials"] else "; not counted"
        lines.append(f"reinforcing bars seen: {listed} {show.length_unit()} in diameter, as drawn{unused}")
    return lines


def note_lines(section: SectionRecord, show: Display) -> list[str]:
    """All that every output states about how the section and its loads were taken."""
    return [*view_lines(section, show), *load_lines(section, len(section["cases"]))]


def offer_lines(drawing: DrawingRecord, most: int = 4) -> list[str]:
    """What could be a section but was not checked, with the option that checks it."""
    if not (offers := drawing["offered"]):
        return []
    rows = [[f'--at "{offer["pick"]}"', offer["name"], offer["reason"]] for offer in offers[:most]]
    count = f"{len(offers)} other outline{'s were' if len(offers) > 1 else ' was'}"
    more = [f"and {len(offers) - most} more, listed in the report"] * (len(offers) > most)
    return [f"{count} not checked. To check one, pass:", *(f"  {line}" for line in (*aligned(rows), *more))]

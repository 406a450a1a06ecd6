"""How a record's numbers are shown."""

from kernline.model.records.types import (
    SectionRecord,
    Shown,
    UnitsRecord,
)
from kernline.units.display import SOURCES, Display
from kernline.units.display_units import DisplayUnits


def display_of(record: Shown, *, plain: bool = False) -> Display:
    return Display.of(DisplayUnits(**record["display"]), plain=plain)


def size_of(section: SectionRecord) -> float:
    """A length that tells how many decimals its coordinates need."""
    return 4 * section["r1"]


def units_text(units: UnitsRecord, show: Display) -> str:
    drawn = f"{'inches' if units['name'] == 'in' else units['name']} ({SOURCES[units['source']]})"
    return f"lengths in {drawn}" if units["name"] == show.unit.name else f"drawn in {drawn}, shown in {show.unit.name}"


def force_text(component: str, value: float, show: Display) -> str:
    return show.force(value) if component[0] in "nv" else show.moment(value)


def force_unit(component: str, show: Display) -> str:
    return show.force_unit if component[0] in "nv" else show.moment_unit

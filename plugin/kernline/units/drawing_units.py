"""A drawing's unit, where it came from, and whether it can be believed."""

from dataclasses import dataclass
from typing import Literal

from kernline.units.measures import MM, LengthUnit
from kernline_core.errors import Notice
from kernline_core.section.cross_section import CrossSection

_SMALLEST, _LARGEST = 4.0, 30_000.0  # mm, the longer side of a section
_LARGEST_IN_INCHES = 150 * 25.4  # anything larger is drawn in feet, and is likelier mm on an inch template


@dataclass(frozen=True)
class DrawingUnits:
    unit: LengthUnit
    source: Literal["option", "header", "assumed"]

    @classmethod
    def of(cls, option: LengthUnit | None, header: LengthUnit | None) -> "DrawingUnits":
        if option is not None:
            return cls(option, "option")
        return cls(MM, "assumed") if header is None else cls(header, "header")

    @property
    def record(self) -> dict[str, str | float]:
        return {"name": self.unit.name, "mm_per_unit": self.unit.mm, "source": self.source}

    @property
    def warnings(self) -> list[Notice]:
        if self.source != "assumed":
            return []
        return [Notice("units-assumed", "the drawing states no unit, so mm is assumed. Pass --units to say which.")]


def implausible_size(section: CrossSection, unit: LengthUnit) -> list[Notice]:
    extent = section.box[1] - section.box[0]
    side = max(extent.real, extent.imag)
    if _SMALLEST <= side <= (_LARGEST_IN_INCHES if unit.name == "in" else _LARGEST):
        return []
    message = f"a section is {side / unit.mm:.4g} {unit.name} across. If the unit is wrong, pass --units."
    return [Notice("implausible-size", message, section.centroid)]

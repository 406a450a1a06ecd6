"""A section from the mechanics, handed to the user."""

from collections.abc import Sequence

from kernline.model.section import Section
from kernline.units.drawing_units import DrawingUnits
from kernline_core.errors import Notice
from kernline_core.section.cross_section import CrossSection


def adopted(
    plain: CrossSection, name: str, units: DrawingUnits | None = None, warnings: Sequence[Notice] = ()
) -> Section:
    """A new `Section` that keeps all that `plain` has computed: its exact centroid, and its torsion solution."""
    section = Section(plain.outline, plain.origin, plain.tabulated, name=name, units=units, warnings=warnings)
    own = vars(section).keys() - {"origin", "outline", "tabulated", "materials", "moments"}
    vars(section).update({key: value for key, value in vars(plain).items() if key not in own})
    return section

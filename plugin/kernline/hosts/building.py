"""From any host's lines in a plane to a section."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from kernline.model.plane import Plane
from kernline.model.section import Section
from kernline.units.drawing_units import DrawingUnits
from kernline.units.wording import Wording
from kernline_core.errors import KernlineError, Notice
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline
from kernline_core.topology.assemble import assemble
from kernline_core.topology.flaws import FlawError


@dataclass
class Flat:
    """Lines in the model's unit, sorted as `assemble` takes them."""

    loops: list[Edges] = field(default_factory=list)
    loose: list[Edges] = field(default_factory=list)
    fills: list[list[Edges]] = field(default_factory=list)
    plane: Plane | None = None
    name: str = "S1"
    warnings: list[Notice] = field(default_factory=list)


def build_section(flat: Flat, units: DrawingUnits, gap: float | None = None, mm: float | None = None) -> Section:
    """All regions act together. `gap` is in mm; `mm` is the model's unit, where it is not the one shown."""
    mm = mm or units.unit.mm
    drawn = Edges.joined([*flat.loops, *flat.loose, *(loop for fill in flat.fills for loop in fill)])
    near = complex(drawn.start[0]) if len(drawn) else 0j
    scale = mm / units.unit.mm

    def local(chains: Sequence[Edges]) -> list[Edges]:
        return [chain.mapped(shift=-near).mapped(scale) for chain in chains if len(chain)]

    wording = Wording(units.unit, near * scale)
    try:
        assembly = assemble(
            local(flat.loops),
            local(flat.loose),
            [local(fill) for fill in flat.fills],
            gap=None if gap is None else gap / units.unit.mm,
            resolution=4 * float(np.spacing(abs(near * scale))),
        )
    except FlawError as error:
        notice = wording.flaw(error.flaw)
        raise KernlineError.of(notice) from None
    if not assembly.outlines:
        code = "open-outline" if flat.loose else "no-section"
        raise KernlineError(code, "the lines enclose no area. Give a closed outline or a face.")
    together = Outline(tuple(region for outline in assembly.outlines for region in outline.regions))
    return Section(
        together.mapped(units.unit.mm),
        near * mm,
        name=flat.name,
        units=units,
        warnings=[*flat.warnings, *wording.summed_up([wording.flaw(flaw) for flaw in assembly.flaws])],
        plane=flat.plane and replace(flat.plane, mm_per_unit=mm),
    )

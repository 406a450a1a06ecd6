"""What holds for a cut through a solid, whichever host makes it."""

from collections.abc import Sequence

import numpy as np

from kernline.model.plane import Plane, shifted_to
from kernline.model.section import Section
from kernline_core.errors import KernlineError, Notice

FAULTY_SOLID = Notice(
    "faulty-solid", "the solid is faulty, so its cuts may be wrong. Repair it in CAD, and compare the outline."
)


def failed_cut(name: str) -> KernlineError:
    return KernlineError("cut-failed", f"the solid cannot be cut at {name}. Repair it in CAD, or cut elsewhere.")


def doubtful_cut(name: str) -> Notice:
    message = f"the cut at {name} grazes the surface, or lacks a hole or a piece. Check that outline."
    return Notice("cut-doubtful", message)


def both_sides(plane: Plane, hair: float) -> list[Plane]:
    """In place of a plane that lies on a face. `hair` is the least distance that the kernel tells apart."""
    normal, origin = np.array(plane.normal), np.array(plane.origin)
    return [shifted_to(plane, origin + side * 2 * hair * normal) for side in (-1, 1)]


def smaller_side(found: Sequence[Section], plane: Plane, name: str) -> Section:
    section = min(found, key=lambda each: each.area)
    section.plane = plane
    if max(each.area for each in found) > 1.001 * section.area:
        message = f"the section changes at {name}; the smaller side was taken. Move the cut to choose a side."
        section.warnings.append(Notice("cut-at-step", message))
    return section

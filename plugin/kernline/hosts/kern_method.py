"""`kern()` as a method of CadQuery's own classes."""

from typing import Any

from kernline.hosts.cadquery.assembly import kern_face
from kernline.hosts.cadquery.library import cadquery
from kernline.hosts.sources import section_from
from kernline.model.section import warn
from kernline.settings.values import Settings


def register() -> None:
    cq = cadquery()
    cq.Sketch.kern = _kern_of_sketch
    cq.Workplane.kern = _kern_of_workplane


def _kern_of_sketch(sketch: Any) -> Any:
    """A new sketch that holds the kern of this one."""
    cq = cadquery()
    kern = cq.Sketch(obj=cq.Compound.makeCompound([_kern(sketch)]))
    if isinstance(sketch.parent, cq.Workplane):
        kern.parent = sketch.parent.newObject([kern])  # what finalize() returns
    return kern


def _kern_of_workplane(workplane: Any) -> Any:
    """A new workplane with the kern of the faces, sketches or pending wires on its stack, as a face."""
    return workplane.newObject([_kern(workplane)])


def _kern(shape: Any) -> Any:
    section = section_from(shape, None, Settings())
    # A kern is the same shape in any unit.
    warn((notice for notice in section.warnings if notice.code != "implausible-size"), section.name, stacklevel=4)
    return kern_face(section)

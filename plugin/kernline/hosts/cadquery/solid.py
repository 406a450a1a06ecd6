"""A solid model that can be cut by planes."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from kernline.hosts.building import build_section
from kernline.hosts.cadquery.knife import Knife
from kernline.hosts.cadquery.library import cadquery, occ
from kernline.hosts.cadquery.reading import Held, tolerance_of
from kernline.hosts.cuts import FAULTY_SOLID, both_sides, doubtful_cut, failed_cut, smaller_side
from kernline.model.plane import Plane, heights, is_parallel
from kernline.model.section import Section
from kernline.units.display import Display
from kernline.units.drawing_units import DrawingUnits
from kernline_core.arrays import Floats
from kernline_core.errors import KernlineError, Notice


@dataclass(eq=False)
class Solid:
    """One or more bodies that act together. Their coordinates are `mm` long; `units` is what people see."""

    bodies: list[Any]
    units: DrawingUnits
    mm: float
    warnings: list[Notice] = field(default_factory=list)

    def __post_init__(self) -> None:
        if not all(body.isValid() and body.Volume() > 0 for body in self.bodies):
            self.warnings.append(FAULTY_SOLID)

    @cached_property
    def shape(self) -> Any:
        return cadquery().Compound.makeCompound(self.bodies)

    @cached_property
    def box(self) -> Any:
        return self.shape.BoundingBox()

    @cached_property
    def hair(self) -> float:
        """How far from a face a cut must be for the kernel to tell them apart."""
        return float(max(1e-6 * self.box.DiagonalLength, 4 * tolerance_of(self.bodies)))

    @cached_property
    def _knives(self) -> list[Knife]:
        """One for each body: the kernel does not allow the parts of one argument to overlap."""
        return [Knife(body, self.hair) for body in self.bodies]

    def seen_from(self, plane: Plane) -> Any:
        """The shape in the plane's own coordinates."""
        return self.shape.moved(cadquery().Location(_native(plane)).inverse)

    def length_text(self, length: float) -> str:
        """To about a ten-thousandth of the solid's size."""
        return Display(self.units.unit).coordinate(length * self.mm, self.box.DiagonalLength * self.mm)

    def cut(self, plane: Plane, name: str) -> Section | None:
        """None where the plane meets no material."""
        failure = failed_cut(name)
        try:
            cuts = [knife.cut(plane) for knife in self._knives]
        except Exception:  # OpenCascade's failures share no narrower class
            raise failure from None
        faces, whole = [face for found, _ in cuts for face in found], all(sure for _, sure in cuts)
        if not faces and whole:
            return None
        if not faces:
            raise failure
        try:
            flat = Held(faces=faces).spatial().flat(plane)
            if not whole:
                flat.warnings.append(doubtful_cut(name))
            return build_section(replace(flat, name=name, plane=plane), self.units, mm=self.mm)
        except KernlineError as error:
            raise KernlineError(error.code, f"in the cut at {name}, {error}", error.at) from None

    def section(self, plane: Plane, name: str) -> Section:
        """Where the plane lies on a face, as at a shoulder, the smaller of the two sides."""
        planes = both_sides(plane, self.hair) if self.has_face_on(plane) else [plane]
        found = [section for each in planes if (section := self.cut(each, name))]
        if not found:
            ends = {axis: [getattr(self.box, axis + end) for end in ("min", "max")] for axis in "xyz"}
            spans = (f"{axis} = {' to '.join(map(self.length_text, both))}" for axis, both in ends.items())
            message = f"the cut at {name} meets no material. The part spans {', '.join(spans)} {self.units.unit.name}."
            raise KernlineError("no-section", f"{message} Move the cut.")
        return smaller_side(found, replace(plane, mm_per_unit=self.mm), name)

    def has_face_on(self, plane: Plane) -> bool:
        return any(abs(heights(at, plane)) < self.hair and is_parallel(own, plane.normal) for at, own in self.flats)

    @cached_property
    def flats(self) -> list[tuple[Floats, Floats]]:
        """A point and the normal of each flat face."""
        faces = (face for face in self.shape.Faces() if face.geomType() == "PLANE")
        axes = (occ("BRepAdaptor_Surface")(face.wrapped).Plane().Axis() for face in faces)
        return [(np.array(axis.Location().Coord()), np.array(axis.Direction().Coord())) for axis in axes]


def _native(plane: Plane) -> Any:
    return cadquery().Plane(plane.origin, plane.x, plane.normal)

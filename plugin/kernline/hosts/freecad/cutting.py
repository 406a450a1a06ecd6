"""The section in which a plane meets FreeCAD's solids."""

import math
from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module
from typing import Any

import numpy as np

from kernline.hosts.building import build_section
from kernline.hosts.cuts import FAULTY_SOLID, both_sides, doubtful_cut, failed_cut, smaller_side
from kernline.hosts.freecad.objects import Held
from kernline.hosts.freecad.reading import spatial_of
from kernline.model.plane import Plane, heights, is_parallel
from kernline.model.section import Section
from kernline.units.drawing_units import DrawingUnits
from kernline_core.errors import KernlineError, Notice

_HERE = "this plane"
_SQUARE = 5.0  # degrees; a cut this far from square overstates the area by 0.4 %
_SLENDER = 0.25  # the least moment of inertia over the next one; a square bar 2.6 times as long as it is wide


def cut_section(held: Sequence[Held], plane: Plane, units: DrawingUnits) -> Section:
    """All solids act together. Where the plane lies on a face, as at a shoulder, the smaller of the two sides."""
    for flat in (each for each in held if not each.shape.Solids):
        raise KernlineError("not-planar", f"{flat.name} is no solid, so it cannot be cut. Give solids or flat shapes.")
    bodies = [body for each in held for body in each.shape.Solids]
    hair = max(max(1e-6 * body.BoundBox.DiagonalLength, 4 * body.getTolerance(1)) for body in bodies)
    planes = both_sides(plane, hair) if any(_has_face_on(body, plane, hair) for body in bodies) else [plane]
    found = [section for each in planes if (section := _cut(bodies, each, units, held[0].name))]
    if not found:
        raise KernlineError("no-section", f"the cut meets no material of {held[0].name}. Move the cut.")
    section = smaller_side(found, replace(plane, mm_per_unit=units.unit.mm), _HERE)
    if not all(body.isValid() and body.Volume > 0 for body in bodies):
        section.warnings.append(FAULTY_SOLID)
    section.warnings += _askew(max(bodies, key=lambda body: body.Volume), plane)
    return section


def _cut(bodies: Sequence[Any], plane: Plane, units: DrawingUnits, name: str) -> Section | None:
    faces, met = [], 0.0
    for body in bodies:
        blade = _blade(body.BoundBox, plane)
        try:
            faces += body.common(blade).Faces
            met += sum(edge.Length for edge in body.section(blade).Edges)
        except Exception:  # OpenCascade's failures share no narrower class
            raise failed_cut(_HERE) from None
    if not faces:
        return None
    flat = spatial_of([Held(face, name) for face in faces]).flat(plane)
    if sum(face.Length for face in faces) < 0.999 * met:
        flat.warnings.append(doubtful_cut(_HERE))
    return build_section(flat, units)


def _blade(box: Any, plane: Plane) -> Any:
    part, vector = import_module("Part"), import_module("FreeCAD").Vector
    middle, normal = np.array(tuple(box.Center)), np.array(plane.normal)
    centre = middle - heights(middle, plane) * normal
    reach = box.DiagonalLength
    return part.Plane(vector(*centre), vector(*normal)).toShape(-reach, reach, -reach, reach)


def _has_face_on(body: Any, plane: Plane, hair: float) -> bool:
    flats = (surface for face in body.Faces if type(surface := face.Surface).__name__ == "Plane")
    return any(
        is_parallel(tuple(flat.Axis), plane.normal) and abs(heights(np.array(tuple(flat.Position)), plane)) < hair
        for flat in flats
    )


def _askew(body: Any, plane: Plane) -> list[Notice]:
    """A slanting cut through a bar looks like a section, and is larger than the true one."""
    principal = body.PrincipalProperties
    axes = (tuple(principal[f"{order}AxisOfInertia"]) for order in ("First", "Second", "Third"))
    (least, along), (second, _), _ = sorted(zip(principal["Moments"], axes, strict=True))
    angle = math.degrees(math.acos(min(1.0, abs(np.dot(along, plane.normal)))))
    if least > _SLENDER * second or angle < _SQUARE:
        return []
    message = f"the cut is {angle:.0f} degrees from square to the solid's length. Turn it, unless that is meant."
    return [Notice("cut-askew", message)]

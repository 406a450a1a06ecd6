"""The ways to name a plane."""

import re
from typing import Any

import numpy as np

from kernline.hosts.recognise import host_of
from kernline.model.plane import Plane, standard_plane, vector
from kernline.units.measures import Kind, LengthUnit, quantity
from kernline_core.errors import KernlineError

_NORMALS = {"yz": "x", "xz": "y", "xy": "z"}


def plane_from(given: Any, unit: LengthUnit, mm_per_unit: float) -> Plane:
    """In model coordinates. A bare length in text is in `unit`."""
    host = host_of(given)
    if isinstance(given, Plane):
        return Plane(vector(np.array(given.origin) * given.mm_per_unit / mm_per_unit), given.x, given.y)
    if host == "cadquery" and hasattr(plane := getattr(given, "plane", given), "xDir"):
        return Plane(vector(plane.origin.toTuple()), vector(plane.xDir.toTuple()), vector(plane.yDir.toTuple()))
    if host == "freecad" and hasattr(given, "Rotation"):
        return plane_of_matrix(given.toMatrix())
    text = given.strip() if isinstance(given, str) else ""
    text = f"{_NORMALS[text.lower()]}=0" if text.lower() in _NORMALS else text
    if not (found := re.fullmatch(r"([xyzXYZ])\s*=(.+)", text)):
        message = (
            f'{given!r} is no plane. Give text such as "x=120mm" or "XY", a CadQuery Plane or a FreeCAD Placement.'
        )
        raise KernlineError("bad-option", message)
    normal = np.eye(3)["xyz".index(found[1].lower())]
    try:
        return standard_plane(normal, normal * quantity(found[2].strip(), Kind.LENGTH, bare=unit.mm) / mm_per_unit)
    except KernlineError as error:
        raise KernlineError("bad-option", f"plane {given!r}: {error}") from None


def plane_of_matrix(matrix: Any) -> Plane:
    """From a FreeCAD matrix, which a link may have scaled."""
    x, y, _, origin = np.array(matrix.A).reshape(4, 4)[:3].T
    x = x / np.linalg.norm(x)
    y = y - (y @ x) * x
    return Plane(vector(origin), vector(x), vector(y / np.linalg.norm(y)))

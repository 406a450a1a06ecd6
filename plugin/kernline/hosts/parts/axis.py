"""The axis along which a part is cut."""

import math
from dataclasses import dataclass

import numpy as np

from kernline.hosts.cadquery.library import cadquery, occ
from kernline.hosts.cadquery.solid import Solid
from kernline.model.plane import Plane, Vector, is_parallel, standard_plane, vector
from kernline_core.arrays import Floats
from kernline_core.errors import Notice

_NEAR = math.cos(math.radians(20))
_SLENDER = 3  # a shorter part might as well be a slice of a profile, or a plate


@dataclass(frozen=True)
class Axis:
    """A station is the distance from the model's origin along `direction`."""

    direction: Vector

    @classmethod
    def along(cls, direction: Floats | Vector) -> "Axis":
        unit = np.array(standard_plane(direction, (0, 0, 0)).normal)
        return cls(vector(unit * np.sign(unit[np.abs(unit).argmax()])))

    @property
    def letter(self) -> str:
        return next((name for name, row in zip("xyz", np.eye(3), strict=True) if is_parallel(row, self.direction)), "s")

    def plane(self, station: float) -> Plane:
        return standard_plane(self.direction, station * np.array(self.direction))

    @property
    def frame(self) -> Plane:
        """Coordinates whose z is the station."""
        x = self.plane(0).x
        return Plane(x=x, y=vector(np.cross(self.direction, x)))


def long_axis(solid: Solid) -> tuple[Axis, list[Notice]]:
    """The longest of X, Y and Z, unless the part lies askew: oblique cuts would overstate its section."""
    longest = np.eye(3)[np.argmax([solid.box.xlen, solid.box.ylen, solid.box.zlen])]
    slimmest = np.linalg.eigh(np.array(cadquery().Shape.matrixOfInertia(solid.shape)))[1][:, 0]
    near = [each for each in _own_directions(solid) if abs(each @ slimmest) > _NEAR]
    on_grid = any(is_parallel(each, row) for each in near for row in np.eye(3))
    askew = not on_grid and bool(near)
    axis = Axis.along(max(near, key=lambda each: abs(each @ slimmest)) if askew else longest)
    box = solid.seen_from(axis.frame).BoundingBox()
    if askew:
        doubt = f"the part lies askew, and was cut along ({', '.join(f'{value:.6g}' for value in axis.direction)})"
    elif box.zlen < _SLENDER * max(box.xlen, box.ylen) or abs(slimmest @ longest) < (_NEAR if near else 0.999):
        doubt = f"the part has no clear long axis, and was cut along {axis.letter}"
    else:
        return axis, []
    return axis, [Notice("axis-assumed", f"{doubt}. Pass --axis to say which.")]


def _own_directions(solid: Solid) -> list[Floats]:
    """Those of straight edges, and the normals of circles and flat faces."""
    directions = [normal for _, normal in solid.flats]
    for edge in solid.shape.Edges():
        if (kind := edge.geomType()) in ("LINE", "CIRCLE"):
            curve = occ("BRepAdaptor_Curve")(edge.wrapped)
            directions.append(np.array((curve.Line() if kind == "LINE" else curve.Circle().Axis()).Direction().Coord()))
    return directions

"""From an entity's own coordinates, through the inserts around it, onto the drawing's plane."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.math import OCS, Matrix44, UVec, Vec3

from kernline.dxf.content import Box
from kernline_core.arrays import Points, span
from kernline_core.geometry.affine import Affine

_TILT = 1e-4  # a smaller slope changes lengths by less than 1e-8


class UnreadableError(Exception):
    """One entity cannot be used. The text says why and what to do; the rest of the drawing is still read."""

    def __init__(self, message: str, at: complex | None = None, box: Box | None = None) -> None:
        super().__init__(message)
        self.at, self.box = at, box


def _out_of_plane(at: complex) -> UnreadableError:
    return UnreadableError("does not lie flat in the XY plane. Turn it into that plane, or run FLATTEN in CAD.", at)


@dataclass
class Placement:
    matrix: Matrix44
    elevation: float = 0.0
    """Of the entity placed last."""

    def point(self, point: UVec) -> complex:
        """Seen from above."""
        placed = self.matrix.transform(point)
        return complex(placed.x, placed.y)

    def points(self, points: Iterable[UVec]) -> Points:
        """World points that must lie at one elevation."""
        placed = list(self.matrix.transform_vertices(points))
        flat = np.array([complex(point.x, point.y) for point in placed])
        heights = [point.z for point in placed]
        if heights:
            self.elevation = heights[0]
            if (rise := max(heights) - min(heights)) > 1e-9 and rise > _TILT * span(flat):
                raise _out_of_plane(complex(flat[0]))
        return flat

    def axes(self, origin: UVec, x_axis: UVec, y_axis: UVec) -> Affine:
        at = self.matrix.transform(origin)
        right, up = self.matrix.transform_direction(x_axis), self.matrix.transform_direction(y_axis)
        if abs(right.z) > _TILT * right.magnitude or abs(up.z) > _TILT * up.magnitude:
            raise _out_of_plane(complex(at.x, at.y))
        self.elevation = at.z
        return Affine(complex(right.x, right.y), complex(up.x, up.y), complex(at.x, at.y))

    def plane(self, entity: DXFGraphic, origin: UVec) -> Affine:
        """The entity's object coordinate system, moved to its point `origin`."""
        if not entity.dxf.hasattr("extrusion"):
            return self.axes(origin, (1, 0, 0), (0, 1, 0))
        system = OCS(entity.dxf.extrusion)
        return self.axes(system.to_wcs(Vec3(origin)), system.ux, system.uy)

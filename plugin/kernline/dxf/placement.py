"""From an entity's own coordinates, through the inserts around it, onto the drawing's plane."""

from collections.abc import Iterable
from dataclasses import dataclass

from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.math import OCS, X_AXIS, Y_AXIS, Z_AXIS, Matrix44, UVec, Vec3

from kernline.dxf.parts import Box, box_around
from kernline_core.geometry.affine import Affine

PLANES = {"XY": Matrix44(), "XZ": Matrix44.ucs(X_AXIS, Z_AXIS, -Y_AXIS), "YZ": Matrix44.ucs(Y_AXIS, Z_AXIS, X_AXIS)}
"""From a section's x and y to the drawing's coordinates."""
_TILT = 1e-4  # a smaller slope changes lengths by less than 1e-8


class UnreadableError(Exception):
    """One entity cannot be used. The text says why and what to do; the rest of the drawing is still read."""

    def __init__(self, message: str, at: complex | None = None, box: Box | None = None) -> None:
        super().__init__(message)
        self.at, self.box = at, box


class OutOfPlaneError(UnreadableError):
    def __init__(self, at: complex, box: Box | None = None) -> None:
        super().__init__("does not lie flat in the XY plane. Turn it into that plane, or run FLATTEN in CAD.", at, box)


@dataclass
class Placement:
    matrix: Matrix44
    elevation: float = 0.0
    """Of the entity placed last."""

    def point(self, point: UVec) -> complex:
        """Seen from above."""
        placed = self.matrix.transform(point)
        return complex(placed.x, placed.y)

    def points(self, points: Iterable[UVec]) -> list[complex]:
        """World points that must lie at one elevation."""
        flat, heights = [], []
        for point in self.matrix.transform_vertices(points):
            flat.append(complex(point.x, point.y))
            heights.append(point.z)
        self.elevation = heights[0]
        if (rise := max(heights) - min(heights)) > 1e-9:
            low, high = box_around(flat)
            if rise > _TILT * max((high - low).real, (high - low).imag):
                raise OutOfPlaneError(flat[0], (low, high))
        return flat

    def axes(self, origin: UVec, x_axis: UVec, y_axis: UVec) -> Affine:
        at = self.matrix.transform(origin)
        right, up = self.matrix.transform_direction(x_axis), self.matrix.transform_direction(y_axis)
        if abs(right.z) > _TILT * right.magnitude or abs(up.z) > _TILT * up.magnitude:
            raise OutOfPlaneError(complex(at.x, at.y))
        self.elevation = at.z
        return Affine(complex(right.x, right.y), complex(up.x, up.y), complex(at.x, at.y))

    def plane(self, entity: DXFGraphic, origin: UVec, points: Iterable[complex] = ()) -> Affine:
        """The entity's object coordinate system, moved to its point `origin`. `points` in it say where it lies."""
        axes = origin, X_AXIS, Y_AXIS
        if (normal := vars(entity.dxf).get("extrusion", Z_AXIS)) != Z_AXIS and not Vec3(normal).is_null:
            system = OCS(normal)
            axes = system.to_wcs(Vec3(origin)), system.ux, system.uy
        try:
            return self.axes(*axes)
        except OutOfPlaneError:
            if seen := [self.point(Vec3(axes[0]) + axes[1] * at.real + axes[2] * at.imag) for at in points]:
                raise OutOfPlaneError(seen[0], box_around(seen)) from None
            raise

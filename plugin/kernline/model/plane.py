"""Where a section lies in a 3D model."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from kernline_core.arrays import Floats, Points

Vector = tuple[float, float, float]
PARALLEL = 1e-6  # radians

# The x axis and the normal of XY, YZ and XZ, as both CadQuery and FreeCAD have them.
_NAMED = np.array([[(1, 0, 0), (0, 0, 1)], [(0, 1, 0), (1, 0, 0)], [(1, 0, 0), (0, -1, 0)]], dtype=np.float64)


def vector(values: ArrayLike) -> Vector:
    x, y, z = (np.asarray(values, dtype=np.float64) + 0.0).tolist()
    return x, y, z


def is_parallel(first: ArrayLike, second: ArrayLike) -> bool:
    """Of two directions of length 1, either way round."""
    return bool(np.linalg.norm(np.cross(np.asarray(first), np.asarray(second))) <= PARALLEL)


@dataclass(frozen=True)
class Plane:
    """A section's origin and axes in the coordinates of its model, whose unit is `mm_per_unit` long."""

    origin: Vector = (0.0, 0.0, 0.0)
    x: Vector = (1.0, 0.0, 0.0)
    y: Vector = (0.0, 1.0, 0.0)
    mm_per_unit: float = 1.0

    @property
    def normal(self) -> Vector:
        """Toward the viewer of the section."""
        return vector(np.cross(self.x, self.y))

    def to_model(self, point: tuple[float, float]) -> Vector:
        """Where a point of the section, in mm, lies in the model."""
        return vector(self.origin + np.asarray(point) / self.mm_per_unit @ np.array([self.x, self.y]))


def projected(points: Floats, plane: Plane) -> Points:
    """Rows of model coordinates as x + iy in the plane, in the model's unit."""
    return np.asarray((points - plane.origin) @ (np.array(plane.x) + 1j * np.array(plane.y)))


def heights(points: Floats, plane: Plane) -> Floats:
    return np.asarray((points - plane.origin) @ plane.normal)


def shifted_to(plane: Plane, point: ArrayLike) -> Plane:
    """Moved along its normal until it holds `point`."""
    height = heights(np.asarray(point, dtype=np.float64), plane)
    return replace(plane, origin=vector(plane.origin + height * np.array(plane.normal)))


def standard_plane(normal: ArrayLike, through: ArrayLike) -> Plane:
    """The axes of the nearest of XY, YZ and XZ, tilted into the plane. Which way `normal` points does not matter."""
    z = np.asarray(normal, dtype=np.float64)
    z = np.where(np.abs(z) < 1e-12 * np.abs(z).max(), 0, z)
    z /= np.linalg.norm(z)
    along, named = _NAMED[np.round(np.abs(_NAMED[:, 1] @ z), 9).argmax()]
    z *= np.sign(z @ named)
    x = along - (along @ z) * z
    x /= np.linalg.norm(x)
    return shifted_to(Plane(x=vector(x), y=vector(np.cross(z, x))), through)


def change_of_axes(old: Plane, new: Plane) -> tuple[complex, complex, bool]:
    """The factor, shift and mirroring that restate points in mm for a parallel plane."""
    turn = complex(np.dot(old.x, new.x), np.dot(old.x, new.y))
    shift = complex(projected(np.array(old.origin) * old.mm_per_unit / new.mm_per_unit, new)) * new.mm_per_unit
    return turn, shift, bool(np.dot(old.normal, new.normal) < 0)

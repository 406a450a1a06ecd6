"""The six internal forces along one member, as exact polynomials."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from kernline_core.arrays import Floats
from kernline_core.bars.model import Member
from kernline_core.bars.wrench import cleared
from kernline_core.errors import KernlineError
from kernline_core.geometry.clipping import quadratic_roots
from kernline_core.strength.load import Forces

_FORCES_ORDER = [2, 3, 4, 5, 0, 1]  # n, mx, my, t, vx, vy within a wrench in the member's axes
_SHEAR_FORCES = np.isin(Forces._fields, ("vx", "vy"))
_AT_END = 1e-9
PLUMB = 1e-5  # a smaller tilt is rounding in the coordinates of a vertical member


class ValueAt(NamedTuple):
    value: float
    distance: float


def member_axes(chord: Floats) -> Floats:
    """Rows x, y, z: z along the chord, y as near to +Z as it can be (+Y for a vertical member), x = y × z."""
    z = chord / np.linalg.norm(chord)
    x = np.cross([0, 1, 0] if np.hypot(z[0], z[1]) < PLUMB else [0, 0, 1], z)
    x /= np.linalg.norm(x)
    return np.array([x, np.cross(z, x), z])


@dataclass(frozen=True, eq=False)
class MemberForces:
    """Forces on the cut face whose outward normal is +z, in the member's axes, whatever its roll.

    A `distance` runs from the first node, in mm. A `component` is a field of `Forces`.
    """

    member: Member
    origin: Floats
    axes: Floats
    """Rows x, y, z in global axes."""
    length: float
    coefficients: Floats
    """Row k multiplies (distance / length)^k; the columns are those of `Forces`."""
    noise: Floats
    """For each column, the size up to which a value is rounding."""

    @classmethod
    def of(
        cls, member: Member, origin: Floats, chord: Floats, start: Floats, loading: Floats, noise: Floats
    ) -> "MemberForces":
        """From the wrench on the first cut face, and q at both ends as the rows of `loading`, in global axes."""
        axes, length = member_axes(chord), float(np.linalg.norm(chord))
        q_start, q_end = loading @ axes.T
        # dF/dz = −q and dM/dz = −z × F
        force = np.array([axes @ start[:3], -length * q_start, -length * (q_end - q_start) / 2, np.zeros(3)])
        moment = np.vstack((axes @ start[3:], np.cross(force[:3], [0, 0, length]) / [[1], [2], [3]]))
        coefficients = cleared(np.hstack((force, moment)), noise)
        return cls(member, origin, axes, length, coefficients[:, _FORCES_ORDER], noise[_FORCES_ORDER])

    @property
    def name(self) -> str:
        return self.member.name

    @property
    def start(self) -> Forces:
        return self.at(0)

    @property
    def end(self) -> Forces:
        return self.at(self.length)

    @property
    def has_shear_force(self) -> bool:
        return bool(self.coefficients[:, _SHEAR_FORCES].any())

    def without_shear_force(self) -> "MemberForces":
        return replace(self, coefficients=np.where(_SHEAR_FORCES, 0.0, self.coefficients))

    def at(self, distance: float) -> Forces:
        share = distance / self.length
        if not -_AT_END <= share <= 1 + _AT_END:
            message = f"{distance:g} mm is not on member {self.name}. Give a distance from 0 to {self.length:g} mm."
            raise KernlineError("bad-option", message)
        return Forces(*cleared(share ** np.arange(4) @ self.coefficients, self.noise).tolist())

    def point_at(self, distance: float) -> Floats:
        return np.asarray(self.origin + distance * self.axes[2])

    def wrench_at(self, distance: float) -> Floats:
        """The forces there, in global axes."""
        n, mx, my, t, vx, vy = self.at(distance)
        return np.asarray(np.array([[vx, vy, n], [mx, my, t]]) @ self.axes).ravel()

    def polynomial(self, component: str) -> Polynomial:
        """In the distance."""
        return Polynomial(self._column(component) / self.length ** np.arange(4)).trim()

    def stations(self, component: str) -> list[ValueAt]:
        """The values that a diagram labels: at both ends and wherever it turns between them, in order."""
        _, linear, square, cube = self._column(component)[:, None]
        shares = np.concatenate(quadratic_roots(3 * cube, 2 * square, linear))
        inside = np.unique(shares[(shares > 1e-6) & (shares < 1 - 1e-6)]) * self.length
        return [ValueAt(getattr(self.at(place), component), place) for place in (0.0, *inside.tolist(), self.length)]

    def extremes(self, component: str) -> tuple[ValueAt, ValueAt]:
        """The smallest and the largest value, signed."""
        stations = self.stations(component)
        return min(stations, key=lambda found: found.value), max(stations, key=lambda found: found.value)

    def _column(self, component: str) -> Floats:
        if component not in Forces._fields:
            raise KernlineError("bad-option", f"There is no force {component!r}. Use {', '.join(Forces._fields)}.")
        return self.coefficients[:, Forces._fields.index(component)]

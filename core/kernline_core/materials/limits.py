"""The planes of strain at which a section fails."""

from collections.abc import Sequence

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.geometry.hull import Hull
from kernline_core.section.material import Law, Part

# A plastic material has no limit. At this many times its yield strain, the elastic core changes a force by about 1e-10.
_UNLIMITED = 1e5


class Limits:
    def __init__(self, parts: Sequence[Part], hull: Hull) -> None:
        self._hull = hull
        self._concretes = [part for part in parts if part.material.law is Law.PARABOLA_RECTANGLE]
        self._largest = _UNLIMITED * max((part.material.strength or 0) / part.e for part in parts)
        self.moderate = min((3 * part.material.strain_limit for part in self._concretes), default=self._largest)
        """A strain that takes no material far beyond its limit."""

    def __call__(self, planes: Floats) -> tuple[Floats, Floats]:
        """How many times too large each plane is, and the gradient of that number."""
        gradient = planes[:, 1] + 1j * planes[:, 2]
        stretched = _strain_at(self._hull.farthest(gradient))
        gauges = [stretched / self._largest, -_strain_at(self._hull.farthest(-gradient)) / self._largest]
        for part in self._concretes:
            peak, limit = part.material.strain_peak, part.material.strain_limit
            pressed = _strain_at(part.hull.farthest(-gradient))
            # In a wholly compressed section the plane turns about the depth (1 − peak / limit)·h, held at `peak`.
            gauges += [-pressed / limit, -pressed / limit - stretched * (1 / peak - 1 / limit)]
        stacked = np.array(gauges)
        used = np.einsum("kni,ni->kn", stacked, planes)
        return used.max(axis=0), stacked[used.argmax(axis=0), np.arange(len(planes))]

    def are_real(self, planes: Floats) -> np.ndarray:
        """Whether concrete ends each of these planes, and not the strain that stands in for no limit."""
        gradient = planes[:, 1] + 1j * planes[:, 2]
        largest = np.maximum(planes[:, 0] + self._hull.reach(gradient), self._hull.reach(-gradient) - planes[:, 0])
        return np.asarray(largest < 0.99 * self._largest)

    def planes(self, directions: Points, depths: Floats) -> Floats:
        """With the most compressed side toward each direction, and the neutral axis at a share of the depth from it.

        A share may be infinite either way: the uniform strains.
        """
        top, bottom = self._hull.reach(directions), -self._hull.reach(-directions)
        even = np.isinf(depths)
        level = top - np.where(even, 0, depths) * (top - bottom)
        planes = np.stack((level, -directions.real, -directions.imag), axis=1)
        planes[even] = -np.sign(depths[even])[:, None] * np.array([1.0, 0, 0])
        return np.asarray(planes / self(planes)[0][:, None])


def _strain_at(points: Points) -> Floats:
    """The rows that take a plane to its strain at each point."""
    return np.stack((np.ones(len(points)), points.real, points.imag), axis=1)

"""A wrench is a force and a moment about some point, as one array of six in global axes."""

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.bars.model import Vector

ROUNDING = 1e-12  # of the largest forces in a bar; less than this is left over from cancelling them


def carried(wrench: Floats, offset: Floats) -> Floats:
    """The same wrench about a new point; `offset` leads from the new point to the old one."""
    return np.concatenate((wrench[:3], wrench[3:] + np.cross(offset, wrench[:3])))


def distributed(chord: Floats, q_start: Floats, q_end: Floats) -> Floats:
    """Of a linearly varying load along `chord`, about its start."""
    return np.linalg.norm(chord) * np.concatenate(((q_start + q_end) / 2, np.cross(chord, q_start + 2 * q_end) / 6))


def cleared(values: Floats, noise: Floats | float) -> Floats:
    """With true zeros for rounding, which would count as torsion or as a force outside the kern."""
    return np.where(np.abs(values) > noise, values, 0.0)


def vector(values: Floats) -> Vector:
    x, y, z = values.tolist()
    return x + 0.0, y + 0.0, z + 0.0

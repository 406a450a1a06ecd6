"""Interaction curves and the surface. Every point is an ultimate state, as a row (N, Mx, My)."""

import numpy as np

from kernline_core.arrays import Floats, Indices, from_xy
from kernline_core.materials.equilibrium import crossings
from kernline_core.materials.laws import ultimate_law
from kernline_core.materials.response import Response
from kernline_core.materials.ultimate import Capacity
from kernline_core.section.stress import gradient_of

_POINTS = 120  # of an N-M curve


def surface(capacity: Capacity, directions: int, steps: int) -> Floats:
    """By direction of bending, then from even tension to even compression."""
    depths = _depth(np.linspace(0, 1, steps))
    planes = capacity.limits.planes(np.repeat(capacity.directions(directions), steps), np.tile(depths, directions))
    return _as_loads(capacity.response(planes)[0]).reshape(directions, steps, 3)


def at_axial_force(capacity: Capacity, n: float, count: int = 96) -> Floats:
    """The closed Mx-My curve; empty where the section cannot carry `n`."""
    directions = capacity.directions(count)
    pulled, pressed = capacity.response(capacity.limits.planes(directions[:2], _depth(np.array([0.0, 1.0]))))[0][:, 0]
    if not pressed < n < pulled - 1e-9 * (pulled - pressed):
        return np.empty((0, 3))
    forces = np.zeros((count, 3))

    def lack(rows: Indices, share: Floats) -> Floats:
        forces[rows] = capacity.response(capacity.limits.planes(directions[rows], _depth(share)))[0]
        return np.asarray((n - forces[rows, 0]) / (pulled - pressed))

    ones = np.ones(count)
    crossings(
        lack,
        (0 * ones, ones * (n - pulled) / (pulled - pressed)),
        (ones, ones * (n - pressed) / (pulled - pressed)),
        1e-10,
    )
    return _as_loads(forces)


def in_plane(capacity: Capacity, moment: complex) -> Floats:
    """The closed N-M curve for moments along `moment` = Mx + i·My, and against it."""
    unit = moment / abs(moment)
    # Planes that bend it about this axis come near the curve, and tell where its points are wanted.
    toward = gradient_of(capacity.section.moments, np.array([1j * unit]))
    shares = np.linspace(0, 1, 21)
    planes = capacity.limits.planes(
        np.repeat(toward / np.abs(toward) * [1, -1], len(shares)), _depth(np.append(shares, shares[::-1]))
    )
    known = _as_loads(capacity.response(planes)[0])
    near = np.column_stack((known[:, 0], known[:, 1] * unit.real + known[:, 2] * unit.imag))
    reach = np.abs(near).max(axis=0)

    def on_curve(angles: Floats) -> Floats:
        """In shares of `reach`."""
        rays = np.round(np.stack((np.cos(angles), np.sin(angles)), axis=1), 15)
        n, m = (rays * reach).T
        return np.asarray(rays * capacity.factors(np.stack((n, -m * unit.imag, m * unit.real), axis=1))[0][:, None])

    rough = from_xy(near / reach)
    way = np.append(0, np.cumsum(np.abs(np.diff(rough))))
    wanted = np.angle(np.interp(np.linspace(0, way[-1], _POINTS, endpoint=False), way, rough)) % (2 * np.pi)
    turns = np.unique(np.round(np.append(wanted / np.pi, np.arange(5) / 2), 9))
    angles = np.asarray(turns * np.pi, dtype=np.float64)
    points = on_curve(angles)
    for _ in range(2):
        chords = np.hypot(*np.diff(points, axis=0).T)
        counts = np.minimum(np.ceil(chords / chords.sum() * _POINTS / 2), 8).astype(int)
        if counts.max() < 2:
            break
        spans = zip(angles[:-1], angles[1:], np.maximum(counts, 1), strict=True)
        added = np.concatenate([np.linspace(low, high, count + 1)[1:-1] for low, high, count in spans])
        order = np.argsort(np.concatenate((angles, added)))
        angles, points = np.concatenate((angles, added))[order], np.concatenate((points, on_curve(added)))[order]
    n, m = (points[:-1][np.diff(points, axis=0).any(axis=1)] * reach).T
    return np.asarray(np.stack((n, m * unit.real, m * unit.imag), axis=1) + 0.0)


def resultants(capacity: Capacity, mean: float, gradient: complex) -> Floats:
    """What each material carries under one plane of strain."""
    plane = np.array([[mean, gradient.real, gradient.imag]])
    each = [Response([(part.outline.loops, ultimate_law(part.material))])(plane)[0] for part in capacity.parts]
    return _as_loads(np.concatenate(each))


def _depth(share: Floats) -> Floats:
    """The neutral axis's depth over the section's, from even tension at 0 to even compression at 1."""
    with np.errstate(divide="ignore"):
        return np.where(share <= 0, -np.inf, np.where(share <= 0.8, share / 0.8, 0.2 / (1 - share)))


def _as_loads(forces: Floats) -> Floats:
    return np.stack((forces[:, 0], forces[:, 2], -forces[:, 1]), axis=1) + 0.0

"""Newton's method on the energy of a section, for many loads at once.

No law here softens, so the energy is convex, and going down to its lowest point along each step cannot fail.
"""

from collections.abc import Callable

import numpy as np

from kernline_core.arrays import Floats, Indices
from kernline_core.geometry.integrals import Integrals
from kernline_core.materials.response import Response

_SETTLED = 1e-11
_LONGEST = 2.0  # of a step, over the plane that it starts from


class Balanced:
    """A response in coordinates that weigh a slender section's two axes and its axial force alike.

    A state there is a plane of strain, by `planes`; `loads` takes forces there.
    """

    def __init__(self, response: Response, moments: Integrals) -> None:
        self._response = response
        area = moments.area
        shape = np.array([[area, 0, 0], [0, moments.iyy, moments.ixy], [0, moments.ixy, moments.ixx]]) / area
        self._root = np.linalg.cholesky(shape)
        self._inverse = np.linalg.inv(self._root)

    def planes(self, states: Floats) -> Floats:
        return np.asarray(states @ self._inverse)

    def states(self, planes: Floats) -> Floats:
        return np.asarray(planes @ self._root)

    def loads(self, forces: Floats) -> Floats:
        return np.asarray(forces @ self._inverse.T)

    def __call__(self, states: Floats) -> tuple[Floats, Floats]:
        forces, stiffness = self._response(self.planes(states))
        return self.loads(forces), self._inverse @ stiffness @ self._inverse.T


def dot(first: Floats, second: Floats) -> Floats:
    """Row by row."""
    return np.asarray(np.einsum("ni,ni->n", first, second))


def norm(rows: Floats) -> Floats:
    return np.sqrt(dot(rows, rows))


def settled(respond: Balanced, start: Floats, loads: Floats, free: Floats | None = None) -> tuple[Floats, Floats]:
    """The states that carry `loads`, and the share of each force that is left over.

    With `free`, a state moves only along the rows given for it, and the forces balance only along them.
    """
    states, left = start.copy(), np.zeros(len(start))
    bases = np.broadcast_to(np.eye(3), (len(start), 3, 3)) if free is None else free
    active, trusted = np.arange(len(start)), np.full(len(start), np.inf)
    forces, stiffness = respond(states)
    for _ in range(150):
        basis = bases[active]
        lack = np.einsum("nij,nj->ni", basis, loads[active] - forces)
        before, left[active] = left[active], norm(lack) / (norm(forces) + norm(loads[active]) + 1e-300)
        # A small remainder that no longer falls is rounding.
        going = (left[active] > _SETTLED) & ~((left[active] < 1e-8) & (before > 0) & (left[active] > 0.9 * before))
        if not going.any():
            break
        active, basis, lack, stiffness = active[going], basis[going], lack[going], stiffness[going]
        here = states[active]
        reduced = basis @ stiffness @ basis.transpose(0, 2, 1)
        # Where all has yielded or cracked there is no stiffness, and the step follows the force.
        least = 1e-14 * np.abs(stiffness).max(axis=(1, 2)) + 1e-3 * norm(lack) / norm(here) * (free is not None)
        reduced += (least + 1e-300)[:, None, None] * np.eye(lack.shape[1])
        amounts = np.linalg.solve(reduced, lack[..., None])[..., 0]
        amounts = np.where((dot(amounts, lack) > 0)[:, None], amounts, lack / least[:, None])
        amounts *= np.minimum(1, np.minimum(_LONGEST * norm(here), trusted[active]) / norm(amounts))[:, None]
        step = np.einsum("ni,nij->nj", amounts, basis)
        states[active], forces, stiffness = _down(respond, here, step, loads[active], dot(amounts, lack))
        # Near a kink the steps are short, and finding it again from far away would take long.
        trusted[active] = 30 * norm(states[active] - here) + 1e-15 * norm(here)
    return states, left


def _down(
    respond: Balanced, states: Floats, step: Floats, loads: Floats, fall: Floats
) -> tuple[Floats, Floats, Floats]:
    """The whole step, or that part of it after which the energy would rise again."""
    ends = states + step
    forces, stiffness = respond(ends)
    rise = dot(forces - loads, step) / fall
    over = np.flatnonzero(rise > 0.1)

    def slope(rows: Indices, share: Floats) -> Floats:
        index = over[rows]
        ends[index] = states[index] + share[:, None] * step[index]
        forces[index], stiffness[index] = respond(ends[index])
        return dot(forces[index] - loads[index], step[index]) / fall[index]

    ones = np.ones(len(over))
    crossings(slope, (0 * ones, -ones), (ones, rise[over]), 0.1)
    return ends, forces, stiffness


def crossings(
    rising: Callable[[Indices, Floats], Floats], low: tuple[Floats, Floats], high: tuple[Floats, Floats], within: float
) -> Floats:
    """Where each of many functions passes 0, between a place and value below and one above: Anderson and Björck.

    Each function is last called at its answer.
    """
    (left, under), (right, over) = (tuple(each.copy() for each in end) for end in (low, high))
    found, side, rows = left.copy(), np.zeros(len(left)), np.arange(len(left))
    for step in range(80):
        if not len(rows):
            break
        share = under[rows] / (under[rows] - over[rows]) if step < 8 or step % 3 < 2 else 0.5
        found[rows] = left[rows] + share * (right[rows] - left[rows])
        value = rising(rows, found[rows])
        up, down = rows[value > 0], rows[value <= 0]
        under[up] *= np.where(side[up] > 0, _damping(value[value > 0], over[up]), 1)
        over[down] *= np.where(side[down] < 0, _damping(value[value <= 0], under[down]), 1)
        right[up], over[up], side[up] = found[up], value[value > 0], 1
        left[down], under[down], side[down] = found[down], value[value <= 0], -1
        rows = rows[(np.abs(value) > within) & (np.abs(right[rows] - left[rows]) > 1e-14 * np.abs(found[rows]))]
    return found


def _damping(new: Floats, old: Floats) -> Floats:
    """For the end that stays a second time. On a plateau, where the value hardly falls, it is halved."""
    left = 1 - new / old
    return np.where(left > 0.1, left, 0.5)

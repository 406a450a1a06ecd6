"""Reactions from the six equations of equilibrium, and why there may be none or many."""

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.bars.model import DIRECTIONS, Bar
from kernline_core.bars.wrench import carried, cleared
from kernline_core.errors import KernlineError, Notice

_SINGULAR = 1e-9  # a support's lever arm below this share of the bar's size is none
_WEAK = 1e-4
_STRAIGHT = 1e-6


def support_wrenches(bar: Bar, loads: Floats, about: Floats, size: float) -> tuple[dict[str, Floats], list[Notice]]:
    """What each support puts on the bar, about its own node. The rows of `loads` are wrenches about `about`."""
    if not bar.supports:
        raise KernlineError("mechanism", "The bar is a mechanism: it has no support. Add one.")
    # In units of the bar's size, forces and moments weigh alike in the rank.
    units = np.repeat([1.0, size], 3)
    places = {node: (np.array(place) - about) / size for node, place in bar.nodes.items()}
    held = [(support.node, DIRECTIONS.index(name)) for support in bar.supports for name in support.directions]
    equations = np.column_stack([carried(np.eye(6)[index], places[node]) for node, index in held])
    motions, strengths, combinations = np.linalg.svd(equations)
    rank = int((strengths > _SINGULAR).sum())

    notices = []
    if rank < 6:
        notices.append(_harmless_spin(motions[:, rank:].T, places, loads / units))
    if rank < len(held):
        raise _indeterminate(held, combinations[rank:])
    if strengths[rank - 1] < _WEAK:
        message = f"the supports barely keep the bar from {_motion(motions[:, rank - 1], places)}. Check their places."
        notices.append(Notice("near-mechanism", message))

    wrenches = {support.node: np.zeros(6) for support in bar.supports}
    values = np.linalg.lstsq(equations, -loads.sum(axis=0) / units, rcond=None)[0]
    for (node, index), value in zip(held, values, strict=True):
        wrenches[node][index] = value * units[index]
    return wrenches, notices


def _harmless_spin(free: Floats, places: dict[str, Floats], loads: Floats) -> Notice:
    """A straight beam on pins may spin about its own axis if no load turns it. Any other freedom is refused."""
    spins = len(free) == 1 and len(_nodes_at_rest(free[0], places)) == len(places)
    if spins and abs(loads.sum(axis=0) @ free[0]) <= _SINGULAR * np.abs(loads).max():
        message = "no support keeps the beam from spinning about its axis. No load turns it; hold it so in the design."
        return Notice("free-to-spin", message)
    ways = " and ".join(_motion(motion, places) for motion in _simplest(free))
    if spins:
        ways += ", and the loads turn it that way"
    raise KernlineError("mechanism", f"The bar is a mechanism: nothing keeps it from {ways}. Hold it against that.")


def _indeterminate(held: list[tuple[str, int]], self_stresses: Floats) -> KernlineError:
    involved = np.abs(self_stresses).max(axis=0) > 1e-6
    names = [f"{DIRECTIONS[index]} at {node}" for node, index in held]
    # Releasing the leading reaction of each independent self-stress leaves the bar as stable as it was.
    spare = [names[-1 - int(np.flatnonzero(row)[0])] for row in _echelon(self_stresses[:, ::-1])]
    return KernlineError(
        "indeterminate",
        f"The bar is statically indeterminate to degree {len(self_stresses)}: statics cannot share the load among "
        f"{', '.join(np.array(names)[involved])}. Release {', '.join(reversed(spare))}, if the design allows it.",
    )


def _simplest(motions: Floats) -> Floats:
    """The same freedoms as slides and turns along the global axes, where they can be."""
    return np.roll(_echelon(np.roll(motions, 3, axis=1)), 3, axis=1)


def _echelon(rows: Floats) -> Floats:
    rows, done = rows.copy(), 0
    for column in range(rows.shape[1]):
        if done == len(rows):
            break
        pivot = done + int(np.abs(rows[done:, column]).argmax())
        if abs(rows[pivot, column]) > 1e-7:
            lead = rows[pivot] / rows[pivot, column]
            rows[pivot] = rows[done]
            rows -= np.outer(rows[:, column], lead)
            rows[done] = lead
            done += 1
    return cleared(rows, 1e-7)


def _nodes_at_rest(motion: Floats, places: dict[str, Floats]) -> list[str]:
    """`motion` is a rigid body's velocity at the origin, then its spin."""
    speeds = {node: np.linalg.norm(motion[:3] + np.cross(motion[3:], place)) for node, place in places.items()}
    return [node for node, speed in speeds.items() if speed <= _STRAIGHT * np.linalg.norm(motion)]


def _motion(motion: Floats, places: dict[str, Floats]) -> str:
    if np.linalg.norm(motion[3:]) <= _STRAIGHT:
        return f"sliding along {_direction(motion[:3])}"
    resting = _nodes_at_rest(motion, places)
    return f"turning about {_direction(motion[3:])}" + (f" through {', '.join(resting)}" if resting else "")


def _direction(along: Floats) -> str:
    unit = cleared(along / along[np.abs(along).argmax()], _STRAIGHT)
    if np.count_nonzero(unit) == 1:
        return "XYZ"[int(unit.argmax())]
    return f"({', '.join(f'{part:.3g}' for part in unit)})"

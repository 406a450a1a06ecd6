"""Solving a bar: reactions, internal forces, and the proof that every node is in equilibrium."""

from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.bars.internal_forces import PLUMB, MemberForces
from kernline_core.bars.model import Bar, NodeLoad
from kernline_core.bars.reactions import support_wrenches
from kernline_core.bars.tree import branches
from kernline_core.bars.validation import unjoined_nodes, validate
from kernline_core.bars.wrench import ROUNDING, carried, cleared, distributed, vector
from kernline_core.errors import KernlineError, Notice


@dataclass(frozen=True, eq=False)
class Statics:
    bar: Bar
    members: tuple[MemberForces, ...]
    """In the bar's order."""
    reactions: tuple[NodeLoad, ...]
    """What each support puts on the bar, in global axes."""
    imbalances: tuple[NodeLoad, ...]
    """For each node the sum of its loads, its reaction and its members' end forces: only rounding."""
    warnings: tuple[Notice, ...]


def solve(bar: Bar) -> Statics:
    validate(bar)
    tree = branches(bar)
    places = {node: np.array(place, dtype=np.float64) for node, place in bar.nodes.items()}
    size = float(np.linalg.norm(np.ptp(list(places.values()), axis=0)))
    chords = {member.name: places[member.end] - places[member.start] for member in bar.members}
    applied, loading = _summed_loads(bar)
    spread = {name: distributed(chord, *loading[name]) for name, chord in chords.items()}

    root = places[tree[0].near]
    loads = [carried(wrench, places[node] - root) for node, wrench in applied.items()]
    loads += [carried(spread[member.name], places[member.start] - root) for member in bar.members]
    reactions, notices = support_wrenches(bar, np.array(loads), root, size)
    units = np.repeat([1.0, size], 3)
    scale = units * np.abs(np.array([*loads, *reactions.values()]) / units).max()
    reactions = {node: cleared(wrench, ROUNDING * scale) for node, wrench in reactions.items()}
    external = {node: wrench + reactions.get(node, 0.0) for node, wrench in applied.items()}

    beyond = dict(external)  # for each node, all that acts on it and farther from the root, about the node
    solved = {}
    for member, near, far in reversed(tree):
        name, origin = member.name, places[member.start]
        branch = carried(beyond[far], places[far] - places[near]) + carried(spread[name], origin - places[near])
        beyond[near] = beyond[near] + branch
        start = branch if member.start == near else -beyond[far]
        solved[name] = MemberForces.of(member, origin, chords[name], start, loading[name], ROUNDING * scale)
    members = tuple(solved[member.name] for member in bar.members)
    imbalances = _imbalances(members, external, scale)
    warnings = (*unjoined_nodes(bar), *_out_of_plumb(chords), *notices)
    return Statics(bar, members, _as_loads(reactions), _as_loads(imbalances), warnings)


def _out_of_plumb(chords: dict[str, Floats]) -> list[Notice]:
    """The slightest tilt decides which way a column's section faces."""
    advice = "is nearly vertical, so its y axis follows its tilt and not +Y. Make it plumb, or check its roll."
    tilts = {name: np.hypot(*chord[:2]) / np.linalg.norm(chord) for name, chord in chords.items()}
    return [Notice("out-of-plumb", f"member {name} {advice}") for name, tilt in tilts.items() if PLUMB <= tilt < 0.01]


def _summed_loads(bar: Bar) -> tuple[dict[str, Floats], dict[str, Floats]]:
    """The wrench on each node, and q at the start and the end of each member."""
    applied: dict[str, Floats] = {node: np.zeros(6) for node in bar.nodes}
    loading: dict[str, Floats] = {member.name: np.zeros((2, 3)) for member in bar.members}
    for load in bar.loads:
        if isinstance(load, NodeLoad):
            applied[load.node] += [*load.force, *load.moment]
        else:
            loading[load.member] += [load.q, load.q if load.q_end is None else load.q_end]
    return applied, loading


def _imbalances(members: tuple[MemberForces, ...], external: dict[str, Floats], scale: Floats) -> dict[str, Floats]:
    """From the finished polynomials, so that they and the members' axes are checked too."""
    sums = dict(external)
    for forces in members:
        start, end = forces.member.start, forces.member.end
        sums[start] = sums[start] + forces.wrench_at(0)
        sums[end] = sums[end] - forces.wrench_at(forces.length)
    for node, wrench in sums.items():
        if not (np.abs(wrench) <= 1e-7 * scale).all():
            raise KernlineError("no-equilibrium", f"Node {node} is not in equilibrium. Check the supports' places.")
    return sums


def _as_loads(wrenches: dict[str, Floats]) -> tuple[NodeLoad, ...]:
    return tuple(NodeLoad(node, vector(wrench[:3]), vector(wrench[3:])) for node, wrench in wrenches.items())

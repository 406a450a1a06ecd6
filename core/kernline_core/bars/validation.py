"""Refusing a bar whose names or numbers make no sense."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Sized
from itertools import combinations
from numbers import Real

from kernline_core.bars.model import DIRECTIONS, Bar, NodeLoad
from kernline_core.errors import KernlineError, Notice

_SAME_PLACE = 1e-6  # mm


def validate(bar: Bar) -> None:
    if not bar.members:
        raise KernlineError("bad-bar", "The bar has no members. Join two nodes with one.")
    for name, place in bar.nodes.items():
        _require_vector(f"Node {name}", place)
    _validate_members(bar)
    _validate_supports(bar)
    _validate_loads(bar)


def unjoined_nodes(bar: Bar) -> list[Notice]:
    """Two names for one place look like a joint in any drawing, but carry nothing across."""
    return [
        Notice("unjoined-nodes", f"nodes {one} and {other} are at one place but not joined. Use one node to join them.")
        for one, other in combinations(bar.nodes, 2)
        if math.dist(bar.nodes[one], bar.nodes[other]) <= _SAME_PLACE
    ]


def _validate_members(bar: Bar) -> None:
    if twice := _repeated(member.name for member in bar.members):
        raise KernlineError("duplicate-name", f"Several members are called {twice}. Give each its own name.")
    for member in bar.members:
        for node in (member.start, member.end):
            _require_known(f"Member {member.name}", "node", node, bar.nodes)
        if math.dist(bar.nodes[member.start], bar.nodes[member.end]) <= _SAME_PLACE:
            message = f"Member {member.name} has no length: {member.start} and {member.end} are at one place. Move one."
            raise KernlineError("zero-length", message)
        if not _is_number(member.roll):
            raise KernlineError("bad-bar", f"Member {member.name} has the roll {member.roll!r}. Give degrees.")


def _validate_supports(bar: Bar) -> None:
    if twice := _repeated(support.node for support in bar.supports):
        raise KernlineError("duplicate-name", f"There are several supports at {twice}. List all it holds in one.")
    for support in bar.supports:
        _require_known("A support", "node", support.node, bar.nodes)
        held = support.directions
        if not held or any(direction not in DIRECTIONS for direction in held) or _repeated(held):
            choices = f'"all", or some of {", ".join(DIRECTIONS)}, each once'
            raise KernlineError("bad-bar", f"The support at {support.node} holds {support.holds!r}. Give {choices}.")


def _validate_loads(bar: Bar) -> None:
    for load in bar.loads:
        if isinstance(load, NodeLoad):
            _require_known("A load", "node", load.node, bar.nodes)
            _require_vector(f"The force at {load.node}", load.force)
            _require_vector(f"The moment at {load.node}", load.moment)
        else:
            _require_known("A load", "member", load.member, [member.name for member in bar.members])
            _require_vector(f"q on {load.member}", load.q)
            if load.q_end is not None:
                _require_vector(f"q_end on {load.member}", load.q_end)


def _require_known(user: str, kind: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        message = f"{user} names the unknown {kind} {name}. The {kind}s are {', '.join(known)}."
        raise KernlineError(f"unknown-{kind}", message)


def _require_vector(what: str, vector: Iterable[float]) -> None:
    if not (isinstance(vector, Sized) and len(vector) == 3 and all(map(_is_number, vector))):
        raise KernlineError("bad-bar", f"{what} is {vector!r}. Give three finite numbers, for X, Y and Z.")


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and abs(float(value)) < 1e30


def _repeated(names: Iterable[str]) -> str:
    return ", ".join(name for name, count in Counter(names).items() if count > 1)

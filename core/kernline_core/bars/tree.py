"""A determinate bar with rigid joints is a tree: one piece, without a closed loop."""

from typing import NamedTuple

from kernline_core.bars.model import Bar, Member
from kernline_core.errors import KernlineError


class Branch(NamedTuple):
    """A member, with its node nearer to the root and its farther one."""

    member: Member
    near: str
    far: str


def branches(bar: Bar) -> list[Branch]:
    """From the root outward. The root is the first support, so that free ends are summed from their tips."""
    touching: dict[str, list[Member]] = {node: [] for node in bar.nodes}
    for member in bar.members:
        touching[member.start].append(member)
        touching[member.end].append(member)
    if unused := [node for node, members in touching.items() if not members]:
        raise KernlineError("loose-part", f"No member reaches node {', '.join(unused)}. Join it or remove it.")

    root = bar.supports[0].node if bar.supports else bar.members[0].start
    reached_by: dict[str, Branch] = {}
    queue = [root]
    for near in queue:
        for member in touching[near]:
            if near != root and member is reached_by[near].member:
                continue
            far = member.end if member.start == near else member.start
            if far == root or far in reached_by:
                raise _closed_loop(bar, {member.name} | (_path(near, reached_by) ^ _path(far, reached_by)))
            reached_by[far] = Branch(member, near, far)
            queue.append(far)
    if loose := [member.name for member in bar.members if member.start != root and member.start not in reached_by]:
        message = f"Nothing joins {', '.join(loose)} to the part with node {root}. Members join only at shared nodes."
        raise KernlineError("loose-part", message)
    return list(reached_by.values())


def _path(node: str, reached_by: dict[str, Branch]) -> set[str]:
    """The members between a node and the root."""
    names = set()
    while node in reached_by:
        names.add(reached_by[node].member.name)
        node = reached_by[node].near
    return names


def _closed_loop(bar: Bar, loop: set[str]) -> KernlineError:
    names = ", ".join(member.name for member in bar.members if member.name in loop)
    message = f"The bar is statically indeterminate: members {names} form a closed loop. Open the loop."
    return KernlineError("indeterminate", message)

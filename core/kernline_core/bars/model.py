"""A bar as people state it: straight members, rigidly joined at nodes. All vectors are in global axes, in N and mm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from kernline_core.section.cross_section import CrossSection

Vector = tuple[float, float, float]
ZERO: Vector = (0.0, 0.0, 0.0)
DIRECTIONS = ("x", "y", "z", "rx", "ry", "rz")


@dataclass(frozen=True)
class Member:
    """The section's x and y are the member's, turned by `roll` degrees about its z, from x toward y."""

    name: str
    start: str
    end: str
    section: CrossSection | None = None
    roll: float = 0.0


@dataclass(frozen=True)
class Support:
    """`holds` is "all" for a fixed end, or some of `DIRECTIONS`."""

    node: str
    holds: str | Sequence[str] = "all"

    @property
    def directions(self) -> tuple[str, ...]:
        if isinstance(self.holds, str):
            return DIRECTIONS if self.holds == "all" else (self.holds,)
        return tuple(self.holds)


@dataclass(frozen=True)
class NodeLoad:
    node: str
    force: Vector = ZERO
    moment: Vector = ZERO


@dataclass(frozen=True)
class MemberLoad:
    """N per mm of the member's length, over all of it: `q` at its start, changing linearly to `q_end` if given."""

    member: str
    q: Vector
    q_end: Vector | None = None


@dataclass(frozen=True, eq=False)
class Bar:
    nodes: Mapping[str, Vector]
    members: Sequence[Member]
    supports: Sequence[Support]
    loads: Sequence[NodeLoad | MemberLoad] = ()

"""Reactions and internal forces against hand statics and against summing a free body."""

import math

import numpy as np
import pytest

from kernline_core.bars.model import Bar, Member, MemberLoad, NodeLoad, Support
from kernline_core.bars.statics import solve
from kernline_core.errors import KernlineError

LINE = {"A": (0, 0, 0), "B": (3000, 0, 0), "C": (6000, 0, 0)}
BENT = {**LINE, "C": (3000, 2000, 0)}
PAIR = (Member("AB", "A", "B"), Member("BC", "B", "C"))
PIN, ROLLER = ("x", "y", "z"), ("y", "z")
DOWN = NodeLoad("B", (0, 0, -1000))


def test_a_bent_cantilever():
    statics = solve(Bar(BENT, PAIR, [Support("A")], [NodeLoad("C", (0, 0, -500))]))
    first, second = statics.members
    assert statics.reactions[0].force == pytest.approx((0, 0, 500))
    assert statics.reactions[0].moment == pytest.approx((1e6, -1.5e6, 0))
    # A hanging load stretches the top, which is Mx > 0.
    assert first.start._asdict() == pytest.approx({"n": 0, "vx": 0, "vy": -500, "t": -1e6, "mx": 1.5e6, "my": 0})
    assert (first.end.mx, second.start.mx, second.start.t, second.end.mx) == pytest.approx((0, 1e6, 0, 0))
    assert not statics.warnings


def test_a_triangular_load_peaks_at_l_over_root_3():
    supports = [Support("A", (*PIN, "rx")), Support("C", ROLLER)]
    nodes = {"A": LINE["A"], "C": LINE["C"]}
    statics = solve(Bar(nodes, [Member("I", "A", "C")], supports, [MemberLoad("I", (0, 0, 0), (0, 0, -9))]))
    (beam,) = statics.members
    assert [reaction.force[2] for reaction in statics.reactions] == pytest.approx([9000, 18000])
    assert beam.extremes("mx")[0] == pytest.approx((-(6000**2) / math.sqrt(3), 6000 / math.sqrt(3)))
    assert beam.polynomial("mx").coef == pytest.approx([0, -9000, 0, 9 / 36000])
    assert [station.distance for station in beam.stations("vy")] == [0, 6000]
    assert beam.end.mx == 0


@pytest.mark.parametrize(("top", "x"), [(1000, (1, 0, 0)), (-1000, (-1, 0, 0))])
def test_a_vertical_member_has_its_y_along_global_y(top, x):
    (post,) = solve(Bar({"A": (0, 0, 0), "B": (0, 0, top)}, PAIR[:1], [Support("A")])).members
    assert post.axes[:2] == pytest.approx(np.array([x, (0, 1, 0)]))


def random_bar(rng):
    nodes = {f"N{index}": tuple(rng.uniform(-2000, 2000, 3) + 1e6) for index in range(7)}
    ends = [rng.permutation([f"N{index}", f"N{rng.integers(index)}"]).tolist() for index in range(1, 7)]
    members = [Member(f"M{index}", *pair) for index, pair in enumerate(ends)]
    loads = [NodeLoad(node, tuple(rng.normal(0, 1e3, 3)), tuple(rng.normal(0, 1e6, 3))) for node in nodes]
    loads += [MemberLoad(member.name, tuple(rng.normal(size=3)), tuple(rng.normal(size=3))) for member in members]
    return Bar(nodes, members, [Support("N2", PIN), Support("N4", ROLLER), Support("N5", "z")], loads)


def behind_the_cut(statics, member, share):
    """The force and moment, about the cut, of all on the side of the member's start; spread loads by Simpson's rule."""
    bar, side = statics.bar, {member.start}
    others = [other for other in bar.members if other is not member]
    for _ in others:
        side |= {node for other in others if side & {other.start, other.end} for node in (other.start, other.end)}
    place = {node: np.array(point) for node, point in bar.nodes.items()}
    nodal = [load for load in (*bar.loads, *statics.reactions) if isinstance(load, NodeLoad) and load.node in side]
    forces = [(place[load.node], np.array(load.force)) for load in nodal]
    for other, load in zip(bar.members, bar.loads[len(place) :], strict=True):
        if other.start in side:
            reach, chord = share if other is member else 1, place[other.end] - place[other.start]
            for at, weight in ((0, 1 / 6), (reach / 2, 4 / 6), (reach, 1 / 6)):
                q = (1 - at) * np.array(load.q) + at * np.array(load.q_end)
                forces.append((place[other.start] + at * chord, q * weight * reach * np.linalg.norm(chord)))
    cut = place[member.start] + share * (place[member.end] - place[member.start])
    moment = sum(np.cross(point - cut, force) for point, force in forces) + sum(np.array(n.moment) for n in nodal)
    return np.concatenate((sum(force for _, force in forces), moment))


@pytest.mark.parametrize("seed", range(6))
def test_any_cut_of_a_branched_bar_balances_its_free_body(seed):
    statics = solve(random_bar(np.random.default_rng(seed)))
    for forces in statics.members:
        for share in (0, 0.37, 1):
            expected = -behind_the_cut(statics, forces.member, share)
            assert forces.wrench_at(share * forces.length) == pytest.approx(expected, rel=1e-8, abs=1e-3)
        dense = forces.polynomial("my")(np.linspace(0, forces.length, 2001))
        assert [found.value for found in forces.extremes("my")] == pytest.approx([dense.min(), dense.max()], rel=1e-5)
    assert max(np.abs([*rest.force, *rest.moment]).max() for rest in statics.imbalances) < 1e-3


def test_a_skew_beam_on_pins_may_spin_unless_a_load_turns_it():
    nodes = {"A": (0, 0, 0), "B": (1100, 700, 0), "C": (3300, 2100, 0)}
    supports = [Support("A", PIN), Support("C", ROLLER)]
    statics = solve(Bar(nodes, PAIR, supports, [DOWN]))
    assert [reaction.force[2] for reaction in statics.reactions] == pytest.approx([2000 / 3, 1000 / 3])
    assert [notice.code for notice in statics.warnings] == ["free-to-spin"]
    assert [(forces.start.t, forces.start.n, forces.end.my) for forces in statics.members] == [(0, 0, 0)] * 2
    with pytest.raises(KernlineError, match="through A, B, C, and the loads turn it"):
        solve(Bar(nodes, PAIR, supports, [DOWN, NodeLoad("B", moment=(10, 0, 0))]))


def test_doubtful_bars_are_solved_with_a_warning():
    nearly_straight = {**LINE, "B": (3000, 0.01, 0)}
    three_points = [Support("A", PIN), Support("B", "z"), Support("C", ROLLER)]
    assert solve(Bar(nearly_straight, PAIR, three_points, [DOWN])).warnings[0].code == "near-mechanism"
    assert solve(Bar({**LINE, "C": (0, 0, 0)}, PAIR, [Support("A")])).warnings[0].code == "unjoined-nodes"


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        ({"supports": []}, "mechanism", "no support"),
        ({"supports": [Support("A", (*ROLLER, "rx")), Support("C", ROLLER)]}, "mechanism", "from sliding along X\\."),
        ({"supports": [Support("A", (*PIN, "rx", "rz"))]}, "mechanism", "turning about Y through A"),
        ({"nodes": BENT, "supports": [Support("A", PIN), Support("C", ROLLER)]}, "mechanism", "through A, C"),
        ({"supports": [Support("A", PIN), Support("C", PIN)]}, "indeterminate", "x at A, x at C. Release x at C,"),
        ({"supports": [Support("A"), Support("C", ROLLER)]}, "indeterminate", "degree 2.*Release y at C, z at C"),
        ({"members": [*PAIR, Member("CA", "C", "A")]}, "indeterminate", "AB, BC, CA form a closed loop"),
        ({"members": [*PAIR, Member("CB", "C", "B")]}, "indeterminate", "members BC, CB form"),
        ({"members": [*PAIR, Member("CD", "C", "D")]}, "unknown-node", "Member CD names the unknown node D"),
        ({"members": [*PAIR, Member("CC", "C", "C")]}, "zero-length", "Member CC"),
        ({"members": [PAIR[0], Member("AB", "B", "C")]}, "duplicate-name", "AB"),
        ({"members": PAIR[:1]}, "loose-part", "node C"),
        ({"nodes": {**LINE, "D": (1, 1, 1)}, "members": [PAIR[0], Member("CD", "C", "D")]}, "loose-part", "joins CD"),
        ({"members": []}, "bad-bar", "no members"),
        ({"nodes": {**LINE, "B": (1, 2)}}, "bad-bar", "Node B"),
        ({"supports": [Support("A"), Support("A", "x")]}, "duplicate-name", "supports at A"),
        ({"supports": [Support("A", "pinned")]}, "bad-bar", "pinned"),
        ({"supports": [Support("Q")]}, "unknown-node", "Q"),
        ({"loads": [NodeLoad("Q")]}, "unknown-node", "Q"),
        ({"loads": [MemberLoad("Q", (0, 0, 1))]}, "unknown-member", "Q"),
        ({"loads": [NodeLoad("B", (0, math.nan, 0))]}, "bad-bar", "force at B"),
    ],
)
def test_refusals_name_the_fault(changes, code, words):
    with pytest.raises(KernlineError, match=words) as caught:
        solve(Bar(**{"nodes": LINE, "members": PAIR, "supports": [Support("A")], "loads": [DOWN], **changes}))
    assert caught.value.code == code

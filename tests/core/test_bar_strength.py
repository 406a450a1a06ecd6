"""Critical sections and sizes of bars, against closed forms."""

import math
from functools import partial

import numpy as np
import pytest

from kernline_core.bars.critical import check_bar
from kernline_core.bars.model import Bar, Member, MemberLoad, NodeLoad, Support
from kernline_core.bars.peak_search import peak_distance
from kernline_core.bars.sizing import size_bar
from kernline_core.bars.statics import solve
from kernline_core.errors import KernlineError
from kernline_core.profiles.catalogue import find_family, find_profile
from kernline_core.profiles.shapes import circle, rectangle
from kernline_core.strength.criteria import Criteria, Theory
from kernline_core.strength.sizing import size_circle, size_profile, size_rectangle

STEEL = Criteria(tension=160, compression=160)
PLANK = rectangle(60, 120)
WX, WY = 60 * 120**2 / 6, 120 * 60**2 / 6


def beam(loads, section=PLANK, roll=0):
    supports = [Support("A", ("x", "y", "z", "rx")), Support("B", ("y", "z"))]
    return solve(Bar({"A": (0, 0, 0), "B": (4000, 0, 0)}, [Member("I", "A", "B", section, roll)], supports, loads))


def stepped(root, tip):
    nodes = {"A": (0, 0, 0), "B": (1000, 0, 0), "C": (2000, 0, 0)}
    members = [Member("root", "A", "B", root), Member("tip", "B", "C", tip)]
    return solve(Bar(nodes, members, [Support("A")], [NodeLoad("C", (0, 0, -1000))]))


def test_the_peak_lies_at_neither_largest_moment():
    # σ = q·z·(L − z) / (2·Wx) + M·(z / L) / Wy
    critical = check_bar(beam([MemberLoad("I", (0, 0, -4)), NodeLoad("B", moment=(0, 0, 3e6))]), STEEL).critical
    z = 2000 + 3e6 / 4000 / WY * WX / 4
    assert critical.distance == pytest.approx(z, abs=0.5)
    assert critical.equivalent == pytest.approx(2 * z * (4000 - z) / WX + 3e6 * z / 4000 / WY, rel=1e-7)


@pytest.mark.parametrize("seed", range(20))
def test_the_search_beats_dense_sampling(seed):
    rng = np.random.default_rng(seed)
    loads = [MemberLoad("I", *map(tuple, rng.normal(0, 5, (2, 3)))), NodeLoad("B", moment=tuple(rng.normal(0, 1e6, 3)))]
    (forces,) = beam(loads).members
    found = forces.at(peak_distance(forces, lambda many: [abs(f.n) * 99 + abs(f.mx) + 2 * abs(f.my) for f in many]))
    n, mx, my = (np.abs(forces.polynomial(key)(np.linspace(0, 4000, 4001))) for key in ("n", "mx", "my"))
    assert abs(found.n) * 99 + abs(found.mx) + 2 * abs(found.my) >= (n * 99 + mx + 2 * my).max() * (1 - 2e-8)


def test_a_roll_turns_the_section_from_x_toward_y():
    # Equal loads along +x and +y of the member: rolled by 45° they lie along the section's x, by −45° along its y.
    loads = [MemberLoad("I", (0, 1, 1))]
    found = [check_bar(beam(loads, roll=roll), STEEL).critical.equivalent for roll in (45, -45)]
    assert found == pytest.approx([math.sqrt(2) * 4000**2 / 8 / modulus for modulus in (WY, WX)])


def test_a_weaker_member_governs_under_a_smaller_moment():
    critical = check_bar(stepped(PLANK, rectangle(60, 60)), STEEL).critical
    assert (critical.member, critical.distance) == ("tip", 0)
    assert critical.utilisation == pytest.approx(1e6 / 36000 / 160)


def test_shear_governs_a_stub():
    nodes = {"A": (0, 0, 0), "B": (5, 0, 0)}
    stub = Bar(nodes, [Member("I", "A", "B", PLANK)], [Support("A")], [NodeLoad("B", (0, 0, 72000))])
    assert check_bar(solve(stub), Criteria(poisson=0)).critical.equivalent == pytest.approx(15 * 3**0.5, rel=1e-3)


@pytest.mark.parametrize(
    ("lever", "allowable", "counted", "told"),
    [(5000, 500, False, False), (1000, 500, False, True), (1000, 51, True, False), (100, 500, True, False)],
)
def test_a_shear_force_counts_where_it_matters(lever, allowable, counted, told):
    # A round shaft, twisted by a force on a lever. With ν = 0 the force adds V/A·cos θ to τ on the rim.
    shaft = circle(100)
    nodes = {"A": (0, 0, 0), "B": (10, 0, 0)}
    force = 5e6 / lever
    loads = [NodeLoad("B", (0, 0, force), (5e6, 0, 0))]
    statics = solve(Bar(nodes, [Member("I", "A", "B", shaft)], [Support("A")], loads))
    criteria = Criteria(tension=allowable, compression=allowable, theory=Theory.TRESCA, poisson=0)
    checked = check_bar(statics, criteria)
    modulus = math.pi * 100**3 / 32
    expected = 5e6 / modulus + 2 * force / (math.pi * 2500) if counted else math.hypot(5e6, 10 * force) / modulus
    assert checked.critical.equivalent == pytest.approx(expected, rel=1e-3)
    assert ("shear-left-out" in [notice.code for notice in checked.warnings]) == told


def test_what_was_not_checked_is_told():
    assert check_bar(stepped(None, None), Criteria()).critical is None
    assert "not checked: root" in check_bar(stepped(None, PLANK), STEEL).warnings[0].message
    assert (
        "there is compression"
        in check_bar(beam([MemberLoad("I", (0, 0, 1))]), Criteria(tension=99)).warnings[0].message
    )


def test_the_kern_is_left_inside_a_span():
    loads = [NodeLoad("B", (-1e5, 0, 0)), MemberLoad("I", (0, 0, -1.01))]
    critical = check_bar(beam(loads), Criteria(require_kern=True)).critical
    assert (critical.distance, critical.case.verdict) == (2000, "fail")
    assert critical.case.kern_ratio == pytest.approx(1.01)


def test_a_channel_is_told_to_be_loaded_through_its_shear_centre():
    def codes(name, q):
        return [
            notice.code for notice in check_bar(beam([MemberLoad("I", q)], find_profile(name).section), STEEL).warnings
        ]

    assert "shear-centre" in codes("UPN100", (0, 0, -1))
    assert "shear-centre" not in codes("UPN100", (0, 1, 0))


def test_a_size_follows_the_peak_between_its_first_cuts():
    moment = 9 * 4000**2 / (9 * math.sqrt(3))
    sized = size_bar(beam([MemberLoad("I", (0, 0, 0), (0, 0, -9))], None), partial(size_rectangle, 2), STEEL)
    assert sized.size.dimensions["b"] == pytest.approx((1.5 * moment / 160) ** (1 / 3), rel=1e-7)
    assert sized.check.critical.distance == pytest.approx(4000 / math.sqrt(3), abs=0.5)
    assert sized.check.critical.case.verdict == "pass"


def test_a_profile_for_a_beam():
    # 10 kN·m needs 62.5 cm³: IPE 120 has 52.96 and IPE 140 has 77.32.
    sized = size_bar(beam([MemberLoad("I", (0, 0, -5))], None), partial(size_profile, find_family("IPE")), STEEL)
    assert (sized.size.profile, sized.size.utilisation) == ("IPE140", pytest.approx(62.5 / 77.32, rel=1e-3))


def test_sizing_some_members_keeps_the_others():
    sized = size_bar(stepped(circle(20), None), size_circle, STEEL, ["tip"])
    assert sized.size.dimensions["d"] == pytest.approx((32e6 / (math.pi * 160)) ** (1 / 3), rel=1e-6)
    assert (sized.check.critical.member, sized.check.critical.case.verdict) == ("root", "fail")
    with pytest.raises(KernlineError, match="no member top"):
        size_bar(stepped(None, None), size_circle, STEEL, ["top"])

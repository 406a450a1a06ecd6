import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kernline.units.grammar import doubts_about, looks_like_load, parse_load, parse_loads
from kernline.units.measures import length_unit
from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load


@pytest.mark.parametrize(
    ("text", "load"),
    [
        ("ULS1: N=-100kN ex=0 ey=-40mm", Load(name="ULS1", n=-1e5, ex=0, ey=-40)),
        ("N=-1MN x=459.7 y=131.3", Load(n=-1e6, x=459.7, y=131.3)),
        ("Mx=60kNm My=-5kN·m T=2kNm Vy=80kN", Load(mx=6e7, my=-5e6, t=2e6, vy=8e4)),
        ("M=2kNm angle=26.6", Load(m=2e6, angle=26.6)),
        ("1.35G + Q: n = −250,5 kN\nM_x = 3 kN m", Load(name="1.35G + Q", n=-250500, mx=3e6)),
        ("N=1kN,ex=0,5,ey=2; Mx=0;", Load(n=1e3, ex=0.5, ey=2)),
        ("NEd=-5kN T_Ed=1kNm ey=1'-6\"", Load(n=-5e3, t=1e6, ey=18 * 25.4)),
        ("N=5kN M=2kNm angle=0", Load(n=5e3, m=2e6, angle=0)),
    ],
)
def test_loads(text, load):
    assert parse_load(text) == load
    assert looks_like_load(text)


def test_bare_lengths_are_in_drawing_units():
    assert parse_load("N=1N ex=2 ey=3mm", length_unit("m")) == Load(n=1, ex=2000, ey=3)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "no force or moment"),
        ("ULS:", "no force or moment"),
        ("N=40", "no unit"),
        ("N= Mx=1kNm", "no value"),
        ("Fz=1kN", "not a key"),
        ("N=1kN n=2kN", "twice"),
        ("ULS N=1kN", "colon"),
        ("N=1kN wind", "left over"),
        ("A: N=1kN B: Mx=2kNm", "left over"),
        ("N=1kN ex=5 7", "not a unit"),
        ("Mx=1kNm ex=5", "no N"),
        ("N=1kN angle=5", "Add M"),
        ("M=1kNm", "no direction"),
        ("N=1kN ex=1 x=1", "twice"),
        ("N=1,250kN", "two ways"),
        ("N=-1.200kN Mx=12,5kNm", "Write -1200 or -1.2000"),
        ("My,Ed=5kNm", "Use Mx for .* or My"),
        ("Mx=±5kNm", "several cases"),
        ("N=1kN xv=5", "no Vx or Vy"),
    ],
)
def test_refusals(text, reason):
    with pytest.raises(KernlineError, match=reason) as caught:
        parse_load(text)
    assert caught.value.code == "bad-load"


def test_plus_minus_makes_a_case_for_each_choice():
    assert [(load.name, load.mx, load.my) for load in parse_loads("W: N=±0 Mx=±3Nmm My=+/-1Nmm")] == [
        ("W (+Mx, +My)", 3, 1),
        ("W (+Mx, -My)", 3, -1),
        ("W (-Mx, +My)", -3, 1),
        ("W (-Mx, -My)", -3, -1),
    ]


def test_a_point_that_may_group_thousands():
    assert parse_load("N=-1.200kN").n == -1200
    assert [notice.code for notice in doubts_about(["N=-1.200kN"])] == ["thousands-doubtful"]
    assert not doubts_about(["N=-1.200kN", "N=2.5kN"]) + doubts_about(["N=-1kN ey=1.200m x=459.700"])
    with pytest.raises(KernlineError, match="two ways"):
        doubts_about(["N=-1.200kN", "N=2,5kN"])


def test_mistyped_loads_are_not_notes():
    assert all(map(looks_like_load, ["Fz=-100", "N=", "N: -100", "N -100", "100 kN", "P = 3 kips", "ey=40", "N 5кН"]))
    assert not any(map(looks_like_load, ["", "Loads to EN 1991", "All forces in kN", "Scale 1:50", "h=300", "Rev 2"]))


PIECES = [*"=:,;.- \n019²e", "N=", "Mx=", "M=", "ex=", "x=", "angle=", "1kN", "2kNm", "mm", "1,250", "e400", "nan"]


@settings(max_examples=500)
@given(st.text() | st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_text_parses_or_raises_our_error(text):
    try:
        parse_load(text)
    except KernlineError as error:
        assert error.code == "bad-load"
        assert len(error.message.splitlines()) == 1
        looks_like_load(text)
    else:
        assert looks_like_load(text)

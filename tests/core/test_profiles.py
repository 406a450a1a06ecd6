"""Parametric shapes against closed forms, and finding profiles by name."""

import math

import pytest

from kernline_core.errors import KernlineError
from kernline_core.profiles import shapes
from kernline_core.profiles.catalogue import FAMILIES, find_family, find_profile
from kernline_core.profiles.family import Family

SPANDREL = 1 - math.pi / 4  # the area between a unit square and its quarter circle


@pytest.mark.parametrize(
    ("section", "area", "ixx"),
    [
        (shapes.rectangle(30, 50), 1500, 30 * 50**3 / 12),
        (shapes.circle(40), math.pi * 400, math.pi * 40**4 / 64),
        (shapes.tube(40, 5), math.pi * 175, math.pi * (40**4 - 30**4) / 64),
        (shapes.box(h=100, b=60, t=5), 1500, (60 * 100**3 - 50 * 90**3) / 12),
        (shapes.box(h=40, b=40, t=5, r=20), math.pi * 175, math.pi * (40**4 - 30**4) / 64),
        (shapes.i_beam(h=100, b=60, tw=4, tf=10), 1520, (60 * 100**3 - 56 * 80**3) / 12),
        (shapes.channel(h=100, b=60, tw=4, tf=10), 1520, (60 * 100**3 - 56 * 80**3) / 12),
        (shapes.tee(h=80, b=60, tw=20, tf=20), 2400, 20 * 60**3 / 12 + 60 * 20**3 / 12 + 2400 * 20**2),
        (shapes.angle(h=80, b=60, t=20), 2400, 20 * 60**3 / 12 + 60 * 20**3 / 12 + 2400 * 20**2),
    ],
)
def test_closed_forms(section, area, ixx):
    assert (section.area, section.ixx) == pytest.approx((area, ixx), rel=1e-12)
    assert section.centroid == (0, 0)


def test_which_way_they_face():
    assert shapes.tee(h=80, b=60, tw=20, tf=20).box == pytest.approx((-30 - 50j, 30 + 30j))
    assert shapes.angle(h=80, b=60, t=20).box == pytest.approx((-20 - 30j, 40 + 50j))


def test_fillets_add_and_toes_remove_their_spandrels():
    assert shapes.angle(h=80, b=60, t=8, r=10, r_toe=5).area == pytest.approx(1056 + SPANDREL * (100 - 50))
    assert shapes.tee(h=80, b=60, tw=6, tf=8, r=9, r_toe=4).area == pytest.approx(912 + 2 * SPANDREL * (81 - 16))
    assert shapes.box(h=100, b=60, t=4, r=6, r_inner=4).area == pytest.approx(1216 - 4 * SPANDREL * (36 - 16))


def test_a_slope_keeps_the_mean_thickness():
    assert shapes.i_beam(h=100, b=60, tw=4, tf=10, slope=0.14).area == pytest.approx(1520)
    assert shapes.channel(h=100, b=60, tw=4, tf=10, slope=0.08).area == pytest.approx(1520)


def test_a_side_used_up_by_its_arcs_leaves_no_sliver():
    assert shapes.angle(h=80.1, b=60.7, t=7.3, r_toe=7.3).outline.edges.length.min() > 7


@pytest.mark.parametrize(
    ("shape", "dimensions", "words"),
    [
        ("rectangle", {"b": 0, "h": 1}, "b is 0"),
        ("circle", {"d": math.nan}, "d is nan"),
        ("circle", {"d": "20"}, "d is '20'"),
        ("tube", {"d": 20, "t": 10}, "2·t = 20 mm must be less than d"),
        ("box", {"h": 50, "b": 20, "t": 10}, "less than b"),
        ("box", {"h": 50, "b": 50, "t": 2, "r": 10, "r_inner": 0}, "cuts through the wall"),
        ("box", {"h": 50, "b": 20, "t": 2, "r": 11}, "radii need 22 mm"),
        ("i", {"h": 20, "b": 50, "tw": 5, "tf": 10}, "2·tf"),
        ("i", {"h": 100, "b": 50, "tw": 50, "tf": 10}, "tw = 50"),
        ("i", {"h": 100, "b": 50, "tw": 5, "tf": 10, "r": 23}, "radii"),
        ("i", {"h": 100, "b": 50, "tw": 5, "tf": 10, "r": -1}, "r is -1"),
        ("channel", {"h": 100, "b": 50, "tw": 5, "tf": 10, "slope": 8}, "8 % as 0.08"),
        ("t", {"h": 10, "b": 50, "tw": 5, "tf": 10}, "tf = 10"),
        ("angle", {"h": 50, "b": 50, "t": 5, "r_toe": 6}, "radii"),
    ],
)
def test_impossible_dimensions(shape, dimensions, words):
    with pytest.raises(KernlineError, match=words) as caught:
        shapes.SHAPES[shape](**dimensions)
    assert caught.value.code == "bad-dimension"


def test_spellings():
    spellings = {"ipe 300": "IPE300", "HE-200-b": "HEB200", "gost i 20": "GOST-I20", "GostU6,5": "GOST-U6.5"}
    assert {text: find_profile(text).name for text in spellings} == spellings
    assert find_profile("gost-u16A").name == "GOST-U16a"
    assert find_family("gost i").standard == "GOST 8239-89"
    assert all(find_profile(profile.name) is profile for family in FAMILIES for profile in family.profiles)


@pytest.mark.parametrize(
    ("name", "words"), [("IPE310", "IPE300, IPE330"), ("W12x26", "IPE, HEA"), ("IPE", "IPE80"), ("IPE 1-00", "IPE80")]
)
def test_unknown_names_get_the_choices(name, words):
    with pytest.raises(KernlineError, match=words):
        find_profile(name)


def test_an_own_family():
    own = [Family.of("Stock", [("Flat 10", "Rectangle", {"b": 10, "h": 80}), ("IPE300", "circle", {"d": 3})])]
    assert find_profile("flat-10", own).section.area == pytest.approx(800)
    assert find_family("stock", own) is own[0]
    with pytest.raises(KernlineError, match="several families: Stock, IPE"):
        find_profile("IPE300", own)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([], "no rows"),
        ([("A", "star", {})], "A: there is no shape 'star'"),
        ([("A", "tube", {"d": 5, "s": 1})], "A: t is missing, s is unknown"),
        ([("A", "tube", {"d": 5, "t": 3})], "A: The tube's"),
        ([("A 1", "circle", {"d": 5}), ("a1", "circle", {"d": 6})], "same name"),
    ],
)
def test_bad_rows(rows, words):
    with pytest.raises(KernlineError, match=words):
        Family.of("Stock", rows)

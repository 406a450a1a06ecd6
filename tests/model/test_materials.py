"""`kernline.composite`, and the transformed section."""

import math
import pickle

import pytest
from pytest import approx

import kernline
from kernline import KernlineError, Material, shapes
from reinforced import CONCRETE, STEEL, bars, box, specimen

pytestmark = pytest.mark.filterwarnings("ignore::kernline.KernlineWarning")
TIMBER = Material("timber", "10 GPa", allow=10, strength=20)


def flitch(steel=STEEL):
    return kernline.composite({TIMBER: [box(50, 200, -30), box(50, 200, 30)], steel: box(10, 200)})


def test_transformed_properties_and_true_stresses():
    section, inertia = flitch(), 300 * 200**3 / 12
    assert (section.area, section.ixx, section.regions) == approx((60_000, inertia, 1))
    assert [(part.name, part.area) for part in section.materials] == [
        ("timber", approx(20_000)),
        ("steel", approx(2000)),
    ]
    result = section.check("Mx=10kNm")
    assert [each.sigma_max.value for each in result.materials] == approx([5, 100])
    assert [each.utilisation for each in result.materials] == approx([0.5, 0.25])
    assert (result.utilisation, result.sigma_max.value, result.critical.sigma) == approx((0.5, 100, 5))
    assert section.stress("Mx=10kNm", [(30, 100), (0, 100)]) == approx([5, 100])
    assert section.peaks(mx=1e7).sigma_min == approx([-100])
    assert section.load_from_stresses([(30, 100), (0, 100), (0, -100)], [5, 100, -100]).mx == approx(1e7)
    assert section.wpl_x == approx((100 + 10 * 435 / 20) * 200**2 / 4)


def test_a_material_without_an_allowable_takes_the_one_given_or_is_told():
    section = flitch(Material("steel", 2e5))
    assert [notice.code for notice in section.check("Mx=10kNm").warnings] == ["not-judged"]
    assert section.check("Mx=10kNm", allow=80).reason == "the stress in steel exceeds its allowable"
    with pytest.raises(KernlineError, match="which of timber, steel"):
        section.check("Mx=10kNm", no_tension=True)


def test_each_material_is_judged_under_torsion():
    core, tube = Material("core", 30_000, poisson=0.2, allow=5), Material("tube", 210_000, allow=200)
    result = kernline.composite({tube: shapes.circle(200), core: shapes.circle(180)}).check("T=10kNm")
    moduli = 210_000 / 2.6, 30_000 / 2.4
    twist = 1e7 / (math.pi / 32 * (moduli[0] * (200**4 - 180**4) + moduli[1] * 180**4))
    assert [each.tau for each in result.materials] == approx(
        [twist * moduli[0] * 100, twist * moduli[1] * 90], rel=1e-3
    )


def test_moving_turning_and_copying_keep_the_materials():
    section = specimen("beam").section
    expected = section.check("Mx=-90kNm").materials[1].sigma_max.value
    turned = pickle.loads(pickle.dumps(section.rotated(90).moved(5e6, 7e6)))
    assert turned.check("My=-90kNm").materials[1].sigma_max.value == approx(expected)
    assert section.mirrored(0).scaled(2).check("Mx=720kNm").materials[1].sigma_max.value == approx(expected)
    with pytest.raises(KernlineError, match="Do that to its parts"):
        section - shapes.circle(50)


def test_an_outline_inside_another_displaces_it_also_when_flush():
    section = kernline.composite(
        {TIMBER: [(0, 0), (100, 0), (100, 200), (0, 200)], STEEL: [box(100, 10, 50, 5), *bars(20, [(50, 90)])]}
    )
    assert [part.area for part in section.materials] == approx([19_000 - 100 * math.pi, 1000 + 100 * math.pi])


@pytest.mark.parametrize(("steel", "words"), [(box(40, 40, 50), "overlap in part"), (box(100, 100), "same outline")])
def test_overlaps_are_refused_with_the_place(steel, words):
    with pytest.raises(KernlineError, match=f"concrete and steel .*{words}") as caught:
        kernline.composite({CONCRETE: box(100, 100).moved(1000), STEEL: steel.moved(1000)})
    assert caught.value.code == "materials-overlap" and 950 < caught.value.at.x < 1050


def test_plastic_centroid():
    assert (box(200, 20, 0, 190) + box(20, 180, 0, 90)).plastic_centroid == approx((0, 181))
    force, steel = 20 * 150_000, (435 - 20) * 300 * math.pi
    assert specimen("beam").section.plastic_centroid == approx((0, -200 * steel / (force + steel)), abs=1e-9)
    assert specimen("beam").section.wpl_x is None


def test_monosymmetry_of_a_half_disc():
    """With ν = 0 its shear centre is 8R/5π from the diameter."""
    half, centroid = shapes.circle(200) - box(300, 200, 0, -100), 400 / (3 * math.pi)
    area, ixx, iyy = math.pi * 100**2 / 2, half.ixx, math.pi * 100**4 / 8
    third = 2 * 100**5 / 5 - centroid * (iyy + 3 * ixx) - area * centroid**3
    beta = 2 * (800 / (5 * math.pi) - centroid) - third / ixx
    assert half.monosymmetry[:2] == approx((beta, 0), abs=2e-3)

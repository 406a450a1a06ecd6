"""Several materials from CadQuery's shapes."""

import math

import pytest
from pytest import approx

import kernline
from reinforced import CONCRETE, STEEL

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("cadquery")]


def test_a_reinforced_beam_on_an_upright_plane():
    cq = pytest.importorskip("cadquery")
    plane = cq.Workplane("XZ")
    rods = cq.Workplane("XZ").pushPoints([(x, -200) for x in (-100, 0, 100)]).circle(10)
    beam = kernline.composite({CONCRETE: plane.rect(300, 500), STEEL: rods})
    force = 435 * 300 * math.pi
    result = beam.check("Mx=-100kNm", ultimate=True)
    assert result.ultimate.factor * 1e8 == approx(force * (450 - 99 / 238 * force / (17 / 21 * 20 * 300)))
    assert kernline.to_cadquery(result, beam.check("Mx=-50kNm")).children


def test_the_weakest_section_at_the_limit():
    cq = pytest.importorskip("cadquery")
    strap = cq.Workplane().box(300, 60, 10).faces(">Z").workplane().hole(20)
    assert kernline.weakest(strap, "N=100kN", ultimate=True, strength=355).ultimate.factor == approx(3.55 * 0.4, rel=1e-4)

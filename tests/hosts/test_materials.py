"""Several materials from CadQuery's and FreeCAD's shapes."""

import math

import pytest
from pytest import approx

import kernline
from headless_freecad import run_in_freecad
from reinforced import CONCRETE, STEEL

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("cadquery")]


FORCE = 435 * 300 * math.pi
CAPACITY = FORCE * (450 - 99 / 238 * FORCE / (17 / 21 * 20 * 300))
IN_FREECAD = """
import FreeCAD, Part, kernline
concrete = kernline.Material("concrete", 33000, no_tension=True, law="parabola-rectangle", strength=20)
rods = [Part.Face(Part.Wire(Part.makeCircle(10, FreeCAD.Vector(x, 50, 0)))) for x in (50, 150, 250)]
beam = kernline.composite({concrete: Part.makePlane(300, 500), kernline.Material("steel", 2e5, strength=435): rods})
result = beam.check("Mx=-100kNm", ultimate=True)
kernline.write(FreeCAD.newDocument(), result)
with open("factor", "w") as file:
    file.write(str(result.ultimate.factor))
"""


@pytest.mark.freecad
def test_a_reinforced_beam_in_freecad(tmp_path):
    (tmp_path / "beam.py").write_text(IN_FREECAD)
    run_in_freecad(tmp_path / "beam.py", tmp_path)
    assert float((tmp_path / "factor").read_text()) * 1e8 == approx(CAPACITY)


def test_a_reinforced_beam_on_an_upright_plane():
    cq = pytest.importorskip("cadquery")
    plane = cq.Workplane("XZ")
    rods = cq.Workplane("XZ").pushPoints([(x, -200) for x in (-100, 0, 100)]).circle(10)
    beam = kernline.composite({CONCRETE: plane.rect(300, 500), STEEL: rods})
    result = beam.check("Mx=-100kNm", ultimate=True)
    assert result.ultimate.factor * 1e8 == approx(CAPACITY)
    assert kernline.to_cadquery(result, beam.check("Mx=-50kNm")).children


def test_the_weakest_section_at_the_limit():
    cq = pytest.importorskip("cadquery")
    strap = cq.Workplane().box(300, 60, 10).faces(">Z").workplane().hole(20)
    assert kernline.weakest(strap, "N=100kN", ultimate=True, strength=355).ultimate.factor == approx(
        3.55 * 0.4, rel=1e-4
    )

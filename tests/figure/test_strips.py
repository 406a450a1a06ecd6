"""The stress diagrams of several materials."""

from pytest import approx

import kernline
from drafting import corners
from figure.reading import on, overlaps


def test_a_cracked_beam_has_its_own_axis_and_a_strip_for_each_material(sheet):
    concrete, steel = kernline.Material("concrete", e=20e3, no_tension=True), kernline.Material("steel", e=200e3)
    beam = kernline.composite({concrete: corners(0, 0, 300, 550), steel: corners(75, 45, 150, 10)})
    sheet.out.mkdir()
    kernline.write(sheet.written, beam.check("Mx=-100kNm"))
    depth = (-15_000 + (15_000**2 + 2 * 300 * 15_000 * 500) ** 0.5) / 300  # b·x²/2 = n·As·(d − x)
    (axis,) = on(sheet.written, "KERN_NEUTRAL", "LINE")
    assert axis.dxf.start.y == approx(550 - depth)
    inertia = 300 * depth**3 / 3 + 15_000 * ((500 - depth) ** 2 + 10**2 / 12)
    peaks = {f"concrete {-1e8 * depth / inertia:.4g}", f"steel {1e9 * (505 - depth) / inertia:+.4g}"}
    assert peaks <= {text.dxf.text for text in on(sheet.written, "KERN_STRESS", "TEXT")}
    assert overlaps(sheet.written) == []


def test_bars_well_inside_the_section_get_their_stress_written(sheet):
    concrete, steel = kernline.Material("concrete", e=20e3), kernline.Material("steel", e=200e3)
    column = kernline.composite({concrete: corners(0, 0, 300, 600), steel: corners(100, 200, 100, 10)})
    sheet.out.mkdir()
    kernline.write(sheet.written, column.check("N=-945kN"))  # on 180,000 + 9 × 1,000 mm²
    assert {text.dxf.text for text in on(sheet.written, "KERN_STRESS", "TEXT")} == {"concrete -5", "steel -50"}

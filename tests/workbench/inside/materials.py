"""Sections of several materials."""

import math

from FreeCAD import Placement, Rotation, Vector
from pytest import approx
from user import cell, circles, click, column, drawn, loaded, mpa, panel_says, press, type_in

from freecad.kernline.qt import QtCore


def scene_a_cracked_beam_with_its_bars(document):
    check = loaded(column(document))
    check.Load1_N, check.Load1_Mx = 0, "-100 kN*m"
    bars = circles(document, [(50, 60), (50, 240)], 12.5)  # in axes of their own: 50 mm above the lower edge
    bars.Placement = Placement(Vector(300, 0, 0), Rotation(Vector(0, 0, 1), 90))
    press("Kernline_Material", bars)
    assert "Youngs Modulus" in panel_says()
    for material, (modulus, allowable) in enumerate((("30", "16"), ("200", "250"))):
        type_in("E", modulus, material)
        type_in("allowable", allowable, material)
    cell("no tension").setCheckState(QtCore.Qt.Checked)
    click("OK")

    steel, ratio, depth = 2 * math.pi * 12.5**2, 200 / 30, 550
    share = ratio * steel / (300 * depth)
    pressed = depth * (math.sqrt(share**2 + 2 * share) - share)
    inertia = 300 * pressed**3 / 3 + ratio * steel * ((depth - pressed) ** 2 + 12.5**2 / 4)
    in_steel = ratio * 100e6 * (depth + 12.5 - pressed) / inertia
    assert (mpa(check.Material1_SigmaMin), mpa(check.SigmaMax)) == approx((-100e6 * pressed / inertia, in_steel))
    assert (check.Verdict, check.Utilisation, check.Warnings) == ("pass", approx(in_steel / 250), [])
    assert [point.y for point in drawn(check, "neutral_axis")] == approx([600 - pressed] * 2, abs=1e-3)

    press("Kernline_Loads")
    cell("E").tableWidget().setCurrentCell(0, 1)
    click("Remove material")
    click("OK")
    assert check.Verdict == "fail" and math.isnan(check.SigmaMin.Value)


def scene_the_plastic_limit(document):
    check = loaded(column(document))
    check.Load1_N, check.Load1_Mx, check.Material1_Strength = 0, "180 kN*m", "20 MPa"
    document.recompute()
    assert check.Utilisation == approx(10 / 16)
    check.Ultimate = True
    document.recompute()
    assert check.Utilisation == approx(180e6 / (20 * 300 * 600**2 / 4))

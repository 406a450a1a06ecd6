"""Every formula on a page, evaluated from its printed numbers, gives its printed result."""

import math
import re

import pytest

import kernline
from kernline.model.records.section import criteria_record, section_record
from kernline.units.measures import length_unit
from kernline.writers.working.case import working
from kernline.writers.working.steps import Equation, WorkingUnits
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria, Theory
from kernline_core.strength.load import Load

ANGLE = [(500, 300), (600, 300), (600, 320), (520, 320), (520, 450), (500, 450)]
RECTANGLE = [(0, 0), (200, 0), (200, 300), (0, 300)]
THIN_AND_INCLINED = [(0, 0), (700, 700), (699, 701), (-1, 1)]
BENDING = [Load(n=-90e3, mx=4e6, my=-1.5e6), Load(n=50e3, ex=3, ey=-2), Load(mx=-2e6), Load(n=-1e5), Load()]
SHEAR = [Load(n=-20e3, mx=3e6, my=1e6, t=-0.4e6, vy=30e3), Load(t=1e6), Load(vx=40e3)]
ALLOWABLES = [(160, 160), (30, 120), (0, 20), (None, 20), (20, None), (None, None)]


def worked(corners, loads, criteria, unit="mm"):
    """The equations of each case by name, checked, with the case."""
    section = kernline.section(corners)
    torsion = section.torsion if any(load.t for load in loads) else None
    record = section_record(section, check(section, loads, criteria), torsion)
    for case in record["cases"]:
        steps = list(working(record, case, criteria_record(criteria), WorkingUnits.of(length_unit(unit))))
        equations = {step.name: step for step in steps if isinstance(step, Equation)}
        for equation in equations.values():
            stresses = abs(case["sigma_max"]["value"]) + abs(case["sigma_min"]["value"]) + case["critical"]["tau"]
            scale = {"σ": stresses, "a": stresses / 100, "b": stresses / 100, "k": 1}.get(equation.name[0], 0)
            slack = 1e-5 * scale
            assert evaluated(equation.numbers) == pytest.approx(result(equation), rel=1e-4, abs=slack), equation
        if case["utilisation"]:
            assert result(equations["utilisation"]) == pytest.approx(case["utilisation"], rel=1e-5)
        assert steps[-1].startswith((case["verdict"] or "").upper())
        yield equations, case


def evaluated(numbers):
    python = numbers.translate(str.maketrans({"−": "-", "·": "*", "²": "**2", "√": "sqrt"}))
    return eval(re.sub(r"\|(.*?)\|", r"abs(\1)", python), {"sqrt": math.sqrt})


def result(equation):
    return evaluated(equation.result.split()[0])


@pytest.mark.parametrize("corners", [ANGLE, RECTANGLE, THIN_AND_INCLINED], ids=["angle", "rectangle", "thin"])
@pytest.mark.parametrize(("unit", "mpa"), [("mm", 1), ("m", 1), ("ft", 6.894757)])
def test_normal_stress(corners, unit, mpa):
    for equations, case in worked(corners, BENDING, Criteria(tension=30, compression=120), unit):
        assert result(equations["σmin"]) * mpa == pytest.approx(case["sigma_min"]["value"], rel=1e-5)
        assert ("D" in equations) == (corners is not RECTANGLE)


@pytest.mark.parametrize("theory", list(Theory))
def test_every_theory_with_every_kind_of_allowable(theory):
    for tension, compression in ALLOWABLES:
        criteria = Criteria(tension=tension, compression=compression, theory=theory)
        for equations, case in worked(RECTANGLE, BENDING + SHEAR, criteria):
            assert "σeq" in equations or not case["critical"]["tau"]


@pytest.mark.filterwarnings("ignore:.*re-entrant corner")
def test_shear_on_a_skew_section_in_inches():
    for equations, case in worked(ANGLE, SHEAR, Criteria(tension=160, compression=160), "in"):
        assert result(equations["σeq"]) * 6.894757 == pytest.approx(case["critical"]["equivalent"], rel=1e-5)


def test_no_tension():
    loads = [Load(n=-90e3, ey=100), Load(n=-90e3, ex=40, ey=-70), Load(n=-90e3, ey=10), Load(n=-90e3, ey=200)]
    opened, _, closed, tipping = (
        each for each, _ in worked(RECTANGLE, loads, Criteria(compression=9, no_tension=True))
    )
    # A triangle of pressure, three times as long as the force is from the edge, with its area's centroid halfway.
    assert opened["σc"].numbers == "−90000·150 / (30000·75)"
    assert opened["utilisation"].numbers == "−(−6)/9"
    assert "σc" not in closed and "utilisation" not in tipping
    assert all("σc" in each for each, _ in worked(ANGLE, [Load(n=-9e3, ex=-8, ey=70)], Criteria(no_tension=True)))

"""Every formula on a page, evaluated from its printed numbers, gives its printed result."""

import math
import re

import pytest

import kernline
from kernline.model.records.section import section_record
from kernline.model.words.shown import display_of
from kernline.units.display_units import DisplayUnits
from kernline.writers.working.case import working
from kernline.writers.working.formula import typeset
from kernline.writers.working.steps import Equation, Quantity, Table
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria, Theory
from kernline_core.strength.load import Load

METRIC = DisplayUnits("mm", "kN", "kN*m", "MPa")
SOIL = DisplayUnits("m", "kN", "kN*m", "kPa")
IMPERIAL = DisplayUnits("in", "kip", "kip*in", "ksi")
SIZES = {"": 1, "°": math.pi / 180, "mm": 1, "m": 1e3, "in": 25.4, "kN": 1e3, "kip": 4448.222}
SIZES |= {"MPa": 1, "kPa": 1e-3, "ksi": 6.894757}
POWERS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-")
ANGLE = [(500, 300), (600, 300), (600, 320), (520, 320), (520, 450), (500, 450)]
RECTANGLE = [(0, 0), (200, 0), (200, 300), (0, 300)]
THIN_AND_INCLINED = [(0, 0), (700, 700), (699, 701), (-1, 1)]
BENDING = [Load(n=-90e3, mx=4e6, my=-1.5e6), Load(n=50e3, ex=3, ey=-2), Load(mx=-2e6), Load(n=-1e5), Load()]
SHEAR = [Load(n=-20e3, mx=3e6, my=1e6, t=-0.4e6, vy=30e3), Load(t=1e6), Load(vx=40e3)]
ALLOWABLES = [(160, 160), (30, 120), (0, 20), (None, 20), (20, None), (None, None)]


def worked(corners, loads, criteria, units=METRIC):
    """The equations of each case by name, checked, with the case."""
    section = kernline.section(corners)
    torsion = section.torsion if any(load.t for load in loads) else None
    record = section_record(section, check(section, loads, criteria), torsion, criteria, units, None)
    for case in record["cases"]:
        steps = list(working(record, case, display_of(record)))
        equations = {step.name: step for step in steps if isinstance(step, Equation)}
        stresses = abs(case["sigma_max"]["value"]) + abs(case["sigma_min"]["value"]) + case["critical"]["tau"]
        scales = {"σ": stresses, "M": abs(case["mx"]) + abs(case["my"])}
        for equation in equations.values():
            slack = 1e-3 * scales.get(equation.name[0], 1)
            assert evaluated(equation) == pytest.approx(result(equation), rel=2e-3, abs=slack), equation
        if case["utilisation"]:
            assert result(equations["utilisation"]) == pytest.approx(case["utilisation"], rel=5e-4, abs=5.1e-4)
        assert steps[-1].startswith((case["verdict"] or "").upper())
        yield equations, case


def value(number, unit):
    """In mm and N."""
    parts = [re.fullmatch(r"(\D*)(\d?)", part.translate(POWERS)).groups() for part in unit.split("·")]
    size = math.prod(SIZES[name] ** int(power or 1) for name, power in parts)
    return float(number.translate(POWERS).replace("×10", "e")) * size


def spelt(node):
    """As a reader takes what is typeset: only a fraction's bar and a root group by themselves."""
    kind, *parts = node
    if kind == "number":
        return repr(value(*parts))
    if kind in ("operator", "word"):
        return parts[0].replace("−", "-").replace("·", "*")
    if kind == "fence":
        return f"{'abs' * (parts[0] == '|')}({spelt(parts[1])})"
    forms = {"row": "{} " * len(parts), "fraction": "(({})/({}))", "square": "{}**2", "root": "sqrt({})"}
    return forms[kind].format(*map(spelt, parts))


def evaluated(equation):
    return eval(spelt(typeset(equation)[2]), dict(vars(math)))


def result(equation):
    return value(*equation.result)


@pytest.mark.parametrize("corners", [ANGLE, RECTANGLE, THIN_AND_INCLINED], ids=["angle", "rectangle", "thin"])
@pytest.mark.parametrize("units", [METRIC, SOIL, IMPERIAL], ids=lambda units: units.stress)
def test_normal_stress(corners, units):
    for equations, case in worked(corners, BENDING, Criteria(tension=30, compression=120), units):
        assert result(equations["σ_min"]) == pytest.approx(case["sigma_min"]["value"], rel=5e-4)
        assert equations["σ_min"].result.unit == units.stress
        assert ("M_1" in equations) == (corners is not RECTANGLE)


@pytest.mark.parametrize("theory", list(Theory))
def test_every_theory_with_every_kind_of_allowable(theory):
    for tension, compression in ALLOWABLES:
        criteria = Criteria(tension=tension, compression=compression, theory=theory)
        for equations, case in worked(RECTANGLE, BENDING + SHEAR, criteria):
            assert "σ_eq" in equations or not case["critical"]["tau"]


@pytest.mark.filterwarnings("ignore:.*re-entrant corner")
def test_shear_on_a_skew_section_in_inches():
    for equations, case in worked(ANGLE, SHEAR, Criteria(tension=160, compression=160), IMPERIAL):
        assert result(equations["σ_eq"]) == pytest.approx(case["critical"]["equivalent"], rel=5e-4)


def test_no_tension():
    loads = [Load(n=-90e3, ey=100), Load(n=-90e3, ex=40, ey=-70), Load(n=-90e3, ey=10), Load(n=-90e3, ey=200)]
    opened, _, closed, tipping = (
        each for each, _ in worked(RECTANGLE, loads, Criteria(compression=9, no_tension=True))
    )
    # A triangle of pressure, three times as long as the force is from the edge, with its area's centroid halfway.
    assert [str(each) for each in opened["σ_c"].values.values()] == ["−90 kN", "150 mm", "30000 mm²", "75 mm"]
    assert (str(opened["σ_c"].result), str(opened["utilisation"].result)) == ("−6 MPa", "0.667")
    assert "σ_c" not in closed and "utilisation" not in tipping
    assert all("σ_c" in each for each, _ in worked(ANGLE, [Load(n=-9e3, ex=-8, ey=70)], Criteria(no_tension=True)))


def test_brackets_stand_where_a_sign_or_a_sum_needs_them():
    values = {"a": Quantity("−2"), "b": Quantity("3"), "c": Quantity("−5")}
    for template, expected in (("{a}² − ({b} − {c})", -4), ("−{a}·({b} + {c})", -4), ("({a} + {b})·|{c}|/{b}²", 5 / 9)):
        assert evaluated(Equation("x", template, values, Quantity("0"))) == pytest.approx(expected)


def test_columns_of_numbers_line_up_on_the_decimal_point():
    _, _, *rows = Table([["case", "N"], ["", "kN"], ["1", "-12.75"], ["2.5", "900"], ["3", "0.5"]]).cells()
    assert [(name.pad, cell.text + cell.pad) for name, cell in rows] == [
        (None, "−12.75"),
        (None, "900.75"),
        (None, "0.55"),
    ]

"""docs/validation.md stays true: each row's two figures are computed here, one by Kernline and one without it."""

import math
import re
from pathlib import Path

import pytest

import kernline
from kernline import Load, Material, shapes
from reinforced import box, specimen

pytestmark = pytest.mark.filterwarnings("ignore::kernline.KernlineWarning")
PAGE = Path(__file__).parent.parent / "docs" / "validation.md"
PI, ROOT3 = math.pi, math.sqrt(3)
ODD = range(1, 400, 2)
SQUARE_J = 100**4 / 3 * (1 - 192 / PI**5 * sum(math.tanh(n * PI / 2) / n**5 for n in ODD))
SQUARE_WT = SQUARE_J / (100 * (1 - 8 / PI**2 * sum(1 / (n * n * math.cosh(n * PI / 2)) for n in ODD)))


def triangle():
    return kernline.section([(0, 0), (100, 0), (50, 50 * ROOT3)])


def footing(load):
    return -shapes.rectangle(3000, 2000).check(load, no_tension=True).no_tension.sigma_min.value


def cantilever():
    held, loaded = {"node": "B", "holds": "all"}, {"member": "I", "q": [0, 0, -5]}
    model = {"units": {"length": "m", "force": "kN"}, "nodes": {"A": [0, 0, 0], "B": [3, 0, 0]}}
    bar = kernline.bar(model | {"member": [{"name": "I", "nodes": ["A", "B"]}], "support": [held], "load": [loaded]})
    return bar.members[0].end.mx / 1e6


def peery_beam():
    return box(3, 1, 0, 2.5) + box(1, 4) + box(3, 1, 0, -2.5)


def peery_zed():
    return box(4, 2, -3, 5) + box(2, 12) + box(4, 2, 3, -5)


def pilkey_channel():
    return box(1, 19) + box(7.5, 1, 4.25, 9) + box(7.5, 1, 4.25, -9)


def pilkey_trapezium():
    section = kernline.section([(-0.5, -1), (0.5, -1), (0.5, 2), (-0.5, 1)])
    return section.torsion.shear_centre_elastic.y - section.centroid.y


def pilkey_strip():
    return kernline.composite({Material("Al", 10.4e6): box(15, 2), Material("Cu", 18.5e6): box(15, 2, 15)})


def angle():
    return box(10, 150, 5, 75) + box(90, 10, 55, 5)


def column_factor(n, mx, my=0.0):
    return specimen("column").section.ultimate_factors(1e3 * n, 1e6 * mx, 1e6 * my)[0]


def cracked_column():
    return specimen("column").section.check("Mx=-100kNm").cracked


ROWS = {
    "Tube 200/160, Ixx": (lambda: shapes.tube(200, 20).ixx, PI * (200**4 - 160**4) / 64),
    "Tube 200/160, kern radius": (lambda: math.hypot(*shapes.tube(200, 20).kern[0]), (200**2 + 160**2) / 1600),
    "Tube 200/160, Wpl": (lambda: shapes.tube(200, 20).wpl_x, (200**3 - 160**3) / 6),
    "Rectangle 300 × 600, kern": (lambda: max(y for _, y in shapes.rectangle(300, 600).kern), 600 / 6),
    "Square 100, 10 kN at a corner": (
        lambda: shapes.rectangle(100, 100).check("N=10kN ex=50 ey=50").sigma_max.value,
        7,
    ),
    "Square 100, J": (lambda: shapes.rectangle(100, 100).torsion.j, SQUARE_J),
    "Square 100, Wt": (lambda: shapes.rectangle(100, 100).torsion.wt, SQUARE_WT),
    "Triangle 100, J": (lambda: triangle().torsion.j, ROOT3 * 100**4 / 80),
    "Triangle 100, Wt": (lambda: triangle().torsion.wt, 100**3 / 20),
    "Circle 100, τ under 10 kN": (lambda: shapes.circle(100).check("Vy=10kN").critical.tau, 3.6 / 2.6 * 4 / PI),
    "Footing 3 × 2 m, 1 MN at 0.9 m": (lambda: footing("N=-1MN ex=900"), 2e6 / (3 * 2000 * 600)),
    "Footing 3 × 2 m, 1 MN near a corner": (lambda: footing("N=-1MN ex=1000 ey=700"), 3e6 / (8 * 500 * 300)),
    "Shaft for 5 kN·m at 100 MPa": (
        lambda: kernline.size("circle", "Mx=5kNm", allow=100).dimensions["d"],
        (32 * 5e6 / (PI * 100)) ** (1 / 3),
    ),
    "Cantilever 3 m under 5 kN/m": (cantilever, 5 * 3**2 / 2),
    "IPE 300, A": (lambda: kernline.profile("IPE300").area, 5381),
    "IPE 300, Ixx": (lambda: kernline.profile("IPE300").ixx, 8356e4),
    "HEB 200, Iyy": (lambda: kernline.profile("HEB200").iyy, 2003e4),
    "GOST I-beam 20, Ixx": (lambda: kernline.profile("GOST-I20").ixx, 1840e4),
    "Peery 6.2, Ixx": (lambda: peery_beam().ixx, 43.3),
    "Peery 6.2, σ": (lambda: peery_beam().peaks(mx=8e5).sigma_max[0], 55400),
    "Peery 7.2, Ixy": (lambda: peery_zed().ixy, -240),
    "Peery 7.2, I2": (lambda: peery_zed().i2, 79.5),
    "Peery 7.2, σ at A": (lambda: float(peery_zed().stress(Load(mx=-1e5, my=1e4), (-5, 4))), 1210),
    "Peery 7.2, σ at C": (lambda: float(peery_zed().stress(Load(mx=-1e5, my=1e4), (1, 6))), -2380),
    "Pilkey B.2, Iyy": (lambda: pilkey_channel().iyy, 223.30208),
    "Pilkey B.2, J": (lambda: pilkey_channel().torsion.j, 11.28862),
    "Pilkey B.2, Iw": (lambda: pilkey_channel().torsion.iw, 12763.15184),
    "Pilkey B.2, shear centre": (lambda: pilkey_channel().torsion.shear_centre.x, -2.86759),
    "Pilkey 6.6, elastic shear centre": (pilkey_trapezium, -0.090135),
    "Pilkey 5.13, A": (lambda: pilkey_strip().area, 83.36),
    "Pilkey 5.13, J": (lambda: pilkey_strip().torsion.j, 106.22),
    "Angle 150 × 100 × 10, βx": (lambda: angle().monosymmetry.beta_x, -107.753),
    "Angle 150 × 100 × 10, plastic centroid": (lambda: angle().plastic_centroid.y, 30),
    "Column, cracked depth": (lambda: 300 - cracked_column().neutral_axis.point.y, 140.2617),
    "Column, cracked Ixx": (lambda: cracked_column().ixx, 2.079704e9),
    "Column, factor at (−1200, 613.790, 0)": (lambda: column_factor(-1200, 613.790), 1),
    "Column, factor at (−1200, 559.908, 96.650)": (lambda: column_factor(-1200, 559.908, 96.650), 1),
    "Column, factor at (−1200, 613.802, 0)": (lambda: column_factor(-1200, 613.802), 1),
    "Column, factor at (−1200, 559.924, 96.651)": (lambda: column_factor(-1200, 559.924, 96.651), 1),
    "Column, factor at (0, 433.621, 0)": (lambda: column_factor(0, 433.621), 1),
}


def page_rows():
    cells = [re.split(r"\s*\|\s*", line)[1:-1] for line in PAGE.read_text("utf-8").splitlines() if line.startswith("|")]
    return {row[0]: row[2:] for row in cells if row[0] not in ("case", "---")}


def test_the_page_has_these_rows():
    assert page_rows().keys() == ROWS.keys()


@pytest.mark.parametrize("name", ROWS)
def test_row(name):
    compute, expected = ROWS[name]
    reference, ours, within = map(float, page_rows()[name])
    assert reference == pytest.approx(expected, rel=1e-6)
    assert ours == pytest.approx(compute(), rel=max(2e-6, min(within, 1e-4)))
    assert compute() == pytest.approx(expected, rel=within)

"""docs/validation.md stays true: each row's two figures are computed here, one by Kernline and one without it."""

import math
import re
from pathlib import Path

import pytest

import kernline
from kernline import shapes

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
    assert ours == pytest.approx(compute(), rel=2e-6)
    assert compute() == pytest.approx(expected, rel=within)

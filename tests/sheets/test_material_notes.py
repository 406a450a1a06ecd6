"""Diameters of bars from notes."""

import pytest
from pytest import approx

from kernline.model.source import Rebar
from kernline.sheets.materials.notes import noted_diameters
from kernline_core.arrays import Point


def rows(top, bottom, sizes=(12, 12)):
    return [
        Rebar(Point(60 * x, y), d)
        for count, y, d in ((top, 400, sizes[0]), (bottom, 0, sizes[1]))
        for x in range(count)
    ]


@pytest.mark.parametrize(
    ("notes", "d"),
    [
        (["4 T16"], 16),
        (["4Ø20", "T8@200"], 20),
        (["4%%C25"], 25),
        (["4-#5"], 15.875),
        (["4-#16"], 16),
        (["4 NOS. 20mm DIA"], 20),
        (["4H32-01"], 32),
        (["4-25M"], 25.2),
        (["2T16", "2T16"], 16),
        (["2 HA 14 + 2 HA 14"], 14),
        (["C1 300x450 4Y16, R8 links at 150"], 16),
        (["4 # 10 mm Φ"], 10),
        (["4þ18"], 18),
        (["6 T16"], None),
        (["4T16", "4T20"], None),
        (["4T10@150"], None),
        (["4T10-200 c/c"], None),
        (["4 T8 LINKS"], None),
        (["4#10"], None),
        (["2T16", "2T20"], None),
        (["14 T16"], None),
        (["4 x 16"], None),
    ],
)
def test_four_bars(notes, d):
    assert noted_diameters(rows(2, 2), notes, imperial=False) == approx([d] * 4)


def test_groups():
    assert noted_diameters(rows(2, 3), ["3T25", "2T12"], imperial=False) == [12, 12, 25, 25, 25]
    assert noted_diameters(rows(2, 2), ["2T25 BOTTOM", "TOP 2T12"], imperial=False) == [12, 12, 25, 25]
    assert noted_diameters(rows(2, 2, (30, 20)), ["2T16+2T25"], imperial=False) == [25, 25, 16, 16]
    assert noted_diameters(rows(2, 3), ["3T25"], imperial=False) == [None, None, 25, 25, 25]
    assert noted_diameters(rows(2, 2), ["4#10"], imperial=True) == [32.26] * 4

"""Diameters of bars from notes."""

import pytest
from pytest import approx

from kernline.model.source import Rebar
from kernline.sheets.materials.diameters import noted_diameters
from kernline_core.arrays import Point


def noted(bars, texts, imperial=False):
    return noted_diameters(bars, [(text, 0) if isinstance(text, str) else text for text in texts], imperial=imperial)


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
        (["4 N12 Ø16 C=300"], 16),
        (["4Ø12,5"], 12.5),
        (['4 Ø 5/8"'], 15.875),
        (["2T20 T&B"], 20),
        (["2T20 EACH FACE"], 20),
        (["4T16 with T8 links @150"], 16),
        (["4Ø8 c/20", "4Ø8 a150", "4Ø8 e=15", "4Ø8 estribos", "LINKS 4T8"], None),
        (["4Ø25 HOLES", "4Ø25 ANCHOR BOLTS", "4x25mm cover"], None),
        (["4T16", "2T20", "2T12"], None),
        (["# 4 Φ 16 Bars"], None),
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
    assert noted(rows(2, 2), notes) == approx([d] * 4)


def test_groups():
    assert noted(rows(2, 3), ["3T25", "2T12"]) == [12, 12, 25, 25, 25]
    assert noted(rows(2, 2), ["2T25 BOTTOM", "TOP 2T12"]) == [12, 12, 25, 25]
    assert noted(rows(2, 2, (30, 20)), ["2T16+2T25"]) == [25, 25, 16, 16]
    assert noted(rows(2, 3), ["3T25"]) == [None, None, 25, 25, 25]
    assert noted(rows(2, 2), ["4#10"], imperial=True) == [32.26] * 4


def test_a_note_is_for_the_row_that_it_stands_at():
    assert noted(rows(2, 2), [("2T25", -1), ("2T12", 1)]) == [12, 12, 25, 25]
    assert noted(rows(2, 2), [("2T25", -1), ("2T12", -1)]) == [None] * 4


def test_a_row_does_not_take_a_note_that_is_part_of_another_row():
    assert noted(rows(3, 5), ["2T12+1T16", "2T20", "3T25"]) == [None] * 8
    assert noted(rows(3, 5), ["2T12", "2T20", "3T25"]) == [None] * 8
    assert noted(rows(3, 5), ["3T12 TOP", "2T20", "3T20"]) == [12] * 3 + [20] * 5


def test_no_bar_gets_more_than_one_that_is_drawn_larger():
    assert noted(rows(2, 2, (12, 20)), ["2T25 TOP", "2T12 BOTTOM", "1T16"]) == [None] * 4

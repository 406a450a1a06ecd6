import pytest
from pytest import approx

from kernline.loads.combining import combined
from kernline.settings.combinations import combinations_of
from kernline.settings.values import Settings
from kernline_core.errors import KernlineError


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("1.35G+1,5*Live load - 'Wind X-'", [(1.35, "G"), (1.5, "Live load"), (-1, "Wind X-")]),
        ("-0.5 (G - 2 Q)", [(-0.5, "G"), (1, "Q")]),
        ("1.5*0.5*Q + 2·0,25 S + 1.5 * 1 DL", [(0.75, "Q"), (0.5, "S"), (1.5, "1 DL")]),
        ("1.2*1 + 1.6 2 + 101", [(1.2, "1"), (1.6, "2"), (1, "101")]),
    ],
)
def test_sums(text, terms):
    assert combinations_of("A", text) == [("A", tuple(terms))]


@pytest.mark.parametrize("text", ["", "G +", "1.5 (G", "G * 2", "G + + Q", "±A" * 7])
def test_what_is_no_sum(text):
    with pytest.raises(KernlineError, match="combinations"):
        Settings.parse(combinations={"A": text})


def combine(read, table, text):
    loads = read(table).loads
    loads, notices = combined(loads, loads.centred_forces(), combinations_of("U", text))
    rows = [(load.name, load.provenance.member, load.provenance.station, load.n, load.mx) for load in loads]
    return rows, [notice.code for notice in notices]


def test_each_member_and_station_is_combined_by_itself(read):
    table = "member,station [m],case,N [N],ey [mm]\nA,0,G,-10,2\nA,0,W,1,\nA,3,W,2,\nA,3,g,-20,\nA,1,W,7,"
    table += "\nB,0,S,1,\n,,Q,-100,"
    rows, warnings = combine(read, table.replace("\nB,0,S,1,", "\nA,0,S,1,"), "2 G + Q ± 3 W")
    assert rows == [
        ("U (+W)", "A", 0, approx(-117), approx(-40)),
        ("U (+W)", "A", 3000, approx(-134), 0),
        ("U (-W)", "A", 0, approx(-123), approx(-40)),
        ("U (-W)", "A", 3000, approx(-146), 0),
    ]
    assert warnings == ["case-unused", "rows-unused"]
    with pytest.raises(KernlineError, match='member B has no case "G"'):
        combine(read, table, "G + Q")


def test_every_step_of_a_case_is_tried(read):
    table = "Frame,Station,OutputCase,StepType,P,M3\n,m,,,N,N-m\n1,0,G,,-10,0\n1,0,E,Max,3,0\n1,0,E,Min,-4,0"
    assert [(row[0], row[3]) for row in combine(read, table, "G + E")[0]] == [("U Max", -7), ("U Min", -14)]


@pytest.mark.parametrize(("rows", "reason"), [("G,1\nG,2", "given twice"), ("Dead,1", 'no case "G".*"Dead"')])
def test_a_case_that_is_missing_or_not_one(read, rows, reason):
    with pytest.raises(KernlineError, match=reason):
        combine(read, f"case,N [kN]\n{rows}", "1.35 G")

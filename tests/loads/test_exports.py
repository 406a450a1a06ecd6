"""One state in each program's terms: 300 kN of compression, 150 kNm that sag, and 10 kNm that stretch the right."""

from pathlib import Path

import pytest
from pytest import approx

from kernline_core.errors import KernlineError
from loads.tabled import read_table

STATE = (-300e3, -150e6, -10e6)
CSI = "Frame,Station,OutputCase,StepType,P,V2,V3,T,M2,M3\nText,m,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m\n"
STAAD = "Beam,L/C,Node,Fx kN,Fy kN,Fz kN,Mx kNm,My kNm,Mz kNm\n"
RFEM = "Member No.;Node;Location;;Forces [kN];;Moments [kNm];;\n;No.;x [m];;N;V_z / V_v;M_T;M_y / M_u;M_z / M_v\n"
EXPORTS = {
    "csi": (f"TABLE:  Element Forces - Frames\n{CSI}7,1.5,ULS,,-300,0,0,0,10,150", ("7", 1500, "ULS")),
    "csi pier": (
        "Story,Pier,Output Case,Location,P,M2,M3\n,,,,kN,kN-m,kN-m\nL1,P1,ULS,Top,-300,10,150",
        ("P1", "Top", "ULS"),
    ),
    "csi reactions": ("Label,Output Case,FZ,MX,MY\n,,kN,kN-m,kN-m\n3,SLS,300,150,10", ("3", None, "SLS")),
    "robot": (
        "Barre/Point/Cas;FX (kN);MX (kNm);MY (kNm);MZ (kNm)\n 53/ 3/6/ 9 (C);300,0;0,0;150,0;10,0",
        ("53", "3/6", "9"),
    ),
    "robot parted": ("Bar;Node;Case;FX (kN);MY (kNm);MZ (kNm)\n5;2;9;300;150;10", ("5", "2", "9")),
    "robot extremes": ("Bar/Node/Case;FX (kN);MY (kNm);MZ (kNm)\n5/ 2/ ULS/12;300,0>>;150;10<<", ("5", "2", "ULS/12")),
    "robot reactions": (
        "Node/Case;FZ (kN);MX (kNm);MY (kNm)\nCase 1;DL1;;\nSum of val.;9;9;9\n5/ 2;300;-150;-10\nPrecision;1e-15;;",
        ("5", None, "2"),
    ),
    "rfem": (f"{RFEM}4;2;3.500;;-300.00;0;0;150.00;10.00", ("4", 3500, "CO2")),
    "staad": (f"{STAAD}2,101 ULS,4,300,0,0,0,10,-150\n,,5,-300,0,0,0,-10,150", ("2", "4", "101 ULS")),
    "staad sections": ("Beam,L/C,Dist m,Fx kN,My kNm,Mz kNm\n2,ULS,1.5,300,-10,-150", ("2", 1500, "ULS")),
    "saf reactions": ("Name;Case;Rz [kN];Mx [kNm];My [kNm]\nSn1/N1;ULS/1;300;-150;-10", ("Sn1/N1", None, "ULS/1")),
    "lira": ("№ элем;№ сечен;N (кН);My (кН*м);Mz (кН*м);Rz (кН/м);№ загруж\n7;2;-300;150;-10;4;3", ("7", "2", "3")),
    "saf": (
        "Member,Load case,Load combination,Section at [m],N [kN],Mx [kNm],My [kNm],Mz [kNm]\nB1,,CO1,2,-300,0,150,-10",
        ("B1", 2000, "CO1"),
    ),
    "midas": (
        "Elem,Load,Part,Axial,Moment-y,Moment-z\n,,,(kN),(kN·m),(kN·m)\n31,G,I[3],-300,150,-10",
        ("31", "I[3]", "G"),
    ),
    "eurocode": ("case;NEd [kN];My,Ed [kNm];Mz,Ed [kNm]\nULS;-300;-150;-10", (None, None, "ULS")),
}


def states(loads):
    return [(load.n, load.mx, load.my) for load in loads]


def refusal(read, text, **options):
    with pytest.raises(KernlineError) as caught:
        read(text, **options)
    return str(caught.value)


@pytest.mark.parametrize("program", EXPORTS)
def test_each_program_is_told_by_its_headings(read, program):
    text, place = EXPORTS[program]
    loads, warnings = read(text, "CO2 ! Members.csv")
    assert (set(states(loads)), warnings) == ({STATE}, [])
    assert (loads[0].provenance.member, loads[0].provenance.station, loads[0].name) == place
    assert states(read(text, loads_from=program.split()[0]).loads) == states(loads)


def test_shear_is_the_slope_of_the_moment(read):
    """dMx/dz = Vy and dMy/dz = -Vx, on rows that obey their own program's dM3/dx = -V2 and dM2/dx = -V3."""
    start, end = read(f"{CSI}7,0,G,,0,-8,-3,0,0,0\n7,2,G,,0,-8,-3,0,6,16").loads
    assert ((end.mx - start.mx) / 2000, (end.my - start.my) / 2000) == (start.vy, -start.vx)


def test_an_old_workbook_in_tonnes_with_merged_cells_and_an_error():
    path = Path(__file__).with_name("two_sheets.xls")
    loads = read_table(path, table="усилия").loads
    assert states(loads)[0] == approx((-30 * 9806.65, -15 * 9806.65e3, 0))
    assert [load.provenance.member for load in loads] == ["7", "7"]
    with pytest.raises(KernlineError, match=r"row 2, column B: .*#REF!"):
        read_table(path)


def test_modes_are_left_out_and_envelopes_marked(read):
    loads = read(f"{CSI}7,0,M,Mode,9,0,0,0,0,0\n7,0,ENV,Max,1,0,0,0,0,0\n7,0,G,,2,0,0,0,0,0").loads
    assert [(load.name, load.provenance.envelope) for load in loads] == [("ENV Max", True), ("G", False)]
    assert "1 row of mode shapes" in loads[0].provenance.reading.notes[0]


def test_extremes_are_states_and_totals_are_not(read):
    rows = "4;1;0;;-1;0;0;0;0\nExtremes;2;3;N;-2;0;0;0;0\n4;1;0;N;-3;0;0;0;0\nTotal;;;;-8;0;0;0;0\n4;;;;-9;0;0;0;0"
    assert [(load.provenance.member, load.n) for load in read(RFEM + rows).loads] == [
        ("4", n) for n in (-1e3, -2e3, -3e3)
    ]


@pytest.mark.parametrize("rows", ["2,A,5", "2,A,4 2,B,4 2,A,5 2,B,5", "2,A,4 2,A,5 2,B,5 2,B,4"])
def test_end_actions_that_were_sorted_or_filtered_are_refused(read, rows):
    assert "unsorted" in refusal(read, STAAD + "\n".join(f"{row},1,0,0,0,0,0" for row in rows.split()))


def test_end_actions_by_node_and_then_by_case(read):
    header = "Beam,Node,L/C,Fx (kN)\n"
    assert [load.n for load in read(header + "2,4,A,1\n,,B,2\n,5,A,-1\n,,B,-2").loads] == [-1e3, -2e3] * 2
    assert "unsorted" in refusal(read, header + "2,4,A,1\n,,B,2\n,5,A,-1")


def test_a_force_that_an_export_lacks_is_told(read):
    assert "cut off" in refusal(read, f"{CSI}7,0,G,,2,0,0,0,0,9\n7,1,G,,2,0")
    assert read(f"{CSI}7,0,G,,2,0,0,0,0,9\n7,1,G,,2,0,0,0,0,").warnings == ["load-missing"]
    assert read("Frame,P [kN],V2 [kN],M2 [kNm]\n7,-300,20,0").warnings == ["load-missing"]
    assert read("case;NEd [kN];My,Ed [kNm]\nA;-1;\nB;-1").warnings == []


def test_columns_change_a_programs_mapping_and_keep_the_rest(read):
    text = "Member,Section at [m],N [kN],Mx [kNm],My [kNm],Bimoment [kNm]\nB1,0,300,2,150,1"
    assert "ignore" in refusal(read, text)
    for columns, n in (({"ignore": "Bimoment"}, 300e3), ({"ignore": "Bimoment", "N": "-N"}, -300e3)):
        (load,) = read(text, columns=columns).loads
        assert (load.n, load.mx, load.my, load.t) == (n, -150e6, 0, 2e6)
    modes = f"{CSI}7,0,M,Mode,9,0,0,0,0,0\n7,0,G,,2,0,0,0,0,0"
    assert [load.name for load in read(modes, columns={"T": "T"}).loads] == ["G"]


@pytest.mark.parametrize("text", ["Bar/Node/Case;FX (T)\n1/2/3;2", "Bar/Node/Case;FX\n;Ton\n1/2/3;2"])
def test_columns_say_which_ton_an_export_means(read, text):
    assert "[columns]" in refusal(read, text)
    assert read(text, columns={"N": "-FX [tf]"}).loads[0].n == approx(-2 * 9806.65)


def test_a_table_added_by_hand_is_none_of_the_programs_other_tables(read):
    text = f"TABLE:  Element Forces - Frames\n{CSI}7,0,G,,2,0,0,0,0,0\nTABLE:  Impact\ncase,N [kN]\ncrash,-900"
    assert [load.name for load in read(text).loads] == ["G", "crash"]


@pytest.mark.parametrize("title", ["Compression positive", "Pier 4 (+ve = compression)", "Druck positiv"])
def test_a_title_that_turns_the_sign_is_doubted(read, title):
    assert read(f"{title}\nN [kN]\n900").warnings == ["axes-doubtful"]
    assert read("Compression is negative, tension positive\nN [kN]\n-900").warnings == []


def test_thousands_are_read_where_their_column_proves_the_mark(read):
    assert [load.n for load in read("N [N];ex\n-1,200.5;0\n-18,000;0").loads] == [-1200.5, -18000]
    assert [load.n for load in read("N [N];ex\n-1.200,5;0\n-18.000;0").loads] == [-1200.5, -18000]
    assert "two ways" in refusal(read, "N [N];ex\n-200.5;0\n-18,000;0")


def test_open_signs_are_both_tried(read):
    loads = read("case;NEd [kN];My,Ed [kNm];TEd [kNm];Vz,Ed [kN]\nA;-1;2;3;4\nB;-1;0;3;0").loads.with_open_signs()
    assert [(load.name, load.mx, load.t * load.vy > 0) for load in loads] == [
        *((f"A ({sign}Mx)", mx, alike) for sign, mx in (("+", 2e6), ("-", -2e6)) for alike in (True, False)),
        ("B", 0, False),
    ]
    assert list(loads.column("twin")) == [False, True, False, True, False]


def test_a_cell_may_have_either_sign(read):
    assert [(load.name, load.mx) for load in read("case,Mx [Nmm]\nW,±3\nG,1").loads] == [
        ("W (+Mx)", 3),
        ("W (-Mx)", -3),
        ("G", 1),
    ]


def test_own_headings_keep_their_meaning_unless_a_program_is_named(read):
    text = "Member,Load case,N [kN],Mx [kNm],My [kNm]\nB1,G,-1,2,3"
    assert states(read(text).loads) == [(-1e3, 2e6, 3e6)]
    (load,) = read(text, loads_from="saf").loads
    assert (load.mx, load.my, load.t) == (-3e6, 0, 2e6)
    assert "not the headings of csi" in refusal(read, text, loads_from="csi")


def test_the_users_own_columns(read):
    text = "Kombi;Axial force;M major [kNm];M minor [kNm]\nULS;300;150;10"
    columns = {"case": "Kombi", "N": "-Axial force [kN]", "Mx": "-M major"}
    assert "M minor" in refusal(read, text, columns=columns)
    assert states(read(text, columns=columns | {"My": "-m MINOR"}).loads) == [STATE]
    assert states(read(text, columns=columns | {"ignore": ["M minor"]}).loads) == [(-300e3, -150e6, 0)]
    assert '"M weak"' in refusal(read, text, columns=columns | {"My": "M weak"})


def test_a_refusal_names_every_column_and_does_not_advise_hiding_one(read):
    message = refusal(read, "N [kN],Vz [kN],Mx [kNm],My [kNm],Mz [kNm]\n1,2,3,4,5")
    assert all(word in message for word in ("Vz", "Mz", "--loads-from", "[columns]"))
    assert "#" not in message
    assert read("N [kN],My [kNm],# Mz [kNm]\n1,4,5").warnings == ["axes-doubtful"]


@pytest.mark.parametrize(
    "block",
    ["case,P,M3\n,kN,kNm\nW,-30,9", "case,Axial,Moment\nW,-30,9", "Fall,Druck\nW,-30 kN", "Fall,Druck\n,kN\nW,-30"],
)
def test_a_block_of_other_loads_is_never_passed_over(read, block):
    own = "case,N [kN]\nDead,-800"
    assert "loads.csv, row" in refusal(read, f"{block}\n\n{own}")
    assert "loads.csv, row" in refusal(read, f"{own}\n\n{block}")


@pytest.mark.parametrize(
    "block",
    ["工况,轴力\nW,-900", "Fall,Last\nW,900", "Lastfall,Wert\nW,9", "Axial force,900", "1\n2\n3\n4", "W: N=-900kN"],
)
def test_a_single_column_of_what_may_be_loads_is_a_warning(read, block):
    assert read(f"{block}\n\ncase,N [kN]\nDead,-800").warnings == ["not-read"]


def test_a_title_block_is_no_warning(read):
    assert read("Design forces\nProject,Mill\nJob,1234\nRevision,2\nSheet,7\ncase,N [kN]\nDead,-800").warnings == []


def test_other_numbers_are_a_warning_and_a_table_can_be_picked(read):
    text = "Wind\nFall,a,b\nW,-30,9\n\nDead\ncase,N [kN]\nG,-8\n\nLive\ncase,N [MN]\nQ,-1"
    loads, warnings = read(text)
    assert ([load.n for load in loads], warnings) == ([-8e3, -1e6], ["not-read"])
    assert [load.name for load in read(text, table="live").loads] == ["Q"]
    assert '"Dead", "Live"' in refusal(read, text, table="snow")


@pytest.mark.parametrize(
    "title",
    [
        "Forces in kN; lengths in m",
        "Units: kN, m, C",
        "Pier 4 (kN, kNm, m)",
        "Units: kN-m",
        "Forces: kN  Lengths: m",
        "kN, m",
        "Units in kN, m",
    ],
)
def test_units_in_a_title(read, title):
    (load,), warnings = read(f"{title}\nN,Mx,ey\n-2,3,0.5")
    assert ((load.n, load.mx, load.ey), warnings) == ((-2e3, 3e6, 500), ["unit-from-title"])


@pytest.mark.parametrize("title", ["Design loads (N, Mx, My)", "Pier 4, 12 m high", "Loads (N)", "Moments in kNm"])
def test_what_is_no_unit_in_a_title(read, title):
    assert read(f"{title}\nN [kN],ey\n-2,5").loads[0].ey == 5
    assert "no unit" in refusal(read, f"{title}\nN\n-2")


def test_a_title_holds_past_other_rows_and_for_later_blocks(read):
    loads = read("Lengths: cm\nRevision,2\ncase,N [kN],ey\nA,1,2\nWind\ncase,N [MN],ex\nB,1,3").loads
    assert (loads[0].ey, loads[1].ex) == (20, 30)


def test_loads_under_an_export_are_no_subheading(read):
    assert "row 5" in refusal(read, f"{CSI}7,0,G,,2,0,0,0,0,0\nFall,Druck\nWind,-3000")


def test_a_table_after_a_programs_sums_is_still_read(read):
    supports = "Node No.;Support Forces [kN];\n;P_x;P_z\n1;0;6\n;Sum of loads and sum of support forces;\n"
    sums = ";P_X [kN];P_Z [kN]\nΣ;0;6\n"
    assert [load.n for load in read(f"{supports}{sums}case;N [kN]\nA;-2").loads] == [-6e3, -2e3]
    assert "may be loads" in refusal(read, f"{supports}{sums}Fall;Druck\nWind;-2 kN")


def test_a_programs_own_label_tells_it_though_the_loads_have_our_headings(read):
    assert read("Member,Section at [m],N [kN],Mx [kNm],My [kNm]\nB1,0,-1,2,3").loads[0].t == 2e6

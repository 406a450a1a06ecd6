import os

import pytest

from kernline.loads.table_files import tables_beside
from kernline.tables import csv_cells
from kernline.tables import reading as sheets
from kernline.units.measures import length_unit
from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load
from loads.tabled import read_table


@pytest.mark.parametrize(
    "text",
    [
        "case,N [kN],Mx [kNm]\nBöe,-120.5,4.25\n",
        "Stütze 4, Achse B;;\r\n;;\r\nCase;n (kN);MX (kN·m)\r\n;;\r\nBöe;-120,5;4,250\r\n",
        "sep=;\ncase;N, kN;Mx, kNm\nBöe;-120,5;4,25",
        "Load case\tN\tMx\r\t[kN]\t[kNm]\rBöe\t−120.5\t4.25\r",
        "case,N [kN],Mx [kNm]\n,-,-\nBöe,-120.5,4.25",
        "case,N,Mx\nname,kN,kNm\nBöe,-120.5,4.25",
        "case;;\n;N [kN];Mx [kNm]\nBöe;-120,5;4,25",
        "name, N, Mx\nBöe, -120.5 kN, 4250 Nm",
        'No,case,N_kN,Mx in kNm,My [kNm],checked by,# factor\n1,Böe,"-120,5","4,25",-,AB,1.5\n# a note',
        ",case,N [kN],Mx [kNm]\n0,Böe,-120.5,4.25,\n,case,N [kN],Mx [kNm]",
    ],
)
def test_layouts(read, text):
    assert list(read(text).loads) == [Load(name="Böe", n=-120500, mx=4.25e6)]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Böe", code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")]
    + [("Ветер", "cp1251")],
)
def test_encodings(read, name, encoding):
    assert read(f"case;N [kN]\n{name};1".encode(encoding)).loads[0] == Load(name=name, n=1e3)


def test_a_stray_byte_does_not_garble_the_other_names(read):
    rows = read("case;N [kN]\nStütze;1\n".encode() + "Böe;2".encode("cp1252"))
    assert [load.name for load in rows.loads] == ["Stütze", "Böe"]


def test_a_header_and_its_units_may_repeat_on_each_page(read):
    page = "case,N\n,kN\nA,1\n"
    assert [load.n for load in read(page * 30 + "case,N\n,MN\nB,1").loads] == [1e3] * 30 + [1e6]


def test_one_column_keeps_its_decimal_commas(read):
    assert read("N [kN]\n-1,5").loads[0] == Load(n=-1500)


def test_targets_and_drawing_units(read):
    loads = read("drawing,section,N [kN],ex,ey [mm]\np4,C1,1,2,3\n\n,,1,2mm,", unit=length_unit("m")).loads
    assert (list(loads.column("drawing")), list(loads.column("section"))) == (["p4", ""], ["C1", ""])
    assert (loads.place(0), loads.place(1)) == ("loads.csv, row 2", "loads.csv, row 4")
    assert list(loads) == [Load(n=1e3, ex=2000, ey=3), Load(n=1e3, ex=2)]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("case;N [kN]\nA;1,250", "row 2, column B: 1,250 could be read two ways"),
        ("case;N [kN]\nA;1.250\nB;2,5", "two ways"),
        ('case,N [kN]\nA,"1,250"\nB,2.5', "two ways"),
        ("case,N [kN]\nA,-120,5", "more cells"),
        ("case,N [kN],Mx [kNm]\nA,-120,5,", "more cells"),
        ("case,N\nA,5", "no unit"),
        ("N [kNm]\n5", "row 1, column A.*but of moment"),
        ("N [kN]\n[MN]\n5", "two units"),
        ("N [kN],Mz\n5,", "might be a load"),
        ("N [kN],Nx [kN]\n5,1", "might be a load"),
        ("N [kN],Pos X [mm]\n5,1", "might be a load"),
        ("N [kN],factor\n5,1.5", "might be a load"),
        ("Fz [kN]\n5\nN [kN]\n5", "might be a load"),
        ("N [kN];\n5;7", "no heading"),
        ("N [kN],n [kN]\n5,1", "repeats"),
        ("N [kN],ex,unit\n5,1,m", "column of units"),
        ("N [kN],sectoin\n5,C1", "Did you mean section"),
        ("case,N [kN]\nA,1\nB;2", "row 3: the row has no load"),
        ("N [kN]\n1\n#DIV/0!", "not a number"),
        ("N [kN]\n1\n#VALUE!", "not a number"),
        ("N [kN]\n1\n####", "not a number"),
        ("case,N [kN]\nA,1\nB,2\nTotal,3", "adds up"),
        ('N [kN],note\n1,"open\n2,x', "quotation marks"),
        ("N [kN],ex\n,5", "no N"),
        ("N [kN]\n", "no loads"),
        ("", "no row is a header"),
    ],
)
def test_refusals(read, text, reason):
    with pytest.raises(KernlineError, match=f"^loads.csv.*{reason}"):
        read(text)


@pytest.mark.parametrize(("module", "limit"), [(csv_cells, "MAX_ROWS"), (sheets, "MAX_TABLE_BYTES")])
def test_limits(read, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(KernlineError) as caught:
        read("N [kN]\n1\n2\n3")
    assert caught.value.code == "too-large"


def test_missing_file(tmp_path):
    with pytest.raises(KernlineError, match="no such file"):
        read_table(tmp_path / "none.csv")


def test_tables_beside_in_any_letter_case(tmp_path):
    for name in ("P4.Loads.CSV", "p44.loads.csv"):
        (tmp_path / name).touch()
    os.utime(tmp_path, (0, 0))
    assert [path.name.lower() for path in tables_beside(tmp_path / "p4.dxf")] == ["p4.loads.csv"]
    (tmp_path / "p4.LOADS.xlsx").touch()
    assert len(tables_beside(tmp_path / "p4.dxf")) == 2
    assert tables_beside(tmp_path / "p5.dxf") == []

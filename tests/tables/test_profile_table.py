"""A family from the user's own table."""

import math
from pathlib import Path, PureWindowsPath

import openpyxl
import pytest
from pytest import approx

import kernline
from drafting import run

PIPE = math.pi * (88.9**2 - 80.9**2) / 4


def table(folder, text, name="stock.csv"):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_text(text, "utf-8")
    return folder / name


@pytest.mark.parametrize(
    "text",
    [
        "name,shape,d [mm],t [mm]\nP1,tube,88.9,4",
        "Our stock\n\nName;Shape;D (cm);t in mm;# kg/m;notes\nP1;Tube;8,89;4;8,38;2 left",
        "name\tshape\td\tt\n\t\tin\tmm\nP1\ttube\t3.5\t4",
        "name,shape,h,d,t\n# pipes\nP1,tube,-,3.5 in,4mm",
    ],
)
def test_tables_as_people_write_them(tmp_path, text):
    assert kernline.profile(f"p1@{table(tmp_path, text)}").area == approx(PIPE)


def test_a_workbook_with_a_slope(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["name", "shape", "h [mm]", "b [mm]", "tw [mm]", "tf [mm]", "r [mm]", "r_toe [mm]", "slope [%]"])
    book.active.append([20, "I", 200, 100, 5.2, 8.4, 9.5, 4, 12])
    book.save(tmp_path / "stock.xlsx")
    assert kernline.profile(f"20@{tmp_path / 'stock.xlsx'}").iyy == approx(115e4, rel=0.005)  # GOST 8239 No. 20


@pytest.mark.parametrize("as_path", [str, Path, PureWindowsPath])
def test_a_name_survives_being_taken_for_a_path(tmp_path, as_path):
    path = table(tmp_path, "name,shape,d [mm],t [mm]\nP 88.9/4,tube,88.9,4", "me@home/stock.csv")
    assert kernline.profile(str(as_path(f"profile:P 88.9/4@{path}"))).area == approx(PIPE)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,shape,d,t\nP1,tube,88.9,4", "row 2, column C: The length has no unit"),
        ("name,shape,h [mm],b [mm],t [mm],r1 [mm]\nP1,box,100,50,4,8", '"r1 .mm." is not a heading'),
        ("name,shape,d [mm],t [mm]\nP1,tube,88,9,4", "column E"),
        ("name,shape,d [mm],t [mm]\nP1,tube,88.9,", "row 2: P1: t is missing"),
        ("name,shape,d [mm],t [mm]\nP1,tube,88.9,4\np-1,tube,60,4", "same name"),
        ("name,shape,d [mm],D [mm]\nP1,circle,80,90", "repeats column C"),
        ("name,d [mm]\nP1,80", 'no column "shape"'),
        ("name,shape,h [mm],b [mm],tw [mm],tf [mm],slope [%]\nP1,i,200,100,5,8,0.08", "slope"),
        ("name,shape,d [mm]\nP2,circle,80", "no row 'P1'.*P2"),
    ],
)
def test_refusals(tmp_path, text, words):
    with pytest.raises(kernline.KernlineError, match=words):
        kernline.profile(f"P1@{table(tmp_path, text)}")


def test_the_command_chooses_from_a_table(tmp_path):
    path = table(tmp_path, "name,shape,d [mm]\nbig,circle,30\nsmall,circle,10\nright,circle,12", "me@home/rods.csv")
    done = run("size", f"profile:{path}", "--load", "N=10kN", "--allow", "100MPa", "--out", tmp_path)
    assert done.status == 0 and done.out.startswith("right:") and "small is lighter but fails" in done.out
    assert (tmp_path / "rods.size.kern.dxf").exists()

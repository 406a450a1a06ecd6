import datetime
import re
import zipfile

import openpyxl
import pytest

from kernline.tables import workbooks, xlsx_cells
from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load
from loads.tabled import read_table


@pytest.fixture
def path(tmp_path):
    return tmp_path / "loads.xlsx"


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def store_results(path, result):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>%d</v>" % result, data))


def test_sheets_hidden_rows_and_merged_cells(path):
    book = workbook(
        cover=[["Pier 4"], ["Revision", 2]],
        a=[["section", "N"], [None, "kN"], [101, 1.25], [None, "2,5"]],
        b=[["Mx [kNm]"], [3]],
        old=[["N [kN]"], [9]],
    )
    book["a"].merge_cells("A1:A2")
    book["a"].merge_cells("A3:A4")
    book["a"].row_dimensions[4].hidden = True
    book["old"].title = "#old"
    book.save(path)
    loads = read_table(path).loads
    assert list(zip(loads.column("section"), loads, strict=True)) == [
        ("101", Load(n=1250)),
        ("101", Load(n=2500)),
        ("", Load(mx=3e6)),
    ]
    assert loads.place(1) == 'loads.xlsx, sheet "a", row 4'


def test_a_unit_in_the_number_format_counts(path):
    book = workbook(a=[["N [kN]", "ex"], [1, 0.125]])
    book["a"]["B2"].number_format = '0.00 "m"'
    book.save(path)
    assert read_table(path).loads[0] == Load(n=1e3, ex=125)


@pytest.mark.parametrize(
    ("cell", "reason"),
    [("=1+1", "no stored result"), ("#REF!", "shows the error"), (datetime.date(2024, 5, 1), "date"), (True, "truth")],
)
def test_cells_that_are_no_numbers(path, cell, reason):
    workbook(a=[["N [kN]", "Mx [kNm]"], [1, 1], [None, cell]]).save(path)
    with pytest.raises(KernlineError, match=f"row 3, column B: .*{reason}"):
        read_table(path)


def test_a_formula_gives_its_stored_result_but_not_a_placeholder(path):
    book = workbook(a=[["N [kN]"], ["=1+1"]])
    book.save(path)
    store_results(path, 2)
    assert read_table(path).loads[0] == Load(n=2e3)
    book.save(path)
    store_results(path, 0)
    with pytest.raises(KernlineError, match="no stored result"):
        read_table(path)


def test_a_sheet_of_unknown_loads_is_not_skipped(path):
    workbook(a=[["N [kN]"], [1]], b=[["case", "Axial [kN]"], ["A", 1]]).save(path)
    with pytest.raises(KernlineError, match="might be a load"):
        read_table(path)


def test_damaged(path):
    workbook(a=[["N [kN]"], [1]]).save(path)
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(KernlineError, match="damaged"):
        read_table(path)


@pytest.mark.parametrize("limit", ["MAX_UNPACKED_BYTES", "MAX_ROWS", "MAX_CELLS"])
def test_limits(path, monkeypatch, limit):
    workbook(a=[["N [kN]"], [1], [2]]).save(path)
    monkeypatch.setattr(xlsx_cells if "BYTES" in limit else workbooks, limit, 2)
    with pytest.raises(KernlineError) as caught:
        read_table(path)
    assert caught.value.code == "too-large"

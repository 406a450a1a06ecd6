"""results.csv and results.xlsx"""

import csv
import io

import openpyxl
import pytest

from kernline.writers.listing import Listed
from kernline.writers.spreadsheets import xlsx_table
from kernline.writers.spreadsheets.csv_table import to_csv
from writers.reported import ODD_NAME, SCRIPT


def workbook_rows(file):
    sheets = [list(sheet.values) for sheet in openpyxl.load_workbook(file)]
    return [dict(zip(headings, row, strict=True)) for headings, *rows in sheets for row in rows]


def test_the_workbook_has_a_row_per_case_with_the_numbers_of_the_json(reported):
    rows = workbook_rows(reported.out / "results.xlsx")
    assert [(row["file"], row["status"], row["case"], row["verdict"]) for row in rows] == [
        (ODD_NAME, "ok", "=SUM(A1)", "pass"),
        (ODD_NAME, "ok", "@x", "pass"),
        ("bad.dxf", "error", None, None),
        ("thin.dxf", "fail", "LC1", "fail"),
        ("tips/a.dxf", "fail", "Tip", "fail"),
        ("unloaded.dxf", "ok", None, None),
    ]
    first, (case, _) = rows[0], reported.results()[ODD_NAME]["sections"][0]["cases"]
    assert (first["section"], first["N [kN]"], first["Mx [kNm]"], first["inside kern"]) == (SCRIPT, -100, -0.5, True)
    assert first["utilisation"] == case["utilisation"] and first["sigma min [MPa]"] == pytest.approx(-6.5)
    assert rows[4]["sigma min [MPa]"] is None  # the section tips over; its elastic stress would mislead
    assert "mm is assumed" in rows[5]["warnings"] and "not a DXF" in rows[2]["message"]
    sheet = openpyxl.load_workbook(reported.out / "results.xlsx").active
    assert "f" not in {cell.data_type for row in sheet for cell in row}


def test_the_csv_has_the_same_rows_and_no_formula(reported):
    with (reported.out / "results.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["case"] for row in rows] == ["'=SUM(A1)", "'@x", "", "LC1", "Tip", ""]
    assert (rows[0]["file"], float(rows[0]["N [kN]"])) == (ODD_NAME, -100)
    assert b"a;'=1+1" in to_csv([Listed("a;=1+1", "")])


def test_rows_beyond_a_sheet_go_on_the_next_and_any_name_fits(monkeypatch):
    monkeypatch.setattr(xlsx_table, "MOST_ROWS", 2)
    data = io.BytesIO(xlsx_table.to_xlsx([Listed(name, name) for name in ("a\x07b", "<&>", "c\udce9d")]))
    assert [row["file"] for row in workbook_rows(data)] == ["a b", "<&>", "c d"]
    assert workbook_rows(io.BytesIO(xlsx_table.to_xlsx([]))) == []
